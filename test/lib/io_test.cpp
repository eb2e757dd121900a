#include <binflow/read.hpp>

#include <sstream>

#include "lib/io/numbers.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

const ReadOptions with_capacity{.capacity = "10"};

/// The capacities, then each item's sizes, demand and label, and the conflicts; or the error.
std::string read(const std::string& bytes, const ReadOptions& options = {}) {
  std::istringstream input(bytes);
  std::string summary;
  try {
    for (const Instance& instance : read_instances(input, "f", options).instances) {
      const auto add = [&](const std::vector<Size>& sizes) {
        for (const Size size : sizes) summary += " " + decimal_text(size, instance.size_places);
      };
      add(instance.stock.at(0).capacity);
      for (const Item& item : instance.items) {
        add(item.size);
        summary += "x" + std::to_string(item.demand) + item.label;
      }
      for (const auto& [a, b] : instance.conflicts)
        summary += " " + std::to_string(a) + "|" + std::to_string(b);
    }
  } catch (const InputError& error) {
    return error.what();
  }
  return summary.substr(summary.find_first_not_of(' '));
}

void check_error(const std::string& bytes, const std::string& start,
                 const ReadOptions& options = {}) {
  CHECK(read(bytes, options).substr(0, start.size()) == start);
}

std::string utf16(const std::string& ascii, bool big_endian) {
  std::string bytes;
  for (const char c : ascii) bytes += big_endian ? std::string{0, c} : std::string{c, 0};
  return bytes;
}

}  // namespace

TEST_CASE("The formats are told apart", "[lib]") {
  CHECK(read("2\n10\n7\n3\n") == "10 7x1 3x1");
  CHECK(read("2\n10\n7 4\n3\t3000000000\n") == "10 7x4 3x3000000000");
  CHECK(read("0\n10\n") == "10");
  CHECK(read("1\n10\n1\n") == "10 1x1");
  CHECK(read("1\n10\n1\n7 2\n") == "10 7x2");
  CHECK(read("2\n10 8\n1\n7 1 2\n") == "10 8 7 1x2");
  CHECK(read("2\n a\n10 1 1\n7\n b\n9.5 1 1\n4.5\n") == "10 7x1 9.5 4.5x1");
  CHECK(read("3 10\n1 4 3\n2 5\n3 1\n") == "10 4x1 5x1 1x1 0|2");
  CHECK(read("3 10\n1 4\n2 5\n3 1\n") == "10 4x1 5x1 1x1");
  CHECK(read("c size 2\np edge 2 1\ne 2 1\n") == "x1x1 1|0");
  CHECK(read("0 0\n0 0\n0 0\n3 0\n") == "1 1 1 1 1 1 0 1 0 1 1 0x3");
  CHECK(read("7\n3.5 2, 1\n4,5,6", with_capacity) == "10 7x1 3.5x1 2x1 1x1 4x1 5x1 6x1");
  CHECK(read("2\n99\n7\n3\n", {Format::bpp, "10"}) == "10 7x1 3x1");
}

TEST_CASE("Ordinary variation of a benchmark file reads the same", "[lib]") {
  const std::string plain = "2\r\n10\r\n7\r\n3";
  for (const std::string& bytes : std::vector<std::string>{
           plain, "2\r10\r7\r3\r", "\xEF\xBB\xBF" + plain, plain + "\r\n\x1A", "My order\n" + plain,
           "2,,\n10,,\n7,1,\n3,1,\n", "2;\n10,0;\n\"7\";\n3;\n",
           "\n# an order\n 2 \n\n10.00 # mm\n\t+7\xC2\xA0\n03\n\n",
           "\xFF\xFE" + utf16(plain, false), "\xFE\xFF" + utf16(plain, true), utf16(plain, false),
           utf16(plain, true)}) {
    CHECK(read(bytes) == "10 7x1 3x1");
  }
}

TEST_CASE("Ordinary variation of a cut list reads the same", "[lib]") {
  const char* const cluttered =
      "Cut list, length in mm\n\n,,\nID,Notes,WIDTH_mm,Copies\n"
      "\xC3\xA9,\"a,\n\"\"b\"\"\", \"1,200.50\" ,2.0\n,,,\n# done\nb,,3e0,1e3\nTotal,,,1002\n";
  for (const char* bytes : {"length,qty,name\n1200.5,2,\xC3\xA9\n3,1000,b\n",
                            "Name;Count;Length (mm)\r\n\xE9;2;1200,5\r\nb;1.000;3\r\n", cluttered,
                            "sep=;\n#;Size;Demand;Label\n1;1 200,5 mm;2;\xC3\xA9\n2;3 mm;1 000;b",
                            "weight\tquantity\tlabel\n1'200.5\t2\t\xC3\xA9\n3\t1,000\tb\n",
                            "size  qty  name\n1200.5  2  \xC3\xA9\n3 1000 b\n"}) {
    CHECK(read(bytes, with_capacity) == "10 1200.5x2\xC3\xA9 3x1000b");
  }
  CHECK(read("length\n1,5\n1,250\n", with_capacity) == "10 1.5x1 1.25x1");
  CHECK(read("length\n1.250\n2,5\n", with_capacity) == "10 1250x1 2.5x1");
  CHECK(read("length\n1,250\n", {.capacity = "10", .decimal_mark = '.'}) == "10 1250x1");
  CHECK(read("length,width\n1,2\n", {.capacity = "10", .size_column = "Width"}) == "10 2x1");
  CHECK(read("size,name\n1,\xE6\n", {.capacity = "10", .encoding = "CP1251"}) == "10 1x1\xD0\xB6");
}

