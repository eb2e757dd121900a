#include "lib/assignment/proof_writer.hpp"

#include <map>

#include "lib/support/proof_line.hpp"

namespace binflow::assignment {
namespace {

/// No number in a proof is larger, and no objective of an instance comes near it.
constexpr Count widest_limit = Count{1} << 60;

}  // namespace

ProofWriter::ProofWriter(std::ostream* out, const FlatModel& model) : out_(out) {
  if (out == nullptr) return;
  write("assignment", {});
  for (const auto& types : model.types) write("kind", positions_of(types));
  for (const auto& items : model.items) write("group", positions_of(items));
  std::map<int, ProofNumbers> cliques;
  for (int group = 0; group < length(model.groups); ++group) {
    if (model.groups[group].clique >= 0) cliques[model.groups[group].clique].push_back(group);
  }
  for (const auto& [name, groups] : cliques) write("apart", groups);
  for (std::size_t s = 1; s < model.sums.size(); s += 2) {
    ProofNumbers kinds;
    for (int kind = 0; kind < length(model.kinds); ++kind) {
      if (model.sums[s].of_use[kind] != 0) kinds.push_back(kind);
    }
    write("family", kinds);
  }
}

void ProofWriter::write(const char* word, const ProofNumbers& numbers) const {
  if (out_ != nullptr) write_proof_line(*out_, word, numbers);
}

void ProofWriter::tree(Count limit) const {
  write("tree", {std::min(limit, widest_limit)});
}
void ProofWriter::lower_limit(Count limit) const {
  write("limit", {std::min(limit, widest_limit)});
}
void ProofWriter::force(int group, int bin_class) const {
  write("force", {bin_class, group});
}
void ProofWriter::close() const {
  write("closed", {});
}

void ProofWriter::branch(const Decision& decision) const {
  const auto [about, subject, value, is_true] = decision;
  const std::int64_t side = is_true ? 1 : 0;
  switch (about) {
    case Decision::About::place:
      return write("place", {side, subject, value});
    case Decision::About::omit:
      return write("omit", {side, subject});
    case Decision::About::use:
      return write("use", {side, subject, value});
    case Decision::About::count:
      return write("count", {side, subject / 2, value});
    case Decision::About::largest:
      return write("largest", {side, value});
    case Decision::About::least:
      return write("least", {side, value});
  }
}

void ProofWriter::prices(const Certificate& certificate) const {
  if (out_ == nullptr) return;
  const Node& node = certificate.node();
  const auto& [price, weight] = certificate.prices();
  ProofNumbers numbers = weight;
  numbers.insert(numbers.end(), price.begin(), price.end());
  for (int c = 0; c < length(node.classes); ++c) {
    const BinTable& table = certificate.bins(c).table;
    numbers.push_back(table.is_open() ? -table.unit(0) : table.unit(0));
    for (int r = 1; r < node.model->resources; ++r) numbers.push_back(table.unit(r));
  }
  for (int c = 0; c < length(node.classes); ++c) {
    const auto [worth, size] = certificate.bins(c).table.rate();
    if (size > 0) numbers.insert(numbers.end(), {c, worth, size});
  }
  write("priced", numbers);
}

void ProofWriter::poured(const PouredKnapsack& knapsack) const {
  ProofNumbers numbers{knapsack.unit(), knapsack.exact_below()};
  if (const auto [worth, size] = knapsack.rate(); size > 0)
    numbers.insert(numbers.end(), {worth, size});
  write("poured", numbers);
}

}  // namespace binflow::assignment
