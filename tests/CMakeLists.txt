find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Optimising test code would take longer than running it.
add_compile_options(-O0)
if(PATC_SANITIZE)
  # In the tests' own code these checks would be a third of the compile time.
  add_compile_options(-fno-sanitize=null,alignment,pointer-overflow)
endif()

patc_add_library(patc_test_support
  FOLDERS support
  LINK patc_formats Boost::filesystem GTest::gmock GTest::gtest_main rapidcheck)
set_source_files_properties(support/locations.cpp PROPERTIES COMPILE_DEFINITIONS
  "PATC_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";PATC_BIN_DIR=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\"")

function(patc_folder_label result)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR}/tests ${CMAKE_CURRENT_SOURCE_DIR})
  string(MAKE_C_IDENTIFIER ${folder} label)
  set(${result} ${label} PARENT_SCOPE)
endfunction()

# patc_add_tests([LINK ...] [RUNS ...])
# Makes one test program of the current folder, named after it: tests/formats/g6 gives
# test_formats_g6, with the CTest label formats_g6. RUNS lists the programs that its tests start.
function(patc_add_tests)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "LINK;RUNS")
  patc_folder_label(label)
  add_executable(test_${label})
  patc_add_folders(test_${label} .)
  set_target_properties(test_${label} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  target_link_libraries(test_${label} PRIVATE patc_test_support ${arg_LINK})
  if(arg_RUNS)
    add_dependencies(test_${label} ${arg_RUNS})
  endif()
  gtest_discover_tests(test_${label} DISCOVERY_TIMEOUT 60 PROPERTIES LABELS ${label})
endfunction()

# Makes the test GROUP.NAME_test of each NAME_test.js in the current folder.
function(patc_add_browser_tests group)
  patc_folder_label(label)
  file(GLOB suites CONFIGURE_DEPENDS *_test.js)
  foreach(suite IN LISTS suites)
    cmake_path(GET suite STEM name)
    add_test(NAME ${group}.${name}
             COMMAND ${PROJECT_SOURCE_DIR}/tests/support/run_browser_suite.sh ${suite})
    set_tests_properties(${group}.${name} PROPERTIES
      LABELS ${label}
      SKIP_RETURN_CODE 77
      ENVIRONMENT PATC_BIN_DIR=${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  endforeach()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt */*/CMakeLists.txt)
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
