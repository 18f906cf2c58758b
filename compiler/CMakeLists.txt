patc_list_subfolders(folders)
list(REMOVE_ITEM folders cli)
patc_add_library(patc_compiler
  FOLDERS ${folders}
  LINK patc_formats patc_generators Boost::filesystem nlohmann_json::nlohmann_json TBB::tbb
       PkgConfig::xxhash yaml-cpp)

add_subdirectory(cli)
