#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lib/io/encoding.hpp"

namespace binflow {

/// What divides a line into words, besides blanks.
struct Punctuation {
  char comment = '#';                   ///< Starts a comment, to the end of the line.
  std::string_view separators = ";\"";  ///< Count as blanks. A spreadsheet leaves these behind.
  std::string_view marks{};             ///< Are words of their own.
};

/// Without the blanks at its ends, no-break spaces included.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// A cursor over the lines of a source that hold anything but blanks and comments.
class TextLines {
 public:
  explicit TextLines(const Source& source, Punctuation punctuation = {})
      : source_(&source), punctuation_(punctuation) {}

  /// Moves to the next line with words. Returns false at the end of the text.
  bool advance();

  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  /// The line without its comment.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::size_t line() const { return line_; }

  /// A word of this line as a plain number in 0..most. `meaning` names it in the error otherwise.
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
