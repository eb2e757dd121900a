// Reads the cells of a table that are not lengths: quantities, switches and the labels of totals.

#include "lib/io/text.hpp"
#include "lib/io/vocabulary.hpp"

namespace binflow {
namespace {

constexpr std::size_t longest_word = 60;

}  // namespace

std::string_view bare_count(std::string_view cell) {
  const std::size_t first = cell.find_first_of("0123456789");
  if (first == std::string_view::npos || cell.size() > longest_word) return cell;
  const std::size_t end = cell.find_last_of("0123456789") + 1;
  if (first == 0 && end == cell.size()) return cell;
  if (folded(trimmed(cell.substr(0, first))) == "x") return cell.substr(first);
  std::string word = folded(trimmed(cell.substr(end)));
  if (word.ends_with('.')) word.pop_back();
  const bool counts =
      word == "x" || senses_of(word).has_any(
                         {Sense::pieces, Sense::piece, Sense::per, Sense::number, Sense::unit});
  return counts ? cell.substr(0, end) : cell;
}

std::optional<bool> switch_of(std::string_view cell) {
  const Senses senses = senses_of(folded(cell.substr(0, longest_word)));
  if (!senses.has_any({Sense::yes, Sense::no})) return std::nullopt;
  return senses.has(Sense::yes);
}

TotalWord total_word_in(std::string_view cell) {
  // Each of those words has a 't' or an 's', and most cells are spared the search.
  if (!has_any_of(cell, "tTsS")) return TotalWord::absent;
  bool is_total = false;
  bool has_others = false;
  for (const std::string& word : words_of(cell.substr(0, longest_word))) {
    const Senses senses = senses_of(word);
    is_total = is_total || senses.has(Sense::total);
    has_others = has_others || !senses.has_any({Sense::total, Sense::filler});
  }
  return !is_total ? TotalWord::absent : has_others ? TotalWord::among_others : TotalWord::alone;
}

}  // namespace binflow
