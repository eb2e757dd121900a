// Reads the lines that follow the word `assignment`. A tree is written depth first, so its open
// nodes form a stack, and each step is about the node on top.

#pragma once

#include "gaps.hpp"

namespace binflow::checker::assignment {

class Trees {
 public:
  explicit Trees(const Problem& problem) : grouping_(problem) {}

  void read(const std::string& word, Numbers& numbers);
  /// Returns the highest limit of a tree that was closed. No packing has so low an objective.
  [[nodiscard]] std::optional<Count> refuted() const { return refuted_; }

 private:
  void open_tree(Numbers& numbers);
  void step(const std::string& word, Numbers& numbers);
  void branch(const std::string& word, Numbers& numbers);
  void close();

  Grouping grouping_;
  bool has_tree_ = false;
  std::vector<State> stack_;
  std::size_t bytes_below_ = 0;  ///< The size of all nodes but the one on top.
  Count limit_ = 0;
  std::optional<Count> refuted_;
  Table table_;
};

}  // namespace binflow::checker::assignment
