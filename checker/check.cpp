// Reads a proof line by line, and keeps its open nodes. A tree whose nodes are all closed proves
// that no packing costs as little as the least limit of its steps.

#include <binflow/proof.hpp>

#include <algorithm>
#include <istream>

#include "steps.hpp"

namespace binflow {
namespace checker {
namespace {

/// Returns false at the end of the text.
bool read_line(std::streambuf& text, std::string& word, std::vector<std::int64_t>& numbers) {
  constexpr int end = std::char_traits<char>::eof();
  constexpr std::size_t longest_word = 20;
  constexpr std::size_t most_numbers = 1 << 23;
  word.clear();
  numbers.clear();
  int c = text.sbumpc();
  if (c == end) return false;
  for (; ((c >= 'a' && c <= 'z') || c == '-') && word.size() < longest_word; c = text.sbumpc())
    word += static_cast<char>(c);
  while (c == ' ' && numbers.size() < most_numbers) {
    const bool is_negative = (c = text.sbumpc()) == '-';
    if (is_negative) c = text.sbumpc();
    demand_that(c == end || (c >= '0' && c <= '9'), "a number is missing");
    Big number = 0;
    for (; c >= '0' && c <= '9'; c = text.sbumpc())
      demand_that((number = 10 * number + (c - '0')) <= max_value, "a number is out of range");
    numbers.push_back(static_cast<std::int64_t>(is_negative ? -number : number));
  }
  if (c == '\r') c = text.sbumpc();
  demand_that(c != end || word == "end", "the proof is cut short");
  demand_that(c == '\n' || c == end, "this is not a word and then whole numbers");
  return true;
}

/// The trees of one part.
class Forest {
 public:
  explicit Forest(const Part& part) : part_(part) {
    for (const Bins& bins : part.stock) whole_.used.push_back({0, bins.on_hand});
  }

  void read(const std::string& word, Numbers& numbers, std::uint64_t line) {
    line_ = line;
    if (word == "type") return add_type(numbers);
    if (word == "row" || word == "volume-row") return add_row(word == "row", numbers);
    if (word == "root") {
      const std::int64_t name = numbers.next("a node");
      demand_that(trees_.try_emplace(name).second, "a tree of this name is still open");
      return open(name, name, whole_);
    }
    if (word == "drop") return drop(numbers.next("a tree"));
    const bool branches = word == "pair" || word == "split";
    const auto step = steps().find(word);
    demand_that(branches || step != steps().end(), "there is no such step");
    const std::int64_t name = numbers.next("a node");
    auto [tree, line_opened, node] = close(name);
    if (branches) return branch(word == "pair", tree, std::move(node), numbers);
    const Count limit = numbers.next("a limit", -1, max_total_demand);
    (Step{part_, node, limit, numbers, knapsack_, rows_}.*step->second)();
    Tree& own = trees_.at(tree);
    own.limit = std::min(own.limit, limit);
    if (word == "fix") open(name, tree, std::move(node));
    if (!own.nodes.empty()) return;
    bound_ = std::max(bound_, own.limit + 1);
    trees_.erase(tree);
  }

  [[nodiscard]] Count finish() const {
    if (open_.empty()) return bound_;
    const auto& [name, node] = *open_.begin();
    throw Refusal("a branch is missing: node " + std::to_string(name) + " of line " +
                  std::to_string(node.line) + " is not closed");
  }

 private:
  struct Open {
    std::int64_t tree = 0;
    std::uint64_t line = 0;
    Node node;
  };
  struct Tree {
    std::set<std::int64_t> nodes{};
    Count limit = max_total_demand;
  };

  static const std::map<std::string, void (Step::*)() const>& steps() {
    static const std::map<std::string, void (Step::*)() const> all{
        {"fix", &Step::fix},       {"prices", &Step::prices},     {"cover", &Step::cover},
        {"volume", &Step::volume}, {"rounding", &Step::rounding}, {"clique", &Step::clique},
        {"counts", &Step::counts}};
    return all;
  }

