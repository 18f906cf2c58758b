# A lab's own project, which compiles its stimuli and a program that uses patc as a library.
cmake_minimum_required(VERSION 3.22)
project(lab_stimuli LANGUAGES C CXX)

set(PATC_GIT_URL "" CACHE STRING "Build patc from this repository instead of using an installed one")
set(PATC_GIT_TAG main CACHE STRING "The commit, tag or branch to build")
if(PATC_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(patc GIT_REPOSITORY ${PATC_GIT_URL} GIT_TAG ${PATC_GIT_TAG})
  FetchContent_MakeAvailable(patc)
else()
  find_package(patc 0.1 REQUIRED)
endif()

patc_add_stimulus_set(stimuli stimuli.yaml OUTPUT_DIRECTORY card IMAGE card.img STRICT)

add_executable(moving_bar moving_bar.cpp)
target_link_libraries(moving_bar PRIVATE patc::api)
