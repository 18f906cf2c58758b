#include "tests/support/sets.h"

#include <stdexcept>

namespace patc::test {

Outcome SetFolder::build(std::string_view yaml, std::vector<std::string> options,
                         const std::vector<std::string>& environment) const {
  write("set.yaml", yaml);
  options.insert(options.begin(), {"build", "set.yaml", "-o", "card"});
  return run_patc(options, {path(), environment});
}

Bytes SetFolder::build_bytes(std::string_view yaml) const {
  const Outcome outcome = build(yaml);
  if (outcome.status != 0) throw std::runtime_error("the build failed: " + outcome.err);
  return read_bytes(path("card/patterns/" + pattern_names().at(0)));
}

Movie SetFolder::build_movie(std::string_view yaml) const {
  return read_movie(bytes_in_memory("built", build_bytes(yaml)));
}

std::vector<std::string> SetFolder::pattern_names() const {
  return list_names(path("card/patterns"));
}

std::string one_pattern(std::string_view keys, std::string_view arena) {
  return "arena: " + std::string(arena) + "\npatterns:\n  - {name: a, " + std::string(keys) + "}\n";
}

}  // namespace patc::test
