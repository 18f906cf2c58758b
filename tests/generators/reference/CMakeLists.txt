patc_add_tests(LINK patc_generators RUNS patc)
