#include "models/cli/output_file.hpp"

#include <binflow/read.hpp>

#include <unistd.h>

#include <cerrno>
#include <fstream>

namespace binflow::cli {

namespace fs = std::filesystem;

OutputFile::OutputFile(const fs::path& file) : name_(file.string()) {
  std::error_code error;
  target_ = fs::weakly_canonical(fs::absolute(file), error);
  if (error) throw InputError(name_, error.message());
  if (fs::exists(target_, error) && !fs::is_regular_file(target_, error))
    throw InputError(name_, "this is not a regular file");
  draft_ = fs::path(target_).concat("." + std::to_string(getpid()) + ".partial");
  if (!std::ofstream(draft_)) throw InputError(name_, std::generic_category().message(errno));
  fs::remove(draft_, error);
}

void OutputFile::write(const std::string& text) const {
  std::ofstream out(draft_, std::ios::binary);
  out << text;
  out.close();
  std::error_code error;
  if (out) fs::rename(draft_, target_, error);
  if (out && !error) return;
  fs::remove(draft_, error);
  throw InputError(name_, "the file could not be written in full");
}

}  // namespace binflow::cli
