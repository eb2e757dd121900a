// Tests the readers of the benchmark formats, and how they handle numbers, encodings and limits.

#include "test/support/reading.hpp"

namespace binflow::test {
namespace {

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

TEST_CASE("Benchmark files read as their authors publish them", "[lib]") {
  for (const char* edges : {"1", "2"})
    CHECK(read(std::string("p edge 2 ") + edges + "\nn 1 7\ne 1 1\ne 2 1\n") == "x1x1 1|0");
  CHECK(read("2 10 3\n2 6 1 2 4 1\n2\n", {Format::vbp}) == "10 3 6 1x2 4 1x2");
  CHECK(read("1 9 1 3 2 $BINARY{1};") == "9 3x2 binary");
  CHECK(read("#INSTANCE_BEGIN#\n$INSTANCE{\n1\n9\n2\n3 2\n4 1\n};\n$VTYPE{I};\n$CTYPE{>, =};\n"
             "$METHOD{-3};\n$RELAX{0};\n$BINARY{0};\n#INSTANCE_END#\n") == "9 3x2 4x1");
  CHECK(read("'A 1'\n1\n9\n4 2\n\n 'B 2 '\n2\n8\n3\n5\n") == "9 4x2 8 3x1 5x1");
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
  check_error("2\n9 9\n1\n1 1\n", "f:4: the file ends before 2 sizes and a demand");
  check_error("2\n9 9\n1\n1 1 1 1\n", "f:4: there are more items here, but line 3 announces 1");
  check_error("1\n9\n1\n1 1\n$VTYPE{C};", "f:5: '$VTYPE{C}' asks for no packing");
  check_error("1\n9\n1\n1 1\n$BINARY{2};", "f:5: '$BINARY{2}' must hold 0 or 1");
  check_error("1\n9\n1\n1 1\n$BINARY{1};$NEW{};", "f:5: '$NEW{}' is no known directive");
  check_error("2\n1\n9 9 1 -1\n1\n2 3\n1 2\n2 1\n", "f: this is a multiple-choice");
  check_error("1\n2\n9 1 -1\n7 1 4\n1\n1 3\n2\n", "f: this is a multiple-choice");
  check_error("'a'\n1\n9\n1 1\n2 1\n", "f:5: there are more items here, but line 2 announces 1");
  check_error("2 9\n1 4 3\n2 4\n", "f:2: the item in conflict '3' is above the limit 2");
  check_error("p edge 2 2\ne 1 2\n", "f:2: the file has 1 edges, but line 1 announces 2");
  check_error("p edge 2 0\nn 3 1\n", "f:2: the vertex '3' is above the limit 2");
  check_error("1 1 1\n1 1 1\n", "f:2: a timetable for 3 teachers has 9 rows");
  check_error("\xFF\xFE" + std::string("1"), "f:1: this is not UTF-16LE text");
  check_error("PK\x03\x04", "f: this is a workbook");
}

}  // namespace binflow::test
