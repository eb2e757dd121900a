#include "models/cli/input_flags.hpp"

#include <algorithm>
#include <iostream>

#include "models/cli/json_instance.hpp"

namespace binflow::cli {

InputFlags::InputFlags(CLI::App& parser) {
  parser.add_option("file", file_, "A cut list or a benchmark file, or - for standard input")
      ->required();
  const std::vector<CLI::Option*> flags{
      parser
          .add_option("--capacity", options_.capacity,
                      "The length of the stock, as 6000, 6m or 8ft")
          ->type_name("LENGTH"),
      parser
          .add_option("--stock", stock_,
                      "A table of stock: length, quantity, price, label, material")
          ->type_name("FILE"),
      parser.add_option("--kerf", options_.kerf, "What is lost between two pieces")
          ->type_name("LENGTH"),
      parser.add_option("--trim", options_.trim, "What is lost at each end of every bar")
          ->type_name("LENGTH"),
      parser.add_option_function<Count>(
          "--max-items", [this](Count most) { max_items_ = most; }, "The most pieces in a bin"),
      parser.add_flag("--binary", binary_, "At most one piece of each item in a bin"),
      parser.add_option("--instance", instance_, "Which instance of a file that has several")
          ->type_name("NAME"),
      add_choice(parser, "--format", format_,
                 {{"auto", Format::automatic},
                  {"table", Format::table},
                  {"list", Format::list},
                  {"json", std::nullopt},
                  {"bpp", Format::bpp},
                  {"orlib", Format::orlib},
                  {"vbp", Format::vbp},
                  {"conflicts", Format::conflicts},
                  {"dimacs", Format::dimacs},
                  {"timetable", Format::timetable}},
                 "The file's format"),
      parser.add_option("--unit", options_.unit, "The unit of the file's lengths that name none")
          ->type_name("mm|cm|m|in|ft"),
      add_choice(parser, "--decimal-mark", options_.decimal_mark,
                 {{"auto", std::nullopt}, {"point", '.'}, {"comma", ','}},
                 "The decimal mark of the files"),
      parser
          .add_option("--encoding", options_.encoding, "The code page of text that is not Unicode")
          ->type_name("NAME")};
  for (CLI::Option* flag : flags) flag->group("The instance");
  add_column_flags(parser);
}

void InputFlags::add_column_flags(CLI::App& parser) {
  const auto set_groups = [this](const std::string& names) {
    options_.group_by =
        names == "none" ? std::vector<std::string>{} : CLI::detail::split(names, ',');
  };
  for (CLI::Option* flag :
       {parser.add_option("--size-column", options_.size_column, "The lengths"),
        parser.add_option("--quantity-column", options_.quantity_column, "The quantities, or none"),
        parser.add_option("--label-column", options_.label_column, "The labels, or none"),
        parser.add_option_function<std::string>("--group-by", set_groups,
                                                "Those that tell materials apart, as A,B, or none"),
        parser.add_option("--stock-quantity-column", options_.stock_quantity_column,
                          "The stock on hand, or none"),
        parser.add_option("--cost-column", options_.cost_column, "The stock's prices, or none")}) {
    flag->type_name("HEADER")->group("Columns, where a table leaves them open");
  }
}

void InputFlags::add_goals(CLI::App& parser) {
  parser
      .add_flag("--partial", options_.partial,
                "If not all can be cut, cut the most length, at least cost")
      ->group("The instance");
  parser
      .add_flag("--keep-leftover", keeps_leftover_,
                "Among the best plans, one with the longest leftover")
      ->group("The instance");
}

Source read_file(const std::string& file, const std::string& encoding,
                 std::vector<std::string>& notes) {
  if (file == "-") return read_source(std::cin, "stdin", encoding, notes);
  std::ifstream input = open_input(file);
  return read_source(input, file, encoding, notes);
}

bool InputFlags::reads(const std::string& path) const {
  std::error_code absent;
  return std::filesystem::equivalent(path, file_, absent) ||
         std::filesystem::equivalent(path, stock_, absent);
}

std::vector<Instance> InputFlags::read_all() const {
  ReadOptions options = options_;
  options.format = format_.value_or(Format::automatic);
  options.stock = stock_;
  std::vector<std::string> notes;
  const Source source = read_file(file_, options.encoding, notes);
  const bool is_json = !format_ || (format_ == Format::automatic && looks_like_json(source));
  Input input =
      read_with(is_json ? read_json_instance : reader_for(options), source, options, notes);
  for (const std::string& note : input.notes) std::cerr << "binflow: " << note << '\n';

  if (!instance_.empty()) {
    const std::string first = input.instances.front().name;
    std::erase_if(input.instances, [&](const Instance& each) { return each.name != instance_; });
    if (input.instances.empty())
      throw InputError(file(), "there is no instance " + excerpt(instance_) + "; the first is " +
                                   excerpt(first));
  }
  for (Instance& instance : input.instances) {
    if (max_items_) instance.max_items = max_items_;
    instance.binary = instance.binary || binary_;
    instance.keeps_leftover = keeps_leftover_;
    validate(instance);
  }
  return std::move(input.instances);
}

Instance InputFlags::read_one() const {
  std::vector<Instance> instances = read_all();
  if (instances.size() > 1) {
    throw InputError(file(), "there are " + std::to_string(instances.size()) +
                                 " instances; pick one, as with --instance " +
                                 printable(instances.front().name));
  }
  return std::move(instances.front());
}

void InputFlags::tell(const std::string& note) const {
  std::cerr << "binflow: " << printable(file()) << ": " << printable(note) << '\n';
}

std::vector<Part> InputFlags::read_parts() const {
  const Instance order = read_one();
  std::vector<Part> parts = parts_of(order);
  const std::optional<std::string> cause = find_misfit(order, parts);
  if (cause) tell(*cause);
  if (cause) return {};
  for (const Part& part : parts) {
    if (part.stock.empty()) throw InputError(file(), "the trim leaves nothing of the stock");
  }
  return parts;
}

}  // namespace binflow::cli
