#include "models/cli/json.hpp"

#include <binflow/read.hpp>

#include <algorithm>

namespace binflow::cli {

Json parse_json(const std::string& text, const std::string& file) {
  constexpr int max_depth = 64;
  const auto line_at = [&](std::size_t position) {
    const std::string_view before = std::string_view(text).substr(0, position);
    return static_cast<std::size_t>(1 + std::count(before.begin(), before.end(), '\n'));
  };
  // The parser would take any depth, and copying such a value would overflow the stack.
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') in_string = !in_string;
    if (in_string && c == '\\') ++at;
    if (!in_string) depth += (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0);
    if (depth > max_depth)
      throw InputError(file, line_at(at), "the JSON is nested more than 64 deep");
  }
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    const std::string cause = error.what();
    const std::size_t start = cause.find(": ") + 2;
    throw InputError(file, line_at(std::max<std::size_t>(error.byte, 1) - 1),
                     "not JSON: " + cause.substr(start, cause.find("; last read") - start));
  } catch (const Json::out_of_range&) {
    throw InputError(file, "a number in the JSON is too large");
  }
}

}  // namespace binflow::cli
