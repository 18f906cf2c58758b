# Compiles files into a program. This file is also the script that the build runs to do so.

# patc_embed_files(TARGET HEADER FILE...)
# Generates HEADER for TARGET, which must belong to the current folder. For each file it defines a
# std::string_view in patc::embedded: web/gallery.js gives gallery_js.
function(patc_embed_files target header)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
  set(files)
  foreach(file IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH file NORMALIZE)
    list(APPEND files "${file}")
  endforeach()
  add_custom_command(
    OUTPUT ${folder}/${header}
    COMMAND ${CMAKE_COMMAND} "-DHEADER=${folder}/${header}" "-DFILES=${files}"
            -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
    COMMENT "Embedding files in ${header}"
    VERBATIM)
  target_sources(${target} PRIVATE ${folder}/${header})
  target_include_directories(${target} PRIVATE ${folder})
endfunction()

if(CMAKE_SCRIPT_MODE_FILE STREQUAL CMAKE_CURRENT_LIST_FILE)
  set(text "#pragma once\n\n#include <string_view>\n\nnamespace patc::embedded {\n\n")
  foreach(file IN LISTS FILES)
    cmake_path(GET file FILENAME name)
    string(MAKE_C_IDENTIFIER "${name}" name)
    file(SIZE "${file}" size)
    file(READ "${file}" bytes HEX)
    string(REGEX REPLACE ".." "\\\\x\\0" bytes "${bytes}")
    string(APPEND text "inline constexpr std::string_view ${name}{\"${bytes}\", ${size}};\n")
  endforeach()
  file(WRITE "${HEADER}" "${text}\n}  // namespace patc::embedded\n")
endif()
