find_package(Catch2 2.13.5 QUIET)
if(NOT Catch2_FOUND)
  find_package(Catch2 3 REQUIRED)
endif()

add_executable(binflow_tests
  lib/bounds_test.cpp
  lib/graph_test.cpp
  lib/instance_test.cpp
  lib/io_test.cpp
  lib/knapsack_test.cpp
  lib/lp_test.cpp
  models/solve_test.cpp
  propagators/cases_test.cpp
  propagators/engines_test.cpp
  propagators/harness_test.cpp
  propagators/model_spec.cpp
  propagators/random_models_test.cpp
  propagators/stages_test.cpp
)
binflow_own_target(binflow_tests)
target_link_libraries(binflow_tests PRIVATE binflow Boost::headers Catch2::Catch2WithMain)
# The time goes into the library, so optimising the tests themselves only slows the build.
target_compile_options(binflow_tests PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O1>)

# One entry per tag, and one for any test case that has none of them.
set(other_tags "")
set(tags brute-force cases decomposition engines harness planted solve stages strength threads)
foreach(tag IN LISTS tags)
  add_test(NAME ${tag} COMMAND binflow_tests "[${tag}]")
  string(APPEND other_tags "~[${tag}]")
endforeach()
add_test(NAME lib COMMAND binflow_tests "${other_tags}")
set_tests_properties(${tags} lib PROPERTIES LABELS unit)
