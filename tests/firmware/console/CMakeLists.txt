file(GLOB suites CONFIGURE_DEPENDS *_test.js)
foreach(suite IN LISTS suites)
  cmake_path(GET suite STEM name)
  add_test(NAME Console.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_suite.sh ${suite})
  set_tests_properties(Console.${name} PROPERTIES
    LABELS firmware_console
    SKIP_RETURN_CODE 77
    ENVIRONMENT PATC_BIN_DIR=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
endforeach()
