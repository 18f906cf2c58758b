patc_add_tests(LINK patc_compiler RUNS patc)

add_test(NAME Gallery.InChromium
         COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/gallery_test.js $<TARGET_FILE:patc>)
set_tests_properties(Gallery.InChromium PROPERTIES LABELS compiler_tools TIMEOUT 180)
