#pragma once

#include <binflow/instance.hpp>

#include <filesystem>
#include <iosfwd>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace binflow {

/// Input that cannot be read. `what()` has the form "FILE:LINE: cause", or "FILE: cause" where no
/// one line is at fault.
class InputError : public std::runtime_error {
 public:
  InputError(const std::string& file, const std::string& cause);
  InputError(const std::string& file, std::size_t line, const std::string& cause);
};

/// docs/formats.md describes them. The command also reads JSON.
enum class Format { automatic, bpp, orlib, vbp, conflicts, dimacs, timetable, table, list };

struct ReadOptions {
  Format format = Format::automatic;
  /// Decimal numbers, as text so that they stay exact. A capacity replaces the file's own stock.
  std::string capacity{};
  std::string kerf{};
  std::filesystem::path stock{};       ///< A table that replaces the file's own stock.
  std::string size_column{};           ///< The header of the sizes, where a table leaves that open.
  std::optional<char> decimal_mark{};  ///< '.' or ',', where the numbers leave that open.
  /// An iconv name, for text that is neither UTF-8 nor UTF-16. Without it, that is Windows-1252.
  std::string encoding{};
};

struct Input {
  std::vector<Instance> instances;  ///< At least one, and all valid.
  std::vector<std::string> notes;   ///< What was assumed or passed over, for the user to see.
};

/// Reads any format, told apart by content. An instance without a name of its own is named after
/// the file. Throws InputError.
[[nodiscard]] Input read_instances(const std::filesystem::path& file,
                                   const ReadOptions& options = {});

/// The same from a stream. `name` stands for the file.
[[nodiscard]] Input read_instances(std::istream& input, const std::string& name,
                                   const ReadOptions& options = {});

/// For a file that must hold one instance. The notes are dropped.
[[nodiscard]] Instance read_instance(const std::filesystem::path& file,
                                     const ReadOptions& options = {});

}  // namespace binflow
