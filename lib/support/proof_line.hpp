// A line of a proof is a word, and then whole numbers.

#pragma once

#include <binflow/packing.hpp>

#include <array>
#include <charconv>
#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

namespace binflow {

using ProofNumbers = std::vector<std::int64_t>;

/// Lists the items or stock types that were merged into one.
inline ProofNumbers positions_of(const std::vector<PackedItem>& members) {
  ProofNumbers numbers;
  for (const PackedItem& entry : members) numbers.push_back(static_cast<std::int64_t>(entry.item));
  return numbers;
}

/// The numbers do not go through the stream, whose locale could group the digits.
inline void write_proof_line(std::ostream& out, std::string line, const ProofNumbers& numbers) {
  for (const std::int64_t number : numbers) {
    std::array<char, 24> digits{' '};
    line.append(digits.data(),
                std::to_chars(digits.data() + 1, digits.data() + digits.size(), number).ptr);
  }
  out.write(line.data(), std::ssize(line)).put('\n');
}

}  // namespace binflow
