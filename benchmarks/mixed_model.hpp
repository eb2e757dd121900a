// A Gecode model with a random mix of rules, which can be posted in several ways. Its bins are
// those of a first-fit packing and a few more, so it always has a solution.

#pragma once

#include <binflow/gecode.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <string>

#include "test/support/random.hpp"

namespace binflow::benchmark {

struct Mix {
  enum class Goal { bins_used, cost_of_use, cost_by_load, largest_load };

  explicit Mix(int seed) : random(seed), items(random.between(50, 300)) {
    const int per_bin = random.pick<int>({2, 3, 3, 4, 6, 10});
    for (int r = random.between(1, 3); r > 0; --r) add_resource(per_bin);
    if (random.one_in(4)) most_items = random.between(per_bin, per_bin + 2);
    if (random.one_in(3)) {
      most_colours = random.between(2, 3);
      for (int i = 0, colours = random.between(5, items / 3); i < items; ++i)
        colour.push_back(random.below(colours));
    }
    add_sets();
    pack_first_fit();
    if (random.one_in(4)) add_zones();
  }

  [[nodiscard]] int bins() const { return static_cast<int>(type.size()); }
  [[nodiscard]] int capacity(int r, int bin) const { return widest[r] - widest[r] / 5 * type[bin]; }
  [[nodiscard]] int price(int bin) const { return 100 - 18 * type[bin]; }

  [[nodiscard]] std::string describe() const {
    constexpr std::array goals{"bins", "use", "load", "largest"};
    return std::string(goals.at(static_cast<int>(goal))) + " items=" + std::to_string(items) +
           " bins=" + std::to_string(bins()) + " resources=" + std::to_string(size.size()) +
           " capacity=" + std::to_string(widest[0]) + (apart.empty() ? "" : " apart") +
           (together.empty() ? "" : " together") + (colour.empty() ? "" : " colours") +
           (most_items > 0 ? " limit" : "") + (barred.empty() ? "" : " barred");
  }

  test::Random random;
  int items;
  Goal goal = random.pick<Goal>({Goal::bins_used, Goal::bins_used, Goal::cost_of_use,
                                 Goal::cost_of_use, Goal::cost_by_load, Goal::largest_load});
  std::vector<std::vector<int>> size;  ///< By resource, then by item.
  std::vector<int> widest;             ///< By resource.
  std::vector<int> type;               ///< By bin. Higher types are smaller and cheaper.
  std::vector<std::vector<int>> apart;
  std::vector<std::vector<int>> together;
  std::vector<int> colour;
  int most_colours = 0;
  int most_items = 0;
  std::vector<std::pair<int, int>> barred;  ///< Each pair is an item and a bin.

 private:
  void add_resource(int per_bin) {
    widest.push_back(static_cast<int>(40 * std::pow(1000, random.below(1000) / 1000.0)));
    const int mean = widest.back() * 4 / 5 / per_bin;
    std::vector<int> kinds(random.one_in(2) ? items : random.between(5, 20));
    for (int& one : kinds) one = random.between(mean / 2 + 1, mean * 3 / 2);
    std::vector<int>& sizes = size.emplace_back();
    for (int i = 0; i < items; ++i) sizes.push_back(kinds[i % kinds.size()]);
  }

  /// The sets together are pairs of the first items, and those apart are among the others.
  void add_sets() {
    for (int pairs = random.one_in(4) ? items / 20 : 0; pairs > 0; --pairs) {
      const int first = 2 * pairs - 2;
      together.push_back({first, first + 1});
      for (std::vector<int>& sizes : size) sizes[first] = sizes[first + 1] = sizes[first] / 2 + 1;
    }
    for (int sets = random.one_in(2) ? random.between(3, items / 2) : 0; sets > 0; --sets) {
      std::set<int> members;
      for (int draws = random.between(2, 5); draws > 0; --draws)
        members.insert(random.between(items / 10, items - 1));
      apart.emplace_back(members.begin(), members.end());
    }
  }

