# The models take the pin interface from the players' header, and link to no code of the project.
patc_add_library(patc_chip_models FOLDERS .)
