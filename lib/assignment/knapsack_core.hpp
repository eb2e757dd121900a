// Shrinks a plain knapsack to the objects that are in doubt. Any price for a unit of room gives an
// upper bound, and a greedy choice gives a lower one. An object whose worth differs from the price
// of its room by more than those bounds differ is in every best choice, or in none (Dembo and
// Hammer, "A reduction algorithm for knapsack problems", 1980).

#pragma once

#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {

/// Puts the objects with the most worth for their room first, as far as they fit, and returns the
/// worth of a unit of the first that does not. Floating point only chooses that price.
template <class Object>
[[nodiscard]] std::int64_t break_price(std::vector<Object>& objects, Size room) {
  for (Object& object : objects)
    object.density = static_cast<float>(object.worth) / (static_cast<float>(object.offset) + 1e-6F);
  auto first = objects.begin();
  for (auto last = objects.end(); last - first > 1;) {
    const auto middle = first + (last - first) / 2;
    std::ranges::nth_element(first, middle, last, std::greater<>(), &Object::density);
    Size load = 0;
    for (auto object = first; object != middle; ++object) load += object->offset;
    (load > room ? last : first) = middle;
    room -= load > room ? 0 : load;
  }
  return first->worth / std::max<Size>(first->offset, 1);
}

/// Each object has a `worth` above 0, and takes up `offset` of the room. Calls `take` with those
/// that are sure, lowers the room by them, and leaves the doubtful ones in the list.
template <class Object, class Take>
void reduce_to_core(std::vector<Object>& objects, Size& room, Take take) {
  Size load = 0;
  for (const Object& object : objects) load += object.offset;
  if (load > room && std::ssize(objects) * room < tuning::core_least_cells) return;
  const Wide price = load > room ? break_price(objects, room) : 0;
  Wide doubt = price * room;
  for (Size left = room; const Object& object : objects) {
    doubt += std::max<Wide>(object.worth - price * object.offset, 0);
    if (object.offset > left) continue;
    left -= object.offset;
    doubt -= object.worth;
  }
  std::erase_if(objects, [&](const Object& object) {
    const Wide surplus = object.worth - price * object.offset;
    if (surplus <= doubt) return surplus < -doubt;
    room -= object.offset;
    take(object);
    return true;
  });
  std::erase_if(objects, [&](const Object& object) { return object.offset > room; });
}

}  // namespace binflow::assignment
