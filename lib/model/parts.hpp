// An order with materials or a trim, as the plain instances that it comes to.

#pragma once

#include <binflow/packing.hpp>

#include <vector>

namespace binflow {

/// Whether it has no materials and no trim, and asks for no partial packing or leftover.
[[nodiscard]] bool is_plain(const Instance& instance);

/// Names something that makes an instance extended, as in "minimum loads", for a refusal.
[[nodiscard]] std::string extension_of(const Instance& instance);

/// The objective, which is negated if the goal is maximised. Searches and proofs work with this.
[[nodiscard]] inline Count minimised_objective(const Instance& instance, const Packing& packing) {
  return (is_maximised(instance.goal) ? -1 : 1) * objective_of(instance, packing);
}

/// No packing of a valid instance is below this. The least values of a Model's terms can add up to
/// less, as each is taken alone.
[[nodiscard]] inline Count objective_floor(const Instance& instance) {
  return is_maximised(instance.goal) || prices_items(instance) ? -max_size : 0;
}

/// One material of an order.
struct Part {
  /// Plain. Its stock is trimmed, and lacks what is too short for that, so it may have none.
  Instance instance;
  std::vector<std::size_t> items;  ///< Their positions in the order.
  std::vector<std::size_t> stock;

  /// What 1 in the part's objective is in the order's.
  [[nodiscard]] std::int64_t cost_unit(const Instance& order) const;
  /// A bound that takes no search. Like all bounds on parts, it is on `minimised_objective`.
  [[nodiscard]] Count least_objective() const;
  /// Appends a packing of the part, in the order's positions.
  void lift(const Packing& packing, Packing& whole) const;
};

/// A part for each material of a valid order, or one if it has none. If the order is partial and
/// not extended, an item that fits no bin has no demand in its part.
[[nodiscard]] std::vector<Part> parts_of(const Instance& order);

/// By item, the position of its material. All are 0 if there are none.
[[nodiscard]] std::vector<std::size_t> material_of_items(const Instance& order);

/// The bins of each part, in the order's positions. An empty bin is in none.
[[nodiscard]] std::vector<Packing> by_material(const Instance& order, const Packing& packing);

/// Why some item fits no bin, if the order is not partial and one does not.
[[nodiscard]] std::optional<std::string> find_misfit(const Instance& order,
                                                     const std::vector<Part>& parts);

}  // namespace binflow
