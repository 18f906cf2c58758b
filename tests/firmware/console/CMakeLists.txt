# These need Node.js, Chromium and `npm ci`, which scripts/test.sh sees to.
find_program(PATC_NODE node)
find_program(PATC_CHROMIUM NAMES chromium chromium-browser google-chrome)

file(GLOB suites CONFIGURE_DEPENDS *_test.js)
foreach(suite IN LISTS suites)
  cmake_path(GET suite STEM name)
  add_test(NAME Console.${name} COMMAND ${PATC_NODE} ${suite})
  set_tests_properties(Console.${name} PROPERTIES
    LABELS firmware_console
    ENVIRONMENT "PATC_BIN_DIR=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};PATC_CHROMIUM=${PATC_CHROMIUM}")
  if(NOT PATC_NODE OR NOT PATC_CHROMIUM OR NOT EXISTS ${PROJECT_SOURCE_DIR}/node_modules)
    set_tests_properties(Console.${name} PROPERTIES DISABLED TRUE)
  endif()
endforeach()
