# What other projects get: the same targets and function whether patc is installed or is built as a
# part of them, and the install rules and Debian package.

set(package_sources ${CMAKE_CURRENT_LIST_DIR}/package)
add_executable(patc::patc ALIAS patc)
include(${package_sources}/patc_add_stimulus_set.cmake)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(generated ${PROJECT_BINARY_DIR}/package)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/patc)

set(simulator)
if(TARGET g6-sim)
  set(simulator $<TARGET_FILE:g6-sim>)
  install(TARGETS g6-sim)
  install(FILES ${generated}/g6-sim.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

add_custom_command(
  OUTPUT ${generated}/patc.1 ${generated}/g6-sim.1 ${generated}/patc.schema.json
  COMMAND ${CMAKE_COMMAND} -DPATC=$<TARGET_FILE:patc> -DSIMULATOR=${simulator}
          -DVERSION=${PROJECT_VERSION} -DFOLDER=${generated}
          -P ${package_sources}/write_documents.cmake
  DEPENDS patc ${simulator} ${package_sources}/write_documents.cmake ${package_sources}/patc.1.in
  COMMENT "Writing the man page and the JSON Schema"
  VERBATIM)
add_custom_target(patc_documents ALL DEPENDS ${generated}/patc.1)

install(TARGETS patc patc_api EXPORT patc-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/patc TYPE INCLUDE)
install(FILES ${generated}/patc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/patc.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/patc)
install(FILES LICENSE TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

write_basic_package_version_file(${generated}/patc-config-version.cmake
  COMPATIBILITY SameMajorVersion)
install(EXPORT patc-targets NAMESPACE patc:: DESTINATION ${config_folder})
install(FILES ${package_sources}/patc-config.cmake ${package_sources}/patc_add_stimulus_set.cmake
              ${package_sources}/stamp_stimulus_set.cmake ${generated}/patc-config-version.cmake
        DESTINATION ${config_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The patc maintainers")
set(CPACK_PACKAGE_DESCRIPTION
    "Compiles YAML descriptions and PNG sequences into pattern files and SD card images.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