  [[nodiscard]] bool allows(const std::vector<int>& contents, int bin) const {
    for (std::size_t r = 0; r < size.size(); ++r) {
      int load = 0;
      for (const int item : contents) load += size[r][item];
      if (load > capacity(static_cast<int>(r), bin)) return false;
    }
    std::set<int> colours;
    for (const int item : contents) colours.insert(colour.empty() ? 0 : colour[item]);
    const auto meets = [&](const std::vector<int>& set) {
      return std::ranges::count_if(contents,
                                   [&](int i) { return std::ranges::count(set, i) > 0; }) > 1;
    };
    return (colour.empty() || std::ssize(colours) <= most_colours) &&
           (most_items == 0 || std::ssize(contents) <= most_items) &&
           std::ranges::none_of(apart, meets);
  }

  void pack_first_fit() {
    const auto add_bin = [&] {
      type.push_back(goal == Goal::cost_of_use ? bins() % 3 : 0);
      contents_.emplace_back();
    };
    for (int item = 0; item < items; ++item) {
      std::vector<int> moved{item};
      if (item < 2 * std::ssize(together)) moved.push_back(++item);
      for (int bin = 0;; ++bin) {
        if (bin == bins()) add_bin();
        std::vector<int> contents = contents_[bin];
        contents.insert(contents.end(), moved.begin(), moved.end());
        if (!allows(contents, bin)) continue;
        contents_[bin] = contents;
        break;
      }
    }
    for (int spare = 1 + bins() / 10; spare > 0; --spare) add_bin();
  }

  /// The bins are in four zones, and a third of the items must stay in the one that they are in.
  void add_zones() {
    for (int home = 0; home < bins(); ++home) {
      for (const int item : contents_[home]) {
        for (int bin = random.one_in(3) ? 0 : bins(); bin < bins(); ++bin) {
          if (bin % 4 != home % 4) barred.emplace_back(item, bin);
        }
      }
    }
  }

  std::vector<std::vector<int>> contents_;
};

enum class Way {
  stated,  ///< All rules are in the BinPacking.
  plain,   ///< It has one resource and the objective. The rules are Gecode's constraints.
  gecode,  ///< There is nothing of binflow.
};

class MixedModel : public Gecode::Space {
 public:
  /// With `is_guided` the branching is binflow's, and otherwise first fit on the largest item.
  MixedModel(const Mix& mix, Way way, bool is_guided, const Options& options = {})
      : bin_(*this, mix.items, 0, mix.bins() - 1), objective_(*this, 0, 100'000'000) {
    for (const auto& [item, bin] : mix.barred) Gecode::rel(*this, bin_[item], Gecode::IRT_NQ, bin);
    std::vector<Gecode::IntVarArgs> loads(mix.size.size());
    for (int r = 0; r < std::ssize(loads); ++r) {
      for (int bin = 0; bin < mix.bins(); ++bin)
        loads[r] << Gecode::IntVar(*this, 0, mix.capacity(r, bin));
    }
    BinPacking packing(loads[0], bin_, mix.size[0]);
    way == Way::stated ? state_rules(mix, loads, packing) : post_rules(mix, loads);
    way == Way::gecode ? post_goal(mix, loads[0]) : state_goal(mix, packing);
    if (way != Way::gecode) binflow::binpacking(*this, packing, options);
    if (is_guided) {
      branch_to_minimize(*this, packing, objective_, {.empty_bin_symmetry = true});
      return;
    }
    std::vector<int> order(mix.items);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](int item) { return mix.size[0][item]; });
    Gecode::branch(*this, bins_of(order), Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
  }

  MixedModel(MixedModel& other) : Space(other) {
    bin_.update(*this, other.bin_);
    objective_.update(*this, other.objective_);
  }
  Space* copy() override { return new MixedModel(*this); }
  void constrain(const Space& best) override {
    Gecode::rel(*this, objective_, Gecode::IRT_LE,
                static_cast<const MixedModel&>(best).objective());
  }
  [[nodiscard]] int objective() const { return objective_.val(); }

 private:
  [[nodiscard]] Gecode::IntVarArgs bins_of(const std::vector<int>& items) const {
    Gecode::IntVarArgs bins;
    for (const int item : items) bins << bin_[item];
    return bins;
  }

