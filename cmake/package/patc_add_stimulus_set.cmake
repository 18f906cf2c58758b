include_guard(GLOBAL)
cmake_policy(VERSION 3.22)

# patc_add_stimulus_set(TARGET SET.yaml [OUTPUT_DIRECTORY DIR] [IMAGE CARD.img [SIZE SIZE]]
#                       [STRICT] [EXCLUDE_FROM_ALL])
#
# Adds a target that compiles a stimulus file whenever it, a file that it uses or a folder that it
# lists has changed. SET.yaml counts from the current source folder, and the outputs from the
# current build folder. DIR is TARGET_card by default.
function(patc_add_stimulus_set target set_file)
  cmake_parse_arguments(PARSE_ARGV 2 arg "STRICT;EXCLUDE_FROM_ALL" "OUTPUT_DIRECTORY;IMAGE;SIZE" "")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "patc_add_stimulus_set: unknown or incomplete arguments: "
                        "${arg_UNPARSED_ARGUMENTS} ${arg_KEYWORDS_MISSING_VALUES}")
  endif()
  if(DEFINED arg_SIZE AND NOT DEFINED arg_IMAGE)
    message(FATAL_ERROR "patc_add_stimulus_set: SIZE needs IMAGE")
  endif()

  cmake_path(ABSOLUTE_PATH set_file NORMALIZE)
  # Make cannot tell a target from a folder of the same name.
  set(folder "${target}_card")
  if(DEFINED arg_OUTPUT_DIRECTORY)
    set(folder "${arg_OUTPUT_DIRECTORY}")
  endif()
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
  set(depfile "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.patc.d")
  # MANIFEST.json cannot serve as the output. The clean target would delete it, and later builds
  # would no longer know which patterns are theirs to remove.
  set(stamp "CMakeFiles/${target}.patc.stamp")

  set(outputs "${CMAKE_CURRENT_BINARY_DIR}/${stamp}")
  set(options)
  if(DEFINED arg_IMAGE)
    cmake_path(ABSOLUTE_PATH arg_IMAGE BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
    list(APPEND outputs "${arg_IMAGE}")
    list(APPEND options --image "${arg_IMAGE}")
  endif()
  if(DEFINED arg_SIZE)
    list(APPEND options --size "${arg_SIZE}")
  endif()
  if(arg_STRICT)
    list(APPEND options --strict)
  endif()

  add_custom_command(
    OUTPUT ${outputs}
    COMMAND patc::patc build "${set_file}" -o "${folder}" --depfile "${depfile}" ${options}
    COMMAND "${CMAKE_COMMAND}" "-DSTAMP=${stamp}" "-DDEPFILE=${depfile}" "-DFOLDER=${folder}"
            -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/stamp_stimulus_set.cmake"
    # An image whose bytes did not change would stay older than its inputs.
    COMMAND "${CMAKE_COMMAND}" -E touch_nocreate ${outputs}
    DEPENDS "${set_file}" patc::patc
    DEPFILE "${depfile}"
    COMMENT "Compiling stimulus set ${target}"
    VERBATIM)
  set(in_all ALL)
  if(arg_EXCLUDE_FROM_ALL)
    set(in_all)
  endif()
  add_custom_target(${target} ${in_all} DEPENDS ${outputs})
endfunction()
