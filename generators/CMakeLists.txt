patc_list_subfolders(folders)
patc_add_library(patc_generators FOLDERS ${folders} LINK PkgConfig::hwy)
