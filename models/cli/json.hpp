// JSON as the command reads it: numbers keep their exact text, and every value knows its line.

#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/io/encoding.hpp"

namespace binflow::cli {

struct JsonValue {
  enum class Kind : char { null, boolean, number, string, list, object };

  Kind kind = Kind::null;
  unsigned line = 0;
  std::string key{};   ///< Within an object.
  std::string text{};  ///< Of a number, a string, "true" or "false".
  const JsonValue* first = nullptr;
  const JsonValue* next = nullptr;

  [[nodiscard]] std::vector<const JsonValue*> entries() const;
  /// Null if this is no object, or the key is missing or its value is null.
  [[nodiscard]] const JsonValue* find(std::string_view name) const;
};

class JsonDocument {
 public:
  /// Comments are allowed. Throws InputError.
  explicit JsonDocument(const Source& source);
  JsonDocument(const JsonDocument&) = delete;
  JsonDocument& operator=(const JsonDocument&) = delete;

  [[nodiscard]] const JsonValue& root() const { return values_.front(); }

 private:
  std::deque<JsonValue> values_;
};

/// Text as a JSON string. Bytes that are not UTF-8, as a file name may hold, are replaced.
[[nodiscard]] std::string json_string(const std::string& text);

}  // namespace binflow::cli
