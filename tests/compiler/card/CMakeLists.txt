patc_add_tests(LINK patc::api nlohmann_json::nlohmann_json RUNS patc)
