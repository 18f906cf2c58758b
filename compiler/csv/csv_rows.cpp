#include "compiler/csv/csv_rows.h"

#include <algorithm>
#include <array>

#include "compiler/text/diagnostics.h"
#include "compiler/text/encoding.h"
#include "formats/core/ascii.h"

namespace patc {
namespace {

/// Reads the cell at `at`, and leaves `at` on what ends it.
CsvCell read_cell(const std::shared_ptr<const TextFile>& file, char separator, size_t& at) {
  const std::string_view text = file->text();
  while (at < text.size() && text[at] == ' ') ++at;
  const size_t start = at;
  if (at < text.size() && text[at] == '"') {
    // A doubled quote closes the cell and opens it again.
    while (at < text.size() && text[at] == '"') {
      at = text.find('"', at + 1);
      if (at++ == std::string_view::npos) {
        throw InputError({file, start}, "this quote is never closed");
      }
    }
  }
  while (at < text.size() && text[at] != separator && text[at] != '\n') ++at;
  std::string_view cell = trim(text.substr(start, at - start));
  if (cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"')) {
    cell = trim(cell.substr(1, cell.size() - 2));
  }
  return {cell, start};
}

}  // namespace

bool marks_missing_value(std::string_view text) {
  constexpr std::array kMarks = {"NaN", "NA",      "N/A",     "Inf",   "-Inf",  "#N/A",
                                 "#NV", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?"};
  return std::ranges::any_of(kMarks,
                             [&](const char* mark) { return equals_ignoring_case(text, mark); });
}

std::vector<CsvRow> split_rows(const std::shared_ptr<const TextFile>& file, char separator) {
  const std::string& text = file->text();
  std::vector<CsvRow> rows;
  for (size_t at = 0; at < text.size(); ++at) {
    // A spreadsheet's #N/A is a faulty value, not a comment.
    const auto first_word = [&] { return text.substr(at, text.find_first_of(",;\t\n", at) - at); };
    if (text[at] == '#' && (text[at + 1] < 'A' || text[at + 1] > 'Z' ||
                            (rows.empty() && !marks_missing_value(first_word())))) {
      at = std::min(text.size(), text.find('\n', at));
      continue;
    }
    CsvRow row = {read_cell(file, separator, at)};
    while (at < text.size() && text[at] != '\n') row.push_back(read_cell(file, separator, ++at));
    while (!row.empty() && row.back().text.empty()) row.pop_back();
    if (!row.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

char choose_separator(const TextFile& file) {
  int line_count = 0;
  int with_tab = 0;
  int with_semicolon = 0;
  for (std::string_view rest = file.text(); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    if (trim(line).empty() || line.starts_with('#')) continue;
    ++line_count;
    with_tab += trim(line).find('\t') != std::string_view::npos ? 1 : 0;
    with_semicolon += line.find(';') != std::string_view::npos ? 1 : 0;
  }
  return 2 * with_semicolon > line_count ? ';' : 2 * with_tab > line_count ? '\t' : ',';
}

}  // namespace patc
