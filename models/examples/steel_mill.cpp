// Steel mill slab design (CSPLib problem 38): orders go onto slabs of a few sizes, at most two
// colours to a slab, with the least waste. A slab's waste follows from its load, which is what the
// `cost` form expresses. The LP bounds the waste from below, and a large neighbourhood search works
// down to that bound.

#include <algorithm>
#include <map>

#include "models/examples/example.hpp"
#include "models/examples/steel_mill_data.hpp"

namespace {

using namespace Gecode;

class SteelMill : public IntMinimizeSpace {
 public:
  SteelMill(const example::SteelMillData& data, const binflow::Options& options)
      : waste_(*this, 0, Int::Limits::max) {
    const IntArgs weight(data.weight);
    const int slabs = weight.size();
    IntArgs waste_by_load;
    for (int load = 0; load <= data.slab_sizes.back(); ++load) {
      waste_by_load << *std::lower_bound(data.slab_sizes.begin(), data.slab_sizes.end(), load) -
                           load;
    }
    slab_ = IntVarArray(*this, weight.size(), 0, slabs - 1);
    const IntVarArgs load(*this, slabs, 0, data.slab_sizes.back());
    binflow::binpacking(*this, load, slab_, weight, waste_by_load, waste_, options);
    limit_colours(data.colour, slabs);
    binflow::branch_guided(*this, load, slab_, weight, {.empty_bin_symmetry = true});
  }

  SteelMill(SteelMill& other) : IntMinimizeSpace(other), random_(other.random_) {
    slab_.update(*this, other.slab_);
    waste_.update(*this, other.waste_);
  }
  Space* copy() override { return new SteelMill(*this); }
  [[nodiscard]] IntVar cost() const override { return waste_; }
  void show() const { std::cout << "slabs: " << slab_ << "\nwaste: " << waste_ << '\n'; }

  /// After a restart, keeps most slabs of the best design. That proves nothing, so one restart in
  /// eight keeps none.
  bool slave(const MetaInfo& info) override {
    if (info.last() == nullptr || random_(8) == 0) return true;
    const auto& best = static_cast<const SteelMill&>(*info.last());
    std::vector<bool> kept(slab_.size());
    for (auto&& keep : kept) keep = random_(100) >= 20;
    for (int order = 0; order < slab_.size(); ++order) {
      if (kept[best.slab_[order].val()]) rel(*this, slab_[order], IRT_EQ, best.slab_[order].val());
    }
    return false;
  }

 private:
  void limit_colours(const std::vector<int>& colour, int slabs) {
    std::vector<std::map<int, BoolVarArgs>> orders_on(slabs);
    for (int order = 0; order < slab_.size(); ++order) {
      const BoolVarArgs is_on(*this, slabs, 0, 1);
      channel(*this, is_on, slab_[order]);
      for (int s = 0; s < slabs; ++s) orders_on[s][colour[order]] << is_on[s];
    }
    for (const std::map<int, BoolVarArgs>& by_colour : orders_on) {
      BoolVarArgs present;
      for (const auto& [name, orders] : by_colour) {
        present << (orders.size() == 1 ? orders[0] : expr(*this, sum(orders) > 0));
      }
      linear(*this, present, IRT_LQ, 2);
    }
  }

  IntVarArray slab_;
  IntVar waste_;
  Rnd random_{1};
};

}  // namespace

int main(int argc, char** argv) {
  return example::run(argc, argv, "Steel mill slab design", {}, "A MiniZinc data file",
                      [](const example::Flags& flags) {
                        const auto model = std::make_unique<SteelMill>(
                            example::read_steel_mill(flags.file), flags.options);
                        if (model->status() != SS_FAILED) {
                          std::cout << "root bound: " << model->cost().min() << std::endl;
                        }
                        Search::Options options;
                        options.cutoff = Search::Cutoff::linear(5);
                        example::search<RBS<SteelMill, BAB>>(*model, flags, 0, options);
                      });
}
