# The parts need no event loop, so tests and benchmarks can run them on a virtual clock.
patc_add_library(patc_sim_parts FOLDERS parts LINK patc_controller patc_g6_model patc_compiler)

add_executable(g6-sim)
patc_add_folders(g6-sim . web)
include(web/console.cmake)
target_compile_definitions(g6-sim PRIVATE PATC_VERSION="${PROJECT_VERSION}")
target_link_libraries(g6-sim PRIVATE patc_sim_parts Boost::headers CLI11::CLI11 Threads::Threads)
