// Tells Make and Ninja what a build depends on.
#pragma once

#include <set>
#include <string>

namespace patc {

/// A rule for `target`, and an empty one for each input so that deleting it does not stop Make.
std::string depfile_text(const std::string& target, const std::set<std::string>& inputs);

/// Gives `target` the present time if an input is newer. Make would otherwise run the build again
/// and again after a change that left the output's bytes, and so its time, as they were.
void mark_as_up_to_date(const std::string& target, const std::set<std::string>& inputs);

}  // namespace patc
