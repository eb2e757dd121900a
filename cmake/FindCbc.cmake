# Finds COIN-OR's Cbc and gives the target Cbc::Cbc. Set Cbc_ROOT for an unusual place.

include("${CMAKE_CURRENT_LIST_DIR}/OneInstallation.cmake")

find_package(Clp QUIET MODULE)
find_path(Cbc_INCLUDE_DIR CbcModel.hpp PATH_SUFFIXES coin coin-or cbc/coin)
set(_cbc_variables Cbc_INCLUDE_DIR)
set(Cbc_LIBRARIES "")
foreach(_part CbcSolver Cbc Cgl OsiClp Osi)
  if(_part MATCHES "^Cbc")
    binflow_find_library_beside(Cbc_${_part}_LIBRARY ${_part} "${Cbc_INCLUDE_DIR}" "${Cbc_LIBRARY_DIR}")
  else()
    # These are projects of their own, and may have other prefixes.
    get_filename_component(_cbc_folder "${Cbc_Cbc_LIBRARY}" DIRECTORY)
    find_library(Cbc_${_part}_LIBRARY ${_part} HINTS "${_cbc_folder}")
  endif()
  list(APPEND _cbc_variables Cbc_${_part}_LIBRARY)
  list(APPEND Cbc_LIBRARIES "${Cbc_${_part}_LIBRARY}")
endforeach()
mark_as_advanced(${_cbc_variables})

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Cbc REQUIRED_VARS ${_cbc_variables} Clp_FOUND)

if(Cbc_FOUND AND NOT TARGET Cbc::Cbc)
  add_library(Cbc::Cbc INTERFACE IMPORTED)
  set_target_properties(Cbc::Cbc PROPERTIES
    INTERFACE_INCLUDE_DIRECTORIES "${Cbc_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${Cbc_LIBRARIES};Clp::Clp")
endif()
