# Compiler and linker settings for everything below the project's root folder.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# A fused multiply-add rounds differently, so output bytes would depend on the CPU.
add_compile_options(-ffp-contract=off -fno-math-errno -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 reports these falsely inside std::string, std::optional and std::vector.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized -Wno-stringop-overflow)
  if(PATC_SANITIZE STREQUAL "thread")
    # Asio has fences, which the sanitizer cannot follow. Only one thread runs each event loop.
    add_compile_options(-Wno-tsan)
  endif()
endif()
if(PATC_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
if(PATC_SANITIZE)
  add_compile_options(-fsanitize=${PATC_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${PATC_SANITIZE})
  # Relocating the sanitizers' tables would be a third of each start, and tests start thousands.
  string(APPEND CMAKE_EXE_LINKER_FLAGS " -no-pie")
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND PATC_SANITIZE MATCHES undefined)
    # The vptr check probes memory with write(), which the tests of a full disk make fail.
    add_compile_options(-fno-sanitize=vptr)
    if(PATC_UBSAN_TRAPS)
      # The records behind UBSan's messages are 19 MB of globals, which ASan registers and scans at
      # every start. A trap stops at the same faults.
      add_compile_options(-fsanitize-undefined-trap-on-error)
      add_link_options(-fsanitize-undefined-trap-on-error)
    endif()
  endif()
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Kind of build" FORCE)
endif()
# Of -O3, only the vectorising of plain loops pays for its build time. Clang does that at -O2.
set(optimisation -O2)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(optimisation "-O2 -ftree-vectorize")
endif()
string(REPLACE "-O3" "${optimisation}" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
# The FetchContent test builds with these, so that ccache has its objects.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
set(PATC_BUILD_TYPE_FLAGS "${CMAKE_CXX_FLAGS_${build_type}}" CACHE INTERNAL "")

find_program(PATC_CCACHE ccache)
if(PATC_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
      ${PATC_CCACHE})
endif()
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold PATC_HAVE_MOLD)
if(PATC_HAVE_MOLD)
  add_link_options(-fuse-ld=mold)
endif()
