// A source of prices looks for those that make the gap of a node least. It proves nothing itself.
// Along the way it finds a fractional packing, which guides the search.

#pragma once

#include <memory>

#include "lib/assignment/certificate.hpp"

namespace binflow::assignment {

/// So many bins of a class get these further pieces.
struct Column {
  int bin_class = 0;
  Contents contents{};
  double bins = 0;
};

struct Estimate {
  std::vector<Column> columns{};
  /// Whether the columns solve an LP, and are not just an average over steps.
  bool is_basic = false;
  /// Additions for Node::packing that may complete the node.
  std::optional<Packing> completion{};
};

class PriceSource {
 public:
  PriceSource() = default;
  virtual ~PriceSource() = default;
  PriceSource(const PriceSource&) = delete;
  PriceSource& operator=(const PriceSource&) = delete;

  /// Improves the proposal for the node that the certificate is posed for, until that is refuted or
  /// little more is to be gained. A `thorough` search starts from poor prices. The certificate is
  /// left with the best proposal.
  virtual Estimate improve(Certificate& certificate, Proposal& proposal, bool thorough,
                           Budget& budget) = 0;
};

/// Takes subgradient steps. That suits bins that all differ and hold many pieces.
[[nodiscard]] std::unique_ptr<PriceSource> make_subgradient();
/// Generates columns for an LP in Clp. That suits bins that are alike, or hold few pieces.
[[nodiscard]] std::unique_ptr<PriceSource> make_column_generation(const FlatModel& model);

enum class Source { subgradient, columns };

[[nodiscard]] std::unique_ptr<PriceSource> make_price_source(const FlatModel& model, Source source);

/// Returns the source of prices that suits the shape of a Model.
[[nodiscard]] Source source_for(const FlatModel& model);

/// Returns prices to start from. Without the costs, they only ask whether the pieces fit.
[[nodiscard]] Proposal first_proposal(const FlatModel& model, bool counts_costs = true);

}  // namespace binflow::assignment
