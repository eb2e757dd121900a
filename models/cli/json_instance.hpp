// The JSON instance, which can state every variant. docs/formats.md describes it.

#pragma once

#include "lib/io/reading.hpp"

namespace binflow::cli {

/// Whether the text opens an object, after any comments.
[[nodiscard]] bool looks_like_json(const Source& source);

std::vector<Instance> read_json_instance(Reading& reading);

}  // namespace binflow::cli
