patc_add_tests()
