// The exception of `validate`. It says which part of an instance is at fault, so that a reader can
// name the line on which that part stands.

#pragma once

#include <optional>
#include <stdexcept>
#include <string>

namespace binflow {

/// A part of an instance, named by the keys of the JSON format, as in items[3].costs.
struct InstancePath {
  const char* key = "";
  std::optional<std::size_t> position{};
  const char* member = "";
};

struct Flaw : std::invalid_argument {
  Flaw(InstancePath at, const std::string& cause) : std::invalid_argument(cause), path(at) {}

  InstancePath path;
};

}  // namespace binflow
