// The flags that choose an integer program, for `solve` and `export`.

#pragma once

#include <binflow/solve.hpp>

#include "models/cli/commands.hpp"

namespace binflow::cli {

class MipFlags {
 public:
  MipFlags(CLI::App& parser, MipOptions& options)
      : options_(options),
        model_(add_choice(parser, "--model", options.model,
                          {{"compressed", MipFormulation::compressed},
                           {"arcflow", MipFormulation::arcflow},
                           {"arcflow-full", MipFormulation::arcflow_full},
                           {"dpflow", MipFormulation::dpflow},
                           {"assignment", MipFormulation::assignment}},
                          "The integer program")),
        symmetry_(add_choice(parser, "--symmetry", options.symmetry,
                             {{"none", Symmetry::none},
                              {"s0", Symmetry::s0},
                              {"s1", Symmetry::s1},
                              {"s2", Symmetry::s2},
                              {"s3", Symmetry::s3},
                              {"s3bis", Symmetry::s3bis},
                              {"s4", Symmetry::s4},
                              {"s4bis", Symmetry::s4bis}},
                             "The assignment model's symmetry rule")),
        bins_(add_choice(parser, "--bins", options.bin_per_piece,
                         {{"heuristic", false}, {"n", true}},
                         "The assignment model's bins: a greedy packing's, or one per piece")),
        conflicts_(add_choice(parser, "--conflict-model", options.conflicts,
                              {{"degree", ConflictModel::degree},
                               {"adjacency", ConflictModel::adjacency},
                               {"clique", ConflictModel::clique}},
                              "How conflicts become dimensions")) {}

  /// Adds the flags that steer Cbc, and returns all.
  std::vector<CLI::Option*> add_search_flags(CLI::App& parser) {
    const auto add_switch = [&](const char* flag, bool& value, const char* help) {
      return add_choice(parser, flag, value, {{"off", false}, {"on", true}}, help);
    };
    CLI::Option* const cuts = add_choice(parser, "--cuts", options_.cuts,
                                         {{"on", true}, {"off", false}}, "Cbc's cutting planes");
    lazy_rows_ = add_switch("--lazy-rows", options_.lazy_rows,
                            "Whether the rows of s3 to s4bis are added only when violated");
    priorities_ = add_switch("--priorities", options_.priorities,
                             "Whether the assignment model branches on the pieces' bins first");
    return {model_, symmetry_, bins_, conflicts_, cuts, lazy_rows_, priorities_};
  }

  /// After parsing: a flag of the assignment model selects that model, and is never ignored.
  void settle() const {
    for (const CLI::Option* flag : {symmetry_, bins_, lazy_rows_, priorities_}) {
      if (flag == nullptr || flag->empty() || options_.model == MipFormulation::assignment)
        continue;
      if (flag == symmetry_ && options_.symmetry == Symmetry::none) continue;
      if (!model_->empty())
        throw std::invalid_argument(flag->get_name() + " needs --model assignment");
      options_.model = MipFormulation::assignment;
    }
  }

 private:
  MipOptions& options_;
  CLI::Option* model_;
  CLI::Option* symmetry_;
  CLI::Option* bins_;
  CLI::Option* conflicts_;
  CLI::Option* lazy_rows_ = nullptr;
  CLI::Option* priorities_ = nullptr;
};

}  // namespace binflow::cli
