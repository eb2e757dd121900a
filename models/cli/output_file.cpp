#include "models/cli/output_file.hpp"

#include <binflow/read.hpp>

#include <unistd.h>

#include <cerrno>

namespace binflow::cli {

namespace fs = std::filesystem;

OutputFile::OutputFile(const fs::path& file, bool takes_device)
    : name_(file.string()), target_(file) {
  std::error_code error;
  if (fs::exists(file, error) && !fs::is_regular_file(file, error)) {
    if (takes_device && !fs::is_directory(file, error)) return;
    throw InputError(name_, "this is not a regular file");
  }
  target_ = fs::weakly_canonical(fs::absolute(file), error);
  if (error) throw InputError(name_, error.message());
  draft_ = fs::path(target_).concat("." + std::to_string(getpid()) + ".partial");
  if (!std::ofstream(draft_)) throw InputError(name_, std::generic_category().message(errno));
  fs::remove(draft_, error);
}

OutputFile::~OutputFile() {
  std::error_code ignored;
  if (out_.is_open() && !draft_.empty()) fs::remove(draft_, ignored);
}

std::ostream& OutputFile::open() {
  out_.open(draft_.empty() ? target_ : draft_, std::ios::binary);
  return out_;
}

void OutputFile::close() {
  out_.close();
  std::error_code error;
  if (out_ && !draft_.empty()) fs::rename(draft_, target_, error);
  if (out_ && !error) return;
  if (!draft_.empty()) fs::remove(draft_, error);
  throw InputError(name_, "the file could not be written in full; is the disk full?");
}

void OutputFile::write(const std::string& text) {
  open() << text;
  close();
}

}  // namespace binflow::cli
