// Columns of numbers from CSV files as spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/csv/csv_rows.h"
#include "compiler/text/location.h"

namespace patc {

inline constexpr size_t kMaxCsvBytes = size_t{16} << 20;

struct CsvNumber {
  std::string text;  ///< With a decimal point.
  double value = 0;
  Location location;
};

/// A column is named by its header in any letter case, by its number from 1, or by "" if there is
/// only one. Cells are parted by tabs, semicolons or commas. Titles above the header, blank rows
/// and rows that start with # are passed over. Everything here throws Error.
class CsvTable {
 public:
  /// `known_column` tells which row is the header.
  CsvTable(const std::string& path, std::string_view known_column);

  bool has_header(std::string_view name) const { return find_header(name).has_value(); }

  /// At least one, and one for each row.
  std::vector<CsvNumber> numbers(std::string_view column) const;

 private:
  void split_at_header(std::vector<CsvRow> rows, std::string_view known_column);
  std::optional<size_t> find_header(std::string_view name) const;
  size_t index_of(std::string_view column) const;

  std::shared_ptr<const TextFile> file_;
  char separator_ = ',';
  CsvRow header_;
  std::vector<CsvRow> rows_;
};

}  // namespace patc
