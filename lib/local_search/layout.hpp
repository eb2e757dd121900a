// The state of a local search: a bin for each piece of a FlatModel, in which rules may be broken.
// Its energy is the objective plus a penalty for each broken rule. Each rule of each bin has a
// weight of its own, which rises while the rule is broken and falls while it is kept, as in
// Yagiura, Ibaraki and Glover's search for generalised assignment (2004). The largest and the least
// load are lowered and raised through a window, which acts as one more rule on each bin.

#pragma once

#include <array>
#include <limits>

#include "lib/assignment/flat_model.hpp"

namespace binflow {

class Layout {
 public:
  /// This bin holds the pieces that are left out. All pieces start there.
  static constexpr int outside = 0;
  static constexpr double forbidden = std::numeric_limits<double>::infinity();

  /// It has so many bins of each kind. The sizes of all pieces must add up to at most 2^62.
  Layout(const assignment::FlatModel& flat, const std::vector<Count>& bins);

  [[nodiscard]] int pieces() const { return length(bin_of_); }
  [[nodiscard]] int bins() const { return length(bins_); }
  [[nodiscard]] const std::vector<int>& places() const { return bin_of_; }
  [[nodiscard]] const std::vector<int>& held(int bin) const { return bins_[bin].pieces; }
  [[nodiscard]] bool are_alike(int a, int b) const { return bins_[a].kind == bins_[b].kind; }
  [[nodiscard]] bool are_twins(int a, int b) const { return group_[a] == group_[b]; }
  [[nodiscard]] double price(int piece, int bin) const { return bins_[bin].price[group_[piece]]; }
  /// What a piece typically costs, or gains by a move.
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] double energy() const { return energy_ + across_; }
  /// Whether all rules are kept, and all loads are within the window.
  [[nodiscard]] bool is_faultless() const { return faults_ == 0 && is_kept_across_; }
  /// The part of the objective that the extreme loads and the last bin have no share in.
  [[nodiscard]] Wide cost() const { return totals_[0]; }
  /// The objective, or `infinite_cost` if a rule is broken. The window does not count here.
  [[nodiscard]] Count objective();
  /// The least and the largest load.
  [[nodiscard]] std::pair<Size, Size> extremes() const;

  /// The energy of a bin rises by at least this much if the first pieces enter and the others
  /// leave.
  template <std::size_t Entering, std::size_t Leaving>
  [[nodiscard]] double least_rise(int at, std::array<int, Entering> in,
                                  std::array<int, Leaving> out) const {
    const Bin& bin = bins_[at];
    double rise = -bin.energy;
    for (const int piece : in) rise += bin.price[group_[piece]];
    for (const int piece : out) rise -= bin.price[group_[piece]];
    return rise + load_energy(bin, bin.pieces.size() + Entering > Leaving, [&](int r) {
             Size change = 0;
             for (const int piece : in) change += bin.size[group_[piece] * resources_ + r];
             for (const int piece : out) change -= bin.size[group_[piece] * resources_ + r];
             return change;
           });
  }
  /// The rest of the energy, which belongs to no one bin, cannot fall by more than this.
  [[nodiscard]] double leeway() const { return has_odd_terms_ ? forbidden : across_; }

  /// Moves a piece to a bin where its price is not `forbidden`.
  void move(int piece, int to);
  void set_window(Size low, Size high);
  /// Multiplies the weights of the broken rules by one factor, and the others by another.
  void reweigh(double broken, double kept);

  /// Returns a bin for each piece, as far as the bins last. The other pieces are outside.
  [[nodiscard]] std::vector<int> places_of(const Packing& packing) const;
  [[nodiscard]] Packing packing_of(const std::vector<int>& places) const;

  std::int64_t work = 0;  ///< What was done and is not yet charged to a budget.

 private:
  /// The load of one bin in one resource, with its bounds and their weights.
  struct Gauge {
    Size load = 0;
    Size high = 0;
    std::array<Size, 2> low{};  ///< For an empty bin, and for one in use.
    double over = 0;
    double under = 0;
  };
  struct Bin {
    int kind = -1;
    int clashes = 0;    ///< Its pairs of pieces that are apart, and its colours past the limit.
    double energy = 0;  ///< This leaves out the prices of its pieces.
    const double* price = nullptr;  ///< By group.
    const Size* size = nullptr;     ///< By group, then by resource.
    std::vector<Gauge> gauges{};
    double rent = 0;
    bool has_steps = false;
    bool is_faulty = false;
    std::vector<int> pieces{};
    double clash_weight = 0;
    int colours = 0;
  };

  template <class Change>
  [[nodiscard]] double load_energy(const Bin& bin, bool is_used, Change change) const {
    double energy = is_used ? bin.rent : 0;
    for (int r = 0; const Gauge& gauge : bin.gauges) {
      const Size load = gauge.load + change(r++);
      energy +=
          gauge.over * static_cast<double>(std::max<Size>(load - gauge.high, 0)) +
          gauge.under * static_cast<double>(std::max<Size>(gauge.low[is_used ? 1 : 0] - load, 0));
    }
    return bin.has_steps ? energy + step_energy(bin.kind, bin.gauges[0].load + change(0)) : energy;
  }
  [[nodiscard]] double step_energy(int kind, Size load) const;
  void measure_scale();
  void account(int piece, int at, int sign);
  void refresh(Bin& bin);
  void refresh_across();
  [[nodiscard]] Wide global_terms(int sum);

  const assignment::FlatModel& flat_;
  int resources_;
  std::vector<int> group_;        ///< By piece.
  std::vector<int> first_piece_;  ///< By group, with one more entry at the end.
  std::vector<int> first_bin_;    ///< By kind, with one more entry at the end.
  std::vector<int> bin_of_;
  std::vector<int> slot_;  ///< By piece, its position in its bin.
  std::vector<Bin> bins_;
  std::vector<std::vector<double>> prices_;  ///< For the outside and then by kind, by group.
  std::vector<Wide> totals_;                 ///< By sum, without its global terms.
  /// For the precedences and then for each limit, how far it is broken, and the weight of that.
  std::vector<double> excess_;
  std::vector<double> weights_;
  int reversals_ = 0;
  int faults_ = 0;
  bool is_kept_across_ = true;
  /// Whether the objective has a global term that no window serves.
  bool has_odd_terms_ = false;
  double scale_ = 0;
  double energy_ = 0;
  double across_ = 0;
};

}  // namespace binflow
