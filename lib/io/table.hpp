// A table as a spreadsheet saves it: found by its header, with any of the usual delimiters.

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/io/encoding.hpp"

namespace binflow {

enum class ColumnRole { other, size, quantity, cost, label, name, id };

struct Heading {
  std::string text;
  ColumnRole role = ColumnRole::other;
  std::string unit{};
};

class Table {
 public:
  /// The table under the first row, near the top, that names a size column. A `size_column` that is
  /// not empty is the only name that counts as one.
  [[nodiscard]] static std::optional<Table> find(const Source& source,
                                                 const std::string& size_column);

  [[nodiscard]] const std::vector<Heading>& headings() const { return headings_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }

  /// Moves to the next row that is not empty. Returns false at the end. Throws InputError.
  bool advance();

  /// Trimmed, and empty beyond the end of a short row.
  [[nodiscard]] std::string_view cell(int column) const;
  [[nodiscard]] std::size_t cells() const { return filled_; }
  /// Whether the row starts with a '#' that is not in quotes.
  [[nodiscard]] bool is_comment() const { return is_comment_; }
  /// Where the row, or at first the header, starts.
  [[nodiscard]] std::size_t line() const { return line_; }

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  Table(const Source& source, char delimiter) : source_(&source), delimiter_(delimiter) {}

  [[nodiscard]] bool is_delimiter(char c) const {
    return c == delimiter_ || (delimiter_ == ' ' && c == '\t');
  }
  void read_quoted(std::string& cell);
  void read_row();
  bool take_header(const std::string& size_column);

  const Source* source_;
  char delimiter_;
  std::size_t position_ = 0;
  std::size_t next_line_ = 1;
  std::size_t line_ = 1;
  std::vector<std::string> cells_;
  std::size_t filled_ = 0;  ///< Up to the last cell that is not empty.
  bool is_comment_ = false;
  std::vector<Heading> headings_;
};

/// In ASCII letters.
[[nodiscard]] std::string lower_case(std::string_view text);

}  // namespace binflow
