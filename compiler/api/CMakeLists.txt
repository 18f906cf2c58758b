# The one installed library. It is shared, so that its users need none of the libraries inside it.
add_library(patc_api SHARED)
add_library(patc::api ALIAS patc_api)
patc_add_folders(patc_api .)
target_include_directories(patc_api PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(patc_api INTERFACE cxx_std_17)
target_link_libraries(patc_api PRIVATE patc_compiler)
target_link_options(patc_api PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(patc_api PROPERTIES
  OUTPUT_NAME patc
  EXPORT_NAME api
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(patc_api PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

foreach(part patc_formats_core patc_formats patc_generators patc_compiler)
  set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Without this, position-independent code would not be inlined, and the programs would be slower.
  target_compile_options(${part} PRIVATE -fno-semantic-interposition)
endforeach()
