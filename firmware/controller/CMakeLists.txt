patc_add_library(patc_controller FREESTANDING FOLDERS . commands LINK patc_formats_core)
# The PC's ports derive from these classes, and the sanitizers look up their types.
target_compile_options(patc_controller PRIVATE -frtti)
