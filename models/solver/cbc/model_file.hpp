#pragma once

#include <filesystem>

#include "lib/mip/mip_model.hpp"

namespace binflow {

enum class ModelFormat { mps, lp };

/// Writes a model whose rows and columns have names, as free MPS or in CPLEX's LP format. Returns
/// whether all of it reached the file.
[[nodiscard]] bool write_model(const MipModel& model, ModelFormat format,
                               const std::filesystem::path& file);

}  // namespace binflow
