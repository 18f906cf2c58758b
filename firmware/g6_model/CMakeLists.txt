# It links none of the code that encodes blocks, so it cannot share that code's mistakes.
patc_add_library(patc_g6_model FREESTANDING FOLDERS .)
