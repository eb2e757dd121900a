find_package(CLI11 2.1 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_library(binflow_json STATIC json.cpp json_instance.cpp)
binflow_own_target(binflow_json)
target_link_libraries(binflow_json PUBLIC binflow PRIVATE Boost::headers nlohmann_json::nlohmann_json)

add_executable(binflow_cli
  answer_csv.cpp
  answer_json.cpp
  answer_plan.cpp
  answer_reading.cpp
  answer_svg.cpp
  answer_table.cpp
  bounds_command.cpp
  console.cpp
  cutting_plan.cpp
  export_command.cpp
  generate_command.cpp
  input_flags.cpp
  main.cpp
  model_text.cpp
  output_file.cpp
  solve_command.cpp
  verify_command.cpp
  verify_goals.cpp
  wording.cpp
)
set_target_properties(binflow_cli PROPERTIES UNITY_BUILD ${BINFLOW_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
binflow_own_target(binflow_cli)
set_target_properties(binflow_cli PROPERTIES OUTPUT_NAME binflow)
target_compile_definitions(binflow_cli PRIVATE BINFLOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(binflow_cli PRIVATE binflow::cbc binflow_json Boost::headers CLI11::CLI11 fmt::fmt)

# Loading COIN-OR's six shared libraries takes longer than solving most instances.
option(BINFLOW_STATIC_COIN "Link the command to COIN-OR's static libraries, if they are there" ON)
if(BINFLOW_STATIC_COIN AND NOT BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux")
  find_package(Cbc REQUIRED)
  set(archives "")
  foreach(shared IN LISTS Cbc_LIBRARIES Clp_LIBRARY Clp_UTILS_LIBRARY)
    string(REGEX REPLACE "\\.so$" ".a" archive "${shared}")
    if(NOT EXISTS "${archive}")
      return()
    endif()
    list(APPEND archives "${archive}")
  endforeach()
  foreach(name lapack z bz2)
    find_library(BINFLOW_${name}_LIBRARY ${name})
    if(NOT BINFLOW_${name}_LIBRARY)
      return()
    endif()
    list(APPEND archives "${BINFLOW_${name}_LIBRARY}")
  endforeach()
  target_link_libraries(binflow_cli PRIVATE binflow ${archives})
  target_link_options(binflow_cli PRIVATE LINKER:--as-needed)
endif()
