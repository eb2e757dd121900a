#include "propagators/constraint/workspace.hpp"

#include <algorithm>
#include <utility>

namespace binflow {

std::int64_t node_allowance(const Settings& settings, const Meter* meter) {
  if (settings.options.effort == Effort::full || (meter == nullptr && settings.has_interrupt()))
    return Budget::unlimited;
  const std::int64_t work = meter != nullptr
                                ? std::max(meter->node_work, meter->work / tuning::node_lp_parts)
                                : tuning::node_lp_work;
  return work / settings.parts;
}

WorkspacePool::WorkspacePool(std::shared_ptr<const Settings> settings,
                             std::shared_ptr<const Catalogue> catalogue)
    : settings_(std::move(settings)), catalogue_(std::move(catalogue)) {
  equip(first_);
}

void WorkspacePool::equip(Workspace& workspace) const {
  const Budget::Signal is_interrupted = [&settings = *settings_, &workspace] {
    return (settings.has_interrupt() && settings.options.monitor->interrupt()()) ||
           (workspace.meter != nullptr && workspace.meter->should_stop());
  };
  workspace.budget = Budget(is_interrupted);
  if (catalogue_) workspace.lp.emplace(*settings_, catalogue_, is_interrupted);
}

Workspace& WorkspacePool::take() {
  const std::thread::id thread = std::this_thread::get_id();
  if (thread == first_owner_) return first_;
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) {
    equip(others_.emplace_back());
    return others_.back();
  }
  // A thread's own workspace has the basis of a node near its next one.
  const auto own = std::ranges::find(idle_, thread, [](const auto& entry) { return entry.first; });
  if (own != idle_.end()) std::swap(*own, idle_.back());
  Workspace& workspace = *idle_.back().second;
  idle_.pop_back();
  return workspace;
}

void WorkspacePool::give_back(Workspace& workspace) {
  if (const auto& monitor = settings_->options.monitor)
    monitor->record(std::exchange(workspace.statistics, {}));
  if (&workspace == &first_) return;
  const std::scoped_lock lock(mutex_);
  idle_.emplace_back(std::this_thread::get_id(), &workspace);
}

}  // namespace binflow
