patc_add_tests(LINK patc_sim_parts RUNS patc g6-sim)
