set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/benchmarks")

add_executable(shaw_speed shaw_speed.cpp)
binflow_own_target(shaw_speed)
target_link_libraries(shaw_speed PRIVATE binflow)
