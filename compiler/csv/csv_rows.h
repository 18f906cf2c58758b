// Cutting a CSV file into rows of cells.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "compiler/text/location.h"

namespace patc {

struct CsvCell {
  std::string_view text;  ///< Trimmed, and without its quotes.
  size_t offset = 0;
};
using CsvRow = std::vector<CsvCell>;

/// What spreadsheets, MATLAB, R and pandas write in place of a number.
bool marks_missing_value(std::string_view text);

/// Without empty cells at the end of a row, and without rows that are blank or comments.
/// Throws InputError.
std::vector<CsvRow> split_rows(const std::shared_ptr<const TextFile>& file, char separator);

/// A semicolon, a tab or a comma. Commas come last, since they are also decimal marks.
char choose_separator(const TextFile& file);

}  // namespace patc
