// Reads the JSON format, which can state several stock types, dimensions and conflicts together.
// docs/formats.md describes its keys.

#include <algorithm>

#include "lib/io/json.hpp"
#include "lib/io/reading.hpp"

namespace binflow {
namespace {

class JsonInstanceReader {
 public:
  explicit JsonInstanceReader(Reading& reading) : reading_(reading) {}

  Instance read(const JsonValue& root) {
    expect_object(
        root, "the instance",
        {"name", "capacity", "stock", "items", "conflicts", "max_items", "binary", "kerf"});
    instance_.name = text(root.find("name"));
    const JsonValue* const capacity = root.find("capacity");
    const JsonValue* const stock = root.find("stock");
    if (capacity != nullptr && stock != nullptr) fail(*stock, "give a capacity or stock, not both");
    if (capacity != nullptr) instance_.stock.push_back({sizes(*capacity, "capacity")});
    for (const JsonValue* type : list(stock, "the stock")) read_stock_type(*type);
    for (const JsonValue* item : list(&required(root, "items"), "the items")) read_item(*item);
    for (const JsonValue* pair : list(root.find("conflicts"), "the conflicts"))
      read_conflict(*pair);
    if (instance_.stock.empty() && dimensions_.value_or(1) != 1)
      fail(root, "sizes in several dimensions need a capacity or stock");
    if (const JsonValue* most = root.find("max_items"))
      instance_.max_items = count(*most, "max_items");
    if (const JsonValue* kerf = root.find("kerf"))
      instance_.kerf = reading_.numbers.size({number(*kerf), kerf->line, "kerf"});
    if (const JsonValue* binary = root.find("binary")) {
      if (binary->kind != JsonKind::boolean) fail(*binary, "binary must be true or false");
      instance_.binary = binary->text == "true";
    }
    return std::move(instance_);
  }

 private:
  [[noreturn]] void fail(const JsonValue& value, const std::string& cause) const {
    reading_.fail(value.line, cause);
  }

  /// An unknown key is an error, as a misspelt one would silently change the problem.
  void expect_object(const JsonValue& value, const std::string& meaning,
                     std::initializer_list<std::string_view> keys) const {
    if (value.kind != JsonKind::object) fail(value, meaning + " must be an object");
    for (const JsonValue* member = value.first; member != nullptr; member = member->next) {
      if (std::ranges::find(keys, member->key) != keys.end()) continue;
      std::string known;
      for (const std::string_view key : keys) (known += known.empty() ? "" : ", ") += key;
      fail(*member,
           (meaning + " has no key " + excerpt(member->key) + "; its keys are ").append(known));
    }
  }

  [[nodiscard]] const JsonValue& required(const JsonValue& object, const std::string& key) const {
    const JsonValue* const member = object.find(key);
    if (member == nullptr) fail(object, "the key '" + key + "' is missing");
    return *member;
  }

  [[nodiscard]] std::vector<const JsonValue*> list(const JsonValue* value,
                                                   const std::string& meaning) const {
    if (value != nullptr && value->kind != JsonKind::list)
      fail(*value, meaning + " must be a list");
    return value == nullptr ? std::vector<const JsonValue*>{} : value->entries();
  }

  [[nodiscard]] std::string text(const JsonValue* value) const {
    if (value != nullptr && value->kind != JsonKind::string && value->kind != JsonKind::number)
      fail(*value, "expected text");
    return value == nullptr ? "" : value->text;
  }

  [[nodiscard]] std::string_view number(const JsonValue& value) const {
    if (value.kind != JsonKind::number && value.kind != JsonKind::string)
      fail(value, "expected a number");
    return trimmed(value.text);
  }

  Count count(const JsonValue& value, const char* meaning) {
    return reading_.numbers.count({number(value), value.line, meaning});
  }

  std::vector<Size> sizes(const JsonValue& value, const char* meaning) {
    std::vector<Size> found;
    for (const JsonValue* entry : value.entries()) {
      if (std::ssize(found) == max_dimensions) fail(value, "there are more than 10000 dimensions");
      found.push_back(reading_.numbers.size({number(*entry), entry->line, meaning}));
    }
    if (dimensions_.value_or(found.size()) != found.size()) {
      fail(value, std::string("this ") + meaning + " has " + std::to_string(found.size()) +
                      " dimensions, and those before have " + std::to_string(*dimensions_));
    }
    dimensions_ = found.size();
    return found;
  }

  void read_stock_type(const JsonValue& value) {
    expect_object(value, "a stock type", {"capacity", "cost", "quantity", "label"});
    if (std::ssize(instance_.stock) == max_stock_types)
      fail(value, "there are more than 1000 stock types");
    const JsonValue& capacity = required(value, "capacity");
    StockType type{.capacity = sizes(capacity, "capacity"), .label = text(value.find("label"))};
    const JsonValue* cost = value.find("cost");
    if (cost == nullptr && type.capacity.size() == 1) cost = capacity.entries()[0];
    type.cost = reading_.numbers.cost(
        {cost == nullptr ? "1" : number(*cost), cost == nullptr ? value.line : cost->line, "cost"});
    if (const JsonValue* quantity = value.find("quantity"))
      type.quantity = count(*quantity, "quantity");
    instance_.stock.push_back(std::move(type));
  }

  void read_item(const JsonValue& value) {
    if (value.kind != JsonKind::object)
      return reading_.add(instance_, {sizes(value, "size")}, value.line);
    expect_object(value, "an item", {"size", "quantity", "label"});
    const JsonValue* const quantity = value.find("quantity");
    reading_.add(
        instance_,
        {sizes(required(value, "size"), "size"),
         quantity == nullptr ? 1 : count(*quantity, "quantity"), text(value.find("label"))},
        value.line);
  }

  void read_conflict(const JsonValue& value) {
    const std::vector<const JsonValue*> pair = list(&value, "a conflict");
    if (pair.size() != 2) fail(value, "a conflict must have two items");
    const Count first = count(*pair[0], "item");
    const Count second = count(*pair[1], "item");
    if (std::max(first, second) >= std::ssize(instance_.items))
      fail(value, "a conflict names an item that does not exist; items count from 0");
    reading_.add_conflict(instance_, first, second, value.line);
  }

  Reading& reading_;
  Instance instance_;
  std::optional<std::size_t> dimensions_;
};

}  // namespace

bool looks_like_json(const Source& source) {
  const std::string_view text = trimmed(source.text);
  return text.starts_with('{') ||
         ((text.starts_with("//") || text.starts_with("/*")) && text.ends_with('}'));
}

std::vector<Instance> read_json_instance(Reading& reading) {
  return only(JsonInstanceReader(reading).read(JsonDocument(reading.source).root()));
}

}  // namespace binflow
