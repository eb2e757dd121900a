// What the clones of one propagator share: its settings, and a pool of workspaces with one for
// each thread at work. A workspace holds scratch memory and a warm LP, and no fact about any node.

#pragma once

#include <binflow/options.hpp>

#include <array>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "propagators/lp/lp_filter.hpp"
#include "propagators/lp/meter.hpp"
#include "propagators/shaw/bin_bound.hpp"
#include "propagators/shaw/no_sum.hpp"

namespace binflow {

class PriceFilter;

struct Workspace {
  const Meter* meter = nullptr;  ///< It is that of the space at hand, if that has one.
  Budget budget;                 ///< The budget of all stages but `lp`.
  NoSumFilter no_sum;
  BinBound bin_bound;
  std::optional<LpFilter> lp;
  std::array<std::shared_ptr<PriceFilter>, tuning::price_most_sides> price_filters;
  Statistics statistics;  ///< What has been counted since the workspace was leased.
};

/// Returns the work that prices may take at one node. A search stops only between nodes unless it
/// can interrupt them, so that work is limited. With a meter the limit grows, but slowly enough
/// that other searches get their turns.
[[nodiscard]] std::int64_t node_allowance(const Settings& settings, const Meter* meter);

class WorkspacePool {
 public:
  /// The sole use of a workspace, until the end of a scope.
  class Lease {
   public:
    Lease(WorkspacePool& pool, const Meter* meter) : pool_(pool), workspace_(pool.take()) {
      workspace_.meter = meter;
    }
    ~Lease() { pool_.give_back(workspace_); }
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;

    Workspace& operator*() const { return workspace_; }

   private:
    WorkspacePool& pool_;
    Workspace& workspace_;
  };

  /// The workspaces have an LP over patterns if there is a catalogue for it.
  WorkspacePool(std::shared_ptr<const Settings> settings,
                std::shared_ptr<const Catalogue> catalogue);

 private:
  void equip(Workspace& workspace) const;
  Workspace& take();
  void give_back(Workspace& workspace);

  std::shared_ptr<const Settings> settings_;
  std::shared_ptr<const Catalogue> catalogue_;
  /// This workspace belongs to the thread that made the pool, which takes it without the mutex.
  Workspace first_;
  std::thread::id first_owner_ = std::this_thread::get_id();
  std::mutex mutex_;
  std::list<Workspace> others_;
  /// The workspaces that are not in use, each with the thread that used it last.
  std::vector<std::pair<std::thread::id, Workspace*>> idle_;
};

}  // namespace binflow
