#include "tests/fuzz/targets.h"

namespace patc::fuzz {

std::span<const FuzzTarget> all_targets() {
  static constexpr FuzzTarget kTargets[] = {
      {"g6pt", run_g6pt, g6pt_seeds},
      {"g4", run_g4, g4_seeds},
      {"streams", run_streams, streams_seeds},
      {"numpy", run_numpy, numpy_seeds},
      {"csv", run_csv, csv_seeds},
      {"fat32", run_fat32, fat32_seeds},
      {"controller", run_controller, controller_seeds},
      {"set", run_set, set_seeds},
  };
  return kTargets;
}

}  // namespace patc::fuzz
