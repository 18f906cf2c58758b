patc_add_library(patc_controller FREESTANDING FOLDERS . commands LINK patc_formats_core)
