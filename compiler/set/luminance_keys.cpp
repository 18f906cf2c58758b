#include "compiler/set/luminance_keys.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "compiler/csv/csv_table.h"
#include "compiler/keys/types.h"
#include "compiler/keys/wave_keys.h"

namespace patc {
namespace {

struct Measurement {
  double level;
  double light;
  Location location;
};

std::vector<Measurement> read_measurements(const Fields& fields, const ReadContext& context) {
  std::vector<Measurement> rows;
  const auto add = [&](double light, const Location& location) {
    rows.push_back({static_cast<double>(rows.size()), light, location});
  };
  if (const auto table = fields.find<std::vector<Value>>("table")) {
    for (const double light : type::items_as<double>(*table)) add(light, fields.location("table"));
    return rows;
  }
  const auto& path = fields.get<std::string>("csv");
  context.inputs.insert(path);
  const auto& column = fields.get<std::string>("column");
  const CsvTable table(path, column);
  for (const CsvNumber& light : table.numbers(column)) add(light.value, light.location);
  if (table.has_header("level")) {
    const std::vector<CsvNumber> levels = table.numbers("level");
    for (size_t i = 0; i < rows.size(); ++i) rows[i].level = levels[i].value;
    std::ranges::stable_sort(rows, {}, &Measurement::level);
  }
  return rows;
}

void check_measurements(const std::vector<Measurement>& rows, int top_level,
                        const Location& location) {
  if (rows.front().level != 0 || rows.back().level != top_level) {
    throw InputError(location,
                     fmt::format("these are levels {} to {}, but the display has 0 to {}; give the "
                                 "light at each, or a CSV file with a 'level' column and both ends",
                                 rows.front().level, rows.back().level, top_level));
  }
  for (size_t i = 1; i < rows.size(); ++i) {
    if (rows[i].level == rows[i - 1].level) {
      throw InputError(rows[i].location, fmt::format("level {} is given twice", rows[i].level));
    }
    if (rows[i].light < rows[i - 1].light) {
      throw InputError(rows[i].location,
                       fmt::format("level {} gives less light than level {}; measure it again",
                                   rows[i].level, rows[i - 1].level));
    }
  }
  if (rows.back().light == rows.front().light) {
    throw InputError(location, "the top level must give more light than level 0");
  }
}

}  // namespace

const KeyTable& luminance_keys() {
  static const KeyTable table{
      "luminance",
      {{"gamma", type::number({0.1, 10}), kNoDefault,
        "The panel's light is its level to this power."},
       {"table", type::list(type::number({-1e12, 1e12}), "list of numbers"), kNoDefault,
        "In place of `gamma`: the light measured at each level from 0 up, in any unit."},
       {"csv", type::path(), kNoDefault,
        "In place of `table`: a file with a row for each level. If it has a `level` column, those "
        "between its rows are interpolated."},
       {"column", type::text(), "luminance",
        "The header or number of the file's column of light."}}};
  return table;
}

std::shared_ptr<const Luminance> PanelResponse::at_levels(int level_count) const {
  std::vector<double> light(level_count);
  for (int level = 0; level < level_count; ++level) {
    light[level] = light_at(level / (level_count - 1.0));
  }
  return std::make_shared<Luminance>(light);
}

PanelResponse read_panel_response(const NodePtr& node, const Target& target,
                                  const ReadContext& context) {
  Fields fields(node, luminance_keys(), context);
  fields.require_valid();
  require_at_most_one(fields, {"gamma", "table", "csv"});
  if (target.describe().value("gamma", 1.0) != 1) {
    throw InputError(node->location,
                     "the display has a 'gamma' already, and light is corrected once; remove one");
  }
  if (const auto gamma = fields.find<double>("gamma")) {
    return {[gamma](double share) { return std::pow(share, *gamma); }, {{"gamma", *gamma}}};
  }
  if (!fields.is_stated("table") && !fields.is_stated("csv")) {
    throw InputError(node->location, "luminance needs 'gamma', 'table' or 'csv'");
  }

  const int top_level = target.traits().level_counts.back() - 1;
  const std::vector<Measurement> rows = read_measurements(fields, context);
  check_measurements(rows, top_level, node->location);
  if (!fields.is_stated("csv")) fields.resolved().erase("column");
  return {[rows, top_level](double share) {
            const double level = share * top_level;
            const auto above = std::ranges::lower_bound(rows.begin() + 1, rows.end() - 1, level, {},
                                                        &Measurement::level);
            const Measurement& below = above[-1];
            return std::lerp(below.light, above->light,
                             (level - below.level) / (above->level - below.level));
          },
          fields.resolved()};
}

}  // namespace patc
