patc_add_tests(RUNS patc)
