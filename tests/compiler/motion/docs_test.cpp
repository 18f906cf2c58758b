// Holds the generated pages to their sources. With PATC_UPDATE_DOCS set, it writes them instead.
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "compiler/keys/reference.h"
#include "formats/images/png.h"
#include "tests/compiler/motion/scene.h"
#include "tests/support/locations.h"

namespace patc::test {
namespace {

constexpr std::string_view kOutOfDate = " is out of date; run scripts/update_docs.sh";

bool is_updating() { return std::getenv("PATC_UPDATE_DOCS") != nullptr; }

void expect_page(const std::string& relative, const std::string& text) {
  if (is_updating()) std::ofstream(source_path(relative)) << text;
  EXPECT_TRUE(read_text(source_path(relative)) == text) << relative << kOutOfDate;
}

void expect_picture(const std::string& relative, const Picture& picture) {
  if (is_updating()) {
    const Bytes file = encode_png(picture);
    std::ofstream(source_path(relative), std::ios::binary) << std::string(file.begin(), file.end());
  }
  Picture stored;
  decode_png(*open_file(source_path(relative)), stored);
  EXPECT_TRUE(stored.samples == picture.samples) << relative << kOutOfDate;
}

TEST(GeneratedDocs, KeysAreAsDeclared) {
  expect_page("docs/keys.md",
              "<!-- Written by scripts/update_docs.sh from the declarations in compiler/. -->\n"
              "# Keys\n\nEvery key of a stimulus file. [Stimulus files](stimulus-files.md) and "
              "[Motion](motion.md) explain the units\nand how keys combine.\n" +
                  markdown_reference(set_keys()));
}

/// A still, or four frames in reading order, at twice the size.
Picture sheet_of(const Scene& scene, int pattern) {
  constexpr int kZoom = 2;
  constexpr int kGapPx = 6;
  const Timing timing = scene.patterns()[pattern].layer->timing();
  const int side = timing.frame_count > 1 ? 2 : 1;
  const int width = kZoom * scene.display().width_px;
  const int height = kZoom * scene.display().height_px;
  const int top_level = scene.patterns()[pattern].footage.level_count - 1;
  Picture sheet{{side * (width + kGapPx) - kGapPx, side * (height + kGapPx) - kGapPx}};
  sheet.samples.assign(size_t{1} * sheet.size.width_px * sheet.size.height_px, 255);
  for (int tile = 0; tile < side * side; ++tile) {
    const int frame = timing.kind == Timing::Kind::kLoop ? tile * timing.frame_count / 5
                                                         : tile * (timing.frame_count - 1) / 3;
    const std::vector<int> levels = scene.levels(frame, pattern);
    for (int y = 0; y < height; ++y) {
      uint16_t* row = &sheet.samples[(tile / 2 * (height + kGapPx) + y) * sheet.size.width_px +
                                     tile % 2 * (width + kGapPx)];
      const int* source = &levels[y / kZoom * width / kZoom];
      for (int x = 0; x < width; ++x) row[x] = source[x / kZoom] * 255 / top_level;
    }
  }
  return sheet;
}

/// Under `patterns`, "##" is a heading, a comment is prose, and a blank line ends a pattern.
std::string cookbook_page(const std::string& yaml) {
  std::string page =
      "<!-- Written by scripts/update_docs.sh from examples/cookbook/cookbook.yaml. -->\n"
      "# Cookbook\n\nEach entry goes under `patterns` in a set with `arena: G6_2x10` and "
      "`defaults: {rate: 60}`; all are "
      "in\n[examples/cookbook](../examples/cookbook/cookbook.yaml). "
      "[Motion](motion.md) explains the language. A picture shows the\nwhole ring with straight "
      "ahead in the middle, and for a moving pattern four frames in reading order.\n";
  const std::string start = "\npatterns:\n";
  std::istringstream lines(yaml.substr(yaml.find(start) + start.size()) + "\n");
  std::string name;
  for (std::string line; std::getline(lines, line);) {
    line.erase(0, 2);
    if (line.starts_with("#")) {
      page += "\n" + (line.starts_with("##") ? line : line.substr(2)) + "\n";
    } else if (line.starts_with("- name: ")) {
      name = line.substr(line.find(':') + 2);
      page += "\n```yaml\n" + line + "\n";
    } else if (!line.empty()) {
      page += line + "\n";
    } else if (!name.empty()) {
      page.append("```\n\n![")
          .append(name)
          .append("](images/cookbook/")
          .append(name)
          .append(".png)\n");
      name.clear();
    }
  }
  return page;
}

TEST(GeneratedDocs, TheCookbookShowsWhatItsExamplesGive) {
  const std::string path = source_path("examples/cookbook/cookbook.yaml");
  expect_page("docs/cookbook.md", cookbook_page(read_text(path)));
  const Scene scene = Scene::of_file(path);
  EXPECT_EQ(scene.warnings(), "");
  for (int pattern = 0; pattern < std::ssize(scene.patterns()); ++pattern) {
    expect_picture("docs/images/cookbook/" + scene.patterns()[pattern].name + ".png",
                   sheet_of(scene, pattern));
  }
  EXPECT_EQ(list_names(source_path("docs/images/cookbook")).size(), scene.patterns().size());
}

TEST(Docs, EveryExampleOfTheLanguageCompiles) {
  const TempDir folder;
  folder.write("path.csv", read_text(source_path("examples/cookbook/path.csv")));
  const std::string page = read_text(source_path("docs/motion.md"));
  const std::string fence = "```yaml\n";
  int example_count = 0;
  for (size_t at = page.find(fence); at != std::string::npos; at = page.find(fence, at)) {
    at += fence.size();
    const std::string example = page.substr(at, page.find("```", at) - at);
    const std::string head = example.starts_with("- ") ? "arena: G6_2x10\npatterns:\n" : "";
    EXPECT_EQ(Scene::of_yaml(head + example, folder).warnings(), "") << example;
    ++example_count;
  }
  EXPECT_GE(example_count, 5);
}

void collect_tables(const KeyTable& table, std::map<std::string_view, const KeyTable*>& found) {
  const auto [known, is_new] = found.emplace(table.name, &table);
  EXPECT_EQ(known->second, &table) << "two tables are called " << table.name;
  for (size_t i = 0; is_new && i < table.keys.size(); ++i) {
    EXPECT_EQ(table.find(table.keys[i].name), &table.keys[i]) << table.name << " repeats a key";
    if (table.keys[i].type.keys != nullptr) collect_tables(*table.keys[i].type.keys, found);
  }
}

TEST(Schema, DefinesEveryTableOnceAndLetsLayersNest) {
  std::map<std::string_view, const KeyTable*> tables;
  collect_tables(set_keys(), tables);
  const Json definitions = json_schema(set_keys())["definitions"];
  const std::string text = definitions.dump();
  const std::string prefix = "#/definitions/";
  for (size_t at = text.find(prefix); at != std::string::npos; at = text.find(prefix, at)) {
    at += prefix.size();
    const std::string name = text.substr(at, text.find('"', at) - at);
    EXPECT_TRUE(definitions.contains(name)) << name;
  }
  EXPECT_THAT(definitions["layer"]["properties"]["sequence"].dump(),
              testing::HasSubstr(prefix + "layer"));
}

}  // namespace
}  // namespace patc::test