  /// To leave out an item, or its conflicts, only adds packings.
  void add_type(Numbers& numbers) {
    demand_that(!has_root_, "a type comes after a tree");
    Piece piece;
    Count demand = 0;
    do {
      const auto item = part_.items.find(numbers.next("an item"));
      demand_that(item != part_.items.end(), "the part has no demand for that item");
      demand_that(typed_.insert(item->first).second, "an item is in two types");
      const auto& [size, wanted, rivals] = item->second;
      demand_that(fits(size, part_.largest) && !part_.stock.empty(), "the item fits no bin");
      demand_that(!part_.is_plain || size[0] > 0, "in plain bin packing, sizes are above 0");
      demand_that(demand == 0 || piece.size == size, "the items of a type differ in size");
      const bool has_rivals = demand == 0 && !rivals.empty();
      piece = has_rivals ? Piece{size, {item->first}, rivals} : Piece{size};
      demand += wanted;
    } while (!numbers.empty());
    whole_.types.emplace(whole_.types.size(),
                         Type{std::make_shared<const Piece>(std::move(piece)), demand});
  }

  /// A row holds at any cost. A plain part has none, as its nodes may have lost pieces to fixed
  /// bins.
  void add_row(bool has_prices, Numbers& numbers) {
    constexpr std::size_t most_entries = 1 << 26;
    demand_that(!part_.is_plain && !part_.stock.empty(), "plain bin packing has no rows");
    demand_that(rows_.size() * part_.stock.size() < most_entries, "there are too many rows");
    has_root_ = true;
    const Step step{part_, whole_, max_value, numbers, knapsack_, rows_};
    has_prices ? step.row() : step.volume_row();
  }

  void open(std::int64_t name, std::int64_t tree, Node node) {
    constexpr std::size_t most_bytes = std::size_t{1} << 31;
    has_root_ = true;
    demand_that(!part_.stock.empty(), "the part has no stock");
    demand_that((bytes_ += node.bytes()) <= most_bytes, "too many nodes are open");
    demand_that(open_.try_emplace(name, Open{tree, line_, std::move(node)}).second,
                "a node of this name is still open");
    trees_.at(tree).nodes.insert(name);
  }

  Open close(std::int64_t name) {
    auto entry = open_.extract(name);
    if (!entry) throw Refusal("node " + std::to_string(name) + " is not open");
    bytes_ -= entry.mapped().node.bytes();
    trees_.at(entry.mapped().tree).nodes.erase(name);
    return std::move(entry.mapped());
  }

  void drop(std::int64_t tree) {
    while (trees_.contains(tree) && !trees_[tree].nodes.empty()) close(*trees_[tree].nodes.begin());
    trees_.erase(tree);
  }

  void branch(bool is_pair, std::int64_t tree, Node left, Numbers& numbers) {
    const std::int64_t left_name = numbers.next("a node");
    const std::int64_t right_name = numbers.next("a node");
    Node right = left;
    if (is_pair) {
      const TypeName first = numbers.next("a type");
      const TypeName second = numbers.next("a type");
      left.join(part_, first, second, numbers.next("a type"));
      right.separate(first, second);
    } else {
      const std::size_t k = numbers.next("a stock type", 0, std::ssize(part_.stock) - 1);
      demand_that(!part_.is_plain, "plain bin packing has no stock to split");
      right.used[k].most =
          numbers.next("a number of bins", left.used[k].least, left.used[k].most - 1);
      left.used[k].least = right.used[k].most + 1;
    }
    open(left_name, tree, std::move(left));
    open(right_name, tree, std::move(right));
  }

  const Part& part_;
  Node whole_;
  std::set<std::size_t> typed_;
  bool has_root_ = false;
  std::map<std::int64_t, Open> open_;
  std::map<std::int64_t, Tree> trees_;
  std::size_t bytes_ = 0;
  std::uint64_t line_ = 0;
  Count bound_ = 0;
  Knapsack knapsack_;
  std::vector<Row> rows_;
};

void read_head(const Instance& instance, const std::string& word, Numbers& numbers,
               std::uint64_t line) {
  if (line == 2) {
    return demand_that(
        word == "instance" && numbers.next("a fingerprint") == fingerprint_of(instance),
        "the proof was made for another instance, or with other flags");
  }
  demand_that(word == "binflow-proof", "this is not a proof of binflow");
  if (const std::int64_t version = numbers.next("a version", 1); version > proof_format_version) {
    throw ProofError(line,
                     "its format version is " + std::to_string(version) +
                         ", and this binflow reads " + std::to_string(proof_format_version) +
                         "; use a later binflow",
                     true);
  }
}

/// The bounds that are proved for one material, in the units of the objective.
class Tally {
 public:
  explicit Tally(Part whole) : whole_(std::move(whole)), part_(whole_) { take(0); }

