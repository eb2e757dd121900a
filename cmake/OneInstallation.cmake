# As find_library(variable name), but only in the prefix of `include_dir`, or in `library_dir` if that
# is not empty. One version's headers with another's libraries can link, and then crash.
function(binflow_find_library_beside variable name include_dir library_dir)
  if(library_dir)
    set(folders "${library_dir}")
  elseif(include_dir)
    string(REGEX REPLACE "^(.*)/include(/.*)?$" "\\1" prefix "${include_dir}")
    # The last is for a build tree that is used in place.
    set(folders "${prefix}/lib/${CMAKE_LIBRARY_ARCHITECTURE}" "${prefix}/lib64" "${prefix}/lib" "${include_dir}")
  else()
    set(folders "")
  endif()

  # What was found for other headers is forgotten. What the user has set is kept.
  if(NOT "${folders}" STREQUAL "${_${variable}_FOLDERS}" AND "${${variable}}" STREQUAL "${_${variable}_RESULT}")
    unset(${variable} CACHE)
  endif()
  if(NOT ${variable})
    find_library(${variable} ${name} PATHS ${folders} NO_DEFAULT_PATH)
    set(_${variable}_FOLDERS "${folders}" CACHE INTERNAL "")
    set(_${variable}_RESULT "${${variable}}" CACHE INTERNAL "")
  endif()
  mark_as_advanced(${variable})
endfunction()
