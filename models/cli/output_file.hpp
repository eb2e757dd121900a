#pragma once

#include <filesystem>
#include <string>

namespace binflow::cli {

/// A file that appears whole, or stays as it was. It is written under another name beside its
/// place, and then renamed. Each member throws an InputError if the file cannot be written.
class OutputFile {
 public:
  /// Checks at once that the place can be written to, so that no long run is lost to a wrong name.
  explicit OutputFile(const std::filesystem::path& file);

  void write(const std::string& text) const;

 private:
  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;
};

}  // namespace binflow::cli
