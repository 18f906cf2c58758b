patc_add_library(patc_players FREESTANDING FOLDERS . LINK patc_formats_core)
