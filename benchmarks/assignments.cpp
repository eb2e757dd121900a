// States one of ten families of assignment problems through BinPacking, and searches with Minimize.
// The family is the name of the data file's folder. The files are in MiniZinc's format for data.
//
//     assignments CPU_SECONDS FAMILY/FILE.dzn

#include <binflow/minimize.hpp>

#include <cstring>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <numeric>
#include <sstream>

namespace {

using binflow::BinPacking;
using binflow::PackingSum;
using namespace Gecode;

/// The numbers of a file by their names. A matrix is read row after row.
class Data {
 public:
  explicit Data(const std::filesystem::path& path) {
    std::ifstream file(path);
    if (!file) throw std::runtime_error("cannot read " + path.string());
    for (std::string text; std::getline(file, text, ';');) {
      std::ranges::replace_if(
          text, [](char c) { return std::strchr("=[|],", c) != nullptr; }, ' ');
      std::istringstream words(text);
      std::string name;
      words >> name;
      for (int number = 0; words >> number;) numbers_[name] << number;
    }
  }

  const IntArgs& operator[](const std::string& name) const {
    if (!numbers_.contains(name)) throw std::runtime_error("the file has no " + name);
    return numbers_.at(name);
  }
  [[nodiscard]] int bins() const { return (*this)["m"][0]; }
  [[nodiscard]] std::vector<IntArgs> by_bin(const std::string& name) const {
    std::vector<IntArgs> rows((*this)["n"][0]);
    for (int at = 0; const int number : (*this)[name]) rows.at(at++ / bins()) << number;
    return rows;
  }

 private:
  std::map<std::string, IntArgs> numbers_;
};

class Family final : public Space {
 public:
  Family(const std::string& family, const Data& data)
      : maximizes(family == "covering" || family == "knapsacks" || family == "least_load"),
        objective_(*this, 0, Int::Limits::max) {
    const BinPacking packing = state(family, data);
    binflow::binpacking(*this, packing);
    const auto branch = maximizes ? binflow::branch_to_maximize : binflow::branch_to_minimize;
    branch(*this, packing, objective_, {.symmetry = true});
  }
  Family(Family& other) : Space(other) { objective_.update(*this, other.objective_); }
  Space* copy() override { return new Family(*this); }

  bool maximizes = false;

 private:
  IntVarArgs loads(const IntArgs& capacity) {
    IntVarArgs load;
    for (const int most : capacity) load << IntVar(*this, 0, most);
    return load;
  }

  BinPacking state(const std::string& family, const Data& data) {
    const int n = data["n"][0];
    const int m = data.bins();
    const IntVarArgs bin(*this, n, BinPacking::left_out, m - 1);
    if (family == "placement") return state_placement(data, bin);
    const IntArgs& size = data["size"];
    if (family == "quantities") {
      IntArgs pieces;
      for (int i = 0; i < n; ++i) pieces << IntArgs::create(data["demand"][i], size[i], 0);
      return BinPacking(IntVarArgs(*this, m, 0, data["capacity"][0]),
                        IntVarArgs(*this, pieces.size(), 0, m - 1), pieces)
          .bins_used(objective_);
    }
    const IntVarArgs unlimited(*this, m, 0, std::accumulate(size.begin(), size.end(), 0));
    if (family == "machines")
      return BinPacking::by_bin(unlimited, bin, data.by_bin("size")).largest_load(objective_);
    if (family == "covering") {
      return BinPacking(unlimited, bin, size)
          .sum(PackingSum::bins_reaching(data["threshold"][0]), objective_);
    }
    if (family == "least_load")
      return BinPacking(unlimited, bin, size).sum(PackingSum::least_load(), objective_);
    if (family == "spread")
      return BinPacking(unlimited, bin, size).sum(PackingSum::spread(), objective_);
    const IntVarArgs load = loads(data["capacity"]);
    if (family == "assignment") {
      return BinPacking::by_bin(load, bin, data.by_bin("size"))
          .sum(PackingSum::item_costs(data.by_bin("cost")), objective_);
    }
    BinPacking packing(load, bin, size);
    if (family == "facilities") {
      return packing.sum(
          PackingSum::cost_of_use(data["rent"]) + PackingSum::item_costs(data.by_bin("cost")),
          objective_);
    }
    packing.optional_items(IntArgs::create(n, 0));
    if (family == "fleet") {
      packing.sum(PackingSum::cost_of_use(data["emission"]),
                  IntVar(*this, 0, data["allowance"][0]));
      return packing.sum(
          PackingSum::cost_of_use(data["rent"]) + PackingSum::omission_costs(data["courier"]),
          objective_);
    }
    if (family != "knapsacks") throw std::runtime_error("there is no family " + family);
    std::vector<IntArgs> profits;
    for (const int profit : data["profit"]) profits.push_back(IntArgs::create(m, profit, 0));
    return packing.sum(PackingSum::item_costs(profits), objective_);
  }

  BinPacking state_placement(const Data& data, const IntVarArgs& bin) {
    BinPacking packing(loads(data["host_cores"]), bin, data["cores"]);
    packing.resource(loads(data["host_memory"]), data["memory"]);
    std::map<int, IntArgs> replicas;
    std::vector<IntArgs> moving;
    for (int i = 0; i < bin.size(); ++i) {
      replicas[data["service"][i]] << i;
      moving.push_back(IntArgs::create(data.bins(), data["move_cost"][i], 0));
      moving.back()[data["current"][i] - 1] = 0;
    }
    for (const auto& [service, items] : replicas) packing.apart(items);
    return packing.sum(PackingSum::cost_of_use(data["rent"]) + PackingSum::item_costs(moving),
                       objective_);
  }

  IntVar objective_;
};

double cpu_seconds() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

struct CpuStop final : Search::Stop {
  bool stop(const Search::Statistics& /*counts*/, const Search::Options& /*options*/) override {
    return cpu_seconds() > seconds;
  }
  double seconds = 0;
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw std::runtime_error("usage: assignments CPU_SECONDS FAMILY/FILE.dzn");
  CpuStop stop;
  stop.seconds = std::stod(argv[1]);
  const std::filesystem::path path = std::filesystem::absolute(argv[2]);
  const std::string family = path.parent_path().filename();
  Family model(family, Data(path));
  Search::Options options;
  options.stop = &stop;
  binflow::Minimize<Family> engine(&model, options);
  while (const std::unique_ptr<Family> solution{engine.next()}) continue;
  std::pair result(engine.upper_bound(), engine.lower_bound());
  if (model.maximizes) std::swap(result.first, result.second);
  std::cout << family << ' ' << path.filename().string() << " objective=" << result.first
            << " bound=" << result.second << " cpu=" << cpu_seconds()
            << (engine.stopped() ? " stopped\n" : " proved\n");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
