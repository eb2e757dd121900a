// Tells the formats apart, and calls the right reader. JSON, DIMACS, tables and some .vbp files
// have marks of their own. The other formats hold only numbers, and differ in the shape of their
// first lines.

#include <array>

#include "lib/io/header.hpp"
#include "lib/io/reading.hpp"

namespace binflow {
namespace {

/// Says whether the lines hold a count, one more number, and then that many rows.
bool has_counted_rows(TextLines lines) {
  if (lines.words().size() != 1) return false;
  const std::string_view count = lines.words()[0];
  Count rows = -1;
  while (rows <= max_rows && lines.advance()) ++rows;
  return count == std::to_string(rows);
}

/// Says whether the lines after the first are numbered 1, 2, 3, as in a file with conflicts. A
/// timetable for two teachers could look so too, so with three rows the first line must count them.
bool has_numbered_rows(TextLines lines) {
  constexpr int rows_of_a_timetable = 4;
  const std::string_view count = lines.words()[0];
  int rows = 0;
  bool in_order = true;
  while (rows < rows_of_a_timetable && lines.advance()) {
    in_order = in_order && lines.words()[0] == std::to_string(++rows) && lines.words().size() >= 2;
    if (lines.words().size() != 2) return true;
    if (!in_order) break;
  }
  for (; rows < rows_of_a_timetable && lines.advance();) ++rows;
  return rows != rows_of_a_timetable - 1 || (in_order && count == "3");
}

Format numeric_format(const Reading& reading) {
  const TextLines start = reading.numeric_lines();
  std::array<std::size_t, 4> widths{};
  bool second_is_a_name = false;
  TextLines lines = start;
  for (std::size_t l = 0; l < widths.size(); ++l, lines.advance()) {
    widths[l] = lines.words().size();
    if (l == 1 && widths[l] > 0) second_is_a_name = !looks_numeric(lines.words()[0]);
  }
  if (widths[0] == 1 && second_is_a_name && widths[2] == 3) return Format::orlib;
  if (supplies_stock(reading.options)) {
    if (has_counted_rows(start)) {
      start.fail(
          "this could be a list of sizes, or a BPP file with a capacity of its own; give --format "
          "list or --format bpp");
    }
    return Format::list;
  }
  if (has_named_instances(reading.source)) return Format::bpp;
  if (widths[0] == 2 && has_numbered_rows(start)) return Format::conflicts;
  if (widths[0] >= 2) return Format::timetable;
  const bool is_vbp =
      widths[2] == 1 && (widths[1] > 1 || (start.words()[0] == "1" && widths[3] == 2));
  return is_vbp ? Format::vbp : Format::bpp;
}

}  // namespace

std::vector<Instance> read_any_format(Reading& reading) {
  Format format = reading.options.format;
  if (format == Format::automatic && looks_like_json(reading.source)) format = Format::json;
  if (format == Format::automatic && is_dimacs(reading.source)) format = Format::dimacs;
  if (format == Format::automatic && has_vbp_directives(reading.source)) format = Format::vbp;
  if (format == Format::automatic && find_header(reading.source, reading.options))
    format = Format::table;
  const std::string& values = reading.options.value_column;
  if (format != Format::table && !values.empty() && values != "none")
    reading.fail(0, "--value-column needs a table with a header");
  constexpr std::array readers{read_bpp,       read_orlib,     read_vbp,
                               read_conflicts, read_dimacs,    read_timetable,
                               read_cut_list,  read_size_list, read_json_instance};
  const auto read = [&] { return readers.at(static_cast<std::size_t>(format) - 1)(reading); };
  if (format != Format::automatic && format != Format::vbp) return read();
  try {
    if (format == Format::automatic) format = numeric_format(reading);
    return read();
  } catch (const InputError&) {
    refuse_multiple_choice(reading.source);
    // Line breaks mean nothing in a .vbp file, so it may look like any other.
    if (format == Format::vbp || !reading.source.file.ends_with(".vbp")) throw;
  }
  reading.rows = reading.pieces = 0;
  return read_vbp(reading);
}

}  // namespace binflow
