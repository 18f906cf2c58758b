find_package(benchmark REQUIRED)

# patc_add_benchmarks([LINK ...])
# Makes one program of the current folder: bench/stages gives bin/bench_stages.
function(patc_add_benchmarks)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "LINK")
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME name)
  add_executable(bench_${name})
  patc_add_folders(bench_${name} .)
  target_link_libraries(bench_${name} PRIVATE benchmark::benchmark_main ${arg_LINK})
endfunction()

patc_list_subfolders(folders)
foreach(folder IN LISTS folders)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
