// Where tests find the source tree, the built programs and the labs' reference data.
#pragma once

#include <string>

namespace patc::test {

std::string source_path(const std::string& relative);
std::string program_path(const std::string& name);

/// Below $PATC_REFERENCE_DATA, or else ../shared/data beside the source tree.
std::string reference_path(const std::string& relative);
bool has_reference_data();

}  // namespace patc::test

#define SKIP_WITHOUT_REFERENCE_DATA() \
  if (!::patc::test::has_reference_data()) GTEST_SKIP() << "the reference data is absent"
