# Finds Gecode, which ships no CMake package in version 6.2.
#
# Gives Gecode_VERSION and a target Gecode::<component> for each of the components support, kernel,
# search, int, set, float, minimodel, gist, driver and flatzinc that is installed. Set Gecode_ROOT for an
# unusual place. The libraries are taken only from the installation that has the headers.

include("${CMAKE_CURRENT_LIST_DIR}/OneInstallation.cmake")

find_path(Gecode_INCLUDE_DIR gecode/kernel.hh)
mark_as_advanced(Gecode_INCLUDE_DIR)
if(EXISTS "${Gecode_INCLUDE_DIR}/gecode/support/config.hpp")
  file(STRINGS "${Gecode_INCLUDE_DIR}/gecode/support/config.hpp" _gecode_version
       REGEX "#define GECODE_VERSION \"")
  string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" Gecode_VERSION "${_gecode_version}")
endif()

find_package(Threads QUIET)
set(_gecode_support_needs Threads::Threads)
set(_gecode_kernel_needs Gecode::support)
set(_gecode_search_needs Gecode::kernel)
set(_gecode_int_needs Gecode::kernel)
set(_gecode_set_needs Gecode::int)
set(_gecode_float_needs Gecode::int)
set(_gecode_minimodel_needs Gecode::int Gecode::search)
set(_gecode_gist_needs Gecode::minimodel)
set(_gecode_driver_needs Gecode::minimodel)
set(_gecode_flatzinc_needs Gecode::driver)

# The compiler searches its own folders in its own order, whichever of them was chosen here.
set(_gecode_hidden_by "")
if(Gecode_INCLUDE_DIR IN_LIST CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
  foreach(_folder IN LISTS CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES)
    if(_folder STREQUAL Gecode_INCLUDE_DIR)
      break()
    elseif(EXISTS "${_folder}/gecode/kernel.hh")
      set(_gecode_hidden_by "${_folder}")
    endif()
  endforeach()
endif()
if(_gecode_hidden_by)
  set(_gecode_advice "The compiler would take the headers in ${_gecode_hidden_by} instead.")
else()
  set(_gecode_advice "Set Gecode_ROOT, and Gecode_LIBRARY_DIR if the libraries are not in that prefix.")
endif()

foreach(_component support kernel search int set float minimodel gist driver flatzinc)
  binflow_find_library_beside(Gecode_${_component}_LIBRARY gecode${_component}
                              "${Gecode_INCLUDE_DIR}" "${Gecode_LIBRARY_DIR}")
  set(Gecode_${_component}_FOUND FALSE)
  if(_gecode_hidden_by OR NOT Gecode_${_component}_LIBRARY)
    continue()
  endif()
  set(Gecode_${_component}_FOUND TRUE)
  if(_component MATCHES "^(set|float)$")
    list(APPEND _gecode_minimodel_needs Gecode::${_component})
  endif()
  # Where Gecode has Gist, the driver's header calls it.
  if(_component STREQUAL "gist")
    list(APPEND _gecode_driver_needs Gecode::gist)
  endif()
  if(NOT TARGET Gecode::${_component})
    add_library(Gecode::${_component} UNKNOWN IMPORTED)
    set_target_properties(Gecode::${_component} PROPERTIES
      IMPORTED_LOCATION "${Gecode_${_component}_LIBRARY}"
      INTERFACE_INCLUDE_DIRECTORIES "${Gecode_INCLUDE_DIR}"
      INTERFACE_LINK_LIBRARIES "${_gecode_${_component}_needs}")
  endif()
endforeach()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Gecode
  REQUIRED_VARS Gecode_INCLUDE_DIR Gecode_support_FOUND Gecode_kernel_FOUND Threads_FOUND
  VERSION_VAR Gecode_VERSION HANDLE_COMPONENTS REASON_FAILURE_MESSAGE "${_gecode_advice}")
