// Virtual machines go onto rented hosts with cores and memory, and the replicas of a service stay
// apart. It is written for Gecode's driver, so it has that driver's flags, and prints its
// statistics:
//
//     hosts -time 5000 -print-last true 150

#include <binflow/minimize.hpp>

#include <array>
#include <gecode/driver.hh>
#include <iostream>
#include <random>

namespace {

using namespace Gecode;

struct Kind {
  int cores;
  int memory;
  int rent = 0;
};

constexpr std::array<Kind, 5> machine_kinds{{{2, 4}, {2, 16}, {4, 32}, {8, 16}, {16, 64}}};
constexpr std::array<Kind, 3> host_kinds{{{32, 128, 100}, {48, 256, 170}, {64, 192, 185}}};
constexpr int replicas = 3;

class Hosts : public IntMinimizeScript {
 public:
  explicit Hosts(const SizeOptions& options)
      : IntMinimizeScript(options), rent_(*this, 0, Int::Limits::max) {
    const auto machines = static_cast<int>(options.size());
    std::mt19937 random(options.seed());
    IntArgs cores;
    IntArgs memory;
    for (int machine = 0; machine < machines; ++machine) {
      const Kind& kind = machine_kinds.at(random() % machine_kinds.size());
      cores << kind.cores;
      memory << kind.memory;
    }
    IntVarArgs cores_used;
    IntVarArgs memory_used;
    IntArgs rents;
    for (int host = 0; host < replicas + machines / 4; ++host) {
      const Kind& kind = host_kinds.at(host % host_kinds.size());
      cores_used << IntVar(*this, 0, kind.cores);
      memory_used << IntVar(*this, 0, kind.memory);
      rents << kind.rent;
    }
    host_ = IntVarArray(*this, machines, 0, rents.size() - 1);

    binflow::BinPacking packing(cores_used, host_, cores);
    packing.resource(memory_used, memory).cost_of_use(rents, rent_);
    for (int first = 0; first + replicas <= machines / 2; first += replicas)
      packing.apart(IntArgs::create(replicas, first));
    binflow::binpacking(*this, packing);
    binflow::branch_to_minimize(*this, packing, rent_);
  }

  Hosts(Hosts& other) : IntMinimizeScript(other) {
    host_.update(*this, other.host_);
    rent_.update(*this, other.rent_);
  }
  Space* copy() override { return new Hosts(*this); }
  [[nodiscard]] IntVar cost() const override { return rent_; }
  void print(std::ostream& out) const override {
    out << "hosts: " << host_ << "\nrent: " << rent_ << '\n';
  }

 private:
  IntVarArray host_;
  IntVar rent_;
};

}  // namespace

int main(int argc, char** argv) {
  SizeOptions options("Hosts");
  options.size(60);
  options.solutions(0);
  options.parse(argc, argv);
  IntMinimizeScript::run<Hosts, binflow::Minimize, SizeOptions>(options);
}
