patc_add_tests(LINK PkgConfig::hwy nlohmann_json::nlohmann_json RUNS patc)