  /// A bin costs what the smallest of three sizes costs that holds its load.
  static Gecode::IntArgs prices_by_load(const Mix& mix) {
    Gecode::IntArgs prices{0};
    for (int load = 1; load <= mix.widest[0]; ++load)
      prices << 100 - 18 * std::min(2, (mix.widest[0] - load) / (mix.widest[0] / 5));
    return prices;
  }

  static Gecode::IntArgs prices_of_use(const Mix& mix) {
    Gecode::IntArgs prices;
    for (int bin = 0; bin < mix.bins(); ++bin)
      prices << (mix.goal == Mix::Goal::bins_used ? 1 : mix.price(bin));
    return prices;
  }

  static void state_rules(const Mix& mix, const std::vector<Gecode::IntVarArgs>& loads,
                          BinPacking& packing) {
    for (std::size_t r = 1; r < loads.size(); ++r) packing.resource(loads[r], mix.size[r]);
    if (mix.most_items > 0) packing.items_per_bin(0, mix.most_items);
    for (const std::vector<int>& set : mix.apart) packing.apart(set);
    for (const std::vector<int>& set : mix.together) packing.together(set);
    if (!mix.colour.empty()) packing.colours(mix.colour, mix.most_colours);
  }

  void state_goal(const Mix& mix, BinPacking& packing) const {
    if (mix.goal == Mix::Goal::bins_used) packing.bins_used(objective_);
    if (mix.goal == Mix::Goal::cost_of_use) packing.cost_of_use(prices_of_use(mix), objective_);
    if (mix.goal == Mix::Goal::cost_by_load) packing.cost(prices_by_load(mix), objective_);
    if (mix.goal == Mix::Goal::largest_load) packing.largest_load(objective_);
  }

  void post_rules(const Mix& mix, const std::vector<Gecode::IntVarArgs>& loads) {
    using namespace Gecode;
    for (std::size_t r = 1; r < loads.size(); ++r)
      Gecode::binpacking(*this, loads[r], bin_, mix.size[r]);
    if (mix.most_items > 0)
      Gecode::binpacking(*this, IntVarArgs(*this, mix.bins(), 0, mix.most_items), bin_,
                         IntArgs::create(mix.items, 1, 0));
    for (const std::vector<int>& set : mix.apart) distinct(*this, bins_of(set));
    for (const std::vector<int>& set : mix.together) rel(*this, bins_of(set), IRT_EQ, IPL_DOM);
    if (mix.colour.empty()) return;
    std::vector<BoolVarArgs> is_in;
    for (const IntVar& bin : bin_) channel(*this, is_in.emplace_back(*this, mix.bins(), 0, 1), bin);
    for (int bin = 0; bin < mix.bins(); ++bin) {
      std::vector<BoolVarArgs> of_colour(std::ranges::max(mix.colour) + 1);
      for (int item = 0; item < mix.items; ++item) of_colour[mix.colour[item]] << is_in[item][bin];
      const BoolVarArgs is_held(*this, static_cast<int>(of_colour.size()), 0, 1);
      for (int c = 0; c < is_held.size(); ++c) rel(*this, BOT_OR, of_colour[c], is_held[c]);
      linear(*this, is_held, IRT_LQ, mix.most_colours);
    }
  }

  void post_goal(const Mix& mix, const Gecode::IntVarArgs& load) {
    using namespace Gecode;
    Gecode::binpacking(*this, load, bin_, mix.size[0]);
    if (mix.goal == Mix::Goal::largest_load) return max(*this, load, objective_);
    if (mix.goal == Mix::Goal::cost_by_load) {
      const IntSharedArray prices(prices_by_load(mix));
      const IntVarArgs paid(*this, load.size(), 0, 100);
      for (int bin = 0; bin < load.size(); ++bin) element(*this, prices, load[bin], paid[bin]);
      return linear(*this, paid, IRT_EQ, objective_);
    }
    const BoolVarArgs in_use(*this, load.size(), 0, 1);
    for (int bin = 0; bin < load.size(); ++bin) rel(*this, load[bin], IRT_GR, 0, in_use[bin]);
    linear(*this, prices_of_use(mix), in_use, IRT_EQ, objective_);
  }

  Gecode::IntVarArray bin_;
  Gecode::IntVar objective_;
};

}  // namespace binflow::benchmark
