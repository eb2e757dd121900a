// Proofs as text, to be written by hand or changed at random.

#pragma once

#include <iterator>

#include "lib/relaxation/prices.hpp"
#include "test/support/proving.hpp"
#include "test/support/random.hpp"

namespace binflow::test {

using Lines = std::vector<std::vector<std::string>>;

inline Lines lines_of(const std::string& proof) {
  Lines lines;
  std::istringstream text(proof);
  for (std::string line; std::getline(text, line);) {
    std::istringstream words(line);
    lines.emplace_back(std::istream_iterator<std::string>(words),
                       std::istream_iterator<std::string>());
  }
  return lines;
}

inline std::string text_of(const Lines& lines) {
  std::string text;
  for (const auto& words : lines) {
    for (const std::string& word : words) (text += word) += &word == &words.back() ? '\n' : ' ';
  }
  return text;
}

inline std::string frame(const Instance& instance, const std::string& steps) {
  return "binflow-proof 2\ninstance " + std::to_string(fingerprint_of(instance)) + "\npart 0\n" +
         steps + "end\n";
}

inline void mutate(Random& random, Lines& lines) {
  const auto any_line = [&] { return lines.begin() + random.between(3, length(lines) - 1); };
  const auto line = any_line();
  const int kind = random.below(8);
  if (kind == 0 && lines.size() > 5) {
    lines.erase(line);
  } else if (kind == 1) {
    lines.insert(line, std::vector(*any_line()));
  } else if (kind == 2) {
    std::iter_swap(line, any_line());
  } else if (kind == 3 && line->size() > 2) {
    line->resize(line->size() - random.between(1, 2));
  } else if (line->size() > 1) {
    std::string& word = (*line)[random.between(1, length(*line) - 1)];
    const std::int64_t number =
        std::clamp<std::int64_t>(std::stoll(word), -price_range, price_range);
    word = std::to_string(
        random.pick<std::int64_t>({number - 1, number + 1, number / 2, number - number / 8,
                                   2 * number, random.below(6), 4 * price_range}));
  }
}

inline std::string refusal(const Instance& instance, const std::string& proof) {
  try {
    return "proves " + std::to_string(check_text(instance, proof).lower_bound);
  } catch (const ProofError& error) {
    return std::to_string(error.line()) + ": " + error.what();
  }
}

}  // namespace binflow::test
