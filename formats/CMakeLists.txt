patc_add_library(patc_formats_core FREESTANDING FOLDERS core)

patc_list_subfolders(host_folders)
list(REMOVE_ITEM host_folders core)
patc_add_library(patc_formats
  FOLDERS ${host_folders}
  LINK patc_formats_core fmt::fmt PkgConfig::hwy PNG::PNG GIF::GIF ZLIB::ZLIB)
