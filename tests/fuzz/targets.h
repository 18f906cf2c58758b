// What the fuzzer and the ordinary test suite share. docs/testing.md says how to run them.
#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "formats/io/byte_source.h"

namespace patc::fuzz {

using Seeds = std::vector<Bytes>;

struct FuzzTarget {
  std::string_view name;
  /// Takes any bytes, and returns whether the parser found them sound. An exception is a finding.
  bool (*run)(const Bytes& input);
  /// Sound inputs to start from.
  Seeds (*make_seeds)();
};

std::span<const FuzzTarget> all_targets();

/// Keys and values of the set language.
std::vector<std::string> set_words();

inline void require(bool holds, std::string_view invariant) {
  if (!holds) throw std::logic_error("broken invariant: " + std::string(invariant));
}

inline Bytes bytes_of(std::string_view text) { return {text.begin(), text.end()}; }

/// Every file of every pattern of a set, as a build writes them.
Seeds compile_seeds(const std::string& yaml);

/// These give the file the length and the checksums that its header calls for, so that a mutation
/// reaches the code behind those checks.
Bytes repair_g6pt(Bytes file);
Bytes repair_g4(Bytes file);
Bytes repair_stream(Bytes file);

/// Reads a file of any format as the tools do. Returns whether it has no fault.
bool read_recording(const Bytes& file);

bool run_g6pt(const Bytes& input);
bool run_g4(const Bytes& input);
bool run_streams(const Bytes& input);
bool run_numpy(const Bytes& input);
bool run_csv(const Bytes& input);
bool run_fat32(const Bytes& input);
bool run_controller(const Bytes& input);
bool run_set(const Bytes& input);

Seeds g6pt_seeds();
Seeds g4_seeds();
Seeds streams_seeds();
Seeds numpy_seeds();
Seeds csv_seeds();
Seeds fat32_seeds();
Seeds controller_seeds();
Seeds set_seeds();

}  // namespace patc::fuzz
