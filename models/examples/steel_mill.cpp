// Steel mill slab design (CSPLib problem 38): orders go onto slabs of a few sizes, at most two
// colours to a slab, with the least waste. A slab's waste follows from its load. The LP prices both
// the waste and the colours, and binflow's engine searches at its bound.

#include <binflow/minimize.hpp>

#include <algorithm>

#include "example.hpp"
#include "steel_mill_data.hpp"

namespace {

using namespace Gecode;

class SteelMill : public Space {
 public:
  SteelMill(const example::SteelMillData& data, const binflow::Options& options)
      : slab_(*this, static_cast<int>(data.weight.size()), 0,
              static_cast<int>(data.weight.size()) - 1),
        waste_(*this, 0, Int::Limits::max) {
    const std::vector<int>& sizes = data.slab_sizes;
    IntArgs waste_by_load;
    for (int load = 0; load <= sizes.back(); ++load)
      waste_by_load << *std::lower_bound(sizes.begin(), sizes.end(), load) - load;
    const IntVarArgs load(*this, slab_.size(), 0, sizes.back());
    binflow::BinPacking packing(load, slab_, data.weight);
    packing.colours(data.colour, 2).cost(waste_by_load, waste_);
    binflow::binpacking(*this, packing, options);
    binflow::branch_to_minimize(*this, packing, waste_, {.symmetry = true});
  }

  SteelMill(SteelMill& other) : Space(other) {
    slab_.update(*this, other.slab_);
    waste_.update(*this, other.waste_);
  }
  Space* copy() override { return new SteelMill(*this); }
  [[nodiscard]] int least_waste() const { return waste_.min(); }
  void show() const { std::cout << "slabs: " << slab_ << "\nwaste: " << waste_ << '\n'; }

 private:
  IntVarArray slab_;
  IntVar waste_;
};

}  // namespace

int main(int argc, char** argv) {
  return example::run(argc, argv, "Steel mill slab design", {}, "A MiniZinc data file",
                      [](const example::Flags& flags) {
                        SteelMill model(example::read_steel_mill(flags.file), flags.options);
                        if (model.status() != SS_FAILED)
                          std::cout << "root bound: " << model.least_waste() << std::endl;
                        example::search<binflow::Minimize<SteelMill>>(model, flags);
                      });
}