  [[nodiscard]] const Part& part() const { return part_; }
  [[nodiscard]] bool is_infeasible() const { return is_infeasible_; }
  [[nodiscard]] Big bound() const { return std::max(of_whole_, of_sections_); }

  void begin_whole() {
    part_ = whole_;
    is_section_ = false;
  }

  /// Sections share no stock, and so no item, and their bounds add up.
  void begin_section(Numbers& numbers) {
    std::vector<std::size_t> stock;
    do {
      stock.push_back(numbers.next("a stock type", 0, std::ssize(whole_.stock) - 1));
      demand_that(in_sections_.insert(stock.back()).second, "a stock type is in two sections");
    } while (!numbers.empty());
    part_ = section_of(whole_, stock);
    is_section_ = true;
  }

  /// Takes what the trees of the part at hand have proved.
  void take(Count cost) {
    is_infeasible_ = is_infeasible_ || part_.has_misfit() || cost > part_.max_cost();
    const bool needs_one = part_.pieces > 0 && part_.stock.size() == 1;
    const Big bound = Big{part_.cost_unit} * std::max<Count>(cost, needs_one ? 1 : 0);
    if (is_section_) of_sections_ += bound;
    if (!is_section_) of_whole_ = std::max(of_whole_, bound);
  }

 private:
  Part whole_;
  Part part_;
  bool is_section_ = false;
  bool is_infeasible_ = false;
  std::set<std::size_t> in_sections_;
  Big of_whole_ = 0;
  Big of_sections_ = 0;
};

ProvedBound read_proof(const Instance& instance, std::streambuf& text, std::uint64_t& line) {
  std::vector<Tally> tallies;
  for (Part& part : parts_of(instance)) tallies.emplace_back(std::move(part));
  std::optional<Forest> forest;
  Tally* tally = nullptr;
  std::string word;
  std::vector<std::int64_t> values;
  while (word != "end") {
    ++line;
    demand_that(read_line(text, word, values), "the proof is cut short");
    Numbers numbers(values);
    if (line <= 2) {
      read_head(instance, word, numbers, line);
    } else if (word == "part" || word == "end" || (word == "section" && forest)) {
      if (forest) tally->take(forest->finish());
      if (word == "part")
        (tally = &tallies[numbers.next("a material", 0, std::ssize(tallies) - 1)])->begin_whole();
      if (word == "section") tally->begin_section(numbers);
      if (word != "end") forest.emplace(tally->part());
    } else {
      demand_that(forest.has_value(), "a step comes before any part");
      forest->read(word, numbers, line);
    }
    demand_that(numbers.empty(), "the line has too many numbers");
  }
  demand_that(text.sgetc() == std::char_traits<char>::eof(), "the proof goes on after its end");
  Big total = 0;
  for (const Tally& each : tallies) {
    if (each.is_infeasible()) return {0, true};
    total = std::min<Big>(max_value, total + each.bound());
  }
  return {static_cast<Count>(total)};
}

}  // namespace
}  // namespace checker

ProvedBound check_proof(const Instance& instance, std::istream& proof) {
  std::uint64_t line = 0;
  try {
    return checker::read_proof(instance, *proof.rdbuf(), line);
  } catch (const checker::Refusal& refusal) {
    throw ProofError(line, refusal.what());
  }
}

std::int64_t fingerprint_of(const Instance& instance) {
  constexpr std::int64_t modulus = 999'999'999'999'999'989;
  checker::Big hash = 0;
  const auto add = [&](auto number) { hash = (hash * 1'000'003 + number + 1) % modulus; };
  for (const Item& item : instance.items) {
    std::for_each(item.size.begin(), item.size.end(), add);
    add(item.demand);
  }
  for (const StockType& type : instance.stock) {
    std::for_each(type.capacity.begin(), type.capacity.end(), add);
    add(type.cost);
    add(type.quantity.value_or(-1));
  }
  for (const auto& [first, second] : instance.conflicts) {
    add(first);
    add(second);
  }
  for (const Material& material : instance.materials) {
    std::for_each(material.items.begin(), material.items.end(), add);
    std::for_each(material.stock.begin(), material.stock.end(), add);
  }
  for (const std::int64_t number :
       {instance.kerf, instance.trim, instance.max_items.value_or(-1), Count{instance.binary}})
    add(number);
  return static_cast<std::int64_t>(hash);
}

}  // namespace binflow
