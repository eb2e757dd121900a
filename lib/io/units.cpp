#include "lib/io/units.hpp"

#include <array>

#include "lib/io/text.hpp"

namespace binflow {
namespace {

constexpr std::int64_t tenths_per_inch = 254;

struct UnitNames {
  std::int64_t tenths;
  std::string_view names;  ///< Each stands between blanks. Answers show the first.
};

// clang-format off
constexpr std::array<UnitNames, 12> unit_names{{
    {10, " mm millimeter millimeters millimetre millimetres milimetro milimetros millimetri "},
    {100, " cm centimeter centimeters centimetre centimetres centimetro centimetros centimetri "},
    {1'000, " dm "},
    {10'000, " m meter meters metre metres metro metros metri mtr mt mts lfm lm m1 "},
    {10'000'000, " km "},
    {tenths_per_inch, " in inch inches ins \" '' zoll pouce pouces po pulgada pulgadas pulg pollice pollici polegada polegadas pol duim "},
    {12 * tenths_per_inch, " ft foot feet ' lf lft fuss pied pieds pie pies piede piedi pes voet "},
    {36 * tenths_per_inch, " yd yard yards "},
    {0, " g "},
    {0, " kg "},
    {0, " t "},
    {0, " lb lbs "},
}};
// clang-format on

}  // namespace

bool Unit::is_imperial() const {
  return is_length() && tenths % tenths_per_inch == 0;
}

Unit unit_named(std::string_view word) {
  if (word.empty() || has_any_of(word, " ")) return {};
  const std::string wanted = " " + std::string(word) + " ";
  for (const auto& [tenths, names] : unit_names) {
    if (names.find(wanted) != std::string_view::npos)
      return {std::string(names.substr(1, names.find(' ', 1) - 1)), tenths};
  }
  return {};
}

std::optional<Decimal> converted(Decimal length, const Unit& from, const Unit& to) {
  if (from.tenths == to.tenths) return length;
  return quotient({length.digits * from.tenths, length.places}, to.tenths);
}

}  // namespace binflow
