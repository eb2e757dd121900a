// Checks the proof of a lower bound that `solve` writes. It uses no code of the solver, and no LP.

#pragma once

#include <binflow/instance.hpp>

#include <cstdint>
#include <iosfwd>
#include <stdexcept>
#include <string>
#include <vector>

namespace binflow {

inline constexpr std::int64_t proof_format_version = 2;

/// Why a proof is refused.
class ProofError : public std::runtime_error {
 public:
  ProofError(std::uint64_t line, const std::string& cause, bool is_later_version = false)
      : std::runtime_error(cause), line_(line), is_later_version_(is_later_version) {}

  [[nodiscard]] std::uint64_t line() const { return line_; }
  /// Such a proof may well be right.
  [[nodiscard]] bool is_later_version() const { return is_later_version_; }

 private:
  std::uint64_t line_;
  bool is_later_version_;
};

/// A bound for one material of a partial instance. If the lists are empty, it is on the cost of
/// packing all pieces. Otherwise any piece may be left out, and it is on the sum of these costs of
/// the bins in use and these values of the pieces left out.
struct PartBound {
  std::size_t material = 0;
  Count lower_bound = 0;
  bool is_infeasible = false;
  std::vector<std::int64_t> stock_costs{};
  std::vector<std::int64_t> values{};
};

struct ProvedBound {
  /// No packing has a lower objective. The objective of a goal that is maximised is negated here.
  Count lower_bound = 0;
  bool is_infeasible = false;
};

struct ProvedParts : ProvedBound {
  std::vector<PartBound> parts{};  ///< Only this speaks of a partial instance.
};

/// Reads a proof to its end, and returns what it proves of a valid instance. Throws ProofError.
[[nodiscard]] ProvedBound check_proof(const Instance& instance, std::istream& proof);
/// The same, with the bounds that a proof has for a partial instance.
[[nodiscard]] ProvedParts check_proof_by_parts(const Instance& instance, std::istream& proof);

/// Tells instances apart for the error message. Soundness does not rest on it.
[[nodiscard]] std::int64_t fingerprint_of(const Instance& instance);

}  // namespace binflow
