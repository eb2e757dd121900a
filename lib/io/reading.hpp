// What the readers of the formats share, and the loop that runs one until its numbers are settled.

#pragma once

#include <binflow/read.hpp>

#include <functional>

#include "lib/io/numbers.hpp"
#include "lib/io/text.hpp"

namespace binflow {

/// One pass over one file.
struct Reading {
  const Source& source;
  const ReadOptions& options;
  NumberReader& numbers;
  std::vector<std::string>& notes;
  std::string unit{};  ///< Of the sizes, where the file names one.
  Count rows = 0;
  Count pieces = 0;

  /// Appends an item, unless that passes a limit.
  void add(Instance& instance, Item item, std::size_t line);
  void add_conflict(Instance& instance, std::size_t first, std::size_t second,
                    std::size_t line) const;
  void note(std::size_t line, const std::string& text);

  /// A cursor on the first line that starts with a number. Any lines before it are a title. Throws
  /// an InputError if there is none.
  [[nodiscard]] TextLines numeric_lines() const;
};

/// Instances with no stock where the format has none.
using FormatReader = std::function<std::vector<Instance>(Reading&)>;

/// Runs a reader, and applies the options' capacity, stock and kerf. Throws InputError.
[[nodiscard]] Input read_with(const FormatReader& reader, const Source& source,
                              const ReadOptions& options, std::vector<std::string> notes);

/// The reader of the options' format, or of the one that the content shows.
[[nodiscard]] FormatReader reader_for(const ReadOptions& options);

std::vector<Instance> read_bpp(Reading& reading);
std::vector<Instance> read_orlib(Reading& reading);
std::vector<Instance> read_vbp(Reading& reading);
std::vector<Instance> read_conflicts(Reading& reading);
std::vector<Instance> read_dimacs(Reading& reading);
std::vector<Instance> read_timetable(Reading& reading);
std::vector<Instance> read_size_list(Reading& reading);
std::vector<Instance> read_cut_list(Reading& reading);
std::vector<StockType> read_stock(Reading& reading);

/// One instance, moved into a list.
[[nodiscard]] std::vector<Instance> only(Instance instance);

}  // namespace binflow
