// What the clones of one propagator share: its settings, and a pool of workspaces with one for
// each thread at work. A workspace holds scratch memory and a warm LP, and no fact about any node.

#pragma once

#include <binflow/options.hpp>

#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "propagators/lp/lp_filter.hpp"
#include "propagators/shaw/bin_bound.hpp"
#include "propagators/shaw/no_sum.hpp"

namespace binflow {

struct Settings {
  Options options;
  Objective objective;

  [[nodiscard]] bool uses_shaw() const { return options.filter != Filter::lp; }
  [[nodiscard]] bool uses_lp() const { return options.filter != Filter::shaw; }
};

struct Workspace {
  NoSumFilter no_sum;
  BinBound bin_bound;
  std::optional<LpFilter> lp;
  Statistics statistics;  ///< Since it was leased.
  std::thread::id last_user;
};

class WorkspacePool {
 public:
  /// The sole use of a workspace, until the end of a scope.
  class Lease {
   public:
    explicit Lease(WorkspacePool& pool) : pool_(pool), workspace_(pool.take()) {}
    ~Lease() { pool_.give_back(std::move(workspace_)); }
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;

    Workspace& operator*() const { return *workspace_; }

   private:
    WorkspacePool& pool_;
    std::unique_ptr<Workspace> workspace_;
  };

  /// For the node that `state` describes and those below it.
  WorkspacePool(std::shared_ptr<const Settings> settings, const PackingState& state);

 private:
  std::unique_ptr<Workspace> take();
  void give_back(std::unique_ptr<Workspace> workspace);

  std::shared_ptr<const Settings> settings_;
  std::shared_ptr<const Catalogue> catalogue_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<Workspace>> idle_;
};

}  // namespace binflow
