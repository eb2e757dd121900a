#include "models/cbc/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>
#include <vector>

#include "lib/support/parameters.hpp"

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace binflow {
namespace {

// On the pipe, a message is its length and then its numbers. A length of -1 is the last word.
constexpr double farewell = -1;
constexpr int out_of_memory = 2;  ///< The exit status of a child that ran out of memory.

void write_all(int descriptor, Message numbers) {
  for (auto bytes = std::as_bytes(numbers); !bytes.empty();) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) _exit(1);
    if (written > 0) bytes = bytes.subspan(written);
  }
}

[[noreturn]] void be_child(const std::function<void(const Messenger&)>& work, int descriptor,
                           pid_t parent) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent) _exit(1);
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  // The caller's handlers are not meant for this process.
  for (const int number : {SIGABRT, SIGFPE, SIGSEGV, SIGTERM}) std::signal(number, SIG_DFL);
  std::signal(SIGINT, SIG_IGN);  // Ctrl-C reaches both, and the caller decides.
  descriptor = fcntl(descriptor, F_DUPFD, STDERR_FILENO + 1);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  try {
    work([descriptor](Message message) {
      write_all(descriptor, std::array{static_cast<double>(message.size())});
      write_all(descriptor, message);
    });
  } catch (const std::bad_alloc&) {
    _exit(out_of_memory);
  } catch (...) {
    _exit(1);
  }
  write_all(descriptor, std::array{farewell});
  _exit(0);
}

/// The caller's side of a child process. It leaves no process behind, however its scope ends.
class Child {
 public:
  explicit Child(const std::function<void(const Messenger&)>& work) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "pipe");
    const pid_t parent = getpid();
    process_ = fork();
    const int error = errno;
    if (process_ == 0) be_child(work, ends[1], parent);
    close(ends[1]);
    descriptor_ = ends[0];
    if (process_ < 0) {
      close(descriptor_);
      throw std::system_error(error, std::generic_category(), "fork");
    }
  }
  ~Child() {
    close(descriptor_);
    if (process_ == 0) return;
    kill(process_, SIGKILL);
    wait();
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  enum class Read { done, closed, interrupted };

  Read read_all(std::span<double> numbers, const Budget::Signal& interrupt) const {
    for (auto bytes = std::as_writable_bytes(numbers); !bytes.empty();) {
      if (interrupt && interrupt()) return Read::interrupted;
      pollfd readable{descriptor_, POLLIN, 0};
      if (poll(&readable, 1, tuning::cbc_poll_milliseconds) <= 0) continue;
      const ssize_t got = read(descriptor_, bytes.data(), bytes.size());
      if (got == 0 || (got < 0 && errno != EINTR)) return Read::closed;
      if (got > 0) bytes = bytes.subspan(got);
    }
    return Read::done;
  }

  /// Returns the exit status, as `waitpid` gives it.
  int wait() {
    int status = 0;
    while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
    }
    process_ = 0;
    return status;
  }

 private:
  pid_t process_ = 0;
  int descriptor_ = -1;
};

}  // namespace

ChildEnd run_in_child(const std::function<void(const Messenger&)>& work, const Messenger& receive,
                      const Budget::Signal& interrupt,
                      std::unique_lock<std::timed_mutex> until_forked) {
  Child child(work);
  if (until_forked) until_forked.unlock();
  std::vector<double> message;
  while (true) {
    double size = 0;
    Child::Read outcome = child.read_all({&size, 1}, interrupt);
    if (outcome == Child::Read::done) {
      if (size == farewell) return {};
      message.resize(static_cast<std::size_t>(size));
      outcome = child.read_all(message, interrupt);
    }
    if (outcome == Child::Read::interrupted) return {};
    if (outcome == Child::Read::closed) break;
    receive(message);
  }
  const int status = child.wait();
  if (WIFSIGNALED(status))
    return {std::string("was ended by a signal: ") + strsignal(WTERMSIG(status))};
  if (WEXITSTATUS(status) == out_of_memory) return {"ran out of memory", true};
  return {"failed"};
}

}  // namespace binflow
