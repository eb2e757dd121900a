find_package(Gecode 6.2 REQUIRED COMPONENTS flatzinc set float)

add_library(binflow_analysis STATIC)
binflow_add_folders(binflow_analysis analysis)
binflow_own_target(binflow_analysis)
target_link_libraries(binflow_analysis PUBLIC binflow Boost::headers)

add_executable(binflow_flatzinc)
binflow_add_folders(binflow_flatzinc . relaxed)
binflow_own_target(binflow_flatzinc)
set_target_properties(binflow_flatzinc PROPERTIES OUTPUT_NAME fzn-binflow)
target_compile_definitions(binflow_flatzinc PRIVATE BINFLOW_VERSION="${PROJECT_VERSION}")
target_link_libraries(binflow_flatzinc PRIVATE binflow binflow_analysis Gecode::flatzinc)

set(executable "${PROJECT_BINARY_DIR}/fzn-binflow")
set(library "${CMAKE_CURRENT_SOURCE_DIR}/library")
configure_file(binflow.msc.in "${PROJECT_BINARY_DIR}/binflow.msc" @ONLY)

if(BINFLOW_INSTALL)
  # MiniZinc reads these paths from the configuration's own folder, so the prefix can be moved.
  file(RELATIVE_PATH executable "${CMAKE_INSTALL_FULL_DATADIR}/minizinc/solvers"
       "${CMAKE_INSTALL_FULL_BINDIR}/fzn-binflow")
  set(library ../binflow)
  configure_file(binflow.msc.in installed/binflow.msc @ONLY)
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/installed/binflow.msc"
          DESTINATION "${CMAKE_INSTALL_DATADIR}/minizinc/solvers")
  install(DIRECTORY library/ DESTINATION "${CMAKE_INSTALL_DATADIR}/minizinc/binflow")
endif()
