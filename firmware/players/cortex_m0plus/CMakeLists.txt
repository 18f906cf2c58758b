# Compiles all of the players for a Cortex-M0+ and links them with no system calls, which fails if
# anything needs a heap. From the project's root:
#   cmake --toolchain $PWD/cmake/arm_none_eabi.cmake -DPATC_ARM_CPU=cortex-m0plus \
#         -S firmware/players/cortex_m0plus -B build-m0plus && cmake --build build-m0plus
cmake_minimum_required(VERSION 3.22)
project(patc_players LANGUAGES CXX)

set(root ${PROJECT_SOURCE_DIR}/../../..)
file(GLOB sources CONFIGURE_DEPENDS ${root}/firmware/players/*.cpp)
add_executable(players ${sources} ${root}/formats/core/checksums.cpp
               ${root}/formats/core/stream_container.cpp)
set_target_properties(players PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF SUFFIX .elf)
target_include_directories(players PRIVATE ${root})
target_compile_options(players PRIVATE -Os -Wall -Wextra -Wshadow -Werror)
# There is no board and so no entry point. Nothing may be dropped as unreachable.
target_link_options(players PRIVATE -nostartfiles -Wl,--entry=0,--no-gc-sections)
add_custom_command(TARGET players POST_BUILD COMMAND arm-none-eabi-size $<TARGET_FILE:players>)
