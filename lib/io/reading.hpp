// What the readers of the formats share, and the loop that runs one until its numbers are settled.

#pragma once

#include <binflow/read.hpp>

#include <functional>

#include "lib/io/lengths.hpp"
#include "lib/io/materials.hpp"
#include "lib/io/text.hpp"

namespace binflow {

/// One pass over one file.
struct Reading {
  const Source& source;
  const ReadOptions& options;
  NumberReader& numbers;
  LengthReader& lengths;
  std::vector<std::string>& notes;
  MaterialCells materials{};
  std::optional<InputError> doubted{};
  int notes_made = 0;
  Count rows = 0;
  Count pieces = 0;

  /// Appends an item, unless that passes a limit.
  void add(Instance& instance, Item item, std::size_t line);
  void add_conflict(Instance& instance, std::size_t first, std::size_t second,
                    std::size_t line) const;
  void note(std::size_t line, const std::string& text);
  /// An error that counts only if this is the last pass.
  void doubt(std::size_t line, const std::string& cause);

  /// A cursor on the first line that starts with a number. Any lines before it are a title. Throws
  /// an InputError if there is none.
  [[nodiscard]] TextLines numeric_lines() const;
};

/// Instances with no stock where the format has none.
using FormatReader = std::function<std::vector<Instance>(Reading&)>;

/// Runs a reader, and applies the options' capacity, stock, kerf and trim. Throws InputError.
[[nodiscard]] Input read_with(const FormatReader& reader, const Source& source,
                              const ReadOptions& options, std::vector<std::string> notes);

/// The reader of the options' format, or of the one that the content shows.
[[nodiscard]] FormatReader reader_for(const ReadOptions& options);

/// Whether the source starts as a BPP file does, under a name in quotes.
[[nodiscard]] bool has_named_instances(const Source& source);
/// Whether it has VPSolver's directives.
[[nodiscard]] bool has_vbp_directives(const Source& source);
/// Throws an InputError if it is one of VPSolver's multiple-choice files.
void refuse_multiple_choice(const Source& source);

std::vector<Instance> read_bpp(Reading& reading);
std::vector<Instance> read_orlib(Reading& reading);
std::vector<Instance> read_vbp(Reading& reading);
std::vector<Instance> read_conflicts(Reading& reading);
std::vector<Instance> read_dimacs(Reading& reading);
std::vector<Instance> read_timetable(Reading& reading);
std::vector<Instance> read_size_list(Reading& reading);
std::vector<Instance> read_cut_list(Reading& reading);
/// An instance with no items.
Instance read_stock(Reading& reading);

/// One instance, moved into a list.
[[nodiscard]] std::vector<Instance> only(Instance instance);

}  // namespace binflow
