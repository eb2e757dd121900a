find_package(Cbc REQUIRED)

add_library(binflow_cbc cbc_solver.cpp child_process.cpp coin_arrays.cpp)
add_library(binflow::cbc ALIAS binflow_cbc)
binflow_own_library(binflow_cbc)
set_target_properties(binflow_cbc PROPERTIES EXPORT_NAME cbc)
target_sources(binflow_cbc PUBLIC FILE_SET HEADERS BASE_DIRS ../include FILES ../include/binflow/cbc.hpp)
target_link_libraries(binflow_cbc PUBLIC binflow PRIVATE Cbc::Cbc)
