#include "lib/io/text.hpp"

#include <binflow/read.hpp>

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <charconv>
#include <system_error>

namespace binflow {
namespace {

constexpr std::size_t max_file_bytes = std::size_t{256} << 20U;

std::string read_bytes(std::istream& input, const std::string& file) {
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (input.read(block.data(), block.size()) || input.gcount() > 0) {
    bytes.append(block.data(), input.gcount());
    if (bytes.size() > max_file_bytes) throw InputError(file, "the file is larger than 256 MiB");
  }
  if (input.bad()) throw InputError(file, "the file could not be read");
  return bytes;
}

std::string from_utf16(const std::string& bytes, bool big_endian, const std::string& file) {
  if (bytes.size() % 2 != 0) throw InputError(file, "the UTF-16 text ends within a character");
  std::u16string units;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    const auto high = static_cast<unsigned char>(bytes[big_endian ? at : at + 1]);
    const auto low = static_cast<unsigned char>(bytes[big_endian ? at + 1 : at]);
    units.push_back(static_cast<char16_t>(high * 256 + low));
  }
  try {
    return boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
  } catch (const boost::locale::conv::conversion_error&) {
    throw InputError(file, "the file is not valid UTF-16 text");
  }
}

std::string decode(std::string bytes, const std::string& file) {
  if (bytes.size() >= 2) {
    // Without a mark, UTF-16 shows as a zero byte beside the first character.
    const bool big_endian = bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0);
    const bool little_endian = bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0);
    if (big_endian || little_endian) bytes = from_utf16(bytes, big_endian, file);
  }
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // The end-of-file mark of DOS.
  return bytes;
}

/// A word as it may safely appear in a message on a terminal.
std::string quoted(std::string_view word) {
  constexpr std::size_t most_shown = 24;
  std::string shown(word.substr(0, most_shown));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  return "'" + shown + (word.size() > most_shown ? "...'" : "'");
}

void split(std::string_view line, const Punctuation& punctuation,
           std::vector<std::string_view>& words) {
  const auto is_blank = [&](char c) {
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' ||
           punctuation.separators.find(c) != std::string_view::npos;
  };
  const auto is_mark = [&](char c) { return punctuation.marks.find(c) != std::string_view::npos; };
  // No format has such rows, and without a limit one long line could take gigabytes.
  constexpr std::size_t most_words = 1 << 20;
  for (std::size_t at = 0; at < line.size() && words.size() < most_words;) {
    const std::size_t start = at++;
    if (is_blank(line[start])) continue;
    while (!is_mark(line[start]) && at < line.size() && !is_blank(line[at]) && !is_mark(line[at]))
      ++at;
    words.push_back(line.substr(start, at - start));
  }
}

}  // namespace

InputError::InputError(const std::string& file, const std::string& cause)
    : std::runtime_error(file + ": " + cause) {}

InputError::InputError(const std::string& file, std::size_t line, const std::string& cause)
    : InputError(file + ":" + std::to_string(line), cause) {}

std::ifstream open_input(const std::filesystem::path& file) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) {
    throw InputError(file.string(), "this is a folder, not a file");
  }
  std::ifstream input(file, std::ios::binary);
  if (!input) throw InputError(file.string(), std::generic_category().message(errno));
  return input;
}

std::string read_text(std::istream& input, const std::string& file) {
  return decode(read_bytes(input, file), file);
}

TextLines::TextLines(std::istream& input, std::string file, Punctuation punctuation)
    : file_(std::move(file)), punctuation_(punctuation), text_(read_text(input, file_)) {}

bool TextLines::advance() {
  words_.clear();
  const std::string_view text = text_;
  while (words_.empty() && position_ < text.size()) {
    const std::size_t end = std::min(text.find_first_of("\r\n", position_), text.size());
    const std::string_view line = text.substr(position_, end - position_);
    position_ = end + (text.substr(end, 2) == "\r\n" ? 2 : 1);
    ++lines_passed_;
    split(line.substr(0, line.find(punctuation_.comment)), punctuation_, words_);
  }
  if (!words_.empty()) line_ = lines_passed_;
  return !words_.empty();
}

std::int64_t TextLines::number(std::size_t word, const char* meaning, std::int64_t most) const {
  std::string_view digits = words_.at(word);
  if (digits.starts_with('+')) digits.remove_prefix(1);
  std::int64_t value = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, value);
  const auto reject = [&](const std::string& cause) {
    fail(std::string("the ") + meaning + " " + quoted(words_[word]) + " " + cause);
  };
  if (end != last || error == std::errc::invalid_argument) reject("is not a whole number");
  if (digits.starts_with('-')) reject("is negative");
  if (error != std::errc{} || value > most) reject("is above the limit " + std::to_string(most));
  return value;
}

void TextLines::fail(const std::string& cause) const {
  throw InputError(file_, line_, cause);
}

}  // namespace binflow
