// A program that links binflow::solver, and nothing else.

#include <binflow/solve.hpp>

#include <iostream>
#include <stdexcept>

int main() {
  std::cout << binflow::solve(binflow::make_instance(10, {5, 4, 4, 3, 2, 2})).objective
            << " bins\n";
  try {
    return static_cast<int>(
        binflow::solve(binflow::make_instance(10, {5}), {.method = binflow::Method::cp}).objective);
  } catch (const std::invalid_argument&) {
    std::cout << "cp is refused\n";
  }
}
