// Lets standard containers live in a Gecode space's own memory, so that cloning a propagator's
// state needs no call to the system's allocator.

#pragma once

#include <gecode/kernel.hh>
#include <memory_resource>

namespace binflow {

/// Memory that is freed when its space is. Blocks are aligned for 64-bit numbers, and are not
/// reused.
class SpaceMemory final : public std::pmr::memory_resource {
 public:
  explicit SpaceMemory(Gecode::Space& home) : home_(home) {}

 private:
  void* do_allocate(std::size_t bytes, std::size_t /*alignment*/) override {
    return home_.ralloc(bytes);
  }
  void do_deallocate(void* /*block*/, std::size_t /*bytes*/, std::size_t /*alignment*/) override {}
  [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
    return this == &other;
  }

  Gecode::Space& home_;
};

}  // namespace binflow
