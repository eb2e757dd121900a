// Decreasing best fit, with the symmetry and dominance rules of Cambazard and O'Sullivan's second
// experiment, and its variant that follows the LP.

#include <binflow/gecode.hpp>

#include <algorithm>
#include <gecode/int/branch.hh>
#include <numeric>
#include <optional>
#include <ostream>

#include "propagators/branching/twins.hpp"
#include "propagators/constraint/arguments.hpp"
#include "propagators/constraint/pack_propagator.hpp"

namespace binflow {
namespace {

using Gecode::Space;
using Gecode::Int::IntView;

/// The left branch puts `item` into `bin`. The right one, if there is one, keeps all of
/// `refused_items` out of all of `refused_bins`, which are in increasing order.
struct Decision {
  int item = 0;
  int bin = 0;
  std::vector<int> refused_items{};
  std::vector<int> refused_bins{};
};

class PackChoice final : public Gecode::Choice {
 public:
  PackChoice(const Gecode::Brancher& brancher, Decision decision)
      : Choice(brancher, decision.refused_items.empty() ? 1 : 2), decision_(std::move(decision)) {}

  static const Decision& of(const Gecode::Choice& choice) {
    return static_cast<const PackChoice&>(choice).decision_;
  }

  void archive(Gecode::Archive& archive) const override {
    Choice::archive(archive);
    archive << decision_.item << decision_.bin;
    for (const std::vector<int>* list : {&decision_.refused_items, &decision_.refused_bins}) {
      archive << length(*list);
      for (const int entry : *list) archive << entry;
    }
  }

  static Decision restore(Gecode::Archive& archive) {
    Decision decision;
    archive >> decision.item >> decision.bin;
    for (std::vector<int>* list : {&decision.refused_items, &decision.refused_bins}) {
      int entries = 0;
      archive >> entries;
      list->resize(entries);
      for (int& entry : *list) archive >> entry;
    }
    return decision;
  }

 private:
  Decision decision_;
};

/// What all clones of a brancher share. Items go by their index in the model's arrays.
struct Setup {
  std::vector<int> size;
  std::vector<int> order;  ///< The items by decreasing size.
  BranchingRules rules;
  Twins twins;
};

class PackBrancher final : public Gecode::Brancher {
 public:
  PackBrancher(Gecode::Home home, const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
               Setup setup, const TrailHandle& trail)
      : Brancher(home),
        setup_(std::make_shared<const Setup>(std::move(setup))),
        loads_(home, load),
        bins_(home, bin),
        trail_(trail) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }

  PackBrancher(Space& home, PackBrancher& original)
      : Brancher(home, original), setup_(original.setup_), next_(original.next_) {
    loads_.update(home, original.loads_);
    bins_.update(home, original.bins_);
    trail_.copy_from(home, original.trail_);
  }

  Gecode::Actor* copy(Space& home) override { return new (home) PackBrancher(home, *this); }

  std::size_t dispose(Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    std::destroy_at(&setup_);
    (void)Brancher::dispose(home);
    return sizeof(*this);
  }

  [[nodiscard]] bool status(const Space& /*home*/) const override {
    while (next_ < bins_.size() && bins_[setup_->order[next_]].assigned()) ++next_;
    return next_ < bins_.size();
  }

  const Gecode::Choice* choice(Space& /*home*/) override { return new PackChoice(*this, decide()); }

  const Gecode::Choice* choice(const Space& /*home*/, Gecode::Archive& archive) override {
    return new PackChoice(*this, PackChoice::restore(archive));
  }

  Gecode::ExecStatus commit(Space& home, const Gecode::Choice& choice,
                            unsigned int alternative) override {
    const Decision& decision = PackChoice::of(choice);
    if (alternative == 0) {
      GECODE_ME_CHECK(bins_[decision.item].eq(home, decision.bin));
      return Gecode::ES_OK;
    }
    std::vector<int> refused = decision.refused_bins;
    for (const int item : decision.refused_items) {
      Gecode::Iter::Values::Array values(refused.data(), length(refused));
      GECODE_ME_CHECK(bins_[item].minus_v(home, values, false));
    }
    return Gecode::ES_OK;
  }

  // With a rule on, the right branch is not the negation of the left.
  Gecode::NGL* ngl(Space& home, const Gecode::Choice& choice,
                   unsigned int alternative) const override {
    const auto [symmetry, dominance, empty_bin_symmetry] = setup_->rules;
    if (alternative > 0 || symmetry || dominance || empty_bin_symmetry) return nullptr;
    const Decision& decision = PackChoice::of(choice);
    return new (home) Gecode::Int::Branch::EqNGL<IntView>(home, bins_[decision.item], decision.bin);
  }

  void print(const Space& /*home*/, const Gecode::Choice& choice, unsigned int alternative,
             std::ostream& out) const override {
    const Decision& decision = PackChoice::of(choice);
    out << "bin[" << decision.item << (alternative == 0 ? "] = " : "] != ") << decision.bin;
  }

