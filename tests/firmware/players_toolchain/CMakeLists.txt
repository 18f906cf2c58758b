add_test(NAME Players.LinkForCortexM0PlusWithoutAHeap
  COMMAND ${CMAKE_CTEST_COMMAND} --build-and-test
          ${PROJECT_SOURCE_DIR}/firmware/players/cortex_m0plus ${CMAKE_CURRENT_BINARY_DIR}/m0plus
          --build-generator ${CMAKE_GENERATOR}
          --build-options --toolchain ${PROJECT_SOURCE_DIR}/cmake/arm_none_eabi.cmake
                          -DPATC_ARM_CPU=cortex-m0plus)

add_test(NAME CHeader.CompilesToTheBytesOfTheStream
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/c_header_test.sh $<TARGET_FILE:patc> ${CMAKE_C_COMPILER})

set_tests_properties(Players.LinkForCortexM0PlusWithoutAHeap CHeader.CompilesToTheBytesOfTheStream
  PROPERTIES LABELS firmware_players_toolchain)
