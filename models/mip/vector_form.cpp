// Restates any instance as pure vector packing, for the compressed graph (Brandão and Pedroso,
// section 4). Conflicts become further dimensions, in which items that conflict do not fit
// together.

#include "lib/graph/cliques.hpp"
#include "lib/support/parameters.hpp"
#include "models/mip/formulation.hpp"

namespace binflow {
namespace {

/// Appends a dimension in which nothing has a size yet.
void add_dimension(VectorForm& form, Size capacity) {
  form.capacity.push_back(capacity);
  if (std::ssize(form.capacity) * std::ssize(form.items) > tuning::mip_vector_entries) {
    throw ModelTooLarge("its items have more than " + std::to_string(tuning::mip_vector_entries) +
                        " sizes in all");
  }
  for (Item& item : form.items) item.size.push_back(0);
}

void add_clique(VectorForm& form, const std::vector<int>& items) {
  add_dimension(form, 1);
  for (const int item : items) form.items[item].size.back() = 1;
}

void add_degree_constraints(VectorForm& form, const Adjacency& graph) {
  for (int item = 0; item < length(graph); ++item) {
    const auto degree = static_cast<Size>(graph[item].count());
    if (degree == 0) continue;
    add_dimension(form, degree);
    for (int other = 0; other < length(graph); ++other)
      form.items[other].size.back() = graph[item][other] ? 1 : 0;
    form.items[item].size.back() = degree;
  }
}

/// Takes the cliques that cover a new edge, and then a dimension for each edge that is left.
void add_clique_constraints(VectorForm& form, Adjacency uncovered,
                            const std::vector<std::vector<int>>& cliques) {
  for (const std::vector<int>& clique : cliques) {
    bool is_needed = false;
    for (const int a : clique) {
      for (const int b : clique) is_needed = uncovered[a].test_set(b, false) || is_needed;
    }
    if (is_needed) add_clique(form, clique);
  }
  for (int a = 0; a < length(uncovered); ++a) {
    for (int b = 0; b < a; ++b) {
      if (uncovered[a][b]) add_clique(form, {a, b});
    }
  }
}

/// Adds the items that have conflicts with others, which come first, and returns their graph.
Adjacency add_items_in_conflict(const Presolved& presolved, VectorForm& form) {
  for (int g = 0; g < presolved.groups(); ++g) {
    if (length(presolved.conflicts[g]) == (presolved.in_conflict(g, g) ? 1 : 0)) continue;
    const Count copies =
        presolved.copies_within(g, form.capacity, presolved.surrogate.groups[g].demand);
    if (std::ssize(form.items) + copies > tuning::mip_items_in_conflict) {
      throw ModelTooLarge("more than " + std::to_string(tuning::mip_items_in_conflict) +
                          " of its items have conflicts");
    }
    form.items.insert(form.items.end(), copies,
                      {{presolved.size_of(g).begin(), presolved.size_of(g).end()}, 1});
    form.group_of.insert(form.group_of.end(), copies, g);
  }
  Adjacency graph(form.items.size(), boost::dynamic_bitset<>(form.items.size()));
  for (int a = 0; a < length(graph); ++a) {
    for (int b = 0; b < a; ++b)
      graph[a][b] = graph[b][a] = presolved.in_conflict(form.group_of[a], form.group_of[b]);
  }
  return graph;
}

}  // namespace

VectorForm vector_form(const Presolved& presolved, const std::vector<Size>& capacity,
                       ConflictModel conflicts) {
  VectorForm form{{}, capacity, {}};
  const Adjacency graph = add_items_in_conflict(presolved, form);
  for (int g = 0; g < presolved.groups(); ++g) {
    if (length(presolved.conflicts[g]) > (presolved.in_conflict(g, g) ? 1 : 0)) continue;
    form.items.push_back({{presolved.size_of(g).begin(), presolved.size_of(g).end()},
                          presolved.surrogate.groups[g].demand});
    form.group_of.push_back(g);
  }
  if (conflicts == ConflictModel::degree) {
    add_degree_constraints(form, graph);
  } else {
    add_clique_constraints(form, graph,
                           conflicts == ConflictModel::clique
                               ? maximal_cliques(graph, tuning::clique_cover_steps)
                               : std::vector<std::vector<int>>{});
  }
  // A path may repeat an item beyond its demand, and needs some size to advance at all.
  for (int item = 0; item < length(form.items); ++item) {
    const int group = form.group_of[item];
    const bool is_held_once = item < length(graph) && graph[item].any();
    const std::vector<Size>& size = form.items[item].size;
    if (presolved.in_conflict(group, group) && !is_held_once) {
      add_clique(form, {item});
    } else if (std::ranges::all_of(size, [](Size s) { return s == 0; })) {
      add_dimension(form, form.items[item].demand);
      form.items[item].size.back() = 1;
    }
  }
  if (form.capacity.empty()) add_dimension(form, 0);
  return form;
}

}  // namespace binflow
