// What the tests of the readers share.

#pragma once

#include <binflow/read.hpp>

#include <sstream>

#include "lib/io/numbers.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {

inline const ReadOptions with_capacity{.capacity = "10"};

/// The capacities, then each item's sizes, demand and label, the materials and the conflicts; or
/// the error.
inline std::string read(const std::string& bytes, const ReadOptions& options = {}) {
  std::istringstream input(bytes);
  std::string summary;
  try {
    for (const Instance& instance : read_instances(input, "f", options).instances) {
      const auto add = [&](const std::vector<Size>& sizes) {
        for (const Size size : sizes) summary += " " + decimal_text(size, instance.size_places);
      };
      add(instance.stock.at(0).capacity);
      for (const Item& item : instance.items) {
        add(item.size);
        summary += "x" + std::to_string(item.demand) + item.label;
      }
      for (const Material& material : instance.materials) {
        summary += " {" + material.name + ":";
        for (const std::size_t item : material.items) summary += std::to_string(item);
        summary += "}";
      }
      if (instance.binary) summary += " binary";
      for (const auto& [a, b] : instance.conflicts)
        summary += " " + std::to_string(a) + "|" + std::to_string(b);
    }
  } catch (const InputError& error) {
    return error.what();
  }
  return summary.substr(summary.find_first_not_of(' '));
}

inline void check_error(const std::string& bytes, const std::string& start,
                        const ReadOptions& options = {}) {
  CHECK(read(bytes, options).substr(0, start.size()) == start);
}

}  // namespace binflow::test
