patc_add_tests(LINK patc_compiler RUNS patc)
patc_add_browser_tests(Gallery)
