target_sources(binflow PRIVATE
  cp/cp_solver.cpp
  cp/packing_model.cpp
  solve.cpp
)
target_sources(binflow PUBLIC FILE_SET HEADERS BASE_DIRS include FILES
  include/binflow/solve.hpp
)

if(BINFLOW_BUILD_CLI)
  add_subdirectory(cli)
endif()
if(BINFLOW_BUILD_TESTS)
  add_subdirectory(examples)
endif()
