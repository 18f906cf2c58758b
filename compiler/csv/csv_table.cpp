#include "compiler/csv/csv_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/text/diagnostics.h"
#include "compiler/text/encoding.h"
#include "compiler/text/number.h"
#include "compiler/text/text_reader.h"
#include "compiler/text/wording.h"
#include "formats/core/ascii.h"

namespace patc {
namespace {

std::string with_decimal_point(std::string_view text) {
  std::string pointed(text);
  std::ranges::replace(pointed, ',', '.');
  return pointed;
}

std::optional<double> parse_cell(std::string_view text) {
  const std::string pointed = with_decimal_point(text);
  const std::optional<Quantity> quantity = parse_quantity(pointed);
  return quantity && quantity->unit.empty() ? std::optional(quantity->value) : std::nullopt;
}

std::optional<size_t> column_number(std::string_view column) {
  if (column.empty() || column.size() > 6 || !std::ranges::all_of(column, is_ascii_digit)) {
    return {};
  }
  return static_cast<size_t>(parse_quantity(column)->value);
}

/// A first row of missing values must not pass for the header, which would shift every frame.
bool has_values(const CsvRow& row) {
  return std::ranges::any_of(row, [](const CsvCell& cell) {
    return parse_cell(cell.text).has_value() || marks_missing_value(cell.text);
  });
}

/// Whether the rows may be numbers that were split at their decimal commas.
bool could_be_one_column(const std::vector<CsvRow>& rows) {
  const auto is_split = [](const CsvRow& row) {
    return row.size() == 2 && row[0].text.find('.') == std::string_view::npos &&
           std::ranges::all_of(row[1].text, is_ascii_digit);
  };
  return std::ranges::any_of(rows, is_split) && std::ranges::all_of(rows, [&](const CsvRow& row) {
           return row.size() == 1 || is_split(row);
         });
}

/// As in 1,234.
bool could_group_thousands(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  const size_t comma = text.find(',');
  return comma >= 1 && comma <= 3 && text.size() == comma + 4 && text[0] != '0';
}

void check_decimal_marks(const std::vector<CsvRow>& rows, size_t index, char separator,
                         const std::shared_ptr<const TextFile>& file) {
  const CsvCell* with_comma = nullptr;
  const CsvCell* with_point = nullptr;
  bool is_comma_decimal = separator == ';';
  for (const CsvRow& row : rows) {
    const CsvCell& cell = row[index];
    if (cell.text.find('.') != std::string_view::npos) with_point = &cell;
    if (cell.text.find(',') == std::string_view::npos) continue;
    if (with_comma == nullptr) with_comma = &cell;
    is_comma_decimal |= !could_group_thousands(cell.text);
  }
  if (with_comma == nullptr || (with_point == nullptr && is_comma_decimal)) return;
  throw InputError({file, with_comma->offset},
                   with_point != nullptr
                       ? fmt::format("this column has both {} and {}; use one decimal mark, and no "
                                     "separator between thousands",
                                     quote(with_comma->text), quote(with_point->text))
                       : fmt::format("the comma in {} could be a decimal mark or part thousands; "
                                     "save the file with decimal points, or with semicolons",
                                     quote(with_comma->text)));
}

}  // namespace

CsvTable::CsvTable(const std::string& path, std::string_view known_column)
    : file_(std::make_shared<TextFile>(path, read_text_file(*open_file(path), kMaxCsvBytes))),
      separator_(choose_separator(*file_)) {
  split_at_header(split_rows(file_, separator_), known_column);
  // Under a single header, commas can only be decimal marks.
  if (separator_ == ',' && header_.size() == 1 && !known_column.empty() &&
      has_header(known_column)) {
    separator_ = ';';
    if (std::ranges::any_of(rows_, [](const CsvRow& row) { return row.size() > 1; })) {
      split_at_header(split_rows(file_, separator_), known_column);
    }
  }
  if (separator_ == ',' && header_.size() == 1 && could_be_one_column(rows_)) {
    throw InputError({file_, rows_.front().front().offset},
                     fmt::format("these commas could be decimal marks or part two columns; if they "
                                 "are decimal, give the column as {}",
                                 quote(header_[0].text)));
  }
  if (rows_.empty()) throw Error(fmt::format("{} has no rows of numbers", path));
  for (const CsvRow& row : rows_) {
    if (header_.size() < 2 || row.size() <= header_.size()) continue;
    throw InputError({file_, row[header_.size()].offset},
                     fmt::format("this row has {} cells under {} headers; if commas are decimal "
                                 "marks, part the cells with semicolons",
                                 row.size(), header_.size()));
  }
}

void CsvTable::split_at_header(std::vector<CsvRow> rows, std::string_view known_column) {
  const auto names_column = [&](const CsvRow& row) {
    return !known_column.empty() && !column_number(known_column) &&
           std::ranges::any_of(row, [&](const CsvCell& cell) {
             return equals_ignoring_case(cell.text, trim(known_column));
           });
  };
  auto first = std::ranges::find_if(rows, names_column);
  if (first == rows.end()) {
    first = std::ranges::find_if(rows, has_values);
  } else {
    // A title may be the column's name too.
    while (first != rows.end() && names_column(*first)) ++first;
  }
  header_ = first == rows.begin() ? CsvRow() : first[-1];
  rows.erase(rows.begin(), first);
  rows_ = std::move(rows);
}

std::optional<size_t> CsvTable::find_header(std::string_view name) const {
  std::optional<size_t> found;
  for (size_t i = 0; i < header_.size(); ++i) {
    if (!equals_ignoring_case(header_[i].text, trim(name))) continue;
    if (found) {
      throw InputError({file_, header_[i].offset},
                       fmt::format("two columns are called {}; rename one", quote(name)));
    }
    found = i;
  }
  return found;
}

size_t CsvTable::index_of(std::string_view column) const {
  if (const auto number = column_number(column)) {
    if (*number == 0) throw Error("columns count from 1");
    return *number - 1;
  }
  Words names;
  for (const CsvCell& cell : header_) names.push_back(cell.text);
  const std::string advice =
      names.empty() ? "it has no header, so give the column's number" : suggest(column, names);
  if (column.empty()) {
    if (std::ranges::all_of(rows_, [](const CsvRow& row) { return row.size() == 1; })) return 0;
    throw Error(
        fmt::format("{} has several columns, so state a 'column'; {}", file_->path(), advice));
  }
  if (const auto index = find_header(column)) return *index;
  throw Error(fmt::format("{} has no column {}; {}", file_->path(), quote(column), advice));
}

std::vector<CsvNumber> CsvTable::numbers(std::string_view column) const {
  const size_t index = index_of(column);
  std::vector<CsvNumber> found;
  for (const CsvRow& row : rows_) {
    const CsvCell cell = index < row.size() ? row[index] : CsvCell{"", row.front().offset};
    const Location location{file_, cell.offset};
    if (cell.text.empty()) {
      throw InputError(location, fmt::format("this row has no value in column {}", quote(column)));
    }
    if (marks_missing_value(cell.text)) {
      throw InputError(location, fmt::format("{} is not a number; fill in the value, or remove the "
                                             "row",
                                             quote(cell.text)));
    }
    const std::optional<double> value = parse_cell(cell.text);
    if (!value) {
      throw InputError(location, fmt::format("{} is not a number; write digits and one decimal "
                                             "mark, with no unit or separator between thousands",
                                             quote(cell.text)));
    }
    found.push_back({with_decimal_point(cell.text), *value, location});
  }
  check_decimal_marks(rows_, index, separator_, file_);
  return found;
}

}  // namespace patc
