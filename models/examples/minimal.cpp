// The README's model: do eleven items fit into six bins of 35?

#include <binflow/gecode.hpp>

#include <gecode/search.hh>
#include <iostream>
#include <memory>

struct Packing : Gecode::Space {
  Gecode::IntVarArray bin;
  Packing(const Gecode::IntArgs& size, int bins, int capacity)
      : bin(*this, size.size(), 0, bins - 1) {
    const Gecode::IntVarArgs load(*this, bins, 0, capacity);
    binflow::binpacking(*this, load, bin, size);  // in place of Gecode::binpacking
    binflow::branch_guided(*this, load, bin, size);
  }
  Packing(Packing& other) : Space(other) { bin.update(*this, other.bin); }
  Space* copy() override { return new Packing(*this); }
};

int main() {
  Packing model({32, 30, 24, 21, 19, 11, 10, 9, 8, 5, 3}, 6, 35);
  const std::unique_ptr<Packing> solution(Gecode::dfs(&model));
  if (!solution) return 1;
  std::cout << "bins: " << solution->bin << '\n';
}
