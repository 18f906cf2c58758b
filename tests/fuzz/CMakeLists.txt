if(NOT TARGET patc_sim_parts)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
set(rig ../firmware/controller/rig.cpp ../firmware/controller/wire.cpp)

patc_add_tests(LINK patc_sim_parts patc_players)
target_sources(test_fuzz PRIVATE ${rig})
set_source_files_properties(${rig} PROPERTIES UNITY_GROUP tests_fuzz)

if(PATC_SANITIZE MATCHES fuzzer)
  list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
  add_executable(patc_fuzzer libfuzzer/entry_points.cpp ${sources} ${rig})
  set_target_properties(patc_fuzzer PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  # Coverage of the harness would slow the search and not guide it.
  target_compile_options(patc_fuzzer PRIVATE -Og -fno-sanitize=all)
  target_link_options(patc_fuzzer PRIVATE -fsanitize=fuzzer)
  target_link_libraries(patc_fuzzer PRIVATE patc_test_support patc_sim_parts patc_players)
endif()
