#include "lib/solver/search/proof_log.hpp"

#include <binflow/proof.hpp>

#include "lib/support/proof_line.hpp"

namespace binflow {
namespace {

ProofNumbers with_prices(ProofNumbers numbers, const Reason& reason) {
  numbers.insert(numbers.end(), reason.most_collected.begin(), reason.most_collected.end());
  for (int t = 0; t < length(reason.prices); ++t) {
    if (reason.prices[t] != 0) numbers.insert(numbers.end(), {t, reason.prices[t]});
  }
  return numbers;
}

}  // namespace

void write_proof_head(std::ostream& out, const Instance& instance) {
  write_proof_line(out, "binflow-proof", {proof_format_version});
  write_proof_line(out, "instance", {fingerprint_of(instance)});
}

void write_proof_part(std::ostream& out, std::size_t material) {
  write_proof_line(out, "part", {static_cast<std::int64_t>(material)});
}

void write_proof_section(std::ostream& out, std::span<const int> stock) {
  write_proof_line(out, "section", {stock.begin(), stock.end()});
}

void write_proof_leave_out(std::ostream& out, std::size_t material, const Instance& question) {
  ProofNumbers numbers{static_cast<std::int64_t>(material)};
  for (const StockType& type : question.stock) numbers.push_back(type.cost);
  for (const auto& value : question.values) numbers.push_back(value.value_or(0));
  write_proof_line(out, "leave-out", numbers);
}

void write_proof_end(std::ostream& out) {
  write_proof_line(out, "end", {});
  out.flush();
}

ProofLog::ProofLog(std::ostream& out, const Presolved& presolved) : out_(out) {
  for (const auto& members : presolved.members) write("type", positions_of(members));
}

void ProofLog::write(const char* word, const ProofNumbers& numbers) {
  const std::scoped_lock lock(mutex_);
  write_proof_line(out_, word, numbers);
}

ProofLog::Node ProofLog::open(int nodes) {
  const std::scoped_lock lock(mutex_);
  return (last_ += nodes) - nodes + 1;
}

ProofLog::Node ProofLog::root(const Packing& dominant, Count limit) {
  const Node node = open(1);
  write("root", {node});
  for (const PackedBin& bin : dominant) {
    ProofNumbers numbers{node, limit, bin.count};
    for (const auto& [group, copies] : bin.items)
      numbers.insert(numbers.end(), copies, static_cast<std::int64_t>(group));
    write("fix", numbers);
  }
  return node;
}

void ProofLog::drop(Node root) {
  write("drop", {root});
}

ProofLog::Node ProofLog::pair(Node node, std::pair<int, int> types, int joined) {
  const Node first = open(2);
  write("pair", {node, first, first + 1, types.first, types.second, joined});
  return first;
}

ProofLog::Node ProofLog::split(Node node, int stock, Count fewer) {
  const Node first = open(2);
  write("split", {node, first, first + 1, stock, fewer});
  return first;
}

void ProofLog::prices(Node node, Count limit, const Reason& reason) {
  write("prices", with_prices({node, limit}, reason));
}

void ProofLog::cover(Node node, Count limit, const Reason& reason) {
  write("cover", with_prices({node, limit}, reason));
}

void ProofLog::counts(Node node, Count limit, int row) {
  write("counts", {node, limit, row});
}

void ProofLog::row(const Reason& reason) {
  write("row", with_prices({}, reason));
}

void ProofLog::volume_row(int dimension) {
  write("volume-row", {dimension});
}

void ProofLog::quick(const QuickBound& bound) {
  if (bound.cost == 0) return;
  const Node node = root();
  const Count limit = bound.cost - 1;
  if (const auto* const rounding = std::get_if<RoundedSizes>(&bound.reason)) {
    const DualFeasibleFunction& f = rounding->function;
    write("rounding", {node, limit, rounding->dimension, static_cast<int>(f.family), f.k});
  } else if (const auto* const volume = std::get_if<Volume>(&bound.reason)) {
    write("volume", {node, limit, volume->dimension});
  } else {
    ProofNumbers numbers{node, limit};
    for (const int group : std::get<Clique>(bound.reason).groups) numbers.push_back(group);
    write("clique", numbers);
  }
}

}  // namespace binflow
