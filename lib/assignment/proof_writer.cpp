#include "lib/assignment/proof_writer.hpp"

#include <map>

#include "lib/support/proof_line.hpp"

namespace binflow::assignment {
namespace {

using Numbers = std::vector<std::int64_t>;

/// No number in a proof is larger, and no objective of an instance comes near it.
constexpr Count widest_limit = Count{1} << 60;

Numbers with_filtered(Numbers numbers, const Filtered& filtered) {
  for (const auto& [group, bin_class] : filtered.barred) numbers.insert(numbers.end(), {group, bin_class});
  for (const int group : filtered.packed) numbers.insert(numbers.end(), {group, Regret::outside});
  return numbers;
}

}  // namespace

ProofWriter::ProofWriter(std::ostream* out, const FlatModel& model) : out_(out) {
  if (out == nullptr) return;
  write("assignment", {table_cells(model)});
  for (const auto& [word, lists] : {std::pair("group", &model.items), std::pair("kind", &model.types)}) {
    for (const std::vector<PackedItem>& members : *lists) {
      Numbers numbers;
      for (const PackedItem& member : members) numbers.push_back(static_cast<std::int64_t>(member.item));
      write(word, numbers);
    }
  }
  std::map<int, Numbers> cliques;
  for (int group = 0; group < length(model.groups); ++group) {
    if (model.groups[group].clique >= 0) cliques[model.groups[group].clique].push_back(group);
  }
  for (const auto& [name, groups] : cliques) write("apart", groups);
  for (std::size_t s = 1; s < model.sums.size(); s += 2) {
    Numbers kinds;
    for (int kind = 0; kind < length(model.kinds); ++kind) {
      if (model.sums[s].of_use[kind] != 0) kinds.push_back(kind);
    }
    write("family", kinds);
  }
}

void ProofWriter::write(const char* word, const Numbers& numbers) const {
  if (out_ != nullptr) write_proof_line(*out_, word, numbers);
}

void ProofWriter::tree(Count limit) const { write("tree", {std::min(limit, widest_limit)}); }
void ProofWriter::lower_limit(Count limit) const { write("limit", {limit}); }
void ProofWriter::force(int group, int bin_class) const { write("force", {bin_class, group}); }
void ProofWriter::close() const { write("closed", {}); }

void ProofWriter::branch(const Decision& decision) const {
  const auto [about, subject, value, is_true] = decision;
  const std::int64_t side = is_true ? 1 : 0;
  switch (about) {
    case Decision::About::place: return write("place", {side, subject, value});
    case Decision::About::omit: return write("omit", {side, subject});
    case Decision::About::use: return write("use", {side, subject, value});
    case Decision::About::count: return write("count", {side, subject / 2, value});
    case Decision::About::largest: return write("largest", {side, value});
    case Decision::About::least: return write("least", {side, value});
  }
}

void ProofWriter::prices(const Prices& prices, const Filtered& filtered) const {
  if (out_ == nullptr) return;
  Numbers numbers = prices.weight;
  numbers.insert(numbers.end(), prices.price.begin(), prices.price.end());
  write("priced", with_filtered(std::move(numbers), filtered));
}

void ProofWriter::poured(const Filtered& filtered) const { write("poured", with_filtered({}, filtered)); }

}  // namespace binflow::assignment
