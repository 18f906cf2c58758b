#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/targets/arena.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "compiler/verify/card_check.h"
#include "compiler/verify/report.h"

namespace patc {
namespace {

struct VerifyOptions {
  std::vector<std::string> paths;
  std::optional<std::string> arena;
  std::optional<std::string> protocol;
  bool fails_on_warnings = false;
  bool as_json = false;
};

/// Returns whether the protocol agrees with every card.
bool verify_protocol(const Protocol& protocol, const std::vector<Verdict>& verdicts, bool as_json,
                     Json& json, Diagnostics& diagnostics) {
  Diagnostics problems;
  for (const Verdict& verdict : verdicts) check_protocol(protocol, verdict, problems);
  for (const Diagnostic& each : problems.sorted()) diagnostics.error(each.location, each.message);
  json["protocol"] = protocol_as_json(protocol, problems);
  const int count = problems.error_count();
  if (!as_json) {
    fmt::print("{}: {} {}\n", printable(protocol.path),
               count == 0 ? "ok," : "FAULTY, " + count_of(count, "problem") + " in",
               count_of(protocol.trials.size(), "trial"));
  }
  return count == 0;
}

ExitStatus run_verify(const VerifyOptions& options, Diagnostics& diagnostics) {
  std::optional<ArenaDescription> arena;
  if (options.arena) arena = load_arena(*options.arena, diagnostics);
  std::optional<Protocol> protocol;
  if (options.protocol) protocol = read_protocol(*options.protocol, diagnostics);

  Json json = {{"ok", false}, {"results", Json::array()}};
  std::vector<Verdict> verdicts;
  bool is_good = true;
  for (const std::string& path : options.paths) {
    diagnostics.attempt({}, [&] {
      Verdict verdict = check_path(path, arena ? &*arena : nullptr);
      if (protocol && verdict.kind == Verdict::Kind::kPattern) {
        throw Error(path + " is a single pattern, but --protocol needs a card folder or image");
      }
      is_good &= !verdict.has_faults() && !(options.fails_on_warnings && verdict.has_warnings());
      json["results"].push_back(verdict_as_json(verdict));
      if (!options.as_json) fmt::print("{}", verdict_as_text(verdict));
      verdicts.push_back(std::move(verdict));
    });
  }
  const bool is_complete = verdicts.size() == options.paths.size();
  if (protocol && !verdicts.empty()) {
    is_good &= verify_protocol(*protocol, verdicts, options.as_json, json, diagnostics);
  }
  json["ok"] = is_good && is_complete;
  if (options.as_json) fmt::print("{}", to_text(json));
  if (!is_complete) return ExitStatus::kFailed;
  return is_good ? ExitStatus::kOk : ExitStatus::kFaulty;
}

}  // namespace

Command add_verify_command(CLI::App& patc) {
  CLI::App* app =
      patc.add_subcommand("verify", "Say what a controller would do with patterns or a card");
  const auto options = std::make_shared<VerifyOptions>();
  app->add_option("PATH", options->paths, "Patterns, card folders or card images")->required();
  app->add_option("--arena", options->arena,
                  "The arena that is to play them: a name or an arena file")
      ->type_name("ARENA");
  app->add_option("--protocol", options->protocol,
                  "Check this experiment protocol against each card")
      ->type_name("FILE.yaml");
  app->add_flag("--strict", options->fails_on_warnings, "Exit 1 on warnings too");
  app->add_flag("--json", options->as_json, "Print JSON");
  return {app, [options](Diagnostics& diagnostics) { return run_verify(*options, diagnostics); }};
}

}  // namespace patc
