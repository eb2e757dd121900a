// These are the limits of all readers. They are far above real use, and keep a reader within a
// gigabyte of memory.

#pragma once

#include <binflow/instance.hpp>

namespace binflow {

inline constexpr std::size_t max_file_bytes = std::size_t{128} << 20U;
inline constexpr Count max_rows = 2'000'000;  ///< Items, over all the instances of a file.
inline constexpr Count max_instances = 100'000;
inline constexpr Count max_stock_types = 1'000;
inline constexpr Count max_materials = 10'000;
inline constexpr Count max_material_columns = 16;
inline constexpr Count max_dimensions = 10'000;
inline constexpr Count max_sizes = 20'000'000;  ///< Items times dimensions.
inline constexpr Count max_conflicts = 10'000'000;
inline constexpr Count max_columns = 16'384;
inline constexpr int max_digits = 15;

}  // namespace binflow
