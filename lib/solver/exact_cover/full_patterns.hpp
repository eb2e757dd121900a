// Lists the patterns that waste least, for problems with little room to spare. They are the first
// columns of the LP, and what a packing is most likely made of. A pattern's *surprise* is the
// negative logarithm of how likely its waste is, if the bins share the spare room at random.
//
// A search takes pieces by decreasing size, and looks up the last one from the room that is left.

#pragma once

#include "lib/relaxation/problem.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// The resources of a problem with one class that costs 1 a bin, the first one included.
class Resources {
 public:
  explicit Resources(const Problem& problem);

  [[nodiscard]] int count() const { return length(spare_); }
  [[nodiscard]] Size size(int group, int r) const {
    return r == 0 ? problem_.groups[group].size : problem_.further_sizes(group)[r - 1];
  }
  [[nodiscard]] Size room(int r) const {
    return r == 0 ? problem_.max_room() : problem_.classes[0].rooms[r - 1];
  }
  /// The room that the bins have beyond what the pieces take.
  [[nodiscard]] Wide spare(int r) const { return spare_[r]; }
  [[nodiscard]] Size waste(const Pattern& pattern, int r) const;

 private:
  const Problem& problem_;
  std::vector<Wide> spare_;
};

/// If bins share a gap at random, each further unit of loss is less likely by this logarithm.
[[nodiscard]] double loss_rate(Wide gap, Count bins);

/// Returns the patterns of up to `most_pieces` pieces whose waste is not unlikely in a packing, or
/// the `most` likeliest of them. Returns nothing if more than `most` waste nothing at all, or if
/// the budget runs out.
[[nodiscard]] std::optional<std::vector<Pattern>> full_patterns(const Problem& problem,
                                                                Count most_pieces, std::size_t most,
                                                                Budget& budget);

}  // namespace binflow
