// Learns what a constraint means by trying it: assume bounds for a few variables, propagate bounds
// through the constraints nearby, and read what follows. It looks only so far, so a probe takes
// time in proportion to the constraints on the assumed variables. All that it finds is implied.

#pragma once

#include <span>

#include "models/flatzinc/analysis/network.hpp"

namespace binflow::flatzinc {

struct Bounds {
  std::int64_t min = 0;
  std::int64_t max = 0;

  friend bool operator==(const Bounds&, const Bounds&) = default;
};

struct Assumption {
  int variable = 0;
  Bounds bounds;
  int distance = 0;  ///< In constraints, from where the probe began.
};

class Prober {
 public:
  /// Propagates the whole network a few times over. It must stay unchanged from then on.
  explicit Prober(const Network& network);

  /// Whether the network is found to have no solution. Nothing else then means anything.
  [[nodiscard]] bool is_refuted() const { return is_refuted_; }

  /// From now on, news of this variable goes no further unless it is assumed.
  void mute(int variable) { is_muted_[variable] = 1; }
  void unmute(int variable) { is_muted_[variable] = 0; }

  /// Returns false if the assumptions cannot hold. It forgets the probe before.
  bool probe(std::span<const Assumption> assumptions);
  bool probe(const Assumption& assumption) { return probe({&assumption, 1}); }

  /// After the last probe.
  [[nodiscard]] Bounds bounds(int variable) const { return bounds_[variable]; }
  [[nodiscard]] std::span<const int> changed() const { return changed_; }
  [[nodiscard]] int distance(int variable) const { return distance_[variable]; }

  /// With no assumption.
  [[nodiscard]] Bounds root(int variable) const { return root_[variable]; }
  /// The positions of the linear constraints on a variable. Numbers past those stand for functions.
  [[nodiscard]] std::span<const int> constraints_on(int variable) const {
    return std::span(watches_).subspan(first_watch_[variable],
                                       first_watch_[variable + 1] - first_watch_[variable]);
  }
  /// Over all probes.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  static constexpr std::size_t few_terms = 8;
  static constexpr int unchanged = -1;

  struct Activity {
    Wide min = 0;
    Wide max = 0;
  };
  /// What spares a probe the reading of a long constraint.
  struct Summary {
    Activity activity;
    std::vector<Term> targets;  ///< The few terms whose sign is the rarer.
  };

  void list_watches();
  void settle_root();
  void wake(int variable, std::size_t most);
  void run(std::int64_t work);
  void narrow(int variable, Wide min, Wide max);
  [[nodiscard]] Activity activity_of(int position);
  void enforce(std::span<const Term> targets, int sign, Wide slack);
  [[nodiscard]] bool misses(const Linear& linear) const;
  void propagate_linear(int position);
  void propagate_function(const Function& function);
  void propagate_choice(const Function& function);
  void propagate_rows(const Function& function);

  const Network& network_;
  std::vector<Bounds> root_;
  std::vector<Bounds> bounds_;
  std::vector<int> distance_;
  std::vector<int> changed_;
  std::vector<char> is_muted_;
  std::vector<int> first_watch_;
  std::vector<int> watches_;
  std::unordered_map<int, Summary> summaries_;
  std::vector<std::pair<int, int>> queue_;  ///< A constraint, and its distance.
  std::vector<char> is_queued_;
  int at_distance_ = 0;
  bool is_at_root_ = true;
  bool has_failed_ = false;
  bool is_refuted_ = false;
  std::int64_t work_ = 0;
};

}  // namespace binflow::flatzinc
