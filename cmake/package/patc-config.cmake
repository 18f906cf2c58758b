# Gives the program patc::patc, the library patc::api and patc_add_stimulus_set().
if(CMAKE_VERSION VERSION_LESS 3.22)
  set(patc_FOUND FALSE)
  set(patc_NOT_FOUND_MESSAGE "patc needs CMake 3.22 or later")
  return()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/patc-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/patc_add_stimulus_set.cmake")
