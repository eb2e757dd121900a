// Turns the bytes of a file into numbered lines of words, for every reader to share.

#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <vector>

namespace binflow {

/// Opens a file for TextLines. Throws InputError.
[[nodiscard]] std::ifstream open_input(const std::filesystem::path& file);

/// All of `input` as UTF-8, from UTF-8 or UTF-16 with or without a byte-order mark. `file` names it
/// in an InputError.
[[nodiscard]] std::string read_text(std::istream& input, const std::string& file);

/// What divides a line into words, besides blanks.
struct Punctuation {
  char comment = '#';             ///< Starts a comment, to the end of the line.
  std::string_view separators{};  ///< Count as blanks.
  std::string_view marks{};       ///< Are words of their own.
};

/// A cursor over the lines of a text that hold anything but blanks and comments. It takes
/// what `read_text` does, with LF, CRLF or CR line ends.
class TextLines {
 public:
  /// Reads all of `input`. `file` names it in errors. Throws InputError.
  TextLines(std::istream& input, std::string file, Punctuation punctuation = {});

  /// Moves to the next line with words. Returns false at the end of the text.
  bool advance();

  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  [[nodiscard]] std::size_t line() const { return line_; }

  /// A word of this line as a number in 0..most. `meaning` names it in the InputError otherwise.
  [[nodiscard]] std::int64_t number(std::size_t word, const char* meaning, std::int64_t most) const;

  /// Throws an InputError for this line.
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  std::string file_;
  Punctuation punctuation_;
  std::string text_;
  std::size_t position_ = 0;
  std::size_t lines_passed_ = 0;
  std::size_t line_ = 1;
  std::vector<std::string_view> words_;
};

}  // namespace binflow