TEST_CASE("What is ambiguous in a cut list is refused", "[lib]") {
  const auto check = [](const std::string& bytes, const std::string& start) {
    check_error(bytes, start, with_capacity);
  };
  check("length;qty\n5;1\n1,250;1\n", "f:3: the number '1,250' could have decimals or thousands");
  check("length;qty\n1.250;1\n", "f:2: the number '1.250' could have");
  check("length;qty\n1.5;1\n2,5;1\n", "f:3: the size '2,5' does not go with the decimal mark '.'");
  CHECK(read("length\n5\n", {.capacity = "1,250"}).ends_with("or with another decimal place"));
  check("length,qty\n1,250,3\n", "f:2: the row has more cells than the header");
  check("length,width\n1,2\n", "f:1: 'length' and 'width' could both be the size");
  check("length,qty\n1,\n", "f:2: the quantity '' is missing");
  check("length,qty\n1,1.5\n", "f:2: the quantity '1.5' is not a whole number");
  check("length (mm)\n1 m\n", "f:2: the size '1 m' has another unit");
  check("name,length\n#10,5\n", "f:2: this could be a comment, or a label");
  check("name,length\nTotal,5\n", "f:2: this looks like a row of totals");
  check("name,length\n\"a,5\n", "f:2: a quote is not closed");
  check("length\n0.30000000000000004\n",
        "f:2: the size '0.30000000000000004' has more than 15 digits");
  check("length\n100000000000\n0.00001\n",
        "f:2: the size '100000000000' has more than 15 digits with");
  check("5 2\n4 1\n", "f:2: each row has two numbers");
  check("5\n12,5\n", "f:2: the comma in '12,5' could divide sizes");
  check("2\n10\n7\n3\n", "f:1: this could be a list of sizes, or a BPP file");
  check_error("length\n5\n", "f: the file gives no stock");
}

TEST_CASE("Errors in benchmark files name the file, the line and the cause", "[lib]") {
  check_error("", "f:1: there are no numbers");
  check_error("2\n", "f:1: the file ends before the capacity");
  check_error("3\n10\n7\n\n3\n", "f:5: the file ends after 2 items, but line 1 announces 3");
  check_error("1\r\n10\r\n7\r\n3\r\n", "f:4: there are more items here, but line 1 announces 1");
  check_error("1\n10\n-7\n", "f:3: the size '-7' is negative");
  check_error("1\n10\n7 -1\n", "f:3: the demand '-1' is negative");
  check_error("1\n1,250\n7\n", "f:2: the number '1,250' could have");
  check_error("1\n10\n7,2\n", "f:3: the comma in '7,2' could mark");
  check_error("1\n10\n\x1B[2J\n", "f:3: the size '?[2J' is not a number");
  check_error("2\n10\n7\n3 1\n", "f:4: expected a size alone");
  check_error("2\n10\n7 1\n3\n", "f:4: expected a size and a demand");
  check_error("2000000000\n10\n", "f:1: the number of items '2000000000' is above the limit");
  check_error("2\n9\n1 999999999999999\n2 2\n", "f:4: the demands add up to more than 10^15");
  check_error("2\n9 9\n1\n1 1\n", "f:4: expected 2 sizes and a demand");
  check_error("2 9\n1 4 3\n2 4\n", "f:2: the item in conflict '3' is above the limit 2");
  check_error("p edge 2 2\ne 1 2\n", "f:2: the file has 1 edges, but line 1 announces 2");
  check_error("p edge 2 1\ne 1 1\n", "f:2: a vertex that is joined to itself");
  check_error("1 1 1\n1 1 1\n", "f:2: a timetable for 3 teachers has 9 rows");
  check_error("\xFF\xFE" + std::string("1"), "f:1: this is not UTF-16LE text");
  check_error("PK\x03\x04", "f: this is a workbook");
}

}  // namespace binflow::test
