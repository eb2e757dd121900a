#include "models/solver/cbc/model_file.hpp"

#include <CoinError.hpp>
#include <CoinLpIO.hpp>
#include <CoinMpsIO.hpp>
#include <fstream>

#include "models/solver/cbc/coin_arrays.hpp"

namespace binflow {
namespace {

/// CoinUtils does not report a failed write, but then its last word is missing.
bool ends_with_line(const std::filesystem::path& file, const std::string& last) {
  std::ifstream input(file, std::ios::binary);
  input.seekg(-std::ssize(last) - 1, std::ios::end);
  std::string line;
  return std::getline(input, line) && line == last;
}

}  // namespace

bool write_model(const MipModel& model, ModelFormat format, const std::filesystem::path& file) try {
  const CoinArrays arrays(model);
  const std::vector<char> all_integer(model.columns.size(), 1);
  std::vector<const char*> row_names;
  std::vector<const char*> column_names;
  for (const MipModel::Row& row : model.rows) row_names.push_back(row.name.c_str());
  for (const MipModel::Column& column : model.columns) column_names.push_back(column.name.c_str());
  row_names.push_back("objective");

  if (format == ModelFormat::mps) {
    constexpr int uncompressed = 0;
    constexpr int full_precision = 1;
    CoinMpsIO writer;
    writer.messageHandler()->setLogLevel(0);
    writer.setMpsData(arrays.matrix, MipModel::infinity, arrays.column_lowers.data(),
                      arrays.column_uppers.data(), arrays.costs.data(), all_integer.data(),
                      arrays.row_lowers.data(), arrays.row_uppers.data(), column_names.data(),
                      row_names.data());
    writer.setProblemName("binflow");
    writer.setObjectiveName(row_names.back());
    return writer.writeMps(file.c_str(), uncompressed, full_precision) == 0 &&
           ends_with_line(file, "ENDATA");
  }
  CoinLpIO writer;
  writer.messageHandler()->setLogLevel(0);
  writer.setLpDataWithoutRowAndColNames(
      arrays.matrix, arrays.column_lowers.data(), arrays.column_uppers.data(), arrays.costs.data(),
      all_integer.data(), arrays.row_lowers.data(), arrays.row_uppers.data());
  writer.setLpDataRowAndColNames(row_names.data(), column_names.data());
  writer.setProblemName("binflow");
  constexpr double smallest_shown = 1e-15;
  constexpr int terms_per_line = 5;
  constexpr int decimals = 18;
  return writer.writeLp(file.c_str(), smallest_shown, terms_per_line, decimals) == 0 &&
         ends_with_line(file, "End");
} catch (const CoinError&) {
  return false;
}

}  // namespace binflow
