// A node stands for the packings that keep the decisions above it. The pieces of a type are alike
// in every way.

#pragma once

#include <memory>

#include "part.hpp"

namespace binflow::checker {

using TypeName = std::int64_t;

/// One piece of the instance, or several that share a bin.
struct Piece {
  std::vector<Size> size;
  std::set<std::size_t> items{};   ///< Those in it that have conflicts.
  std::set<std::size_t> rivals{};  ///< The items that those conflict with.

  friend bool operator==(const Piece&, const Piece&) = default;
};

struct Type {
  std::shared_ptr<const Piece> piece;
  Count demand = 0;  ///< Above 0.
};

struct Range {
  Count least = 0;
  Count most = 0;
};

struct Node {
  std::map<TypeName, Type> types{};
  std::set<std::pair<TypeName, TypeName>> apart{};  ///< Each pair both ways.
  std::vector<Range> used{};                        ///< By stock type, its bins that are not empty.
  Count fixed_bins = 0;

  [[nodiscard]] const Type& type(TypeName name) const;
  /// Whether no piece of the one may share a bin with another piece of the other.
  [[nodiscard]] bool clash(TypeName first, TypeName second) const;
  [[nodiscard]] Big volume(std::size_t dimension) const;
  [[nodiscard]] std::size_t bytes() const;

  void take(TypeName name, Count pieces);
  void separate(TypeName first, TypeName second);
  /// Makes one piece of a piece of each, with the conflicts of both.
  void join(const Part& part, TypeName first, TypeName second, TypeName joined);
};

}  // namespace binflow::checker
