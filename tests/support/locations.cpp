#include "tests/support/locations.h"

#include <boost/filesystem/operations.hpp>
#include <cstdlib>

namespace patc::test {

std::string source_path(const std::string& relative) { return PATC_SOURCE_DIR "/" + relative; }

std::string program_path(const std::string& name) { return PATC_BIN_DIR "/" + name; }

std::string reference_path(const std::string& relative) {
  const char* root = std::getenv("PATC_REFERENCE_DATA");
  return (root != nullptr ? root : source_path("../shared/data")) + "/" + relative;
}

bool has_reference_data() { return boost::filesystem::is_directory(reference_path("course")); }

}  // namespace patc::test
