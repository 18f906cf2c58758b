patc_add_tests(LINK patc_compiler RUNS patc)
