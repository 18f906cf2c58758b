#include "compiler/inspect/card_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/inspect/phrases.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"

namespace patc {
namespace {

using TableRow = std::vector<std::string>;

TableRow table_row(const Card::Pattern& pattern, const Inspection& inspection) {
  TableRow row = {std::to_string(pattern.id), printable(pattern.file_name)};
  if (!inspection.measurement) {
    row.push_back("damaged: " + printable(inspection.faults.front()));
    return row;
  }
  const RecordingInfo& info = inspection.recording->info();
  const Measurement& measured = *inspection.measurement;
  row.insert(row.end(),
             {std::to_string(info.frame_count), fmt::format("{}x{}", info.width_px, info.height_px),
              std::to_string(info.level_count),
              measured.brightness ? describe_extent(*measured.brightness) : "-",
              fmt::format("{:.2f}", measured.mean_level),
              fmt::format("{:.2f}", measured.michelson_contrast()),
              describe_motion_briefly(measured.motion, info), name_of(measured.loop)});
  if (!info.is_current_revision) row.push_back(fmt::format("({})", info.revision));
  return row;
}

/// The last cell of a row may run on as far as it needs.
std::string align_columns(const std::vector<TableRow>& rows) {
  std::vector<int> widths;
  for (const TableRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i + 1 < row.size(); ++i) {
      widths[i] = std::max(widths[i], character_count(row[i]));
    }
  }
  std::string text;
  for (const TableRow& row : rows) {
    for (size_t i = 0; i + 1 < row.size(); ++i) {
      text += row[i] + std::string(widths[i] + 2 - character_count(row[i]), ' ');
    }
    text += row.back() + "\n";
  }
  return text;
}

}  // namespace

CardInspection inspect_card(const Card& card) {
  CardInspection result{{{"patterns", Json::array()}, {"passed_over", Json::array()}}};
  std::vector<TableRow> rows = {{"id", "file", "frames", "pixels", "levels", "brightness", "mean",
                                 "contrast", "motion a frame", "loop"}};
  uint64_t total_bytes = 0;
  for (const Card::Pattern& pattern : card.patterns()) {
    const Inspection inspection = inspect(card, pattern);
    Json entry = {{"id", pattern.id},
                  {"name", name_in_file_name(pattern.file_name)},
                  {"file", pattern.file_name}};
    entry.update(to_json(inspection));
    result.json["patterns"].push_back(std::move(entry));
    rows.push_back(table_row(pattern, inspection));
    result.has_damage |= !inspection.faults.empty();
    total_bytes += pattern.size;
  }
  result.table = align_columns(rows);
  result.table += fmt::format("{}, {}\n", count_of(card.patterns().size(), "pattern"),
                              size_in_words(total_bytes));
  for (const Card::PassedOver& file : card.passed_over()) {
    if (!file.is_surprising) continue;
    result.json["passed_over"].push_back({{"file", file.path}, {"reason", file.reason}});
    result.table += fmt::format("passed over: {}: {}\n", printable(file.path), file.reason);
  }
  return result;
}

}  // namespace patc
