#include "lib/solver/search/proof_log.hpp"

#include <binflow/proof.hpp>

#include <array>
#include <charconv>
#include <ostream>

namespace binflow {
namespace {

/// Not through a stream, whose locale could group the digits.
void append(std::string& line, std::int64_t number) {
  std::array<char, 24> digits{' '};
  line.append(digits.data(),
              std::to_chars(digits.data() + 1, digits.data() + digits.size(), number).ptr);
}

std::string line_of(const char* word, std::initializer_list<std::int64_t> numbers) {
  std::string line = word;
  for (const std::int64_t number : numbers) append(line, number);
  return line;
}

std::string with_prices(std::string line, const Reason& reason) {
  for (const std::int64_t most : reason.most_collected) append(line, most);
  for (int t = 0; t < length(reason.prices); ++t) {
    if (reason.prices[t] == 0) continue;
    append(line, t);
    append(line, reason.prices[t]);
  }
  return line;
}

void put(std::ostream& out, const std::string& line) {
  out.write(line.data(), std::ssize(line)).put('\n');
}

}  // namespace

void write_proof_head(std::ostream& out, const Instance& instance) {
  put(out, line_of("binflow-proof", {proof_format_version}));
  put(out, line_of("instance", {fingerprint_of(instance)}));
}

void write_proof_part(std::ostream& out, std::size_t material) {
  put(out, line_of("part", {static_cast<std::int64_t>(material)}));
}

void write_proof_section(std::ostream& out, std::span<const int> stock) {
  std::string line = "section";
  for (const int type : stock) append(line, type);
  put(out, line);
}

void write_proof_leave_out(std::ostream& out, std::size_t material, const Instance& question) {
  std::string line = line_of("leave-out", {static_cast<std::int64_t>(material)});
  for (const StockType& type : question.stock) append(line, type.cost);
  for (const std::optional<std::int64_t>& value : question.values) append(line, value.value_or(0));
  put(out, line);
}

void write_proof_end(std::ostream& out) {
  put(out, "end");
  out.flush();
}

ProofLog::ProofLog(std::ostream& out, const Presolved& presolved) : out_(out) {
  for (const std::vector<PackedItem>& members : presolved.members) {
    std::string line = "type";
    for (const PackedItem& member : members) append(line, static_cast<std::int64_t>(member.item));
    put(out_, line);
  }
}

void ProofLog::write(const std::string& line) {
  const std::scoped_lock lock(mutex_);
  put(out_, line);
}

ProofLog::Node ProofLog::open(int nodes) {
  const std::scoped_lock lock(mutex_);
  return (last_ += nodes) - nodes + 1;
}

ProofLog::Node ProofLog::root(const Packing& dominant, Count limit) {
  const Node node = open(1);
  write(line_of("root", {node}));
  for (const PackedBin& bin : dominant) {
    std::string line = line_of("fix", {node, limit, bin.count});
    for (const auto& [group, copies] : bin.items) {
      for (Count c = 0; c < copies; ++c) append(line, static_cast<std::int64_t>(group));
    }
    write(line);
  }
  return node;
}

void ProofLog::drop(Node root) {
  write(line_of("drop", {root}));
}

ProofLog::Node ProofLog::pair(Node node, std::pair<int, int> types, int joined) {
  const Node first = open(2);
  write(line_of("pair", {node, first, first + 1, types.first, types.second, joined}));
  return first;
}

ProofLog::Node ProofLog::split(Node node, int stock, Count fewer) {
  const Node first = open(2);
  write(line_of("split", {node, first, first + 1, stock, fewer}));
  return first;
}

void ProofLog::prices(Node node, Count limit, const Reason& reason) {
  write(with_prices(line_of("prices", {node, limit}), reason));
}

void ProofLog::cover(Node node, Count limit, const Reason& reason) {
  write(with_prices(line_of("cover", {node, limit}), reason));
}

void ProofLog::counts(Node node, Count limit, int row) {
  write(line_of("counts", {node, limit, row}));
}

void ProofLog::row(const Reason& reason) {
  write(with_prices("row", reason));
}

void ProofLog::volume_row(int dimension) {
  write(line_of("volume-row", {dimension}));
}

void ProofLog::quick(const QuickBound& bound) {
  if (bound.cost == 0) return;
  const Node node = root();
  const Count limit = bound.cost - 1;
  if (const auto* const rounding = std::get_if<RoundedSizes>(&bound.reason)) {
    const DualFeasibleFunction& f = rounding->function;
    write(line_of("rounding", {node, limit, rounding->dimension, static_cast<int>(f.family), f.k}));
  } else if (const auto* const volume = std::get_if<Volume>(&bound.reason)) {
    write(line_of("volume", {node, limit, volume->dimension}));
  } else {
    std::string line = line_of("clique", {node, limit});
    for (const int group : std::get<Clique>(bound.reason).groups) append(line, group);
    write(line);
  }
}

}  // namespace binflow
