#include "lib/io/reading.hpp"

#include <algorithm>

#include "lib/io/limits.hpp"

namespace binflow {
namespace {

/// The stock and the kerf that the options give.
struct Extras {
  std::vector<StockType> stock;
  std::optional<Size> kerf;
};

void apply(const Extras& extras, const Scales& scales, const std::string& file,
           Instance& instance) {
  if (!extras.stock.empty()) {
    if (!instance.stock.empty() && instance.stock[0].capacity.size() != 1) {
      throw InputError(file, "--capacity and --stock need sizes in one dimension");
    }
    instance.stock = extras.stock;
  }
  if (instance.stock.empty())
    throw InputError(file, "the file gives no stock; add --capacity or --stock");
  instance.kerf = extras.kerf.value_or(instance.kerf);
  instance.size_places = scales.size_places;
  instance.cost_places = scales.cost_places;
  if (instance.name.empty()) instance.name = std::filesystem::path(file).stem().string();
  try {
    validate(instance);
  } catch (const std::invalid_argument& error) {
    throw InputError(file, error.what());
  }
}

}  // namespace

void Reading::add(Instance& instance, Item item, std::size_t line) {
  const auto require = [&](bool holds, const char* cause) {
    if (!holds) throw InputError(source.file, line, cause);
  };
  require(++rows <= max_rows, "there are more than 2000000 items");
  require(std::ssize(item.size) * (std::ssize(instance.items) + 1) <= max_sizes,
          "there are more than 20000000 sizes, over all dimensions");
  require((pieces += item.demand) <= max_total_demand, "the demands add up to more than 10^15");
  instance.items.push_back(std::move(item));
}

void Reading::add_conflict(Instance& instance, std::size_t first, std::size_t second,
                           std::size_t line) const {
  if (std::ssize(instance.conflicts) >= max_conflicts)
    throw InputError(source.file, line, "there are more than 10000000 conflicts");
  instance.conflicts.emplace_back(first, second);
}

void Reading::note(std::size_t line, const std::string& text) {
  notes.push_back(printable(source.file) + ":" + std::to_string(line) + ": " + text);
}

TextLines Reading::numeric_lines() const {
  // A spreadsheet pads short rows with commas, which then divide all rows.
  TextLines padded(source, {.separators = ";\","});
  const bool has_numbers = [&] {
    while (padded.advance()) {
      if (looks_numeric(padded.words()[0])) return true;
    }
    return false;
  }();
  if (!has_numbers)
    padded.fail("there are no numbers, and no header with a size, length, width or weight");
  const std::string_view last = padded.words().back();
  if (*(last.data() + last.size()) == ',') return padded;
  TextLines lines(source);
  while (lines.advance() && lines.line() < padded.line()) {
  }
  return lines;
}

std::vector<Instance> only(Instance instance) {
  std::vector<Instance> list;
  list.push_back(std::move(instance));
  return list;
}

Input read_with(const FormatReader& reader, const Source& source, const ReadOptions& options,
                std::vector<std::string> notes) {
  if (!options.capacity.empty() && !options.stock.empty())
    throw InputError(source.file, "give --capacity or --stock, not both");
  Source stock_source;
  if (!options.stock.empty()) {
    std::ifstream input = open_input(options.stock);
    stock_source = read_source(input, options.stock.string(), options.encoding, notes);
  }
  Scales scales;
  NumberReader numbers(source.file, scales, options.decimal_mark);
  NumberReader stock_numbers(stock_source.file, scales, options.decimal_mark);
  NumberReader capacity_number("--capacity", scales, std::nullopt);
  NumberReader kerf_number("--kerf", scales, std::nullopt);
  while (true) {
    const Scales before = scales;
    Input input{{}, notes};
    Extras extras;
    if (!options.capacity.empty())
      extras.stock = {{{capacity_number.size(options.capacity, 0, "capacity")}}};
    if (!options.kerf.empty()) extras.kerf = kerf_number.size(options.kerf, 0, "kerf");
    Reading stock{stock_source, options, stock_numbers, input.notes};
    if (!options.stock.empty()) extras.stock = read_stock(stock);
    Reading items{source, options, numbers, input.notes};
    input.instances = reader(items);
    if (!stock.unit.empty() && !items.unit.empty() && stock.unit != items.unit) {
      throw InputError(source.file, "the sizes are in " + excerpt(items.unit) +
                                        ", but the stock is in " + excerpt(stock.unit));
    }
    bool again = scales != before;
    for (NumberReader* each : {&numbers, &stock_numbers, &capacity_number, &kerf_number})
      again = each->finish_pass() || again;
    if (again) continue;
    if (std::ssize(input.instances) * std::ssize(extras.stock) > max_rows)
      throw InputError(source.file, "there are too many instances for this much stock");
    for (Instance& instance : input.instances) apply(extras, scales, source.file, instance);
    return input;
  }
}

Input read_instances(std::istream& input, const std::string& name, const ReadOptions& options) {
  std::vector<std::string> notes;
  const Source source = read_source(input, name, options.encoding, notes);
  return read_with(reader_for(options), source, options, std::move(notes));
}

Input read_instances(const std::filesystem::path& file, const ReadOptions& options) {
  std::ifstream input = open_input(file);
  return read_instances(input, file.string(), options);
}

Instance read_instance(const std::filesystem::path& file, const ReadOptions& options) {
  Input input = read_instances(file, options);
  if (input.instances.size() > 1)
    throw InputError(file.string(), "the file holds several instances");
  return std::move(input.instances.front());
}

}  // namespace binflow
