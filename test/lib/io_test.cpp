#include <binflow/read.hpp>

#include <sstream>

#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

/// The capacity, then each size and demand; or the error.
std::string read(const std::string& bytes) {
  std::istringstream input(bytes);
  try {
    const Instance instance = read_instance(input, "f");
    std::string summary = std::to_string(instance.stock.at(0).capacity.at(0));
    for (const Item& item : instance.items) {
      summary += " " + std::to_string(item.size.at(0)) + "x" + std::to_string(item.demand);
    }
    return summary;
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string utf16(const std::string& ascii, bool big_endian) {
  std::string bytes;
  for (const char c : ascii) bytes += big_endian ? std::string{0, c} : std::string{c, 0};
  return bytes;
}

}  // namespace

TEST_CASE("BPP and CSP files are told apart", "[lib]") {
  CHECK(read("2\n10\n7\n3\n") == "10 7x1 3x1");
  CHECK(read("2\n10\n7 4\n3\t3000000000\n") == "10 7x4 3x3000000000");
  CHECK(read("0\n10\n") == "10");
}

TEST_CASE("Ordinary variation reads the same", "[lib]") {
  const std::string plain = "2\r\n10\r\n7\r\n3";
  for (const std::string& bytes : std::vector<std::string>{
           plain, "2\r10\r7\r3\r", "\xEF\xBB\xBF" + plain, plain + "\r\n\x1A",
           "\n# an order\n 2 \n\n10 # mm\n\t+7\n03\n\n", "\xFF\xFE" + utf16(plain, false),
           "\xFE\xFF" + utf16(plain, true), utf16(plain, false), utf16(plain, true)}) {
    CHECK(read(bytes) == "10 7x1 3x1");
  }
}

TEST_CASE("Errors name the file, the line and the cause", "[lib]") {
  CHECK(read("") == "f:1: the file ends before the number of items");
  CHECK(read("2\n") == "f:1: the file ends before the capacity");
  CHECK(read("2 10\n") == "f:1: the number of items must stand alone on its line");
  CHECK(read("3\n10\n7\n\n3\n") == "f:5: the file ends after 2 items, but line 1 announces 3");
  CHECK(read("1\r\n10\r\n7\r\n3\r\n") == "f:4: one item too many: line 1 announces 1");
  CHECK(read("1\n10\n-7\n") == "f:3: the size '-7' is negative");
  CHECK(read("1\n10\n7 -1\n") == "f:3: the demand '-1' is negative");
  CHECK(read("1\n10\n7.5\n") == "f:3: the size '7.5' is not a whole number");
  CHECK(read("1\n1,250\n7\n") == "f:2: the capacity '1,250' is not a whole number");
  CHECK(read("1\n10\n\x1B[2J\n") == "f:3: the size '?[2J' is not a whole number");
  CHECK(read("2\n10\n7\n3 1\n") == "f:4: expected a size alone, as in the first row");
  CHECK(read("2\n10\n7 1\n3\n") == "f:4: expected a size and a demand, as in the first row");
  CHECK(read("1\n10\n1 2 3\n") ==
        "f:3: expected a size, or a size and a demand, but found 3 values");
  CHECK(read("2000000000\n10\n") ==
        "f:1: the number of items '2000000000' is above the limit 10000000");
  CHECK(read("1\n99999999999999999999\n") ==
        "f:2: the capacity '99999999999999999999' is above the limit 1000000000000000");
  CHECK(read("2\n9\n1 1000000000000000\n2 1\n") == "f:4: the demands add up to more than 10^15");
  CHECK(read("\xFF\xFE" + std::string("1")) == "f: the UTF-16 text ends within a character");
}

}  // namespace binflow::test
