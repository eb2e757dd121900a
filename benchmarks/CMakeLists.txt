set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/benchmarks")

foreach(program assignments rule_mixes shaw_speed)
  add_executable(${program} ${program}.cpp)
  binflow_own_target(${program})
  target_link_libraries(${program} PRIVATE binflow)
endforeach()
