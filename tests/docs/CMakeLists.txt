file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page IN LISTS pages)
  cmake_path(GET page STEM name)
  add_test(NAME Manual.${name}
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/page_test.sh ${page} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
  set_tests_properties(Manual.${name} PROPERTIES LABELS docs)
endforeach()
