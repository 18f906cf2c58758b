# A toolchain file for bare-metal Cortex-M, with newlib-nano:
#   cmake --toolchain cmake/arm_none_eabi.cmake -DPATC_ARM_CPU=cortex-m0plus -S PROJECT -B BUILD

set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_CXX_COMPILER arm-none-eabi-g++)
set(CMAKE_ASM_COMPILER arm-none-eabi-gcc)

set(PATC_ARM_CPU cortex-m7 CACHE STRING "The value of -mcpu")
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES PATC_ARM_CPU)
# Nothing links without a board's start-up code and memory map.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

set(CMAKE_C_FLAGS_INIT
    "-mcpu=${PATC_ARM_CPU} -mthumb --specs=nano.specs -ffunction-sections -fdata-sections")
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT} -fno-exceptions -fno-rtti -fno-threadsafe-statics")
set(CMAKE_ASM_FLAGS_INIT "-mcpu=${PATC_ARM_CPU} -mthumb")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-Wl,--gc-sections")
