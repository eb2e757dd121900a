// The technique of last resort, a plain branch and bound that puts each piece into each bin in
// turn. It knows of no rule or term, and asks `evaluate` about each partial packing. So it solves
// small cases of whatever a Model can state, while another technique supplies a good bound.

#include <algorithm>

#include "lib/model/model.hpp"
#include "lib/presolve/stock.hpp"
#include "lib/solver/techniques.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

class Enumeration {
 public:
  Enumeration(const Task& task, const Budget::Watch& watch)
      : model_(task.model),
        best_(task.best),
        budget_(watch),
        class_of_type_(classify_bin_types(model_)) {
    for (int item = 0; item < model_.items(); ++item)
      pieces_.insert(pieces_.end(), model_.demand[item], item);
    if (!model_.resources.empty())
      std::ranges::stable_sort(pieces_, std::greater<>(),
                               [&](std::size_t item) { return model_.resources[0].size[item]; });
    for (std::size_t type = 0; type < model_.supply.size(); ++type) {
      const Count bins = std::min(model_.supply[type].value_or(max_total_demand), model_.pieces());
      bins_.insert(bins_.end(), bins, {.stock = type});
    }
  }

  void run() {
    if (place(0, 0)) best_.raise(best_.upper());
  }

 private:
  /// Tries all bins from `first_bin` on for this piece, and so on. Returns false if it is stopped.
  bool place(std::size_t piece, std::size_t first_bin) {
    const Count rules =
        std::ssize(model_.apart) + std::ssize(model_.barred) + std::ssize(model_.before);
    if (best_.is_optimal() ||
        budget_.runs_out(200 + 20 * (std::ssize(pieces_) + std::ssize(bins_) + rules)))
      return false;
    if (piece == pieces_.size()) {
      Packing packing = bins_;
      std::erase_if(packing, [](const PackedBin& bin) { return bin.items.empty(); });
      best_.offer(std::move(packing));
      return true;
    }
    if (model_.is_optional(static_cast<int>(pieces_[piece])) && !place(piece + 1, 0)) return false;
    // Empty bins of one class are interchangeable, unless their order matters.
    std::vector<bool> has_tried_empty(model_.types());
    for (std::size_t b = first_bin; b < bins_.size(); ++b) {
      std::vector<PackedItem>& items = bins_[b].items;
      if (items.empty() && model_.before.empty()) {
        const int of_class = class_of_type_[bins_[b].stock];
        if (has_tried_empty[of_class]) continue;
        has_tried_empty[of_class] = true;
      }
      items.push_back({pieces_[piece]});
      const bool has_twin = piece + 1 < pieces_.size() && pieces_[piece + 1] == pieces_[piece];
      const bool goes_on = place(piece + 1, has_twin ? b : 0);
      items.pop_back();
      if (!goes_on) return false;
    }
    return true;
  }

  const Model& model_;
  Incumbent& best_;
  Budget budget_;
  std::vector<int> class_of_type_;
  std::vector<std::size_t> pieces_;  ///< The item of each piece, the largest first.
  Packing bins_;                     ///< One entry for each bin, even if it is empty.
};

}  // namespace

Routine by_enumeration(Task& task) {
  if (task.is_covered || task.model.pieces() > tuning::enumeration_pieces) return {};
  task.is_covered = true;
  return [&task](const Budget::Watch& watch) { Enumeration(task, watch).run(); };
}

}  // namespace binflow
