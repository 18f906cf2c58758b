#include "compiler/verify/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "compiler/verify/pattern_check.h"

namespace patc {
namespace {

std::string summary_of(const PatternVerdict& pattern) {
  if (pattern.faults.empty()) {
    return fmt::format("ok, {}, {}", count_of(pattern.info.frame_count, "frame"),
                       describe_kind(pattern.info));
  }
  if (const std::optional<int> code = pattern.controller_error()) {
    return fmt::format("FAULTY, the controller would show CE {:02}", *code);
  }
  return pattern.is_for_g6_controller ? "FAULTY, though the controller would not notice" : "FAULTY";
}

std::string details_of(const PatternVerdict& pattern, std::string_view indent) {
  std::string text;
  const auto add = [&](const std::string& line) {
    text += fmt::format("{}{}\n", indent, printable(line));
  };
  for (const Fault& fault : pattern.faults.kept()) add(fault.describe());
  if (const uint64_t rest = pattern.faults.total_count() - pattern.faults.kept().size()) {
    add(fmt::format("and {} more", rest));
  }
  for (const std::string& warning : pattern.warnings) add("warning: " + warning);
  return text;
}

std::string card_as_text(const Verdict& card) {
  int name_width = 0;
  for (const PatternVerdict& pattern : card.patterns) {
    name_width = std::max(name_width, character_count(printable(pattern.file)));
  }
  std::string text = card.patterns.empty() ? "" : " id  file\n";
  int faulty_count = 0;
  for (const PatternVerdict& pattern : card.patterns) {
    text += fmt::format("{:3}  {:{}}  {}\n{}", pattern.id, printable(pattern.file), name_width,
                        summary_of(pattern), details_of(pattern, "       "));
    faulty_count += pattern.faults.empty() ? 0 : 1;
  }
  for (const Card::PassedOver& file : card.passed_over) {
    text += fmt::format("{}passed over {}: {}\n", file.is_surprising ? "warning: " : "",
                        printable(file.path), file.reason);
  }
  for (const std::string& fault : card.faults) text += "fault: " + printable(fault) + "\n";
  for (const std::string& warning : card.warnings) text += "warning: " + printable(warning) + "\n";

  std::string outcome = card.has_warnings() ? "ok with warnings" : "ok";
  if (card.has_faults()) outcome = "FAULTY";
  return text + fmt::format("{}: {}, {}{}\n", printable(card.path), outcome,
                            faulty_count > 0 ? fmt::format("{} of ", faulty_count) : "",
                            count_of(card.patterns.size(), "pattern"));
}

Json pattern_as_json(const PatternVerdict& pattern) {
  Json faults = Json::array();
  for (const Fault& fault : pattern.faults.kept()) {
    faults.push_back({{"frame", value_or_null(fault.frame)},
                      {"panel", value_or_null(fault.panel)},
                      {"offset", fault.byte_offset},
                      {"controller_error", value_or_null(pattern.controller_error(fault))},
                      {"message", fault.problem}});
  }
  const bool is_known = !pattern.info.format.empty();
  return {{"id", pattern.id > 0 ? Json(pattern.id) : Json()},
          {"file", pattern.file},
          {"ok", pattern.faults.empty()},
          {"format", is_known ? Json(pattern.info.format) : Json()},
          {"frames", is_known ? Json(pattern.info.frame_count) : Json()},
          {"controller_error", value_or_null(pattern.controller_error())},
          {"fault_count", pattern.faults.total_count()},
          {"faults", faults},
          {"warnings", pattern.warnings}};
}

}  // namespace

std::string verdict_as_text(const Verdict& verdict) {
  if (verdict.kind != Verdict::Kind::kPattern) return card_as_text(verdict);
  const PatternVerdict& pattern = verdict.patterns.front();
  return fmt::format("{}: {}\n{}", printable(verdict.path), summary_of(pattern),
                     details_of(pattern, "  "));
}

Json verdict_as_json(const Verdict& verdict) {
  constexpr std::array kKindNames = {"pattern", "folder", "image"};
  Json patterns = Json::array();
  for (const PatternVerdict& pattern : verdict.patterns) {
    patterns.push_back(pattern_as_json(pattern));
  }
  Json passed_over = Json::array();
  for (const Card::PassedOver& file : verdict.passed_over) {
    passed_over.push_back({{"file", file.path}, {"reason", file.reason}});
  }
  return {{"path", verdict.path},        {"kind", kKindNames.at(static_cast<size_t>(verdict.kind))},
          {"ok", !verdict.has_faults()}, {"patterns", patterns},
          {"passed_over", passed_over},  {"faults", verdict.faults},
          {"warnings", verdict.warnings}};
}

Json protocol_as_json(const Protocol& protocol, const Diagnostics& problems) {
  Json list = Json::array();
  for (const Diagnostic& problem : problems.sorted()) {
    list.push_back({{"line", problem.location.line()},
                    {"column", problem.location.column()},
                    {"message", problem.message}});
  }
  return {{"path", protocol.path},
          {"ok", problems.error_count() == 0},
          {"trials", protocol.trials.size()},
          {"problems", list}};
}

}  // namespace patc
