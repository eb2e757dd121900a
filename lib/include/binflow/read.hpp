#pragma once

#include <binflow/instance.hpp>

#include <filesystem>
#include <iosfwd>
#include <stdexcept>
#include <string>

namespace binflow {

/// Input that cannot be read. `what()` has the form "FILE:LINE: cause", or "FILE: cause" where no
/// one line is at fault.
class InputError : public std::runtime_error {
 public:
  InputError(const std::string& file, const std::string& cause);
  InputError(const std::string& file, std::size_t line, const std::string& cause);
};

/// Reads a BPP or CSP file, told apart by content, and names the instance after the file.
/// Throws InputError.
[[nodiscard]] Instance read_instance(const std::filesystem::path& file);

/// The same from a stream. `name` stands for the file in errors and in the instance.
[[nodiscard]] Instance read_instance(std::istream& input, const std::string& name);

}  // namespace binflow
