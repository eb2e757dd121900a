#include "models/cli/json.hpp"

#include <binflow/read.hpp>

#include <algorithm>
#include <boost/iterator/iterator_adaptor.hpp>
#include <nlohmann/json.hpp>

namespace binflow::cli {
namespace {

using Kind = JsonValue::Kind;

/// Notes the line of the last character that the parser has read, blanks aside.
class LineCounter : public boost::iterator_adaptor<LineCounter, const char*, boost::use_default,
                                                   boost::forward_traversal_tag> {
 public:
  LineCounter(const char* at, unsigned& line) : iterator_adaptor_(at), line_(&line) {}

 private:
  friend class boost::iterator_core_access;

  void increment() {
    const char passed = *base_reference()++;
    if (passed == '\n') ++reached_;
    if (passed != '\n' && passed != ' ' && passed != '\t') *line_ = reached_;
  }

  unsigned* line_;
  unsigned reached_ = 1;
};

class Builder final : public nlohmann::json::json_sax_t {
 public:
  Builder(const std::string& file, std::deque<JsonValue>& values) : file_(file), values_(values) {}

  unsigned line = 1;

  bool null() override { return add(Kind::null, {}); }
  bool boolean(bool value) override { return add(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) override {
    return add(Kind::number, std::to_string(value));
  }
  bool number_unsigned(std::uint64_t value) override {
    return add(Kind::number, std::to_string(value));
  }
  bool number_float(double /*value*/, const std::string& text) override {
    return add(Kind::number, text);
  }
  bool string(std::string& text) override { return add(Kind::string, std::move(text)); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::list); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(std::string& name) override {
    constexpr int most_keys = 100;
    int keys = 0;
    for (const JsonValue* member = open_.back().holder->first; member != nullptr;
         member = member->next) {
      if (member->key == name)
        throw InputError(file_, line, "the key " + excerpt(name) + " occurs twice");
      if (++keys == most_keys) throw InputError(file_, line, "an object has more than 100 keys");
    }
    key_ = std::move(name);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& error) override {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow)
      throw InputError(file_, line, "the number " + excerpt(token) + " is too large");
    const std::string cause = error.what();
    const std::size_t start = cause.find(": ") + 2;
    throw InputError(
        file_, line,
        "not JSON: " + printable(cause.substr(start, cause.find("; last read") - start)));
  }

 private:
  struct Open {
    JsonValue* holder = nullptr;
    JsonValue* last = nullptr;
  };

  bool add(Kind kind, std::string text) {
    constexpr std::size_t most_values = 5'000'000;
    if (values_.size() == most_values)
      throw InputError(file_, line, "the JSON has more than 5000000 values");
    JsonValue& value =
        values_.emplace_back(JsonValue{kind, line, std::exchange(key_, {}), std::move(text)});
    if (open_.empty()) return true;
    auto& [holder, last] = open_.back();
    (last == nullptr ? holder->first : last->next) = &value;
    last = &value;
    return true;
  }

  bool open(Kind kind) {
    constexpr std::size_t deepest = 64;
    if (open_.size() == deepest)
      throw InputError(file_, line, "the JSON is nested more than 64 deep");
    add(kind, {});
    open_.push_back({&values_.back()});
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  const std::string& file_;
  std::deque<JsonValue>& values_;
  std::vector<Open> open_;
  std::string key_;
};

}  // namespace

std::vector<const JsonValue*> JsonValue::entries() const {
  std::vector<const JsonValue*> all;
  for (const JsonValue* entry = first; entry != nullptr; entry = entry->next) all.push_back(entry);
  return all;
}

const JsonValue* JsonValue::find(std::string_view name) const {
  for (const JsonValue* member = first; member != nullptr && kind == Kind::object;
       member = member->next) {
    if (member->key == name && member->kind != Kind::null) return member;
  }
  return nullptr;
}

JsonDocument::JsonDocument(const Source& source) {
  Builder builder(source.file, values_);
  const char* const text = source.text.data();
  nlohmann::json::sax_parse(LineCounter(text, builder.line),
                            LineCounter(text + source.text.size(), builder.line), &builder,
                            nlohmann::json::input_format_t::json, true, true);
}

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

}  // namespace binflow::cli
