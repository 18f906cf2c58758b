# Compiles the console into g6-sim, so that the installed program needs no other file.
include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)

set(console ${PROJECT_SOURCE_DIR}/firmware/console)
file(GLOB_RECURSE paths CONFIGURE_DEPENDS RELATIVE ${console}
     ${console}/*.html ${console}/*.css ${console}/*.js ${console}/*.svg)
set(rows)
foreach(path IN LISTS paths)
  cmake_path(GET path FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  string(APPEND rows "{\"/${path}\", embedded::${name}},\n")
endforeach()
file(CONFIGURE OUTPUT embedded/console_paths.inc CONTENT "${rows}")
list(TRANSFORM paths PREPEND ${console}/)
patc_embed_files(g6-sim console_files.h ${paths})
