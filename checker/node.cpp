#include "node.hpp"

#include <algorithm>

namespace binflow::checker {

const Type& Node::type(TypeName name) const {
  const auto found = types.find(name);
  if (found == types.end()) throw Refusal("the node has no piece of type " + std::to_string(name));
  return found->second;
}

bool Node::clash(TypeName first, TypeName second) const {
  const Piece& one = *type(first).piece;
  const Piece& other = *type(second).piece;
  return apart.contains({first, second}) ||
         std::any_of(one.items.begin(), one.items.end(),
                     [&](std::size_t item) { return other.rivals.contains(item); });
}

Big Node::volume(std::size_t dimension) const {
  Big total = 0;
  for (const auto& [name, each] : types) total += Big{each.piece->size[dimension]} * each.demand;
  return total;
}

std::size_t Node::bytes() const {
  return 200 + 80 * types.size() + 64 * apart.size() + 16 * used.size();
}

void Node::take(TypeName name, Count pieces) {
  demand_that(pieces <= type(name).demand, "the node has too few pieces for that");
  if ((types[name].demand -= pieces) > 0) return;
  types.erase(name);
  std::erase_if(apart, [&](const auto& pair) { return pair.first == name || pair.second == name; });
}

void Node::separate(TypeName first, TypeName second) {
  apart.insert({{first, second}, {second, first}});
}

void Node::join(const Part& part, TypeName first, TypeName second, TypeName joined) {
  Piece both = *type(first).piece;
  const Piece& other = *type(second).piece;
  for (std::size_t d = 0; d < both.size.size(); ++d) both.size[d] += other.size[d];
  demand_that(fits(both.size, part.largest), "the pair fits no bin");
  both.items.insert(other.items.begin(), other.items.end());
  both.rivals.insert(other.rivals.begin(), other.rivals.end());
  std::vector<TypeName> inherited;
  for (const auto& [one, rival] : apart) {
    if (one == first || one == second || one == joined) inherited.push_back(rival);
  }
  demand_that(!types.contains(joined) || (inherited.empty() && *type(joined).piece == both),
              "the joined piece is unlike the others of its type");
  take(first, 1);
  take(second, 1);
  std::erase_if(inherited, [&](TypeName rival) { return !types.contains(rival); });
  for (const TypeName rival : inherited) separate(rival, joined);
  ++types.try_emplace(joined, Type{std::make_shared<const Piece>(std::move(both))})
        .first->second.demand;
}

}  // namespace binflow::checker
