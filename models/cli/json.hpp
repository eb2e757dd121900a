#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace binflow::cli {

using Json = nlohmann::ordered_json;

/// Throws an InputError that names `file`.
[[nodiscard]] Json parse_json(const std::string& text, const std::string& file);

/// Bytes that are not UTF-8, as a file name may hold, become replacement characters.
[[nodiscard]] inline std::string as_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace binflow::cli
