cmake_minimum_required(VERSION 3.23)
project(binflow VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "An LP-based bin packing constraint for Gecode, and an exact solver")

option(BINFLOW_BUILD_CBC "Build binflow::cbc, which the command and the tests need" ${PROJECT_IS_TOP_LEVEL})
option(BINFLOW_BUILD_CLI "Build the binflow command" ${PROJECT_IS_TOP_LEVEL})
option(BINFLOW_BUILD_TESTS "Build the tests, examples and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(BINFLOW_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})
option(BINFLOW_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()

list(PREPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(OwnTargets)
find_package(Gecode 6.2 REQUIRED COMPONENTS int search)
find_package(Clp REQUIRED)
find_package(Boost 1.74 REQUIRED)

add_library(binflow)
add_library(binflow::binflow ALIAS binflow)
binflow_own_library(binflow)
target_compile_features(binflow PUBLIC cxx_std_20)
target_link_libraries(binflow PUBLIC Gecode::int Gecode::search
                              PRIVATE Clp::Clp $<BUILD_INTERFACE:Boost::headers>)

add_subdirectory(lib)
add_subdirectory(propagators)
add_subdirectory(models)

if(BINFLOW_INSTALL)
  include(Install)
endif()
if(BINFLOW_BUILD_TESTS)
  enable_testing()
  add_subdirectory(benchmarks)
  add_subdirectory(test)
endif()
