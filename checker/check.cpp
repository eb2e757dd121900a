// Reads a proof line by line, hands the steps of each part to their checks, and adds up the bounds.

#include <binflow/proof.hpp>

#include <algorithm>
#include <istream>

#include "assignment/trees.hpp"
#include "forest.hpp"

namespace binflow {
namespace checker {
namespace {

/// Returns false at the end of the text.
bool read_line(std::streambuf& text, std::string& word, std::vector<std::int64_t>& numbers) {
  constexpr int end = std::char_traits<char>::eof();
  constexpr std::size_t longest_word = 20;
  constexpr std::size_t most_numbers = 1 << 23;
  word.clear();
  numbers.clear();
  int c = text.sbumpc();
  if (c == end) return false;
  for (; ((c >= 'a' && c <= 'z') || c == '-') && word.size() < longest_word; c = text.sbumpc())
    word += static_cast<char>(c);
  while (c == ' ' && numbers.size() < most_numbers) {
    const bool is_negative = (c = text.sbumpc()) == '-';
    if (is_negative) c = text.sbumpc();
    demand_that(c == end || (c >= '0' && c <= '9'), "a number is missing");
    Big number = 0;
    for (; c >= '0' && c <= '9'; c = text.sbumpc())
      demand_that((number = 10 * number + (c - '0')) <= max_value, "a number is out of range");
    numbers.push_back(static_cast<std::int64_t>(is_negative ? -number : number));
  }
  if (c == '\r') c = text.sbumpc();
  demand_that(c != end || word == "end", "the proof is cut short");
  demand_that(c == '\n' || c == end, "this is not a word and then whole numbers");
  return true;
}

void read_head(const Instance& instance, const std::string& word, Numbers& numbers,
               std::uint64_t line) {
  if (line == 2) {
    return demand_that(
        word == "instance" && numbers.next("a fingerprint") == fingerprint_of(instance),
        "the proof was made for another instance, or with other flags");
  }
  demand_that(word == "binflow-proof", "this is not a proof of binflow");
  if (const std::int64_t version = numbers.next("a version", 1); version > proof_format_version) {
    throw ProofError(line,
                     "its format version is " + std::to_string(version) +
                         ", and this binflow reads " + std::to_string(proof_format_version) +
                         "; use a later binflow",
                     true);
  }
}

/// The steps on patterns may ignore the further rules of an instance, which only adds packings. But
/// they know no other objective, and no sizes by stock type.
bool suits_patterns(const Instance& instance) {
  return instance.goal == Goal::cost && !prices_items(instance) && instance.item_sizes.empty();
}

/// The bounds that are proved for one material, in the units of the objective.
struct Tally {
  Big of_whole = -max_value;
  std::optional<Big> of_sections{};
  std::set<std::size_t> in_sections{};
  bool is_infeasible = false;

  [[nodiscard]] Count bound() const {
    return static_cast<Count>(
        std::min<Big>(std::max(of_whole, of_sections.value_or(of_whole)), max_value));
  }

  /// Takes what the trees on patterns have proved of the whole part, or of a section.
  void take(const Part& part, Count cost, bool is_section) {
    is_infeasible = is_infeasible || part.has_misfit() || cost > part.max_cost();
    const bool needs_one = part.pieces > 0 && part.stock.size() == 1;
    const Big proved = Big{part.cost_unit} * std::max<Count>(cost, needs_one ? 1 : 0);
    if (is_section) of_sections = of_sections.value_or(0) + proved;
    if (!is_section) of_whole = std::max(of_whole, proved);
  }

  /// Takes a bound on assignments. There is none if there is no packing.
  void take(const assignment::Problem& problem, std::optional<Big> proved) {
    is_infeasible = is_infeasible || !proved;
    if (proved) of_whole = std::max(of_whole, Big{problem.cost_unit} * in_range(*proved));
  }
};

/// Reads all lines but the first two.
class Reader {
 public:
  explicit Reader(const Instance& instance)
      : instance_(instance), parts_(parts_of(instance)), tallies_(parts_.size()) {
    for (std::size_t m = 0; m < parts_.size(); ++m) {
      if (suits_patterns(instance)) tallies_[m].take(parts_[m], 0, false);
      if (!is_extended(instance)) continue;
      const assignment::Problem problem(instance, parts_[m]);
      tallies_[m].take(problem, problem.first_bound());
    }
  }

  void read(const std::string& word, Numbers& numbers, std::uint64_t line) {
    if (word == "part" || word == "leave-out") return begin_part(word == "leave-out", numbers);
    if (word == "end") return close_trees();
    demand_that(tally_ != nullptr, "a step comes before any part");
    if (word == "section") return begin_section(numbers);
    if (word == "assignment") return begin_assignment();
    if (trees_) return trees_->read(word, numbers);
    require_patterns();
    forest_->read(word, numbers, line);
  }

  [[nodiscard]] ProvedParts result() {
    if (instance_.partial) return {{}, std::move(of_partial_)};
    Big total = 0;
    for (const Tally& tally : tallies_) {
      if (tally.is_infeasible) return {{0, true}};
      total += tally.bound();
    }
    return {{static_cast<Count>(std::min<Big>(total, max_value))}};
  }

 private:
  [[nodiscard]] bool leaves_out() const { return tally_ == &of_leaving_out_; }

  void require_patterns() const {
    demand_that(suits_patterns(instance_) && !leaves_out(),
                "with this objective or these sizes, the steps must be on assignments");
  }

