#include "compiler/build/depfile.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>

#include "compiler/files/paths.h"
#include "formats/io/error.h"

namespace patc {
namespace {

/// Some characters have no escape that both tools know, and become '?'. Make takes that as a
/// wildcard and finds the file; Ninja finds nothing and builds every time, which is safe.
std::string escape_for_make(const std::string& path) {
  constexpr std::string_view kUnescapable = "=;|%*?\\\t\r\n";
  const auto is_one_of = [](char c, std::string_view set) { return set.find(c) != set.npos; };
  // Once a path needs a wildcard, its brackets would be read as one too.
  const bool has_wildcard = path.find_first_of(kUnescapable) != std::string::npos;
  std::string escaped;
  for (const char c : path) {
    if (is_one_of(c, " #:")) escaped += '\\';
    if (c == '$') escaped += '$';
    escaped += is_one_of(c, kUnescapable) || (has_wildcard && c == '[') ? '?' : c;
  }
  // Make reads NAME(MEMBER) as a member of an archive.
  if (escaped.ends_with(')') && is_folder(path)) escaped += "/.";
  return escaped;
}

std::pair<time_t, long> modification_time(const std::string& path) {
  struct stat status {};
  ::stat(path.c_str(), &status);  // What is missing counts as old.
  return {status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

}  // namespace

std::string depfile_text(const std::string& target, const std::set<std::string>& inputs) {
  std::string rule = escape_for_make(target) + ":";
  std::string empty_rules;
  for (const std::string& input : inputs) {
    rule += " \\\n  " + escape_for_make(input);
    empty_rules += escape_for_make(input) + ":\n";
  }
  return rule + "\n\n" + empty_rules;
}

void mark_as_up_to_date(const std::string& target, const std::set<std::string>& inputs) {
  const auto written = modification_time(target);
  const auto is_newer = [&](const std::string& input) {
    return modification_time(input) > written;
  };
  if (std::ranges::any_of(inputs, is_newer) &&
      ::utimensat(AT_FDCWD, target.c_str(), nullptr, 0) != 0) {
    throw_system_error("touch", target);
  }
}

}  // namespace patc
