#include "models/cbc/coin_arrays.hpp"

#include "lib/support/numbers.hpp"

namespace binflow {

CoinArrays::CoinArrays(const MipModel& model) : column_lowers(model.columns.size()) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> values;
  for (const MipModel::Column& column : model.columns) {
    for (const auto& [row, value] : column.entries) {
      rows.push_back(row);
      values.push_back(value);
    }
    starts.push_back(length(rows));
    costs.push_back(column.cost);
    column_uppers.push_back(column.upper);
  }
  for (const MipModel::Row& row : model.rows) {
    row_lowers.push_back(row.lower);
    row_uppers.push_back(row.upper);
  }
  matrix.copyOf(true, length(model.rows), length(model.columns), length(rows), values.data(),
                rows.data(), starts.data(), nullptr);
}

}  // namespace binflow
