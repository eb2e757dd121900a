#include <binflow/solve.hpp>

#ifdef GECODE_VERSION
#error "<binflow/solve.hpp> must not bring in Gecode"
#endif

#include <binflow/gecode.hpp>
#include <binflow/read.hpp>

#include <iostream>

struct Model : Gecode::Space {
  explicit Model(const Gecode::IntArgs& size) {
    const Gecode::IntVarArgs load(*this, 5, 0, 35);
    const Gecode::IntVarArgs bin(*this, size.size(), 0, 4);
    binflow::binpacking(*this, load, bin, size);
  }
  Model(Model& other) = default;
  Space* copy() override { return new Model(*this); }
};

int main() {
  const std::vector<int> size{32, 30, 24, 21, 19, 11, 10, 9, 8, 5, 3};
  std::cout << (Model(size).status() == Gecode::SS_FAILED ? "refuted" : "open") << ' '
            << binflow::solve(binflow::make_instance(35, {size.begin(), size.end()})).objective
            << '\n';
}
