# It starts the real g6-sim, as the tests do.
if(TARGET patc_test_support AND TARGET g6-sim)
  patc_add_benchmarks(LINK patc_compiler patc_test_support)
  add_dependencies(bench_link g6-sim)
endif()
