// Decimal numbers as people write them, read exactly and scaled to integers.
//
// The scale, and which of '.' and ',' is the decimal mark, may only become clear further down a
// file. A reader then simply runs again, with what the first pass has learnt.

#pragma once

#include <binflow/instance.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace binflow {

/// The decimal places that all numbers of an input are scaled by.
struct Scales {
  int size_places = 0;
  int cost_places = 0;

  friend bool operator==(const Scales&, const Scales&) = default;
};

/// Reads the numbers of one file. A line of 0 means that they come from no line, as a flag's do.
class NumberReader {
 public:
  NumberReader(std::string file, Scales& scales, std::optional<char> mark)
      : file_(std::move(file)), scales_(scales), mark_(mark) {}

  /// Says that in this file "1.250" may well be more than a thousand.
  void doubt_points() { doubts_points_ = true; }
  [[nodiscard]] bool has_decimal_comma() const { return mark_ == ','; }

  // Each throws an InputError that names the `meaning`. Sizes and costs widen the scales as needed.
  [[nodiscard]] Size size(std::string_view text, std::size_t line, const char* meaning);
  [[nodiscard]] std::int64_t cost(std::string_view text, std::size_t line, const char* meaning);
  [[nodiscard]] Count count(std::string_view text, std::size_t line, const char* meaning);

  /// Ends a pass. Returns whether to read again, now that the decimal mark is known. Throws an
  /// InputError if a number is still ambiguous.
  [[nodiscard]] bool finish_pass();

 private:
  struct Decimal {
    std::int64_t digits = 0;
    int places = 0;
  };
  struct Token {
    std::string_view text;
    std::size_t line = 0;
    const char* meaning = "";
  };

  [[noreturn]] void fail(const Token& token, const std::string& cause) const;
  void learn(char mark, const Token& token);
  char find_mark(std::string_view body, const Token& token);
  Decimal parse(const Token& token);
  std::int64_t scaled(const Token& token, int& places);

  std::string file_;
  Scales& scales_;
  std::optional<char> mark_;
  bool doubts_points_ = false;
  bool assumed_point_ = false;
  std::optional<std::pair<std::string, std::size_t>> ambiguous_;
};

/// Whether the text starts as a number does.
[[nodiscard]] bool looks_numeric(std::string_view text);

/// A scaled number in its own units, with no trailing zeros.
[[nodiscard]] std::string decimal_text(std::int64_t value, int places);

}  // namespace binflow
