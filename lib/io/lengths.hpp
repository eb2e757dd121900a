// Reads the lengths of an order, its stock and its flags, and brings them into one unit.
//
// Which unit that is may only become clear at the end of a pass, and the readers then run again.

#pragma once

#include <array>
#include <string>
#include <vector>

#include "lib/io/length_text.hpp"

namespace binflow {

/// What a length belongs to. Where rounding is needed, stock is rounded down and the rest up.
enum class Origin {
  piece,
  stock,
  allowance,  ///< The kerf and the trim.
};

struct Length {
  Size size = 0;          ///< The scaled length, in the common unit.
  Decimal value{};        ///< The length before scaling and rounding.
  Unit unit{};            ///< The unit of `value`, as far as it is known.
  std::string written{};  ///< The text, unless it is a plain decimal in the common unit.
};

/// Enters a length into one of the lists of a Notation.
inline void keep_written(std::vector<std::string>& texts, std::size_t position,
                         const Length& length) {
  if (length.written.empty()) return;
  texts.resize(position);
  texts.push_back(length.written);
}

/// Returns the value of a length, with its feet and its fraction, before any scaling or conversion.
[[nodiscard]] Decimal exact_value(NumberReader& numbers, const Token& token,
                                  const LengthText& parts);

class LengthReader {
 public:
  /// `given` is the unit of the pieces that name none, if the user has said so.
  LengthReader(Scales& scales, Unit given) : scales_(scales), given_(std::move(given)) {}

  /// Reads a length. `unit` is the one that its column or row names, if any, and a unit in the text
  /// itself overrules it. Throws InputError.
  [[nodiscard]] Length read(NumberReader& numbers, const Token& token, Origin origin,
                            const Unit& unit = {});

  /// Returns the unit of the lengths read so far, or none.
  [[nodiscard]] Unit unit() const;

  void start_pass();
  /// Ends a pass. Returns whether to read again, in other units.
  [[nodiscard]] bool finish_pass();

  /// After the last pass: refuses units that are in doubt, and notes what was assumed.
  void conclude(const std::string& file, std::vector<std::string>& notes) const;

  /// After the last pass, for a format whose sizes cannot name a unit: refuses a conversion.
  void require_one_unit(const std::string& file) const;

  /// After the last pass: fills in the unit, and whether lengths were converted.
  void describe(Notation& notation) const;

 private:
  /// Where something was first met.
  struct Place {
    std::string file{};
    std::size_t line = 0;
    std::string text{};
  };
  /// What a pass has met among the lengths of one origin.
  struct Survey {
    std::vector<std::pair<Unit, Place>> units{};
    std::optional<Place> bare{};  ///< The first length with no unit.
    std::optional<Place> rounded{};
    Size longest = 0;
    Size longest_bare = 0;
    bool has_fractions = false;

    [[nodiscard]] Unit finest() const;
  };
  /// The unit that all lengths are converted to, and the one that is assumed for lengths with none.
  /// Both are empty where nothing needs converting.
  struct Plan {
    Unit common{};
    Unit bare{};

    friend bool operator==(const Plan&, const Plan&) = default;
  };

  [[nodiscard]] const Survey& met(Origin origin) const {
    return surveys_.at(static_cast<std::size_t>(origin));
  }
  [[nodiscard]] Unit unit_of_bare_lengths() const;
  [[nodiscard]] Plan make_plan() const;
  void refuse_doubts() const;

  Scales& scales_;
  Unit given_;
  Plan plan_;
  std::array<Survey, 3> surveys_;
  bool is_inexact_ = false;  ///< Whether a length has endless decimals in the unit first chosen.
  bool is_converted_ = false;
};

}  // namespace binflow
