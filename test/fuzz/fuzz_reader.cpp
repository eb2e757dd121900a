// A libFuzzer target for the reader that BINFLOW_FUZZ_FORMAT names, after a folder of seeds/. Any
// input must give valid instances or an InputError.

#include <cstdlib>
#include <map>
#include <sstream>

#include "lib/io/reading.hpp"

namespace binflow {
namespace {

std::vector<Instance> read_stock_alone(Reading& reading) {
  Instance instance = read_stock(reading);
  reading.materials = {};  // They are those of stock, and would be taken for those of items.
  return only(std::move(instance));
}

auto chosen_reader() {
  using FormatReader = decltype(&read_any_format);
  const std::map<std::string, FormatReader> readers{
      {"auto", read_any_format},     {"bpp", read_bpp},
      {"orlib", read_orlib},         {"vbp", read_vbp},
      {"conflicts", read_conflicts}, {"dimacs", read_dimacs},
      {"timetable", read_timetable}, {"table", read_cut_list},
      {"list", read_size_list},      {"stock", read_stock_alone},
      {"json", read_json_instance}};
  const char* const name = std::getenv("BINFLOW_FUZZ_FORMAT");
  return readers.at(name == nullptr ? "auto" : name);
}

}  // namespace
}  // namespace binflow

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace binflow;
  static const auto reader = chosen_reader();
  ReadOptions options;
  if (size % 2 == 0) options.capacity = "100.5";
  std::istringstream input(std::string(data, size));
  try {
    for (const Instance& instance : read_with(reader, input, "input", options).instances)
      validate(instance);
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
