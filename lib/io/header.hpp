// Finds a table's header and its delimiter, under any title.

#pragma once

#include <binflow/read.hpp>

#include <optional>
#include <vector>

#include "lib/io/heading.hpp"
#include "lib/io/table.hpp"

namespace binflow {

struct Header {
  Table rows;  ///< On the header, or on the row of units under it.
  std::size_t line = 0;
  std::vector<Heading> headings{};
};

/// The last row near the top, and above the numbers, that names a length.
[[nodiscard]] std::optional<Header> find_header(const Source& source, const ReadOptions& options);

}  // namespace binflow
