if(TARGET patc_players)
  patc_add_tests(LINK patc_players patc_chip_models RUNS patc)
endif()
