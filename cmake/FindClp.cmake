# Finds COIN-OR's Clp and gives the target Clp::Clp. Set Clp_ROOT for an unusual place.
#
# Clp's pkg-config file is not used, as it also links the stand-alone solver's library.

include("${CMAKE_CURRENT_LIST_DIR}/OneInstallation.cmake")

find_path(Clp_INCLUDE_DIR ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin)
find_path(Clp_UTILS_INCLUDE_DIR CoinPragma.hpp PATH_SUFFIXES coin coin-or coinutils/coin)
binflow_find_library_beside(Clp_LIBRARY Clp "${Clp_INCLUDE_DIR}" "${Clp_LIBRARY_DIR}")
binflow_find_library_beside(Clp_UTILS_LIBRARY CoinUtils "${Clp_UTILS_INCLUDE_DIR}" "${Clp_LIBRARY_DIR}")
set(_clp_variables Clp_LIBRARY Clp_UTILS_LIBRARY Clp_INCLUDE_DIR Clp_UTILS_INCLUDE_DIR)
mark_as_advanced(${_clp_variables})

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Clp REQUIRED_VARS ${_clp_variables})

if(Clp_FOUND AND NOT TARGET Clp::Clp)
  add_library(Clp::Clp UNKNOWN IMPORTED)
  set_target_properties(Clp::Clp PROPERTIES
    IMPORTED_LOCATION "${Clp_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${Clp_INCLUDE_DIR};${Clp_UTILS_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${Clp_UTILS_LIBRARY}")
endif()
