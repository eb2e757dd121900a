// A packing with its rules and objectives, as an argument of the posting functions in
// <binflow/gecode.hpp>.

#pragma once

#include <binflow/packing_sum.hpp>

#include <gecode/int.hh>
#include <optional>
#include <utility>
#include <vector>

namespace binflow {

/// Like Gecode's argument arrays, it refers to the variables of one space, and is not stored in it.
/// Items and bins are numbered from 0. Rules combine freely.
///
/// Its members throw Gecode::Int::ArgumentSizeMismatch for an array of the wrong length,
/// Gecode::Int::OutOfLimits for a number outside Gecode's limits, a negative size or count, or an
/// item that does not exist, Gecode::Int::ArgumentSame if a load and a bin are the same unassigned
/// variable, and Gecode::Int::IllegalOperation for a second colour rule or objective of one kind.
/// The exception's text names the member and the value.
class BinPacking {
 public:
  /// The bin of an item that is left out.
  static constexpr int left_out = -1;

  /// Item `i`, of size `size[i]`, goes into bin `bin[i]`, and `load[j]` is the total size in bin
  /// `j`. This is the first resource, to which prices and `largest_load` refer.
  BinPacking(const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
             const Gecode::IntArgs& size);
  /// The same, where item `i` has the size `size[i][j]` in bin `j`.
  [[nodiscard]] static BinPacking by_bin(const Gecode::IntVarArgs& load,
                                         const Gecode::IntVarArgs& bin,
                                         const std::vector<Gecode::IntArgs>& size);

  /// One more resource of the same bins and items.
  BinPacking& resource(const Gecode::IntVarArgs& load, const Gecode::IntArgs& size) &;
  /// The same, where item `i` has the size `size[i][j]` in bin `j`.
  BinPacking& resource_by_bin(const Gecode::IntVarArgs& load,
                              const std::vector<Gecode::IntArgs>& size) &;

  /// These items may be left out, if their domains have the value `left_out`. Such an item is in no
  /// bin, so it adds to no load, meets no item and needs no colour.
  BinPacking& optional_items(const Gecode::IntArgs& items) &;
  /// Bin `j` either holds no item, or has a load of at least `least[j]`.
  BinPacking& min_load(const Gecode::IntArgs& least) &;

  /// Bin `j` holds `count[j]` items. This is a resource in which every size is 1.
  BinPacking& items_per_bin(const Gecode::IntVarArgs& count) &;
  /// Every bin, in use or not, holds `least..most` items. This too is a resource.
  BinPacking& items_per_bin(int least, int most) &;

  /// No two of these items share a bin. An item that is listed twice fits no bin.
  BinPacking& apart(const Gecode::IntArgs& items) &;
  /// All of these items share a bin, or all are left out.
  BinPacking& together(const Gecode::IntArgs& items) &;

  /// The items in a bin have at most `most` colours. An item with a negative colour has none.
  BinPacking& colours(const Gecode::IntArgs& colour, int most) &;

  /// Every load is an index of `price`, and `total` is the sum of `price[load[j]]`. Prices may be
  /// negative, and need not rise with the load. Throws Gecode::Int::TooFewArguments if there are
  /// none.
  BinPacking& cost(const Gecode::IntArgs& price, const Gecode::IntVar& total) &;
  /// The same, with the prices `price[j]` for bin `j`.
  BinPacking& cost_by_bin(const std::vector<Gecode::IntArgs>& price, const Gecode::IntVar& total) &;
  /// `total` is the sum of `price[j]` over the bins in use. A packing has one of these three costs.
  BinPacking& cost_of_use(const Gecode::IntArgs& price, const Gecode::IntVar& total) &;

  /// `used` counts the bins in use, which are those with a load above 0 in any resource.
  BinPacking& bins_used(const Gecode::IntVar& used) &;
  /// `last` is the highest bin that holds an item, or -1 if none does.
  BinPacking& last_bin(const Gecode::IntVar& last) &;
  /// `largest` is the largest load, or 0 if there are no bins.
  BinPacking& largest_load(const Gecode::IntVar& largest) &;

