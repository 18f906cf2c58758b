add_executable(bench_libpng_alone libpng_alone.cpp)
target_link_libraries(bench_libpng_alone PRIVATE PNG::PNG)
