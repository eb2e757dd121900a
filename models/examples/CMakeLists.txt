find_package(Gecode 6.2 REQUIRED COMPONENTS minimodel driver)
find_package(CLI11 2.1 REQUIRED)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/examples")

add_library(binflow_example STATIC example.cpp steel_mill_data.cpp)
binflow_own_target(binflow_example)
target_link_libraries(binflow_example PUBLIC binflow Gecode::minimodel PRIVATE CLI11::CLI11)

# The examples see the public headers alone, as any model does.
set_target_properties(binflow_example PROPERTIES INCLUDE_DIRECTORIES "")

foreach(example clinic curriculum hosts migration minimal steel_mill)
  add_executable(${example} ${example}.cpp)
  binflow_own_target(${example})
  set_target_properties(${example} PROPERTIES INCLUDE_DIRECTORIES "")
  target_link_libraries(${example} PRIVATE binflow_example)
endforeach()
target_link_libraries(hosts PRIVATE Gecode::driver)
