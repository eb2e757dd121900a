// The file and the flags that say what the instance is. All commands share them.

#pragma once

#include <binflow/read.hpp>

#include "lib/io/encoding.hpp"
#include "lib/model/parts.hpp"
#include "lib/presolve/presolved.hpp"
#include "models/cli/commands.hpp"

namespace binflow::cli {

class InputFlags {
 public:
  explicit InputFlags(CLI::App& parser);

  /// The flags that change what a best packing is.
  void add_goals(CLI::App& parser);

  /// For messages.
  [[nodiscard]] std::string file() const { return file_ == "-" ? "stdin" : file_; }

  /// Whether that is the instance's file, or its stock's.
  [[nodiscard]] bool reads(const std::string& path) const;

  /// All the instances of the file, or the one that `--instance` picks. Prints the reader's notes.
  /// Throws InputError.
  [[nodiscard]] std::vector<Instance> read_all() const;

  /// The same where there must be one.
  [[nodiscard]] Instance read_one() const;

  /// Prints a line about the file on standard error.
  void tell(const std::string& note) const;

  /// The materials of the one instance. Tells of an item that fits no bin, and then returns none.
  [[nodiscard]] std::vector<Part> read_parts() const;

 private:
  void add_column_flags(CLI::App& parser);

  std::string file_;
  ReadOptions options_;
  std::optional<Format> format_;  ///< Absent for JSON.
  std::string stock_;
  std::string instance_;
  std::optional<Count> max_items_;
  bool binary_ = false;
  bool keeps_leftover_ = false;
};

/// Reads a file, or standard input for "-". Throws InputError.
[[nodiscard]] Source read_file(const std::string& file, const std::string& encoding,
                               std::vector<std::string>& notes);

}  // namespace binflow::cli
