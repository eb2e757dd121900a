// The assignment model ILP-0 and its symmetry rules (Hadj Salem and Kieffer 2020). The column x(i,
// j) says that piece i is in bin j, and y(j) that bin j is used. The pieces are numbered by
// decreasing size. Names count from 1, as the paper does.
//
// (S3Bis) and (S4Bis) differ from the printed ones, which leave the last piece out of their sums
// and so cut off optimal packings. Here a piece needs a later piece in the bin before.

#include "models/mip/formulation.hpp"

namespace binflow {
namespace {

class AssignmentBuilder {
 public:
  AssignmentBuilder(const CuttingStock& problem, int bins) : bins_(bins) {
    for (const auto& [size, demand] : problem.groups)
      sizes_.insert(sizes_.end(), demand, static_cast<double>(size));
    pieces_ = length(sizes_);
    for (int i = 0; i < pieces_; ++i) {
      for (int j = 0; j < bins_; ++j) model_.columns.push_back({0, 1, {}, name("x", i, j)});
    }
    for (int j = 0; j < bins_; ++j) model_.columns.push_back({1, 1, {}, name("y", j), true});
    for (int i = 0; i < pieces_; ++i) {
      model_.rows.push_back({1, 1, name("assign", i)});
      for (int j = 0; j < bins_; ++j) add(x(i, j), 1);
    }
    for (int j = 0; j < bins_; ++j) {
      start_row(name("capacity", j));
      for (int i = 0; i < pieces_; ++i) add(x(i, j), sizes_[i]);
      add(y(j), -static_cast<double>(problem.capacity));
    }
  }

  void use_bins_in_order() {
    for (int j = 1; j < bins_; ++j) require_at_most(name("s0", j), y(j), 1, y(j - 1));
  }

  void order_by_load() {
    for (int j = 1; j < bins_; ++j) {
      start_row(name("s1", j));
      for (int i = 0; i < pieces_; ++i) {
        add(x(i, j), sizes_[i]);
        add(x(i, j - 1), -sizes_[i]);
      }
    }
  }

  /// The column z is the highest number of a piece in a bin. Its cost keeps the sum of all z below
  /// one bin.
  void order_by_highest_piece() {
    const double n = pieces_;
    for (int j = 0; j < bins_; ++j) {
      const int z = length(model_.columns);
      model_.columns.push_back({2 / (2 + n * (n + 1)), n, {}, name("z", j), true});
      for (int i = 0; i < pieces_; ++i) require_at_most(name("s2", i, j), x(i, j), i + 1, z);
      if (j > 0) require_at_most(name("s2_order", j), z, 1, z - 1);
    }
  }

  /// A piece in bin j, or if `cumulative` in any bin from j on, needs a piece in bin j - 1: an
  /// earlier one, or if `by_later` a later one.
  void order_by_neighbour(bool cumulative, bool by_later) {
    const std::string rule = std::string(cumulative ? "s4" : "s3") + (by_later ? "bis" : "");
    for (int i = by_later ? 0 : 1; i < pieces_; ++i) {
      for (int j = 1; j < bins_; ++j) {
        start_row(name(rule, i, j));
        model_.rows.back().may_wait = true;
        for (int s = j; s < (cumulative ? bins_ : j + 1); ++s) add(x(i, s), 1);
        for (int p = by_later ? i + 1 : 0; p < (by_later ? pieces_ : i); ++p) add(x(p, j - 1), -1);
      }
    }
  }

  MipModel finish() && { return std::move(model_); }

 private:
  static std::string name(const std::string& stem, int index) {
    return stem + "_" + std::to_string(index + 1);
  }
  static std::string name(const std::string& stem, int first, int second) {
    return name(name(stem, first), second);
  }

  [[nodiscard]] int x(int piece, int bin) const { return piece * bins_ + bin; }
  [[nodiscard]] int y(int bin) const { return pieces_ * bins_ + bin; }

  /// Starts a row whose sum is at most 0.
  void start_row(std::string row_name) {
    model_.rows.push_back({-MipModel::infinity, 0, std::move(row_name)});
  }
  void add(int column, double value) {
    model_.columns[column].entries.push_back({length(model_.rows) - 1, value});
  }

  /// Adds a row that keeps `factor` times one column at or below the column `limit`.
  void require_at_most(std::string row_name, int column, double factor, int limit) {
    start_row(std::move(row_name));
    add(column, factor);
    add(limit, -1);
  }

  int bins_;
  int pieces_ = 0;
  std::vector<double> sizes_;
  MipModel model_;
};

/// Estimates the model's nonzeros by their leading terms.
double count_nonzeros(double pieces, double bins, Symmetry symmetry) {
  double per_pair = symmetry == Symmetry::s1 || symmetry == Symmetry::s2 ? 4 : 2;
  if (symmetry >= Symmetry::s3) per_pair += pieces / 2 + (symmetry >= Symmetry::s4 ? bins / 2 : 1);
  return pieces * bins * per_pair;
}

}  // namespace

Formulation assignment_formulation(const CuttingStock& problem, Symmetry symmetry, Count bins) {
  constexpr Count max_nonzeros = 5'000'000;
  const double nonzeros = count_nonzeros(static_cast<double>(total_demand(problem)),
                                         static_cast<double>(bins), symmetry);
  if (nonzeros > max_nonzeros) {
    const std::string digits = std::to_string(nonzeros);
    throw ModelTooLarge("it has about " + digits.substr(0, digits.find('.')) +
                        " nonzeros, and the limit is " + std::to_string(max_nonzeros));
  }
  AssignmentBuilder builder(problem, static_cast<int>(bins));
  if (symmetry != Symmetry::none) builder.use_bins_in_order();
  if (symmetry == Symmetry::s1) builder.order_by_load();
  if (symmetry == Symmetry::s2) builder.order_by_highest_piece();
  if (symmetry >= Symmetry::s3) {
    builder.order_by_neighbour(symmetry >= Symmetry::s4,
                               symmetry == Symmetry::s3bis || symmetry == Symmetry::s4bis);
  }
  const auto read = [groups = problem.groups, bins](const Formulation& /*formulation*/,
                                                    std::span<const double> values,
                                                    PartialPacking& packing) {
    for (Count bin = 0; bin < bins; ++bin) {
      Pattern pattern;
      Count piece = 0;
      for (int g = 0; g < length(groups); ++g) {
        for (Count copy = 0; copy < groups[g].demand; ++copy, ++piece) {
          if (values[piece * bins + bin] > 0.5) add_copies(pattern, g, 1);
        }
      }
      packing.add(pattern, 1);
    }
  };
  return {.model = std::move(builder).finish(),
          .has_fractional_objective = symmetry == Symmetry::s2,
          .read = read};
}

}  // namespace binflow
