target_sources(binflow PRIVATE
  branching/pack_brancher.cpp
  branching/twins.cpp
  constraint/domain_link.cpp
  constraint/multi_dimensional.cpp
  constraint/pack_propagator.cpp
  constraint/post.cpp
  constraint/workspace.cpp
  lp/catalogue.cpp
  lp/lp_filter.cpp
  lp/lp_trail.cpp
  lp/reducer.cpp
  lp/throttle.cpp
  options.cpp
  shaw/bin_bound.cpp
  shaw/loads.cpp
  shaw/no_sum.cpp
  state/packing_state.cpp
)
target_sources(binflow PUBLIC FILE_SET HEADERS BASE_DIRS include FILES
  include/binflow/gecode.hpp
  include/binflow/options.hpp
)
