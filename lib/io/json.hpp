// Parses JSON for the readers of instances and answers. Unlike the values of a general JSON
// library, numbers keep their exact text, and every value knows its line for error messages.

#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "lib/io/encoding.hpp"

namespace binflow {

enum class JsonKind : char { null, boolean, number, string, list, object };

struct JsonValue {
  JsonKind kind = JsonKind::null;
  unsigned line = 0;
  std::string key{};                 ///< The name of this value, if it is a member of an object.
  std::string text{};                ///< A number, a string or a boolean as text.
  const JsonValue* first = nullptr;  ///< The first entry of this list or object.
  const JsonValue* next = nullptr;   ///< The entry that follows this one.

  /// Returns the entries of a list. Any other value counts as a list of itself alone.
  [[nodiscard]] std::vector<const JsonValue*> entries() const;
  /// Returns a member. That is null if this is no object, or the key is missing or holds null.
  [[nodiscard]] const JsonValue* find(std::string_view name) const;
};

class JsonDocument {
 public:
  /// Parses the text, in which comments are allowed. Throws InputError.
  explicit JsonDocument(const Source& source);
  JsonDocument(const JsonDocument&) = delete;
  JsonDocument& operator=(const JsonDocument&) = delete;

  [[nodiscard]] const JsonValue& root() const { return values_.front(); }

 private:
  std::deque<JsonValue> values_;
};

/// Returns text as a JSON string. Bytes that are not UTF-8, as a file name may hold, are replaced.
[[nodiscard]] std::string json_string(const std::string& text);

}  // namespace binflow
