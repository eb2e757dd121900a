#include "trees.hpp"

#include <algorithm>

namespace binflow::checker::assignment {

void Trees::read(const std::string& word, Numbers& numbers) {
  static const std::map<std::string, void (Grouping::*)(Numbers&)> declarations{
      {"kind", &Grouping::add_kind},
      {"group", &Grouping::add_group},
      {"apart", &Grouping::add_clique},
      {"family", &Grouping::add_family}};
  if (const auto found = declarations.find(word); found != declarations.end()) {
    demand_that(!has_tree_, "this line comes after a tree");
    return (grouping_.*found->second)(numbers);
  }
  word == "tree" ? open_tree(numbers) : step(word, numbers);
  // The next step may copy the node on top.
  demand_that(stack_.empty() || bytes_below_ + 2 * stack_.back().bytes() <= most_bytes,
              "too many nodes are open");
}

/// A tree that is still open is given up.
void Trees::open_tree(Numbers& numbers) {
  grouping_.complete();
  has_tree_ = true;
  limit_ = numbers.next("a limit", -max_value);
  bytes_below_ = 0;
  stack_.clear();
  stack_.emplace_back(grouping_);
}

/// Any step holds for a node with no packing, so its numbers are then passed over.
void Trees::step(const std::string& word, Numbers& numbers) {
  static const std::set<std::string> branchings{"place", "omit",    "use",
                                                "count", "largest", "least"};
  static const std::set<std::string> others{"limit", "force", "priced", "poured", "closed"};
  demand_that(branchings.contains(word) || others.contains(word), "there is no such step");
  demand_that(!stack_.empty(), "no node is open");
  State& node = stack_.back();
  if (word == "force" && !node.is_void) {
    const int c = node.read_class(numbers);
    const int group = node.read_group(numbers);
    // Many pieces are forced in a row, so a survey is made only where it is needed.
    if (!node.is_forced(c, group)) (void)Survey(node, limit_);
    if (!node.is_void) node.force(c, group);
    return;
  }
  const Survey survey(node, limit_);
  if (word == "closed") return close();
  if (branchings.contains(word)) return branch(word, numbers);
  if (word == "limit") {
    limit_ = numbers.next("a limit", -max_value, limit_);
  } else if (node.is_void) {
    numbers.skip();
  } else {
    (word == "priced" ? apply_prices : apply_pouring)(node, survey, numbers, table_);
  }
}

void Trees::branch(const std::string& word, Numbers& numbers) {
  const bool is_true_first = numbers.next("a side", 0, 1) == 1;
  State& node = stack_.back();
  if (node.is_void) numbers.skip();
  State first = node.is_void ? node : node.split(word, numbers);
  if (!is_true_first) std::swap(first, node);
  bytes_below_ += node.bytes();
  stack_.push_back(std::move(first));
}

void Trees::close() {
  demand_that(stack_.back().is_void, "the node may have a packing within the limit");
  stack_.pop_back();
  if (!stack_.empty()) bytes_below_ -= stack_.back().bytes();
  if (stack_.empty()) refuted_ = std::max(refuted_.value_or(limit_), limit_);
}

}  // namespace binflow::checker::assignment
