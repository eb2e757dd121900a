# The fuzzer needs Clang, through the fuzz preset. Otherwise its source is only there for the linters.
if(BINFLOW_FUZZ)
  # The readers alone, so that the rest of the library need not be instrumented.
  file(GLOB readers "${PROJECT_SOURCE_DIR}/lib/io/*.cpp" "${PROJECT_SOURCE_DIR}/models/cli/json*.cpp")
  add_executable(fuzz_reader fuzz_reader.cpp ${readers} "${PROJECT_SOURCE_DIR}/lib/instance/instance.cpp")
  target_link_options(fuzz_reader PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzz_reader OBJECT EXCLUDE_FROM_ALL fuzz_reader.cpp)
endif()
binflow_own_target(fuzz_reader)
target_compile_features(fuzz_reader PRIVATE cxx_std_20)
target_include_directories(fuzz_reader PRIVATE "${PROJECT_SOURCE_DIR}/lib/include")
