// Finds the header of a table, which may stand under a title. Each delimiter is tried. The header
// that stands lowest wins, and among those the one with most columns.

#pragma once

#include <binflow/read.hpp>

#include <optional>
#include <vector>

#include "lib/io/heading.hpp"
#include "lib/io/table.hpp"

namespace binflow {

struct Header {
  Table rows;  ///< A cursor that stands on the header, or on the row of units under it.
  std::size_t line = 0;
  std::vector<Heading> headings{};
};

/// Returns the last row near the top, and above the numbers, that names a length.
[[nodiscard]] std::optional<Header> find_header(const Source& source, const ReadOptions& options);

}  // namespace binflow
