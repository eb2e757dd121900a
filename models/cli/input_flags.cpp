#include "models/cli/input_flags.hpp"

#include <algorithm>
#include <iostream>

#include "models/cli/json_instance.hpp"

namespace binflow::cli {

InputFlags::InputFlags(CLI::App& parser) {
  parser.add_option("file", file_, "A cut list or a benchmark file, or - for standard input")
      ->required();
  const std::vector<CLI::Option*> flags{
      parser.add_option("--capacity", options_.capacity, "The length of the stock")
          ->type_name("NUMBER"),
      parser.add_option("--stock", stock_, "A table of stock: length, quantity, cost, label")
          ->type_name("FILE"),
      parser.add_option("--kerf", options_.kerf, "What is lost between two pieces")
          ->type_name("NUMBER"),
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
      parser.add_option("--size-column", options_.size_column, "The header of a table's sizes")
          ->type_name("NAME"),
      add_choice(parser, "--decimal-mark", options_.decimal_mark,
                 {{"auto", std::nullopt}, {"point", '.'}, {"comma", ','}},
                 "The decimal mark of the files"),
      parser
          .add_option("--encoding", options_.encoding, "The code page of text that is not Unicode")
          ->type_name("NAME")};
  for (CLI::Option* flag : flags) flag->group("The instance");
}

Source read_file(const std::string& file, const std::string& encoding,
                 std::vector<std::string>& notes) {
  if (file == "-") return read_source(std::cin, "stdin", encoding, notes);
  std::ifstream input = open_input(file);
  return read_source(input, file, encoding, notes);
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

bool InputFlags::tell_if_oversized(const Instance& instance) const {
  const std::optional<std::size_t> item = find_oversized(instance);
  if (item) tell(describe_oversized(instance, *item));
  return item.has_value();
}

}  // namespace binflow::cli
