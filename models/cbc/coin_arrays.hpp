// A MipModel in the arrays that COIN-OR's classes take.

#pragma once

#include <CoinPackedMatrix.hpp>
#include <vector>

#include "lib/mip/mip_model.hpp"

namespace binflow {

struct CoinArrays {
  explicit CoinArrays(const MipModel& model);

  CoinPackedMatrix matrix;
  std::vector<double> costs;
  std::vector<double> column_lowers;
  std::vector<double> column_uppers;
  std::vector<double> row_lowers;
  std::vector<double> row_uppers;
};

}  // namespace binflow
