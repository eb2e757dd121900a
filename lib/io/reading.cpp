#include "lib/io/reading.hpp"

#include <algorithm>

#include "lib/io/limits.hpp"

namespace binflow {
namespace {

/// What the options give, on one pass.
struct Extras {
  Instance supply;  ///< With no items.
  std::optional<Size> kerf;
  Size trim = 0;
};

/// The options that hold a length. Each has its own decimal mark.
class LengthFlags {
 public:
  LengthFlags(const ReadOptions& options, Scales& scales)
      : options_(options),
        capacity_("--capacity", scales, std::nullopt),
        kerf_("--kerf", scales, std::nullopt),
        trim_("--trim", scales, std::nullopt) {}

  void read(LengthReader& lengths, Extras& extras) {
    const auto length = [&](NumberReader& numbers, const Token& token, Origin origin) {
      const Unit unit = split_length(token.text).unit;
      if (unit && !unit_named(unit.name))
        numbers.fail(token, "is not a number, or has no known unit");
      return lengths.read(numbers, token, origin);
    };
    if (!options_.capacity.empty()) {
      const Length capacity = length(capacity_, {options_.capacity, 0, "capacity"}, Origin::stock);
      extras.supply.stock = {{{capacity.size}}};
      keep_written(extras.supply.notation.stock_lengths, 0, capacity);
    }
    if (!options_.kerf.empty())
      extras.kerf = length(kerf_, {options_.kerf, 0, "kerf"}, Origin::allowance).size;
    if (!options_.trim.empty())
      extras.trim = length(trim_, {options_.trim, 0, "trim"}, Origin::allowance).size;
  }

  [[nodiscard]] bool finish_pass() {
    bool again = false;
    for (NumberReader* each : {&capacity_, &kerf_, &trim_}) again = each->finish_pass() || again;
    return again;
  }

 private:
  const ReadOptions& options_;
  NumberReader capacity_;
  NumberReader kerf_;
  NumberReader trim_;
};

Unit given_unit(const ReadOptions& options) {
  Unit unit = unit_named(folded(options.unit));
  if (!options.unit.empty() && !unit.is_length())
    throw InputError("--unit", excerpt(options.unit) + " is none of mm, cm, m, in and ft");
  return unit;
}

void apply(const Extras& extras, const Scales& scales, const std::string& file,
           Instance& instance) {
  if (!extras.supply.stock.empty()) {
    if (!instance.stock.empty() && instance.stock[0].capacity.size() != 1) {
      throw InputError(file, "--capacity and --stock need sizes in one dimension");
    }
    instance.stock = extras.supply.stock;
    instance.notation.stock_lengths = extras.supply.notation.stock_lengths;
    instance.notation.has_prices = extras.supply.notation.has_prices;
  }
  if (instance.stock.empty())
    throw InputError(file, "the file gives no stock; add --capacity or --stock");
  instance.kerf = extras.kerf.value_or(instance.kerf);
  instance.trim = extras.trim;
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
  constexpr int most_notes = 30;
  if (++notes_made > most_notes) return;
  notes.push_back(printable(source.file) + ":" + std::to_string(line) + ": " + text +
                  (notes_made == most_notes ? "; any further notes are left out" : ""));
}

void Reading::doubt(std::size_t line, const std::string& cause) {
  if (!doubted) doubted.emplace(source.file, line, cause);
}

TextLines Reading::numeric_lines() const {
  // A spreadsheet pads short rows with commas, which then divide all rows.
  TextLines padded(source, {.separators = ";\","});
  const bool has_numbers = [&] {
    while (padded.advance()) {
      if (looks_like_length(padded.words()[0])) return true;
    }
    return false;
  }();
  if (!has_numbers)
    padded.fail(
        "there are no numbers, and no header with a size, length, width or weight; see "
        "--size-column");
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
  LengthFlags flags(options, scales);
  LengthReader lengths(scales, given_unit(options));
  while (true) {
    const Scales before = scales;
    lengths.start_pass();
    Input input{{}, notes};
    Extras extras;
    Reading items{source, options, numbers, lengths, input.notes};
    input.instances = reader(items);
    Reading stock{stock_source, options, stock_numbers, lengths, input.notes};
    if (!options.stock.empty()) extras.supply = read_stock(stock);
    flags.read(lengths, extras);
    const auto changes = {scales != before, numbers.finish_pass(), stock_numbers.finish_pass(),
                          flags.finish_pass(), lengths.finish_pass()};
    if (std::find(changes.begin(), changes.end(), true) != changes.end()) continue;

    for (const Reading* each : {&items, &stock}) {
      if (each->doubted) throw InputError(*each->doubted);
    }
    if (!input.instances[0].notation.is_cut_list) lengths.require_one_unit(source.file);
    lengths.conclude(source.file, input.notes);
    if (std::ssize(input.instances) * std::ssize(extras.supply.stock) > max_rows)
      throw InputError(source.file, "there are too many instances for this much stock");
    for (Instance& instance : input.instances) {
      instance.partial = options.partial;
      apply(extras, scales, source.file, instance);
      lengths.describe(instance.notation);
    }
    assign_materials(items.materials, stock.materials, input.instances[0], input.notes);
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
