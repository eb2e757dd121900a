// Works out what the items placed so far leave of each bin under the rules: its room and its least
// load in the further resources, and the colours that it holds.

#pragma once

#include "propagators/lp/catalogue.hpp"
#include "propagators/lp/node_facts.hpp"

namespace binflow {

class BinContents {
 public:
  struct Left {
    std::vector<Size> rooms;
    std::vector<Size> needs;  ///< It is empty unless the least loads matter.
    std::vector<int> colours;

    friend bool operator==(const Left&, const Left&) = default;
  };

  void read(const Catalogue& catalogue, const Rules& rules, const NodeFacts& facts);

  /// Whether a further resource has a minimum load that does not follow from the packing itself.
  [[nodiscard]] bool needs_matter() const { return needs_matter_; }
  [[nodiscard]] const Left& left_of(int bin) const { return left_[bin]; }
  /// Returns a hash that is the same, at any node, for bins whose contents are alike under the
  /// rules.
  [[nodiscard]] std::uint64_t key_of(int bin) const { return keys_[bin]; }

 private:
  void add_items(const Catalogue& catalogue, const Rules& rules, const NodeFacts& facts);

  std::vector<Left> left_;  ///< This and `keys_` go by bin id.
  std::vector<std::uint64_t> keys_;
  std::vector<Size> total_sizes_;
  bool needs_matter_ = false;
};

}  // namespace binflow
