# An outside project that only calls the default solver, and so needs no Gecode.
cmake_minimum_required(VERSION 3.23)
project(solver_alone CXX)

find_package(binflow 0.1 REQUIRED COMPONENTS solver)

add_executable(solver_alone solver_alone.cpp)
target_link_libraries(solver_alone PRIVATE binflow::solver)
