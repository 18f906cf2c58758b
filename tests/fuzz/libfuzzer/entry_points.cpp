// PATC_FUZZ_TARGET names the target; without it, the names are listed. If PATC_FUZZ_FOLDER is set,
// the target's seeds are first written to corpus/ in that folder, and a dictionary to words.dict.
#include <fmt/core.h>

#include <cstdlib>
#include <fstream>

#include "compiler/files/paths.h"
#include "tests/fuzz/targets.h"

namespace patc::fuzz {
namespace {

const FuzzTarget* chosen = nullptr;

void write_seeds(const std::string& folder) {
  make_folder(folder + "/corpus");
  int count = 0;
  for (const Bytes& seed : chosen->make_seeds()) {
    std::ofstream(fmt::format("{}/corpus/seed{}", folder, ++count), std::ios::binary)
        << std::string(seed.begin(), seed.end());
  }
  std::ofstream dictionary(folder + "/words.dict");
  dictionary << "\"-1\"\n";  // libFuzzer refuses an empty dictionary.
  if (chosen->name != "set") return;
  for (const std::string& word : set_words()) dictionary << '"' << word << "\"\n";
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const char* name = std::getenv("PATC_FUZZ_TARGET");
  for (const FuzzTarget& target : all_targets()) {
    if (name == nullptr) fmt::print("{}\n", target.name);
    if (name != nullptr && target.name == name) chosen = &target;
  }
  if (name == nullptr) std::exit(0);
  if (chosen == nullptr) {
    fmt::print(stderr, "there is no fuzz target called '{}'\n", name);
    std::exit(2);
  }
  if (const char* folder = std::getenv("PATC_FUZZ_FOLDER")) write_seeds(folder);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  chosen->run(Bytes(data, data + size));
  return 0;
}

}  // namespace patc::fuzz
