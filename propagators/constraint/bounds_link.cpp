#include "propagators/constraint/bounds_link.hpp"

namespace binflow {

BoundsLink::BoundsLink(Gecode::Space& home, const Settings& settings, const Bounded& bounded,
                       const Gecode::IntVarArgs& bin) {
  Gecode::IntVarArgs watched;
  if (settings.uses_lp()) watched = bounded.further_loads;
  further_loads_ = watched.size();
  const auto watch = [&](const std::optional<Gecode::IntVar>& variable) {
    if (!variable) return absent;
    watched << *variable;
    return watched.size() - 1;
  };
  total_ = watch(bounded.total);
  limit_ = watch(bounded.limit);
  used_ = watch(bounded.used);
  watched_ = {home, watched};
  if (settings.uses_lp() && settings.rules->exist()) bins_ = {home, bin};
}

void BoundsLink::copy_from(Gecode::Space& home, BoundsLink& original) {
  *this = original;
  watched_.update(home, original.watched_);
  bins_.update(home, original.bins_);
}

void BoundsLink::read(const Settings& settings, NodeFacts& facts) const {
  if (total_ != absent) {
    facts.cost = {settings.objective.costs_from(total().min()),
                  settings.objective.costs_up_to(total().max())};
  }
  if (limit_ != absent) facts.limit = {limit().min(), limit().max()};
  if (used_ != absent) facts.used = {watched_[used_].min(), watched_[used_].max()};
  for (const View bin : bins_) facts.bin_of_item.push_back(bin.assigned() ? bin.val() : -1);
  for (int at = 0; at < further_loads_; ++at)
    facts.further_loads.push_back({watched_[at].min(), watched_[at].max()});
}

}  // namespace binflow
