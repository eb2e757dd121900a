// A heuristic that carries on where dominance under a waste cap (dominance.hpp) ends. Where every
// bin has alternatives, it takes the lead whose best bin has the fewest, tries each of that lead's
// bins, and reduces again. A beam keeps the guesses that passed over few alternatives and left few
// large pieces without a bin. The last pieces are packed by exact cover.

#include "lib/solver/exact_cover/dominance.hpp"

#include <cmath>

#include "lib/solver/exact_cover/exact_cover.hpp"

namespace binflow {
namespace {

struct Guess {
  std::vector<LeadBin> fixed;
  Count bins_left = 0;
  Outlook outlook{};
  double doubt = 0;  ///< The sum over its choices of how much worse each looked than the best.

  [[nodiscard]] double rank() const {
    return doubt + tuning::guess_orphan_doubt * outlook.orphans +
           tuning::guess_outlook_doubt * std::log1p(outlook.bins.front().alternatives);
  }
};

class GuessBeam {
 public:
  GuessBeam(Dominance& dominance, Budget& budget) : dominance_(dominance), budget_(budget) {}

  GuessResult run(std::size_t width) {
    look(0);
    while (!beam_.empty() && !result_.fractional && !budget_.runs_out(0)) {
      // Those that lag behind go first, so that all are compared at about the same depth.
      const auto last = std::ranges::max_element(beam_, {}, &Guess::bins_left);
      const Guess guess = std::move(*last);
      beam_.erase(last);
      branch(guess);
      const auto is_level = [&](const Guess& other) { return other.bins_left == guess.bins_left; };
      if (beam_.size() <= width || std::ranges::any_of(beam_, is_level)) continue;
      std::ranges::stable_sort(beam_, {}, &Guess::rank);
      beam_.resize(width);
      result_.is_exhausted = false;
    }
    return std::move(result_);
  }

 private:
  void move_to(const std::vector<LeadBin>& fixed) {
    const std::vector<LeadBin>& now = dominance_.fixed();
    auto next = std::ranges::mismatch(fixed, now).in1;
    dominance_.undo(next - fixed.begin());
    for (; next != fixed.end(); ++next) dominance_.fix(*next);
    budget_.spend(50 * std::ssize(fixed));
  }

  /// Small pieces complete the most bins, so a guess should rather leave them.
  [[nodiscard]] double doubt_of(const LeadBin& bin) const {
    const Size smallest = dominance_.rest().groups[bin.pattern.back().group].size;
    return std::log1p(bin.alternatives) - tuning::guess_small_doubt * std::log(smallest);
  }

  void branch(const Guess& guess) {
    const std::vector<LeadBin>& bins = guess.outlook.bins;
    for (std::size_t b = 0;
         b < std::min(bins.size(), tuning::guess_children) && !result_.fractional; ++b) {
      move_to(guess.fixed);
      dominance_.fix(bins[b]);
      dominance_.reduce(false);
      look(guess.doubt + doubt_of(bins[b]) - doubt_of(bins[0]));
    }
  }

  void look(double doubt) {
    if (total_demand(dominance_.rest()) <= tuning::guess_last_pieces) return finish();
    Outlook outlook = dominance_.outlook();
    if (!outlook.bins.empty())
      beam_.push_back({dominance_.fixed(), dominance_.bins_left(), std::move(outlook), doubt});
  }

  void finish() {
    const Problem problem = capped_problem(dominance_.rest(), dominance_.bins_left());
    result_.fractional = budget_.lend(tuning::guess_last_work, [&] {
      const auto cover = ExactCover::enumerate(problem, tuning::guess_last_patterns, budget_);
      return cover ? CoverSearch(*cover).run(budget_) : std::nullopt;
    });
    if (!result_.fractional) return;
    for (const LeadBin& bin : dominance_.fixed())
      result_.fractional->push_back({0, bin.pattern, static_cast<double>(bin.count)});
  }

  Dominance& dominance_;
  Budget& budget_;
  std::vector<Guess> beam_;
  GuessResult result_;
};

}  // namespace

GuessResult pack_by_guessing(Dominance& dominance, std::size_t width, Budget& budget) {
  const std::size_t fixed = dominance.fixed().size();
  GuessResult result = GuessBeam(dominance, budget).run(width);
  dominance.undo(fixed);
  return result;
}

}  // namespace binflow
