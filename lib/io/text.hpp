// Small helpers for text, and a cursor that splits a file into lines and words. The readers of the
// benchmark formats are built on that cursor.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lib/io/encoding.hpp"

namespace binflow {

/// What divides a line into words, besides blanks.
struct Punctuation {
  char comment = '#';                   ///< This starts a comment, which ends with its line.
  std::string_view separators = ";\"";  ///< These count as blanks. Spreadsheets leave them behind.
  std::string_view marks{};             ///< Each of these is a word of its own.
};

[[nodiscard]] inline bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// Says whether each byte of the text is among `bytes`.
[[nodiscard]] inline bool has_only(std::string_view text, std::string_view bytes) {
  return text.find_first_not_of(bytes) == std::string_view::npos;
}

/// Says whether any byte of the text is among `bytes`.
[[nodiscard]] inline bool has_any_of(std::string_view text, std::string_view bytes) {
  return text.find_first_of(bytes) != std::string_view::npos;
}

void replace_all(std::string& text, std::string_view from, std::string_view to);

/// Returns the text without the blanks at its ends, no-break spaces included.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// A cursor over the lines of a source that hold anything but blanks and comments.
class TextLines {
 public:
  explicit TextLines(const Source& source, Punctuation punctuation = {})
      : source_(&source), punctuation_(punctuation) {}

  /// Moves to the next line with words. Returns false at the end of the text.
  bool advance();

  /// Moves on to the next line whose first word passes a test. Returns false if there is none.
  bool advance_to(bool (*test)(std::string_view));

  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  /// Returns the line without its comment.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::size_t line() const { return line_; }

  /// Reads a word of this line as a whole number in 0..most. `meaning` names it in an error.
  [[nodiscard]] std::int64_t number(std::size_t word, const char* meaning, std::int64_t most) const;

  /// Throws an InputError for this line.
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  void split(std::string_view line);

  const Source* source_;
  Punctuation punctuation_;
  std::size_t position_ = 0;
  std::size_t lines_passed_ = 0;
  std::size_t line_ = 1;
  std::string_view text_;
  std::vector<std::string_view> words_;
};

}  // namespace binflow