  /// `total` is the value of the sum. It is an objective if the model minimises or maximises
  /// `total`, and the bounds of `total` are limits. A packing may have any number of sums. Throws
  /// Gecode::Int::OutOfLimits if the weights times the greatest load exceed 2^59 in all.
  BinPacking& sum(const PackingSum& terms, const Gecode::IntVar& total) &;

  // On a temporary, each member returns the packing by value, so that no reference to it dangles.
  BinPacking resource(const Gecode::IntVarArgs& load, const Gecode::IntArgs& size) && {
    return std::move(resource(load, size));
  }
  BinPacking resource_by_bin(const Gecode::IntVarArgs& load,
                             const std::vector<Gecode::IntArgs>& size) && {
    return std::move(resource_by_bin(load, size));
  }
  BinPacking optional_items(const Gecode::IntArgs& items) && {
    return std::move(optional_items(items));
  }
  BinPacking min_load(const Gecode::IntArgs& least) && { return std::move(min_load(least)); }
  BinPacking sum(const PackingSum& terms, const Gecode::IntVar& total) && {
    return std::move(sum(terms, total));
  }
  BinPacking items_per_bin(const Gecode::IntVarArgs& count) && {
    return std::move(items_per_bin(count));
  }
  BinPacking items_per_bin(int least, int most) && { return std::move(items_per_bin(least, most)); }
  BinPacking apart(const Gecode::IntArgs& items) && { return std::move(apart(items)); }
  BinPacking together(const Gecode::IntArgs& items) && { return std::move(together(items)); }
  BinPacking colours(const Gecode::IntArgs& colour, int most) && {
    return std::move(colours(colour, most));
  }
  BinPacking cost(const Gecode::IntArgs& price, const Gecode::IntVar& total) && {
    return std::move(cost(price, total));
  }
  BinPacking cost_by_bin(const std::vector<Gecode::IntArgs>& price,
                         const Gecode::IntVar& total) && {
    return std::move(cost_by_bin(price, total));
  }
  BinPacking cost_of_use(const Gecode::IntArgs& price, const Gecode::IntVar& total) && {
    return std::move(cost_of_use(price, total));
  }
  BinPacking bins_used(const Gecode::IntVar& used) && { return std::move(bins_used(used)); }
  BinPacking last_bin(const Gecode::IntVar& last) && { return std::move(last_bin(last)); }
  BinPacking largest_load(const Gecode::IntVar& largest) && {
    return std::move(largest_load(largest));
  }

  /// What has been stated, for the posting functions to read.
  struct Parts {
    struct Resource {
      Gecode::IntVarArgs load;  ///< Empty where `least` and `most` stand for it.
      std::vector<int> size;
      int least = 0;
      int most = 0;
      /// By item, then by bin, if the sizes depend on the bin. `size` then has each item's least.
      std::vector<std::vector<int>> size_by_bin{};
    };
    struct Total {
      PackingSum sum;
      Gecode::IntVar variable;
    };

    int bins = 0;
    Gecode::IntVarArgs bin{};
    std::vector<Resource> resources{};
    std::vector<std::vector<int>> apart{};
    std::vector<std::vector<int>> together{};
    std::vector<int> colour{};
    std::optional<int> most_colours{};
    std::vector<std::vector<int>> price_by_load{};  ///< One table, or one for each bin.
    std::vector<int> price_of_use{};
    std::optional<Gecode::IntVar> cost{};
    std::optional<Gecode::IntVar> used{};
    std::optional<Gecode::IntVar> last{};
    std::optional<Gecode::IntVar> largest{};
    std::vector<Total> sums{};
    std::vector<bool> is_optional{};  ///< By item. It is empty if no item is optional.
    std::vector<int> min_load{};      ///< By bin. It is empty if none was stated.
  };
  [[nodiscard]] const Parts& parts() const { return parts_; }

  /// Whether something was stated after the packing had been posted, and so is not enforced.
  [[nodiscard]] bool has_unposted_rules() const { return stage_ == Stage::changed_since; }
  /// The posting function calls this.
  void mark_posted() const { stage_ = Stage::posted; }

 private:
  enum class Stage { unposted, posted, changed_since };

  BinPacking& changed();
  BinPacking& add_resource(const Gecode::IntVarArgs& load, const Gecode::IntArgs& size,
                           const char* member);

  Parts parts_;
  mutable Stage stage_ = Stage::unposted;
};

}  // namespace binflow
