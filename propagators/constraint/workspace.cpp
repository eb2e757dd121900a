#include "propagators/constraint/workspace.hpp"

#include <algorithm>

namespace binflow {

WorkspacePool::WorkspacePool(std::shared_ptr<const Settings> settings, const PackingState& state)
    : settings_(std::move(settings)) {
  if (settings_->uses_lp()) catalogue_ = std::make_shared<const Catalogue>(state);
}

std::unique_ptr<Workspace> WorkspacePool::take() {
  {
    const std::scoped_lock lock(mutex_);
    // A thread's own workspace has the basis of a node near its next one.
    auto own = std::find_if(idle_.begin(), idle_.end(), [](const auto& workspace) {
      return workspace->last_user == std::this_thread::get_id();
    });
    if (!idle_.empty()) {
      if (own != idle_.end()) std::swap(*own, idle_.back());
      std::unique_ptr<Workspace> workspace = std::move(idle_.back());
      idle_.pop_back();
      return workspace;
    }
  }
  auto workspace = std::make_unique<Workspace>();
  if (catalogue_) workspace->lp.emplace(settings_->options, settings_->objective, catalogue_);
  return workspace;
}

void WorkspacePool::give_back(std::unique_ptr<Workspace> workspace) {
  if (const auto& monitor = settings_->options.monitor) monitor->record(workspace->statistics);
  workspace->statistics = {};
  workspace->last_user = std::this_thread::get_id();
  const std::scoped_lock lock(mutex_);
  idle_.push_back(std::move(workspace));
}

}  // namespace binflow
