#include "lib/solver/exact_cover/full_patterns.hpp"

#include <cmath>

#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

class FullPatterns {
 public:
  FullPatterns(const Problem& problem, std::size_t most)
      : problem_(problem),
        resources_(problem),
        most_(most),
        most_surprise_(tuning::cover_surprise + resources_.count()) {
    for (int g = 0; g < length(problem.groups); ++g) {
      if (problem.groups[g].demand > 0) groups_.push_back(g);
    }
    std::ranges::stable_sort(groups_, std::greater{},
                             [&](int g) { return problem.groups[g].size; });
    for (const int g : groups_) sizes_.push_back(problem.groups[g].size);
    for (int r = 0; r < resources_.count(); ++r) {
      rooms_.push_back(resources_.room(r));
      rates_.push_back(loss_rate(resources_.spare(r), problem.cost->at_most));
    }
  }

  std::optional<std::vector<Pattern>> list(Count most_pieces, Budget& budget) {
    if (groups_.empty()) return std::nullopt;
    finish_path();
    for (int next = 0; !path_.empty() || next < length(groups_);) {
      if (budget.runs_out(25) || (found_.size() > 2 * most_ && !thin_out())) return std::nullopt;
      // This piece and the smaller ones after it must fit, and be able to fill the bin.
      const Count pieces_left = most_pieces - length(path_);
      next = first_within(next, rooms_[0] - sizes_.back());
      if (pieces_left < 2 || next == length(groups_) ||
          Wide{sizes_[next]} * pieces_left < rooms_[0] - most_waste()) {
        if (path_.empty()) break;
        next = path_.back();
        path_.pop_back();
        move(next++, -1);
      } else if (can_take(next)) {
        path_.push_back(next);
        move(next, 1);
        finish_path();
      } else {
        ++next;
      }
    }
    if (found_.size() > most_ && !thin_out()) return std::nullopt;
    std::vector<Pattern> patterns;
    for (auto& [surprise, pattern] : found_) patterns.push_back(std::move(pattern));
    return patterns;
  }

 private:
  [[nodiscard]] Size most_waste() const {
    return static_cast<Size>(std::min<double>(resources_.spare(0), most_surprise_ / rates_[0]));
  }

  [[nodiscard]] int first_within(int from, Size room) const {
    if (from == length(sizes_) || sizes_[from] <= room) return from;
    return std::lower_bound(sizes_.begin() + from, sizes_.end(), room, std::greater{}) -
           sizes_.begin();
  }

  [[nodiscard]] bool can_take(int place) const {
    const Count held = path_.end() - std::ranges::lower_bound(path_, place);
    for (int r = 1; r < length(rooms_); ++r) {
      if (resources_.size(groups_[place], r) > rooms_[r]) return false;
    }
    return held < problem_.groups[groups_[place]].demand;
  }

  void move(int place, int sign) {
    for (int r = 0; r < length(rooms_); ++r) rooms_[r] -= sign * resources_.size(groups_[place], r);
  }

  /// Tries each last piece.
  void finish_path() {
    const Size least = rooms_[0] - most_waste();
    const int from = path_.empty() ? 0 : path_.back();
    if (sizes_[from] < least) return;
    for (int last = first_within(from, rooms_[0]); last < length(sizes_) && sizes_[last] >= least;
         ++last) {
      double surprise = 0;
      for (int r = 0; r < length(rooms_); ++r) {
        const Size waste = rooms_[r] - resources_.size(groups_[last], r);
        surprise += waste < 0 || waste > resources_.spare(r)
                        ? 2 * most_surprise_ + 1
                        : rates_[r] * static_cast<double>(waste);
      }
      if (surprise > most_surprise_ || !can_take(last)) continue;
      Pattern pattern{{groups_[last], 1}};
      for (const int place : path_) add_copies(pattern, groups_[place], 1);
      if (problem_.allows(problem_.classes[0], pattern))
        found_.emplace_back(surprise, std::move(pattern));
    }
  }

  /// Returns false if too many have no waste.
  bool thin_out() {
    std::ranges::sort(found_);
    const double first_out = found_[most_].first;
    std::erase_if(found_, [&](const auto& entry) { return entry.first >= first_out; });
    most_surprise_ = found_.empty() ? 0 : found_.back().first;
    return !found_.empty();
  }

  const Problem& problem_;
  Resources resources_;
  std::size_t most_;
  double most_surprise_;
  std::vector<int> groups_;  ///< The groups that have pieces, by decreasing size.
  std::vector<Size> sizes_;
  std::vector<double> rates_;
  std::vector<Size> rooms_;
  std::vector<int> path_;  ///< The pieces taken, as places in `groups_` that never decrease.
  std::vector<std::pair<double, Pattern>> found_;
};

}  // namespace

Resources::Resources(const Problem& problem) : problem_(problem) {
  for (int r = 0; r <= problem.further_resources(); ++r) {
    Wide spare = Wide{room(r)} * problem.cost->at_most;
    for (int g = 0; g < length(problem.groups); ++g)
      spare -= Wide{size(g, r)} * problem.groups[g].demand;
    spare_.push_back(spare);
  }
}

Size Resources::waste(const Pattern& pattern, int r) const {
  Size waste = room(r);
  for (const auto& [group, copies] : pattern) waste -= copies * size(group, r);
  return waste;
}

double loss_rate(Wide gap, Count bins) {
  return std::log1p(static_cast<double>(bins) / std::max(1.0, static_cast<double>(gap)));
}

std::optional<std::vector<Pattern>> full_patterns(const Problem& problem, Count most_pieces,
                                                  std::size_t most, Budget& budget) {
  return FullPatterns(problem, most).list(most_pieces, budget);
}

}  // namespace binflow
