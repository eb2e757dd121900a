target_sources(binflow PRIVATE
  automatic/auto_solver.cpp
  automatic/jobs.cpp
  automatic/remainder.cpp
  automatic/side_searches.cpp
  branch_and_price/bp_solver.cpp
  branch_and_price/branching.cpp
  branch_and_price/node_problem.cpp
  branch_and_price/node_solver.cpp
  branch_and_price/diving.cpp
  branch_and_price/rounding.cpp
  branch_and_price/subproblem.cpp
  branch_and_price/tree_search.cpp
  cp/cp_solver.cpp
  cp/packing_model.cpp
  incumbent.cpp
  mip/assignment_formulation.cpp
  mip/flow_formulation.cpp
  mip/formulation.cpp
  mip/mip_driver.cpp
  mip/vector_form.cpp
  proof_log.cpp
  solve.cpp
  workshop/leftover.cpp
  workshop/order.cpp
  workshop/shortage.cpp
  workshop/steps.cpp
)
target_sources(binflow PUBLIC FILE_SET HEADERS BASE_DIRS include FILES
  include/binflow/solve.hpp
)

if(BINFLOW_BUILD_CBC OR BINFLOW_BUILD_CLI OR BINFLOW_BUILD_TESTS)
  add_subdirectory(cbc)
endif()
