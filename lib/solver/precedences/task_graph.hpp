// The precedences of a Model, without cycles. The items of a cycle share a bin, so they merge into
// one task; Kosaraju's two passes find them (Sharir 1981). Tasks are numbered so that precedences
// point upwards, and otherwise heavy ones first (Kahn 1962).

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lib/model/model.hpp"

namespace binflow {

/// Backwards, every precedence is turned round, and so is the order of the bins.
enum class LineDirection : std::uint8_t { forwards, backwards };

struct TaskGraph {
  using Lists = std::vector<std::vector<int>>;
  /// The weight of a whole bin of one resource.
  static constexpr std::int64_t full_weight = 1 << 20;

  std::vector<Size> capacity;         ///< By resource, above 0.
  std::vector<Size> sizes;            ///< By task, then by resource.
  std::vector<std::int64_t> weights;  ///< By task, its shares of a bin, summed. Only for ordering.
  Lists successors;                   ///< By task, the direct ones, each once.
  Lists apart;                        ///< By task.
  std::vector<int> task_of;           ///< By item.
  std::int64_t links = 0;             ///< The entries of `successors` and `apart`.

  [[nodiscard]] int tasks() const { return static_cast<int>(successors.size()); }
  [[nodiscard]] int resources() const { return static_cast<int>(capacity.size()); }
  [[nodiscard]] Size size(int task, int resource) const {
    return sizes[task * capacity.size() + resource];
  }
};

/// Takes a Model whose demands are 0 or 1, with at least one resource, and counts every bin as
/// large as the largest. Returns nothing if there is no packing. Otherwise a bin for each task is
/// one.
[[nodiscard]] std::optional<TaskGraph> make_task_graph(const Model& model, LineDirection direction);

}  // namespace binflow
