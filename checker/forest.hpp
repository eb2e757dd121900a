// Reads the steps on patterns, and keeps their open nodes. A tree whose nodes are all closed proves
// that no packing costs as little as the least limit of its steps.

#pragma once

#include <algorithm>

#include "steps.hpp"

namespace binflow::checker {

/// The trees of one part.
class Forest {
 public:
  explicit Forest(const Part& part) : part_(part) {
    for (const Bins& bins : part.stock) whole_.used.push_back({0, bins.on_hand});
  }

  void read(const std::string& word, Numbers& numbers, std::uint64_t line) {
    line_ = line;
    if (word == "type") return add_type(numbers);
    if (word == "row" || word == "volume-row") return add_row(word == "row", numbers);
    if (word == "root") {
      const std::int64_t name = numbers.next("a node");
      demand_that(trees_.try_emplace(name).second, "a tree of this name is still open");
      return open(name, name, whole_);
    }
    if (word == "drop") return drop(numbers.next("a tree"));
    const bool branches = word == "pair" || word == "split";
    const auto step = steps().find(word);
    demand_that(branches || step != steps().end(), "there is no such step");
    const std::int64_t name = numbers.next("a node");
    auto [tree, line_opened, node] = close(name);
    if (branches) return branch(word == "pair", tree, std::move(node), numbers);
    const Count limit = numbers.next("a limit", -1, max_total_demand);
    (Step{part_, node, limit, numbers, knapsack_, rows_}.*step->second)();
    Tree& own = trees_.at(tree);
    own.limit = std::min(own.limit, limit);
    if (word == "fix") open(name, tree, std::move(node));
    if (!own.nodes.empty()) return;
    bound_ = std::max(bound_, own.limit + 1);
    trees_.erase(tree);
  }

  [[nodiscard]] Count finish() const {
    if (open_.empty()) return bound_;
    const auto& [name, node] = *open_.begin();
    throw Refusal("a branch is missing: node " + std::to_string(name) + " of line " +
                  std::to_string(node.line) + " is not closed");
  }

 private:
  struct Open {
    std::int64_t tree = 0;
    std::uint64_t line = 0;
    Node node;
  };
  struct Tree {
    std::set<std::int64_t> nodes{};
    Count limit = max_total_demand;
  };

  static const std::map<std::string, void (Step::*)() const>& steps() {
    static const std::map<std::string, void (Step::*)() const> all{
        {"fix", &Step::fix},       {"prices", &Step::prices},     {"cover", &Step::cover},
        {"volume", &Step::volume}, {"rounding", &Step::rounding}, {"clique", &Step::clique},
        {"counts", &Step::counts}};
    return all;
  }

  /// To leave out an item, or its conflicts, only adds packings.
  void add_type(Numbers& numbers) {
    demand_that(!has_root_, "a type comes after a tree");
    Piece piece;
    Count demand = 0;
    do {
      const auto item = part_.items.find(numbers.next("an item"));
      demand_that(item != part_.items.end(), "the part has no demand for that item");
      demand_that(typed_.insert(item->first).second, "an item is in two types");
      const auto& [size, wanted, rivals, barred] = item->second;
      demand_that(fits(size, part_.largest) && !part_.stock.empty(), "the item fits no bin");
      demand_that(!part_.is_plain || size[0] > 0, "in plain bin packing, sizes are above 0");
      demand_that(demand == 0 || piece.size == size, "the items of a type differ in size");
      const bool has_rivals = demand == 0 && !rivals.empty();
      piece = has_rivals ? Piece{size, {item->first}, rivals} : Piece{size};
      demand += wanted;
    } while (!numbers.empty());
    whole_.types.emplace(whole_.types.size(),
                         Type{std::make_shared<const Piece>(std::move(piece)), demand});
  }

  /// A row holds at any cost. A plain part has none, as its nodes may have lost pieces to fixed
  /// bins.
  void add_row(bool has_prices, Numbers& numbers) {
    constexpr std::size_t most_entries = 1 << 26;
    demand_that(!part_.is_plain && !part_.stock.empty(), "plain bin packing has no rows");
    demand_that(rows_.size() * part_.stock.size() < most_entries, "there are too many rows");
    has_root_ = true;
    const Step step{part_, whole_, max_value, numbers, knapsack_, rows_};
    has_prices ? step.row() : step.volume_row();
  }

  void open(std::int64_t name, std::int64_t tree, Node node) {
    constexpr std::size_t most_bytes = std::size_t{1} << 31;
    has_root_ = true;
    demand_that(!part_.stock.empty(), "the part has no stock");
    demand_that((bytes_ += node.bytes()) <= most_bytes, "too many nodes are open");
    demand_that(open_.try_emplace(name, Open{tree, line_, std::move(node)}).second,
                "a node of this name is still open");
    trees_.at(tree).nodes.insert(name);
  }

  Open close(std::int64_t name) {
    auto entry = open_.extract(name);
    if (!entry) throw Refusal("node " + std::to_string(name) + " is not open");
    bytes_ -= entry.mapped().node.bytes();
    trees_.at(entry.mapped().tree).nodes.erase(name);
    return std::move(entry.mapped());
  }

  void drop(std::int64_t tree) {
    while (trees_.contains(tree) && !trees_[tree].nodes.empty()) close(*trees_[tree].nodes.begin());
    trees_.erase(tree);
  }

  void branch(bool is_pair, std::int64_t tree, Node left, Numbers& numbers) {
    const std::int64_t left_name = numbers.next("a node");
    const std::int64_t right_name = numbers.next("a node");
    Node right = left;
    if (is_pair) {
      const TypeName first = numbers.next("a type");
      const TypeName second = numbers.next("a type");
      left.join(part_, first, second, numbers.next("a type"));
      right.separate(first, second);
    } else {
      const std::size_t k = numbers.next("a stock type", 0, std::ssize(part_.stock) - 1);
      demand_that(!part_.is_plain, "plain bin packing has no stock to split");
      right.used[k].most =
          numbers.next("a number of bins", left.used[k].least, left.used[k].most - 1);
      left.used[k].least = right.used[k].most + 1;
    }
    open(left_name, tree, std::move(left));
    open(right_name, tree, std::move(right));
  }

  const Part& part_;
  Node whole_;
  std::set<std::size_t> typed_;
  bool has_root_ = false;
  std::map<std::int64_t, Open> open_;
  std::map<std::int64_t, Tree> trees_;
  std::size_t bytes_ = 0;
  std::uint64_t line_ = 0;
  Count bound_ = 0;
  Knapsack knapsack_;
  std::vector<Row> rows_;
};

}  // namespace binflow::checker
