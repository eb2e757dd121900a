// Reads two problems that are not about sizes, and states them as packings. In a DIMACS graph to
// colour, vertices become items and edges become conflicts. In one of OR-Library's timetables,
// meetings become items and periods become bins.

#include "lib/io/reading.hpp"

namespace binflow {
namespace {

/// In a DIMACS file, a line that starts with a 'c' is a comment.
bool is_statement(std::string_view first_word) {
  return !first_word.starts_with('c');
}

}  // namespace

bool is_dimacs(const Source& source) {
  TextLines lines(source);
  return lines.advance_to(is_statement) && lines.words().size() >= 2 && lines.words()[0] == "p";
}

std::vector<Instance> read_dimacs(Reading& reading) {
  TextLines lines(reading.source);
  const std::vector<std::string_view>& words = lines.words();
  if (!lines.advance_to(is_statement) || words.size() != 4 || words[0] != "p" ||
      (!words[1].starts_with("edge") && words[1] != "col")) {
    lines.fail("expected 'p edge', the number of vertices and the number of edges");
  }
  const Count vertices = lines.number(2, "number of vertices", max_rows);
  const Count edges = lines.number(3, "number of edges", 2 * max_conflicts);
  const std::string promise = announcement(lines.line(), edges);
  Instance instance{.stock = {{}}, .subject = Subject::colouring};
  Count loops = 0;
  Count vertex_lines = 0;
  while (lines.advance_to(is_statement)) {
    if (words.size() >= 2 && (words[0] == "n" || words[0] == "v")) {
      if (lines.number(1, "vertex", vertices) == 0) lines.fail("vertices are numbered from 1");
      if (++vertex_lines == 1)
        reading.note(lines.line(), "weights and positions of vertices are ignored");
      continue;
    }
    if (words.size() != 3 || words[0] != "e") lines.fail("expected 'e' and two vertices");
    const Count first = lines.number(1, "vertex", vertices);
    const Count second = lines.number(2, "vertex", vertices);
    if (first == 0 || second == 0) lines.fail("vertices are numbered from 1");
    if (first != second) {
      reading.add_conflict(instance, first - 1, second - 1, lines.line());
    } else if (++loops == 1) {
      reading.note(lines.line(), "loops, which join a vertex to itself, are ignored");
    }
  }
  // Some published files count each edge once and list it twice. Loops may count or not.
  const Count proper = std::ssize(instance.conflicts);
  if (const Count found = proper + loops; found != edges && proper != edges) {
    if (found != 2 * edges && proper != 2 * edges && found + loops != 2 * edges)
      lines.fail("the file has " + std::to_string(found) + " edges, but " + promise);
    reading.note(lines.line(), "the file has twice as many edges as " + promise);
  }
  instance.items.resize(vertices);
  return only(std::move(instance));
}

std::vector<Instance> read_timetable(Reading& reading) {
  constexpr std::size_t most_teachers = 40;
  TextLines lines = reading.numeric_lines();
  const std::size_t n = lines.words().size();
  const std::string shape = "a timetable for " + std::to_string(n) + " teachers has " +
                            std::to_string(n * n) + " rows of " + std::to_string(n) +
                            " numbers; for a list of sizes, give --capacity";
  if (n > most_teachers)
    lines.fail("a timetable has at most 40 teachers; for a list of sizes, give --capacity");
  // The dimensions are the venues, the classes and the teachers, each of which holds one meeting.
  Instance instance{.stock = {{std::vector<Size>(3 * n, 1)}}, .subject = Subject::timetable};
  for (std::size_t row = 0; row < n * n; ++row, lines.advance()) {
    if (lines.words().size() != n) lines.fail(shape);
    for (std::size_t teacher = 0; teacher < n; ++teacher) {
      Item meeting{std::vector<Size>(3 * n),
                   lines.number(teacher, "number of meetings", max_total_demand)};
      meeting.size[row / n] = meeting.size[n + row % n] = meeting.size[2 * n + teacher] = 1;
      if (meeting.demand > 0) reading.add(instance, std::move(meeting), lines.line());
    }
  }
  if (!lines.words().empty()) lines.fail(shape);
  return only(std::move(instance));
}

}  // namespace binflow
