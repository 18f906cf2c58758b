// Writes a bar that goes once round the arena, then verifies the file and reads it back.
#include <patc/api.h>

#include <iostream>

int main(int argc, char** argv) {
  namespace api = patc::api;
  const std::string path = argc > 1 ? argv[1] : "moving_bar.pat";
  try {
    api::write_pattern(path, "G6_2x10", 16, 200,
                       [](int index, const api::PatternInfo& info, api::Frame& frame) {
                         for (int y = 0; y < info.height_px; ++y) {
                           frame.levels[y * info.width_px + index] = 15;
                         }
                       });
    const api::PatternReader pattern(path);
    std::cout << pattern.info().frame_count << " frames, " << api::verify_pattern(path).size()
              << " faults; frame 3 has level " << pattern.frame(3).levels[3] << " in column 3\n";
  } catch (const api::Error& failure) {
    std::cerr << failure.what() << "\n";
    return 1;
  }
}
