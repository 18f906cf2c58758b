add_executable(patc)
patc_add_folders(patc .)
target_compile_definitions(patc PRIVATE PATC_VERSION="${PROJECT_VERSION}")
target_link_libraries(patc PRIVATE patc_compiler CLI11::CLI11)
