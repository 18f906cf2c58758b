#include <fmt/core.h>

#include "compiler/cli/command.h"
#include "compiler/cli/number_option.h"
#include "compiler/cli/terminal.h"
#include "compiler/files/output_file.h"
#include "compiler/files/paths.h"
#include "compiler/preview/animation.h"
#include "compiler/preview/gallery.h"
#include "compiler/preview/plots.h"
#include "compiler/preview/screen_picture.h"
#include "compiler/preview/terminal_player.h"
#include "compiler/text/encoding.h"
#include "compiler/text/wording.h"
#include "formats/core/ascii.h"

namespace patc {
namespace {

struct PreviewOptions {
  std::string path;
  std::optional<std::string> output;
  std::optional<std::string> pattern;
  std::optional<double> rate_hz;
  bool as_space_time = false;
  std::optional<int> row;

  bool writes(std::string_view extension) const {
    return output && ends_with_ignoring_case(*output, extension);
  }
};

std::unique_ptr<Recording> open_only_pattern(const Playlist& playlist, std::string_view product) {
  if (playlist.entries.size() > 1) {
    throw Error(
        fmt::format("{} shows one pattern; pick one of the card's with --pattern", product));
  }
  return open_recording(playlist.entries.front().open());
}

/// This and the next return what they wrote, in words.
std::string preview_space_time(const Playlist& playlist, std::optional<int> stated_row,
                               const std::string& path) {
  const auto recording = open_only_pattern(playlist, "a space-time plot");
  const int row = stated_row ? *stated_row : find_liveliest_row(*recording);
  if (const int row_count = recording->info().height_px; row >= row_count) {
    throw Error(fmt::format("{} has rows 0 to {}, not {}", playlist.title, row_count - 1, row));
  }
  write_whole_file(path, encode_png(draw_space_time(*recording, row)));
  return fmt::format("space-time plot of row {} from the top", row);
}

std::string preview_gif(const Playlist& playlist, std::optional<double> stated_hz,
                        const std::string& path, Diagnostics& diagnostics) {
  const auto recording = open_only_pattern(playlist, "a GIF");
  double rate_hz = stated_hz.value_or(recording->info().rate_hz.value_or(kDefaultPreviewRateHz));
  if (rate_hz > kMaxGifRateHz) {
    diagnostics.warning(
        {}, fmt::format("a GIF cannot play at {:g} Hz, so this one is slower", rate_hz));
    rate_hz = kMaxGifRateHz;
  }
  write_gif(*recording, rate_hz, path);
  return fmt::format("{} at {:g} Hz", count_of(recording->info().frame_count, "frame"), rate_hz);
}

ExitStatus write_preview(const Playlist& playlist, const PreviewOptions& options,
                         const std::string& path, Diagnostics& diagnostics) {
  refuse_to_overwrite(options.path, path);
  bool is_sound = true;
  std::string product;
  if (options.as_space_time) {
    product = preview_space_time(playlist, options.row, path);
  } else if (options.writes(".png")) {
    write_whole_file(path, encode_png(draw_contact_sheet(playlist)));
    product = "contact sheet";
  } else if (options.writes(".gif")) {
    product = preview_gif(playlist, options.rate_hz, path, diagnostics);
  } else if (options.writes(".html") || options.writes(".htm")) {
    is_sound = write_gallery(playlist, options.rate_hz, path, diagnostics);
    product = "gallery of " + count_of(playlist.entries.size(), "pattern");
  } else {
    throw Error(
        fmt::format("cannot tell what to write from the name {}; end it with .png, .gif "
                    "or .html",
                    quote(path)));
  }
  fmt::print("{}: {}\n", printable(path), product);
  return is_sound ? ExitStatus::kOk : ExitStatus::kFaulty;
}

ExitStatus run_preview(const PreviewOptions& options, Diagnostics& diagnostics) {
  if (options.as_space_time && !options.writes(".png")) {
    throw Error("--space-time draws a picture; add -o OUT.png");
  }
  const Playlist playlist = open_playlist(options.path, options.pattern);
  if (options.output) return write_preview(playlist, options, *options.output, diagnostics);
  if (is_terminal(stdout)) {
    play_in_terminal(playlist, options.rate_hz, wants_colour(stdout));
  } else {
    print_frames(playlist);
  }
  return ExitStatus::kOk;
}

}  // namespace

Command add_preview_command(CLI::App& patc) {
  CLI::App* app =
      patc.add_subcommand("preview", "Play patterns in the terminal, or draw them to a file");
  const auto options = std::make_shared<PreviewOptions>();
  app->add_option("PATH", options->path, "A pattern, card folder or card image")->required();
  app->add_option("-o,--output", options->output,
                  "A contact sheet (.png), an animation (.gif) or a gallery (.html)")
      ->type_name("OUT");
  app->add_option("--pattern", options->pattern, "Just this pattern of a card")
      ->type_name("ID|NAME");
  add_ranged_number(app, "--rate", options->rate_hz, {0.1, 10000, false},
                    "Frames/s (default: the file's, or 25)")
      ->type_name("HZ");
  CLI::Option* space_time = app->add_flag("--space-time", options->as_space_time,
                                          "Draw one row of pixels over time; needs -o OUT.png");
  add_ranged_number(app, "--row", options->row, {0, UINT16_MAX},
                    "That row, from 0 at the top (default: the one that changes most)")
      ->needs(space_time);
  return {app, [options](Diagnostics& diagnostics) { return run_preview(*options, diagnostics); }};
}

}  // namespace patc
