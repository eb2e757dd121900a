// The README's model: the fewest bins of 35 for eleven items, with at most two colours in each.

#include <binflow/minimize.hpp>

#include <iostream>
#include <memory>

struct Packing : Gecode::Space {
  Gecode::IntVarArray bin;
  Packing(const Gecode::IntArgs& size, const Gecode::IntArgs& colour, int bins, int capacity)
      : bin(*this, size.size(), 0, bins - 1) {
    const Gecode::IntVarArgs load(*this, bins, 0, capacity);
    const Gecode::IntVar used(*this, 0, bins);
    const auto packing = binflow::BinPacking(load, bin, size).colours(colour, 2).bins_used(used);
    binflow::binpacking(*this, packing);
    binflow::branch_to_minimize(*this, packing, used);
  }
  Packing(Packing& other) : Space(other) { bin.update(*this, other.bin); }
  Space* copy() override { return new Packing(*this); }
};

int main() {
  Packing model({32, 30, 24, 21, 19, 11, 10, 9, 8, 5, 3}, {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2}, 9, 35);
  binflow::Minimize<Packing> search(&model);
  while (const std::unique_ptr<Packing> better{search.next()}) std::cout << better->bin << '\n';
  std::cout << "proved: " << search.lower_bound() << " bins\n";
}
