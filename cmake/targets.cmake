# How folders become targets.

option(PATC_UNITY_BUILD "Compile each folder as one translation unit" ON)

# Adds every .cpp file in the given folders to a target. A folder is compiled as one unit, which
# parses the heavy library headers once, so file-local names must be unique within a folder.
function(patc_add_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PATC_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH folder NORMALIZE)
    string(REGEX REPLACE "/$" "" folder "${folder}")
    file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cpp")
    target_sources(${target} PRIVATE ${sources})
    # Highway includes a *_simd.cpp file once per instruction set, so each stands alone.
    list(FILTER sources EXCLUDE REGEX "_simd\\.cpp$")
    file(RELATIVE_PATH group "${PROJECT_SOURCE_DIR}" "${folder}")
    string(MAKE_C_IDENTIFIER "${group}" group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Sets `result` to the names of the folders directly below the current one.
function(patc_list_subfolders result)
  file(GLOB entries CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" "*")
  set(folders)
  foreach(entry IN LISTS entries)
    if(IS_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/${entry}")
      list(APPEND folders ${entry})
    endif()
  endforeach()
  set(${result} ${folders} PARENT_SCOPE)
endfunction()

# patc_add_library(NAME [FREESTANDING] FOLDERS ... [LINK ...])
# FREESTANDING holds the code to C++17 without exceptions. RTTI stays on here, because host code
# derives from these classes; the Cortex-M builds go without it.
function(patc_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "FREESTANDING" "" "FOLDERS;LINK")
  add_library(${name} STATIC)
  patc_add_folders(${name} ${arg_FOLDERS})
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(${name} PUBLIC ${arg_LINK})
  if(arg_FREESTANDING)
    set_target_properties(${name} PROPERTIES CXX_STANDARD 17)
    target_compile_options(${name} PRIVATE -fno-exceptions)
  endif()
endfunction()
