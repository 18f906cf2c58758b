patc_list_subfolders(folders)
list(REMOVE_ITEM folders api cli)
patc_add_library(patc_compiler
  FOLDERS ${folders}
  LINK patc_formats patc_generators Boost::filesystem nlohmann_json::nlohmann_json TBB::tbb
       PkgConfig::xxhash yaml-cpp)

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
patc_embed_files(patc_compiler gallery_files.h
  preview/gallery.html preview/gallery.css preview/gallery.js preview/gallery_views.js)

add_subdirectory(api)
add_subdirectory(cli)