 private:
  [[nodiscard]] Decision decide() const {
    std::vector<long long> packed(loads_.size());
    std::vector<char> holds_items(loads_.size());
    for (int i = 0; i < bins_.size(); ++i) {
      if (!bins_[i].assigned()) continue;
      packed[bins_[i].val()] += setup_->size[i];
      holds_items[bins_[i].val()] = 1;
    }
    if (setup_->rules.dominance) {
      if (std::optional<Decision> fit = find_exact_fit(packed)) return std::move(*fit);
    }
    const int item = setup_->order[next_];
    const int bin = choose_bin(item, packed);
    std::vector<int> twin_bins;
    for (Gecode::Int::ViewValues<IntView> j(bins_[item]); j(); ++j) {
      const std::vector<int>& kind = setup_->twins.bin_kind;
      if (kind[j.val()] == kind[bin] && packed[j.val()] == packed[bin])
        twin_bins.push_back(j.val());
    }
    if (setup_->rules.dominance && twin_bins.size() == bins_[item].size()) return {item, bin};
    if (setup_->rules.symmetry) return {item, bin, twins_of_next_item(), std::move(twin_bins)};
    if (setup_->rules.empty_bin_symmetry && !holds_items[bin]) {
      std::erase_if(twin_bins, [&](int twin) { return holds_items[twin]; });
      return {item, bin, {item}, std::move(twin_bins)};
    }
    return {item, bin, {item}, {bin}};
  }

  [[nodiscard]] std::optional<Decision> find_exact_fit(const std::vector<long long>& packed) const {
    const std::vector<int>& size = setup_->size;
    const auto end = setup_->order.end();
    const int largest = size[setup_->order[next_]];
    for (int bin = 0; bin < loads_.size(); ++bin) {
      const long long room = loads_[bin].max() - packed[bin];
      if (room == 0 || room > largest) continue;
      auto item = std::partition_point(setup_->order.begin() + next_, end,
                                       [&](int i) { return size[i] > room; });
      for (; item != end && size[*item] == room; ++item) {
        if (!bins_[*item].assigned() && bins_[*item].in(bin)) return Decision{*item, bin};
      }
    }
    return std::nullopt;
  }

  /// The most flow from the LP, if that is at hand, and then the least room.
  [[nodiscard]] int choose_bin(int item, const std::vector<long long>& packed) const {
    std::vector<double> flow;
    if (trail_.exists() && trail_.get().snapshot) flow = trail_.get().snapshot->flows(item);
    flow.resize(loads_.size());
    constexpr double tie = 1e-6;
    const auto room = [&](int bin) { return loads_[bin].max() - packed[bin]; };
    int best = bins_[item].min();
    for (Gecode::Int::ViewValues<IntView> j(bins_[item]); j(); ++j) {
      const double lead = flow[j.val()] - flow[best];
      if (lead > tie || (lead >= -tie && room(j.val()) < room(best))) best = j.val();
    }
    return best;
  }

  [[nodiscard]] std::vector<int> twins_of_next_item() const {
    const auto& [size, order, rules, twins] = *setup_;
    const int item = order[next_];
    std::vector<int> found;
    for (int p = next_; p < length(order) && size[order[p]] == size[item]; ++p) {
      if (!bins_[order[p]].assigned() && twins.item_kind[order[p]] == twins.item_kind[item]) {
        found.push_back(order[p]);
      }
    }
    return found;
  }

  std::shared_ptr<const Setup> setup_;
  Gecode::ViewArray<IntView> loads_;
  Gecode::ViewArray<IntView> bins_;
  TrailHandle trail_;
  mutable int next_ = 0;  ///< The items before this place in the order are packed.
};

void post_brancher(Gecode::Home home, const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
                   const Gecode::IntArgs& size, BranchingRules rules, bool guided) {
  check_sizes(size, bin.size(), guided ? "binflow::branch_guided" : "binflow::branch_best_fit");
  Gecode::dom(home, bin, 0, load.size() - 1);
  if (home.failed()) return;
  Setup setup{{size.begin(), size.end()}, std::vector<int>(size.size()), rules, {load, bin, size}};
  std::iota(setup.order.begin(), setup.order.end(), 0);
  std::stable_sort(setup.order.begin(), setup.order.end(),
                   [&](int a, int b) { return size[a] > size[b]; });
  const TrailHandle trail = guided ? PackPropagator::find_trail(home, bin) : TrailHandle();
  if (trail.exists()) trail.get().guides_search = true;
  (void)new (home) PackBrancher(home, load, bin, std::move(setup), trail);
}

}  // namespace

void branch_best_fit(Gecode::Home home, const Gecode::IntVarArgs& load,
                     const Gecode::IntVarArgs& bin, const Gecode::IntArgs& size,
                     BranchingRules rules) {
  post_brancher(home, load, bin, size, rules, false);
}

void branch_guided(Gecode::Home home, const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
                   const Gecode::IntArgs& size, BranchingRules rules) {
  post_brancher(home, load, bin, size, rules, true);
}

}  // namespace binflow
