// Clinic timetabling: treatments go into sessions of unequal length, which they all but fill.
// Some sessions lack the equipment for a treatment, a follow-up comes in a later session, and a
// patient has one treatment per session. The packing is the hard part, so the LP pays.

#include <random>

#include "example.hpp"

namespace {

using namespace Gecode;

struct Clinic {
  IntArgs session_minutes;
  IntArgs duration;
  std::vector<IntSet> equipped;                 ///< For each treatment, its possible sessions.
  std::vector<std::pair<int, int>> follow_ups;  ///< A treatment, and one that comes later.
  std::vector<std::pair<int, int>> same_patient;
};

/// Makes up a timetable, and keeps requirements that it meets.
Clinic generate(int sessions, int spare_minutes, int seed) {
  std::mt19937 random(seed);
  const auto below = [&](int count) { return static_cast<int>(random() % count); };
  Clinic clinic;
  std::vector<int> planned;
  for (int s = 0; s < sessions; ++s) {
    int minutes = below(spare_minutes + 1);
    for (int treatments = 2 + below(3); treatments > 0; --treatments) {
      clinic.duration << 35 + below(86);
      minutes += clinic.duration[clinic.duration.size() - 1];
      planned.push_back(s);
    }
    clinic.session_minutes << minutes;
  }
  const int treatments = clinic.duration.size();
  for (int t = 0; t < treatments; ++t) {
    IntArgs possible;
    for (int s = 0; s < sessions; ++s) {
      if (s == planned[t] || below(4) > 0) possible << s;
    }
    clinic.equipped.emplace_back(possible);
    const int other = below(treatments);
    if (planned[t] < planned[other] && below(4) == 0) clinic.follow_ups.emplace_back(t, other);
    if (planned[t] > planned[other]) clinic.same_patient.emplace_back(t, other);
  }
  return clinic;
}

class Timetable : public Space {
 public:
  Timetable(const Clinic& clinic, const binflow::Options& options)
      : session_(*this, clinic.duration.size()) {
    IntVarArgs busy;
    for (const int minutes : clinic.session_minutes) busy << IntVar(*this, 0, minutes);
    for (int t = 0; t < session_.size(); ++t) session_[t] = IntVar(*this, clinic.equipped[t]);
    for (const auto& [a, b] : clinic.follow_ups) rel(*this, session_[a], IRT_LE, session_[b]);
    for (const auto& [a, b] : clinic.same_patient) rel(*this, session_[a], IRT_NQ, session_[b]);
    binflow::binpacking(*this, binflow::BinPacking(busy, session_, clinic.duration), options);
    binflow::branch_best_fit(*this, busy, session_, clinic.duration);
  }

  Timetable(Timetable& other) : Space(other) { session_.update(*this, other.session_); }
  Space* copy() override { return new Timetable(*this); }
  void show() const { std::cout << "sessions: " << session_ << '\n'; }

 private:
  IntVarArray session_;
};

}  // namespace

int main(int argc, char** argv) {
  int sessions = 20;
  int spare = 1;
  int seed = 1;
  int timetables = 1;
  return example::run(argc, argv, "Clinic timetabling",
                      {{"--sessions", sessions, 1, 2000, "The number of sessions"},
                       {"--spare", spare, 0, 1000, "The most spare minutes in a session"},
                       {"--seed", seed, 0, 1'000'000, "Picks the instance"},
                       {"--timetables", timetables, 1, 1'000'000'000, "How many to find"}},
                      "", [&](const example::Flags& flags) {
                        Timetable model(generate(sessions, spare, seed), flags.options);
                        example::search<DFS<Timetable>>(model, flags, timetables);
                      });
}
