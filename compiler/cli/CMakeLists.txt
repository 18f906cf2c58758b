# Each NAME_command.cpp defines add_NAME_command(), and becomes a subcommand by being here.
file(GLOB commands CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_command.cpp)
list(TRANSFORM commands REPLACE "(.*)\\.cpp" "add_\\1")
list(JOIN commands ", " command_functions)
list(TRANSFORM commands REPLACE "(.+)" "Command \\1(CLI::App& patc);")
string(REPLACE ";;" ";\n" command_declarations "${commands}")
configure_file(command_list.h.in command_list.h)

add_executable(patc)
patc_add_folders(patc .)
target_include_directories(patc PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(patc PRIVATE PATC_VERSION="${PROJECT_VERSION}")
target_link_libraries(patc PRIVATE patc_compiler CLI11::CLI11)
