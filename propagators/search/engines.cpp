// The search engines of <binflow/engines.hpp>. Every open space holds a share of one token, so the
// search is over only once that token has expired, whatever Gecode's own engine says.

#include <binflow/engines.hpp>

#include <memory>
#include <thread>

namespace binflow {
namespace {

namespace search = Gecode::Search;

/// A brancher that comes last and never branches. It holds a share of the token until its space is
/// solved or deleted.
class OpenMark final : public Gecode::Brancher {
 public:
  OpenMark(Gecode::Home home, std::shared_ptr<const char> token)
      : Brancher(home), token_(std::move(token)) {
    home.notice(*this, Gecode::AP_DISPOSE);
  }
  OpenMark(Gecode::Space& home, OpenMark& original)
      : Brancher(home, original), token_(original.token_) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) OpenMark(home, *this); }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    std::destroy_at(&token_);
    (void)Brancher::dispose(home);
    return sizeof(*this);
  }

  [[nodiscard]] bool status(const Gecode::Space& /*home*/) const override {
    token_.reset();
    return false;
  }

  const Gecode::Choice* choice(Gecode::Space& /*home*/) override { return nullptr; }
  const Gecode::Choice* choice(const Gecode::Space& /*home*/,
                               Gecode::Archive& /*archive*/) override {
    return nullptr;
  }
  Gecode::ExecStatus commit(Gecode::Space& /*home*/, const Gecode::Choice& /*choice*/,
                            unsigned int /*alternative*/) override {
    return Gecode::ES_FAILED;
  }

 private:
  mutable std::shared_ptr<const char> token_;
};

search::Engine* gecode_engine(Gecode::Space* model, const search::Options& options, bool improves) {
  return improves ? search::babengine(model, options) : search::dfsengine(model, options);
}

class WatchedEngine final : public search::Engine {
 public:
  WatchedEngine(Gecode::Space* model, search::Options options, bool improves) {
    if (options.clone && model->status(root_counts_) != Gecode::SS_FAILED) {
      model = model->clone();
      options.clone = false;
    }
    mark(model);
    engine_.reset(gecode_engine(model, options, improves));
  }

  Gecode::Space* next() override {
    while (true) {
      // With no space open beforehand, no thread can be in the middle of taking one.
      const bool is_final = open_.expired();
      Gecode::Space* const solution = engine_->next();
      if (solution != nullptr || engine_->stopped() || is_final) return solution;
      std::this_thread::yield();
    }
  }

  [[nodiscard]] search::Statistics statistics() const override {
    search::Statistics all = engine_->statistics();
    return all += root_counts_;
  }
  [[nodiscard]] bool stopped() const override { return engine_->stopped(); }
  void constrain(const Gecode::Space& best) override { engine_->constrain(best); }
  Gecode::NoGoods& nogoods() override { return engine_->nogoods(); }

  void reset(Gecode::Space* model) override {
    mark(model);
    engine_->reset(model);
  }

 private:
  void mark(Gecode::Space* model) {
    open_.reset();
    if (model == nullptr || model->status(root_counts_) == Gecode::SS_FAILED) return;
    const auto token = std::make_shared<const char>();
    (void)new (*model) OpenMark(*model, token);
    open_ = token;
  }

  search::Statistics root_counts_;
  std::weak_ptr<const char> open_;
  std::unique_ptr<search::Engine> engine_;
};

}  // namespace

search::Engine* make_safe_engine(Gecode::Space* model, const search::Options& options,
                                 bool improves) {
  if (options.threads == 1) return gecode_engine(model, options, improves);
  return new WatchedEngine(model, options, improves);
}

}  // namespace binflow