  void begin_part(bool has_prices, Numbers& numbers) {
    constexpr std::size_t most_numbers = 1 << 26;
    close_trees();
    demand_that(instance_.partial || !has_prices, "the instance is not partial");
    PartBound bound;
    bound.material = numbers.next("a material", 0, std::ssize(parts_) - 1);
    whole_ = &parts_[bound.material];
    tally_ = has_prices ? &(of_leaving_out_ = {.of_whole = 0}) : &tallies_[bound.material];
    for (std::size_t k = 0; has_prices && k < whole_->stock.size(); ++k)
      bound.stock_costs.push_back(numbers.next("a cost", 0, max_size));
    for (std::size_t i = 0; has_prices && i < whole_->material.items.size(); ++i)
      bound.values.push_back(numbers.next("a value", 0, max_size));
    if (suits_patterns(instance_) && !has_prices) forest_.emplace(*whole_);
    if (!instance_.partial) return;
    kept_numbers_ += 20 + bound.stock_costs.size() + bound.values.size();
    demand_that(kept_numbers_ <= most_numbers, "there are too many parts");
    of_partial_.push_back(std::move(bound));
  }

  /// Sections share no stock, and so no item, and their bounds add up.
  void begin_section(Numbers& numbers) {
    require_patterns();
    close_trees();
    std::vector<std::size_t> stock;
    do {
      stock.push_back(numbers.next("a stock type", 0, std::ssize(whole_->stock) - 1));
      demand_that(tally_->in_sections.insert(stock.back()).second,
                  "a stock type is in two sections");
    } while (!numbers.empty());
    forest_.emplace(section_.emplace(section_of(*whole_, stock)));
  }

  void begin_assignment() {
    demand_that(is_extended(instance_) || leaves_out(), "the steps must be on patterns");
    close_trees();
    trees_.emplace(
        problem_.emplace(instance_, *whole_, leaves_out() ? &of_partial_.back() : nullptr));
  }

  void close_trees() {
    if (forest_) tally_->take(section_ ? *section_ : *whole_, forest_->finish(), !!section_);
    if (const auto limit = trees_ ? trees_->refuted() : std::nullopt) {
      // The objective of a valid instance is far below the highest limit.
      const bool has_packing = *limit < max_value || leaves_out();
      tally_->take(*problem_, has_packing ? std::optional<Big>(*limit + 1) : std::nullopt);
    }
    forest_.reset();
    section_.reset();
    trees_.reset();
    if (of_partial_.empty()) return;
    of_partial_.back().lower_bound = tally_->bound();
    of_partial_.back().is_infeasible = tally_->is_infeasible;
  }

  const Instance& instance_;
  std::vector<Part> parts_;
  std::vector<Tally> tallies_;  ///< By material.
  Tally of_leaving_out_;
  std::vector<PartBound> of_partial_;
  std::size_t kept_numbers_ = 0;

  // What the current line is about.
  const Part* whole_ = nullptr;
  Tally* tally_ = nullptr;
  std::optional<Part> section_;
  std::optional<Forest> forest_;
  std::optional<assignment::Problem> problem_;
  std::optional<assignment::Trees> trees_;
};

ProvedParts read_proof(const Instance& instance, std::streambuf& text, std::uint64_t& line) {
  Reader reader(instance);
  std::string word;
  std::vector<std::int64_t> values;
  while (word != "end") {
    ++line;
    demand_that(read_line(text, word, values), "the proof is cut short");
    Numbers numbers(values);
    line <= 2 ? read_head(instance, word, numbers, line) : reader.read(word, numbers, line);
    demand_that(numbers.empty(), "the line has too many numbers");
  }
  demand_that(text.sgetc() == std::char_traits<char>::eof(), "the proof goes on after its end");
  return reader.result();
}

/// Takes numbers, and lists and pairs of them.
struct Hash {
  Big value = 0;

  void operator()(const auto&... parts) { (add(parts), ...); }

  void add(std::int64_t number) {
    constexpr Big modulus = 999'999'999'999'999'989;
    value = ((value * 1'000'003 + number + 1) % modulus + modulus) % modulus;
  }
  template <class Number>
  void add(const std::optional<Number>& number) {
    add(number.value_or(-1));
  }
  template <class Number>
  void add(const std::pair<Number, Number>& pair) {
    (*this)(pair.first, pair.second);
  }
  template <class Entry>
  void add(const std::vector<Entry>& list) {
    for (const Entry& entry : list) add(entry);
  }
};

}  // namespace
}  // namespace checker

ProvedBound check_proof(const Instance& instance, std::istream& proof) {
  return check_proof_by_parts(instance, proof);
}

ProvedParts check_proof_by_parts(const Instance& instance, std::istream& proof) {
  std::uint64_t line = 0;
  try {
    return checker::read_proof(instance, *proof.rdbuf(), line);
  } catch (const checker::Refusal& refusal) {
    throw ProofError(line, refusal.what());
  }
}

std::int64_t fingerprint_of(const Instance& instance) {
  checker::Hash hash;
  for (const Item& item : instance.items) hash(item.size, item.demand);
  for (const StockType& type : instance.stock) hash(type.capacity, type.cost, type.quantity);
  hash(instance.conflicts);
  for (const Material& material : instance.materials) hash(material.items, material.stock);
  hash(instance.kerf, instance.trim, instance.max_items, instance.binary);
  if (is_extended(instance) || instance.partial) {
    hash(instance.partial, static_cast<int>(instance.goal), instance.item_costs,
         instance.item_sizes, instance.values, instance.min_loads, instance.max_colours,
         instance.barred, instance.together, instance.before);
  }
  return static_cast<std::int64_t>(hash.value);
}

}  // namespace binflow
