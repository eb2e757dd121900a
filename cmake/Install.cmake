# The install rules, the CMake and pkg-config packages, and the Debian package.

include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/binflow")
get_target_property(library_type binflow TYPE)

install(TARGETS binflow EXPORT binflow FILE_SET HEADERS INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT binflow NAMESPACE binflow:: FILE binflowTargets.cmake DESTINATION "${package_dir}")
if(TARGET binflow_cbc)
  install(TARGETS binflow_cbc EXPORT binflowCbc FILE_SET HEADERS)
  install(EXPORT binflowCbc NAMESPACE binflow:: FILE binflowCbcTargets.cmake DESTINATION "${package_dir}")
  set_target_properties(binflow_cbc PROPERTIES INSTALL_RPATH "$ORIGIN")
endif()
configure_file(cmake/binflowConfig.cmake.in binflowConfig.cmake @ONLY)
write_basic_package_version_file(binflowConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/binflowConfig.cmake"
              "${PROJECT_BINARY_DIR}/binflowConfigVersion.cmake"
              cmake/FindCbc.cmake cmake/FindClp.cmake cmake/FindGecode.cmake
        DESTINATION "${package_dir}")

# Paths are relative to the .pc file, so that the prefix can be chosen when installing.
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
get_filename_component(gecode_libdir "${Gecode_int_LIBRARY}" DIRECTORY)
get_filename_component(clp_libdir "${Clp_LIBRARY}" DIRECTORY)
set(pc_libs "")
if(library_type STREQUAL "STATIC_LIBRARY")
  set(pc_libs "-L${clp_libdir} -lClp -lCoinUtils")
endif()
configure_file(cmake/binflow.pc.in binflow.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/binflow.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(BINFLOW_BUILD_CLI)
  if(library_type STREQUAL "SHARED_LIBRARY")
    file(RELATIVE_PATH to_libdir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
    set_target_properties(binflow_cli PROPERTIES INSTALL_RPATH "$ORIGIN/${to_libdir}")
  endif()
  install(TARGETS binflow_cli)
  install(FILES docs/binflow.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The binflow authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgecode-dev, coinor-libclp-dev")
  include(CPack)
endif()
