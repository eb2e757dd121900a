// The watchdog keeps the time limit, and answers SIGINT and SIGTERM. Gecode cannot be stopped while
// it parses or propagates, so a search that does not stop when asked is left behind.

#include "models/flatzinc/run.hpp"

#include <pthread.h>

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <thread>

namespace binflow::flatzinc {
namespace {

using Clock = std::chrono::steady_clock;

/// The search gets this long to stop by itself, which gives fuller statistics. MiniZinc kills a
/// solver 400 ms after its first signal.
constexpr std::chrono::milliseconds time_to_stop{200};

/// After this, a signal ends even a run whose output nobody reads.
constexpr std::chrono::seconds time_to_print{3};

void watch_signals(sigset_t signals, std::stop_source stop) {
  int signal = 0;
  sigwait(&signals, &signal);
  stop.request_stop();
  std::this_thread::sleep_for(time_to_print);
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(SIGTERM);
}

void watch_clock(Clock::time_point deadline, std::stop_source stop, Output& output) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_until(lock, stop.get_token(), deadline, [] { return false; });
  stop.request_stop();
  std::this_thread::sleep_for(time_to_stop);
  output.end();
}

}  // namespace

void start_watchdog(const Flags& flags, std::stop_source stop, Output& output) {
  // Later threads inherit the mask, so these reach neither Gecode's handler nor the default one.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTERM);
  if (flags.interrupt()) sigaddset(&signals, SIGINT);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread(watch_signals, signals, stop).detach();
  std::thread(watch_clock, Clock::now() + flags.time_limit(), stop, std::ref(output)).detach();
}

}  // namespace binflow::flatzinc
