#include "compiler/text/diagnostics.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/text/encoding.h"

namespace patc {
namespace {

constexpr size_t kMaxExcerptSideBytes = 100;

std::string with_tabs_as_spaces(std::string_view text) {
  std::string spaced(text);
  std::replace(spaced.begin(), spaced.end(), '\t', ' ');
  return printable(spaced);
}

std::string excerpt(const Location& location) {
  std::string_view before = location.text_before();
  const std::string_view after = location.text_after();
  const bool is_cut_before = before.size() > kMaxExcerptSideBytes;
  if (is_cut_before) before.remove_prefix(before.size() - kMaxExcerptSideBytes);
  const std::string left = (is_cut_before ? "..." : "") + with_tabs_as_spaces(before);
  return fmt::format("{:5} | {}{}{}\n      | {}^\n", location.line(), left,
                     with_tabs_as_spaces(after.substr(0, kMaxExcerptSideBytes)),
                     after.size() > kMaxExcerptSideBytes ? "..." : "",
                     std::string(character_count(left), ' '));
}

}  // namespace

std::string Diagnostic::render(bool with_colour) const {
  const bool is_error = severity == Severity::kError;
  std::string label = is_error ? "error:" : "warning:";
  if (with_colour) label = fmt::format("\x1B[1;{}m{}\x1B[0m", is_error ? 31 : 35, label);
  if (!location.file) return fmt::format("patc: {} {}\n", label, printable(message));
  return fmt::format("{}:{}:{}: {} {}\n{}", printable(location.file->path()), location.line(),
                     location.column(), label, printable(message), excerpt(location));
}

void Diagnostics::add(Severity severity, const Location& location, std::string message) {
  const std::string path = location.file ? location.file->path() : "";
  if (seen_.contains({path, location.offset, message})) return;
  const int count = ++(severity == Severity::kError ? error_count_ : warning_count_);
  if (is_full() && count > 1) return;
  seen_.emplace(path, location.offset, message);
  if (location.values_in_use) message += fmt::format(" (with {})", *location.values_in_use);
  kept_.push_back({severity, location, std::move(message)});
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  const auto order = [](const Location& at) {
    return std::tuple(!at.file, at.file ? std::string_view(at.file->path()) : "", at.offset);
  };
  std::vector<Diagnostic> all = kept_;
  std::stable_sort(all.begin(), all.end(), [&](const Diagnostic& a, const Diagnostic& b) {
    return order(a.location) < order(b.location);
  });
  return all;
}

std::string Diagnostics::render(bool with_colour) const {
  std::string text;
  for (const Diagnostic& diagnostic : sorted()) text += diagnostic.render(with_colour);
  if (is_full()) text += fmt::format("patc: only the first {} messages are shown\n", kMaxKept);
  return text;
}

}  // namespace patc
