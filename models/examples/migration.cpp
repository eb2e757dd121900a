// Virtual machines are spread thinly over rented hosts. Moving some of them frees hosts and saves
// their rent, but each move has a cost, and only so many are allowed. One sum of terms is the
// objective, and another is the limit.

#include <binflow/minimize.hpp>

#include <array>
#include <random>

#include "example.hpp"

namespace {

using namespace Gecode;
using binflow::PackingSum;

struct Cluster {
  IntArgs cores;  ///< This and the next two go by machine.
  IntArgs memory;
  IntArgs host_today;
  IntArgs host_cores;  ///< This and the next two go by host.
  IntArgs host_memory;
  IntArgs rent;
  int rent_today = 0;
};

/// A new host is rented whenever the last one has two to four machines.
Cluster generate(int machines, int seed) {
  constexpr std::array<std::array<int, 2>, 5> machine_kinds{
      {{2, 4}, {2, 16}, {4, 8}, {4, 32}, {8, 16}}};
  constexpr std::array<std::array<int, 3>, 2> host_kinds{{{32, 128, 100}, {48, 256, 170}}};
  std::mt19937 random(seed);
  Cluster cluster;
  for (int places = 0; cluster.cores.size() < machines; --places) {
    if (places == 0) {
      const auto [cores, memory, rent] = host_kinds.at(random() % host_kinds.size());
      cluster.host_cores << cores;
      cluster.host_memory << memory;
      cluster.rent << rent;
      cluster.rent_today += rent;
      places = 2 + static_cast<int>(random() % 3);
    }
    const auto [cores, memory] = machine_kinds.at(random() % machine_kinds.size());
    cluster.cores << cores;
    cluster.memory << memory;
    cluster.host_today << cluster.rent.size() - 1;
  }
  return cluster;
}

class Migration : public Space {
 public:
  Migration(const Cluster& cluster, int most_moves, const binflow::Options& options)
      : host_(*this, cluster.cores.size(), 0, cluster.rent.size() - 1),
        cost_(*this, 0, Int::Limits::max),
        moves_(*this, 0, most_moves) {
    // Each table goes by machine, then by host. A move costs more the more memory it copies.
    std::vector<IntArgs> is_move;
    std::vector<IntArgs> move_cost;
    for (int i = 0; i < host_.size(); ++i) {
      is_move.push_back(IntArgs::create(cluster.rent.size(), 1, 0));
      move_cost.push_back(IntArgs::create(cluster.rent.size(), 5 + cluster.memory[i], 0));
      is_move[i][cluster.host_today[i]] = move_cost[i][cluster.host_today[i]] = 0;
    }

    binflow::BinPacking packing(up_to(cluster.host_cores), host_, cluster.cores);
    packing.resource(up_to(cluster.host_memory), cluster.memory)
        .sum(PackingSum::cost_of_use(cluster.rent) + PackingSum::item_costs(move_cost), cost_)
        .sum(PackingSum::item_costs(is_move), moves_);
    binflow::binpacking(*this, packing, options);
    binflow::branch_to_minimize(*this, packing, cost_);
  }

  Migration(Migration& other) : Space(other) {
    host_.update(*this, other.host_);
    cost_.update(*this, other.cost_);
    moves_.update(*this, other.moves_);
  }
  Space* copy() override { return new Migration(*this); }
  void show() const {
    std::cout << "hosts: " << host_ << "\nmoves: " << moves_ << "\ncost: " << cost_ << '\n';
  }

 private:
  IntVarArgs up_to(const IntArgs& capacities) {
    IntVarArgs loads;
    for (const int capacity : capacities) loads << IntVar(*this, 0, capacity);
    return loads;
  }

  IntVarArray host_;
  IntVar cost_;
  IntVar moves_;
};

}  // namespace

int main(int argc, char** argv) {
  int machines = 40;
  int moves = 12;
  int seed = 1;
  return example::run(argc, argv, "Moving virtual machines to save rent",
                      {{"--machines", machines, 1, 1000, "The number of machines"},
                       {"--moves", moves, 0, 1000, "The most machines that may move"},
                       {"--seed", seed, 0, 1'000'000, "For the generated cluster"}},
                      "", [&](const example::Flags& flags) {
                        const Cluster cluster = generate(machines, seed);
                        std::cout << "today: " << cluster.rent_today << '\n';
                        Migration model(cluster, moves, flags.options);
                        example::search<binflow::Minimize<Migration>>(model, flags);
                      });
}
