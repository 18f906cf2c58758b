# These drive cmake, cpack and man, so they are shell scripts. Each takes the build folder.
foreach(script installed_package debian_package fetch_content)
  add_test(NAME Package.${script}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script}_test.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(Package.${script} PROPERTIES LABELS toolchain_package TIMEOUT 1200)
endforeach()
# Both write a list of installed files into the build folder.
set_tests_properties(Package.installed_package Package.debian_package PROPERTIES
  RESOURCE_LOCK install_manifest)
