# The controller core on a Cortex-M7 under QEMU, as a project of its own:
#   cmake --toolchain "$PWD/cmake/arm_none_eabi.cmake" -S firmware/qemu -B build-qemu
cmake_minimum_required(VERSION 3.22)
if(NOT CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  return()
endif()
project(g6_qemu CXX)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
file(GLOB sources CONFIGURE_DEPENDS *.cpp ${root}/formats/core/*.cpp
     ${root}/firmware/controller/*.cpp ${root}/firmware/controller/commands/*.cpp
     ${root}/firmware/g6_model/*.cpp)

add_executable(g6_qemu ${sources})
set_target_properties(g6_qemu PROPERTIES
  CXX_STANDARD 17 UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
  LINK_DEPENDS ${PROJECT_SOURCE_DIR}/budget.ld)
target_include_directories(g6_qemu PRIVATE ${root})
# The Teensy's build optimises for speed too.
target_compile_options(g6_qemu PRIVATE -O2 -Wall -Wextra -Werror -Wno-psabi
                       -Wno-missing-field-initializers -fno-use-cxa-atexit)
# No system calls are linked, so any use of the heap or of exceptions fails to link.
target_link_options(g6_qemu PRIVATE -nostartfiles -T ${PROJECT_SOURCE_DIR}/budget.ld
                    -Wl,--print-memory-usage)
