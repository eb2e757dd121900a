#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "lib/io/encoding.hpp"
#include "lib/support/numbers.hpp"
#include "models/cli/answer.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

constexpr double page_width = 1000;
constexpr double bars_left = 90;
constexpr double bars_width = 790;
constexpr double top = 64;
constexpr double bar_height = 26;
constexpr double row_height = 32;
constexpr double letter_width = 7;
constexpr std::size_t most_rows = 500;

std::string escaped(const std::string& text) {
  std::string xml;
  for (const char c : printable(text)) {
    xml += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  }
  return xml;
}

std::string text_at(double x, double y, const char* style, const std::string& text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" class=\"{}\">{}</text>\n", x, y, style,
                     escaped(text));
}

class Drawing {
 public:
  explicit Drawing(const Instance& instance) : instance_(instance) {
    Size longest = 1;
    for (const StockType& type : instance.stock) longest = std::max(longest, type.capacity[0]);
    scale_ = bars_width / static_cast<double>(longest);
  }

  void add_heading(const StockType& type) {
    const std::string label = type.label.empty() ? "" : type.label + ": ";
    body_ +=
        text_at(bars_left, y_ + 18, "stock",
                fmt::format("{}length {}, cost {}", label, sizes_text(instance_, type.capacity),
                            objective_text(instance_, type.cost)));
    y_ += bar_height;
  }

  void add_bar(const PackedBin& bin) {
    constexpr double narrowest_piece = 4;
    const double baseline = y_ + 17.5;
    body_ += text_at(bars_left - 10, baseline, "count", fmt::format("{} \u00D7", bin.count));
    body_ +=
        fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{:.2f}\" height=\"{}\" class=\"waste\"/>\n",
                    bars_left, y_, width(instance_.stock[bin.stock].capacity[0]), bar_height);
    double x = bars_left;
    for (const auto& [item, count] : bin.items) {
      const Size size = instance_.items[item].size[0];
      // Pieces too narrow to see are drawn as one block.
      const Count together = width(size) < narrowest_piece ? count : 1;
      for (Count drawn = 0; drawn < count; drawn += together) {
        const Size span = together * (size + instance_.kerf);
        add_piece(item, together, x, width(span - instance_.kerf));
        x += width(span);
      }
    }
    const std::vector<Size> waste = waste_of(instance_, bin);
    if (waste[0] > 0)
      body_ += text_at(bars_left + bars_width + 10, baseline, "rest",
                       "waste " + sizes_text(instance_, waste));
    y_ += row_height;
  }

  void add_note(const std::string& note) {
    body_ += text_at(bars_left, y_ + 18, "stock", note);
    y_ += row_height;
  }

  [[nodiscard]] std::string page(const std::string& title) const {
    const std::string kerf =
        instance_.kerf > 0 ? "; kerf " + sizes_text(instance_, {instance_.kerf}) + " between pieces"
                           : "";
    return fmt::format(
        R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}">
<style>
text {{ font: 12px sans-serif; fill: #1b1f24; }}
.title {{ font-size: 17px; font-weight: bold; }}
.count {{ text-anchor: end; font-weight: bold; }}
.name {{ text-anchor: middle; }}
.rest, .stock {{ fill: #555c66; }}
.waste {{ fill: url(#hatch); stroke: #8b939e; }}
.piece {{ stroke: #3c434d; stroke-width: 0.6; }}
</style>
<pattern id="hatch" width="6" height="6" patternUnits="userSpaceOnUse">
<path d="M-1 1l2-2M0 6l6-6M5 7l2-2" stroke="#aab1ba"/>
</pattern>
<rect width="100%" height="100%" fill="white"/>
{2}{3}{4}</svg>
)svg",
        page_width, y_ + 12, text_at(20, 28, "title", title),
        text_at(20, 48, "stock",
                "A row per pattern, with its number of bins; hatching is waste" + kerf),
        body_);
  }

 private:
  [[nodiscard]] double width(Size size) const { return static_cast<double>(size) * scale_; }

  /// Hues a golden angle apart, so that items that come near each other differ.
  std::string colour_of(std::size_t item) {
    const int index = colours_.try_emplace(item, length(colours_)).first->second;
    const auto channel = [&](double turn) {
      return static_cast<int>(208 + 42 * std::cos(2.39996 * index + turn * 2.0944));
    };
    return fmt::format("#{:02x}{:02x}{:02x}", channel(1.7), channel(2.7), channel(0.7));
  }

  void add_piece(std::size_t item, Count pieces, double x, double room) {
    const std::string size = sizes_text(instance_, instance_.items[item].size) +
                             (pieces > 1 ? fmt::format(" \u00D7{}", pieces) : "");
    const std::string& label = instance_.items[item].label;
    const std::string full = label.empty() ? size : label + " " + size;
    body_ += fmt::format(
        "<rect x=\"{:.2f}\" y=\"{}\" width=\"{:.2f}\" height=\"{}\" fill=\"{}\" "
        "class=\"piece\"><title>{}</title></rect>\n",
        x, y_, room, bar_height, colour_of(item), escaped(full));
    for (const std::string& caption : {full, size}) {
      if (static_cast<double>(caption.size()) * letter_width + 2 > room) continue;
      body_ += text_at(x + room / 2, y_ + 17.5, "name", caption);
      break;
    }
  }

  const Instance& instance_;
  double scale_ = 1;
  double y_ = top;
  std::map<std::size_t, int> colours_;
  std::string body_;
};

}  // namespace

std::string answer_as_svg(const Instance& instance, const Solution& solution) {
  const Packing patterns = as_patterns(instance, solution.packing);
  Drawing drawing(instance);
  for (std::size_t p = 0; p < std::min(patterns.size(), most_rows); ++p) {
    if (instance.stock.size() > 1 && (p == 0 || patterns[p].stock != patterns[p - 1].stock)) {
      drawing.add_heading(instance.stock[patterns[p].stock]);
    }
    drawing.add_bar(patterns[p]);
  }
  if (patterns.size() > most_rows)
    drawing.add_note(fmt::format("... and {} more patterns", patterns.size() - most_rows));
  return drawing.page(verdict(instance, solution));
}

}  // namespace binflow::cli
