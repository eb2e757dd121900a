// A propagator that enforces the conflicts and the limit on colours. When an item is placed, it
// bars from that bin the items that conflict with it, and those that would bring too many colours.

#include "propagators/constraint/pack_propagator.hpp"

#include <algorithm>
#include <numeric>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

using Gecode::ExecStatus;
using Gecode::Space;
using Gecode::Int::IntView;
using Gecode::Int::PC_INT_VAL;
using Base = Gecode::NaryPropagator<IntView, PC_INT_VAL>;

class ContentsPropagator final : public Base {
 public:
  ContentsPropagator(Gecode::Home home, Gecode::ViewArray<IntView>& bins,
                     std::shared_ptr<const Rules> rules)
      : Base(home, bins), rules_(std::move(rules)), unseen_count_(bins.size()) {
    unseen_ = static_cast<Space&>(home).alloc<int>(unseen_count_);
    std::iota(unseen_, unseen_ + unseen_count_, 0);
    home.notice(*this, Gecode::AP_DISPOSE);
  }

  ContentsPropagator(Space& home, ContentsPropagator& original)
      : Base(home, original),
        rules_(original.rules_),
        unseen_count_(original.unseen_count_),
        unseen_(home.alloc<int>(unseen_count_)) {
    std::copy_n(original.unseen_, unseen_count_, unseen_);
  }

  Gecode::Actor* copy(Space& home) override { return new (home) ContentsPropagator(home, *this); }

  std::size_t dispose(Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    std::destroy_at(&rules_);
    (void)Base::dispose(home);
    return sizeof(*this);
  }

  ExecStatus propagate(Space& home, const Gecode::ModEventDelta& /*events*/) override {
    for (int at = 0; at < unseen_count_;) {
      const int item = unseen_[at++];
      if (!x[item].assigned()) continue;
      unseen_[--at] = unseen_[--unseen_count_];
      if (x[item].val() == BinPacking::left_out) continue;
      if (!rules_->conflicts.empty()) {
        for (const int other : rules_->conflicts[item])
          GECODE_ME_CHECK(x[other].nq(home, x[item].val()));
      }
      if (!rules_->colours.empty() && !rules_->colours[item].empty())
        GECODE_ES_CHECK(limit_colours(home, x[item].val()));
    }
    return unseen_count_ == 0 ? home.ES_SUBSUMED(*this) : Gecode::ES_NOFIX;
  }

 private:
  ExecStatus limit_colours(Space& home, int bin) {
    std::vector<int> held;
    const auto is_new = [&](int colour) { return std::ranges::count(held, colour) == 0; };
    for (int item = 0; item < x.size(); ++item) {
      if (!x[item].assigned() || x[item].val() != bin) continue;
      for (const int colour : rules_->colours[item]) {
        if (is_new(colour)) held.push_back(colour);
      }
    }
    const int spare = rules_->most_colours - length(held);
    if (spare < 0) return Gecode::ES_FAILED;
    for (int item = 0; item < x.size(); ++item) {
      const std::vector<int>& colours = rules_->colours[item];
      if (length(colours) > spare && std::ranges::count_if(colours, is_new) > spare)
        GECODE_ME_CHECK(x[item].nq(home, bin));
    }
    return Gecode::ES_OK;
  }

  std::shared_ptr<const Rules> rules_;
  int unseen_count_;
  int* unseen_ = nullptr;  ///< The items whose placing has not been acted on.
};

}  // namespace

void post_contents(Gecode::Home home, const Gecode::IntVarArgs& bin,
                   std::shared_ptr<const Rules> rules) {
  Gecode::ViewArray<IntView> bins(home, bin);
  (void)new (home) ContentsPropagator(home, bins, std::move(rules));
}

}  // namespace binflow
