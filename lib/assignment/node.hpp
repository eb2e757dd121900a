// A node stands for the packings of a FlatModel that keep some decisions. Bins that nothing tells
// apart form a class, and a bin that gets a piece leaves its class. So the search never meets the
// same packing twice in another order of equal bins or pieces.

#pragma once

#include "lib/assignment/flat_model.hpp"

namespace binflow::assignment {

/// Pieces by group, in the order of the groups.
using Contents = std::vector<PackedItem>;

/// Adds pieces, and keeps the order.
void add_pieces(Contents& contents, std::size_t group, Count copies);

struct Range {
  Size low = 0;
  Size high = 0;

  friend bool operator==(const Range&, const Range&) = default;
};

/// Empty bins that are all alike, or one bin that holds something.
struct BinClass {
  int kind = 0;
  Count bins = 0;
  Count least_used = 0;  ///< So many of the bins hold a piece in the end.
  Contents held{};
  Size load = 0;                ///< What is held, in the first resource.
  std::vector<Size> room{};     ///< By resource, what a bin may still take.
  std::vector<Size> need{};     ///< By resource, what each bin must still take, if above 0.
  std::vector<int> admitted{};  ///< The groups of which more pieces may enter, in order.

  /// Puts pieces into the one bin, and stops admitting the groups that may not join it.
  void take(const FlatModel& model, int group, Count copies = 1);
};

/// A decision splits a node into the packings for which a statement is true, and the others.
struct Decision {
  enum class About {
    place,    ///< Some bin of the class `subject` gets another piece of the group `value`.
    omit,     ///< Another piece of the group `subject` is left out.
    use,      ///< More than `value` bins of the class `subject` are used.
    count,    ///< The sum `subject` is above `value`. The next sum is its negation.
    largest,  ///< The largest load is above `value`.
    least,    ///< The least load is above `value`.
  };

  About about = About::place;
  int subject = 0;
  Count value = 0;
  bool is_true = true;

  [[nodiscard]] bool is_on_piece() const { return about == About::place || about == About::omit; }
  [[nodiscard]] bool is_on_range() const {
    return about == About::largest || about == About::least;
  }
  [[nodiscard]] Decision negated() const { return {about, subject, value, !is_true}; }
};

struct Node {
  /// Stands for all packings. It has a class for each kind or, with precedences, for each bin.
  explicit Node(const FlatModel& flat);

  const FlatModel* model;
  std::vector<Count> open;     ///< By group, the pieces that are not decided yet.
  std::vector<char> may_omit;  ///< By group, whether open pieces may still be left out.
  std::vector<BinClass> classes;
  /// By sum, its constant and all that is decided, except what the loads in `classes` cost.
  std::vector<Wide> spent;
  std::vector<Count> most;  ///< By sum, its limit. That is `infinite_cost` if there is none.
  Range largest;            ///< The largest load lies within this.
  Range least;              ///< The least load lies within this.
  Packing fixed;            ///< Bins that are complete, and have left `classes`.

  void apply(const Decision& decision);
  /// Puts open pieces into a bin of a class that admits them, and bars what then breaks a rule. The
  /// bin is split off as a new last class if it was one of several. Returns its class.
  int place(int group, int bin_class, Count pieces = 1);
  void omit(int group, Count pieces);
  void bar(int group, int bin_class);
  /// Completes so many bins of a class with these open pieces, which keep all rules on one bin. The
  /// Model must have no precedences, and the step has no proof.
  void fix(int bin_class, const Contents& contents, Count bins);

  /// Whether another open piece of the group may enter a bin of the class, and fits its room.
  [[nodiscard]] bool admits(int bin_class, int group) const;
  /// The most pieces of an admitted group that may still enter a bin with so much room in the first
  /// resource.
  [[nodiscard]] Count copies(const BinClass& bins, int group, Size room) const;
  /// What is spent of a sum, with the largest load, the least load and the last bin as good as they
  /// can still be.
  [[nodiscard]] Wide known(int sum) const;
  /// What the rest of a sum may add to that. It is rounded down to the sum's unit.
  [[nodiscard]] Wide slack(int sum) const;
  /// Returns the packing so far, with these additions. Their `stock` is a class.
  [[nodiscard]] Packing packing(const Packing& additions = {}) const;
};

/// What one bin with these contents adds to a sum, apart from the price of its load.
[[nodiscard]] Wide price_of(const FlatSum& sum, int kind, const Contents& contents);
[[nodiscard]] Size load_of(const FlatModel& model, int kind, const Contents& contents,
                           int resource = 0);

}  // namespace binflow::assignment
