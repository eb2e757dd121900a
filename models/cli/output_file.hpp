// Writes the files that the user names, so that a failed or interrupted run leaves no half file.

#pragma once

#include <filesystem>
#include <fstream>
#include <string>

namespace binflow::cli {

/// A file that appears whole, or stays as it was. It is written under another name beside its
/// place, and then renamed. Each member throws an InputError if the file cannot be written.
class OutputFile {
 public:
  /// Checks at once that the place can be written to, so that no long run is lost to a wrong name.
  /// With `takes_device`, it may be a pipe or a device, which is written to directly.
  explicit OutputFile(const std::filesystem::path& file, bool takes_device = false);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  /// Starts the file. A failure to write to the stream shows only in `close`.
  [[nodiscard]] std::ostream& open();
  void close();

  /// Opens the file, writes all of its text and closes it.
  void write(const std::string& text);

 private:
  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;  ///< The name while it is written. A device has none.
  std::ofstream out_;
};

}  // namespace binflow::cli
