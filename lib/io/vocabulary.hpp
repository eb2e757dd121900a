// The words that tables use, and what they mean.

#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace binflow {

enum class Sense {
  length,
  size,  ///< A length or a section.
  width,
  height,
  weight,
  thickness,
  diameter,
  material,
  profile,
  grade,
  finish,
  quantity,
  number,  ///< A quantity or an identifier, as "No." is.
  pieces,
  piece,
  needed,
  on_hand,
  name,
  mark,
  unit,
  price,
  currency,
  per,
  total,
  stock,
  cut,
  enabled,
  disabled,
  aside,    ///< Makes a column one to ignore, whatever else its header says.
  context,  ///< The same, unless the header also names a length or a quantity.
  filler,
  yes,
  no,
  unlimited,
  unknown,
};

class Senses {
 public:
  constexpr Senses() = default;
  constexpr Senses(std::initializer_list<Sense> senses) {
    for (const Sense sense : senses) bits_ |= std::uint64_t{1} << static_cast<unsigned>(sense);
  }

  [[nodiscard]] constexpr bool has(Sense sense) const { return has_any({sense}); }
  [[nodiscard]] constexpr bool has_any(Senses other) const { return (bits_ & other.bits_) != 0; }
  [[nodiscard]] constexpr bool is_within(Senses other) const { return (bits_ & ~other.bits_) == 0; }
  constexpr void add(Senses other) { bits_ |= other.bits_; }

 private:
  std::uint64_t bits_ = 0;
};

/// With full-width signs and no-break spaces as their ASCII forms.
[[nodiscard]] std::string narrowed(std::string_view text);

/// In ASCII letters.
[[nodiscard]] std::string lower_case(std::string_view text);

/// Narrowed and in lower case, with no accents on Latin letters.
[[nodiscard]] std::string folded(std::string_view text);

/// The folded words of a header. Digits and the signs # ø € $ £ % are words too.
[[nodiscard]] std::vector<std::string> words_of(std::string_view text);

/// Of a folded word. A compound, as "Schnittlänge", has the senses of its parts.
[[nodiscard]] Senses senses_of(std::string_view word);

}  // namespace binflow
