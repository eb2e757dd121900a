// Reads a JSON answer that may be wrong in any way. Each function throws a Rejection.

#pragma once

#include <binflow/packing.hpp>

#include <stdexcept>

#include "models/cli/json.hpp"

namespace binflow::cli {

/// An answer that is valid JSON, but wrong.
class Rejection : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool holds, const std::string& fault);

[[nodiscard]] const JsonValue& member(const JsonValue& object, const std::string& key);
[[nodiscard]] std::vector<const JsonValue*> list(const JsonValue& object, const std::string& key);
/// In 0..2^53.
[[nodiscard]] std::int64_t whole(const JsonValue& value, const std::string& meaning);
[[nodiscard]] std::int64_t number(const JsonValue& object, const std::string& key);
/// A number of bins, or a scaled cost.
[[nodiscard]] Count objective(const Instance& instance, const JsonValue& answer,
                              const std::string& key);

/// The answer's bins, if they have no fault and all that it says of them is true.
[[nodiscard]] Packing checked_packing(const Instance& instance, const JsonValue& answer);

}  // namespace binflow::cli
