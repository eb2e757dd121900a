#include "lib/output/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "lib/io/length_text.hpp"

namespace binflow {
namespace {

/// Describes a meeting of a timetable. Its dimensions are the venues, the classes and the teachers.
std::string meeting_text(const Item& meeting) {
  const auto third = std::ssize(meeting.size) / 3;
  const auto number = [&](int part) {
    const auto first = meeting.size.begin() + part * third;
    return 1 + (std::find(first, first + third, 1) - first);
  };
  return fmt::format("class {} with teacher {} in venue {}", number(1), number(2), number(0));
}

std::string with_unit(const Instance& instance, std::string number) {
  const Notation& notation = instance.notation;
  return notation.is_converted && !notation.unit.empty() ? number + " " + notation.unit : number;
}

std::string as_written(const Instance& instance, const std::vector<std::string>& texts,
                       std::size_t position, Size size) {
  if (position >= texts.size() || texts[position].empty())
    return with_unit(instance, decimal_text(size, instance.size_places));
  const std::string text = printable(texts[position]);
  return split_length(text).unit ? text : with_unit(instance, text);
}

}  // namespace

void require_positions(const Instance& instance, const Packing& packing) {
  const auto is_absent = [&](const PackedItem& cut) { return cut.item >= instance.items.size(); };
  for (const PackedBin& bin : packing) {
    if (bin.stock >= instance.stock.size() || std::ranges::any_of(bin.items, is_absent))
      throw std::invalid_argument("the packing names an item or stock that the instance lacks");
  }
}

std::string bracketed(const std::string& label) {
  return label.empty() ? "" : " [" + printable(label) + "]";
}

std::string item_length(const Instance& instance, std::size_t item) {
  return as_written(instance, instance.notation.item_lengths, item, instance.items[item].size[0]);
}

std::string stock_length(const Instance& instance, std::size_t stock) {
  return as_written(instance, instance.notation.stock_lengths, stock,
                    instance.stock[stock].capacity[0]);
}

std::string length_text(const Instance& instance, Size length) {
  constexpr Size finest = 64;
  const auto one = static_cast<Size>(power_of_ten(instance.size_places));
  const Size common = std::gcd(length % one, one);
  if (!instance.notation.has_fractions || common == one || finest % (one / common) != 0)
    return with_unit(instance, decimal_text(length, instance.size_places));
  return with_unit(instance,
                   fmt::format("{}{}/{}", length < one ? "" : fmt::format("{} ", length / one),
                               length % one / common, one / common));
}

std::string item_name(const Instance& instance, std::size_t item) {
  if (instance.subject == Subject::timetable) return meeting_text(instance.items[item]);
  if (instance.subject == Subject::colouring) return std::to_string(item + 1);
  return instance.items[item].label;
}

const char* name_of(Status status) {
  constexpr std::array names{"optimal", "feasible", "infeasible", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string counted(std::uint64_t number, const char* noun) {
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

std::string sizes_text(const Instance& instance, const std::vector<Size>& sizes,
                       const char* separator) {
  std::string text;
  for (const Size size : sizes)
    (text += text.empty() ? "" : separator) += decimal_text(size, instance.size_places);
  return text;
}

std::string objective_text(const Instance& instance, Count objective) {
  return decimal_text(objective, objective_places(instance));
}

int objective_places(const Instance& instance) {
  if (balances_loads(instance.goal)) return instance.size_places;
  return minimises_cost(instance) ? instance.cost_places : 0;
}

bool has_optional_items(const Instance& instance) {
  return instance.partial || instance.goal == Goal::most_bins || !instance.values.empty();
}

bool has_capacity(const Instance& instance, std::size_t stock) {
  return instance.goal == Goal::cost || instance.stock[stock].capacity[0] < max_size;
}

std::string verdict(const Instance& instance, const Solution& solution) {
  require_positions(instance, solution.packing);
  constexpr std::array nouns{"bin", "colour", "period"};
  constexpr std::size_t most_dimensions_shown = 4;
  std::string text = fmt::format("{}: {}", printable(instance.name), name_of(solution.status));
  if (!has_packing(solution)) return text;
  const std::string bins =
      counted(bin_count(solution.packing), nouns.at(static_cast<std::size_t>(instance.subject)));
  const std::vector<Size>& capacity = instance.stock[0].capacity;
  if (instance.stock.size() > 1) {
    text += fmt::format(", cost {} in {}", objective_text(instance, solution.objective), bins);
  } else if (instance.subject == Subject::packing && !capacity.empty() &&
             capacity.size() <= most_dimensions_shown) {
    text += fmt::format(
        ", {} of capacity {}", bins,
        capacity.size() == 1 ? stock_length(instance, 0) : sizes_text(instance, capacity));
  } else {
    text += ", " + bins;
  }
  Count unpacked = 0;
  for (const PackedItem& entry :
       instance.partial ? unpacked_of(instance, solution.packing) : std::vector<PackedItem>{})
    unpacked += entry.count;
  if (unpacked > 0) text += "; " + counted(unpacked, "piece") + " not cut";
  if (instance.keeps_leftover)
    text +=
        "; longest leftover " + length_text(instance, longest_leftover(instance, solution.packing));
  if (solution.objective == solution.lower_bound || unpacked > 0) return text;
  const double gap = static_cast<double>(solution.objective - solution.lower_bound) /
                     static_cast<double>(solution.objective);
  return text + fmt::format("; at least {} {} needed (gap {:.2g}%)",
                            objective_text(instance, solution.lower_bound),
                            instance.stock.size() > 1 ? "is" : "are", std::min(100 * gap, 99.0));
}

std::string material_name(const Instance& instance, std::size_t material) {
  const std::string& name = instance.materials[material].name;
  return name.empty() ? "(no material)" : name;
}

std::size_t letters_in(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace binflow
