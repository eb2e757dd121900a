find_package(CLI11 2.1 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_executable(binflow_cli
  answer.cpp bounds_command.cpp json.cpp main.cpp solve_command.cpp verify_command.cpp)
binflow_own_target(binflow_cli)
set_target_properties(binflow_cli PROPERTIES OUTPUT_NAME binflow)
target_compile_definitions(binflow_cli PRIVATE BINFLOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(binflow_cli PRIVATE binflow::cbc CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)
