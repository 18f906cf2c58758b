// Files and the console of the machine that runs QEMU, by Arm's semihosting calls.
#pragma once

#include "formats/core/g6_messages.h"

namespace patc::semihosting {

enum class Mode : uint8_t { kRead = 1, kWrite = 5 };

/// A handle, or -1.
int open(std::string_view path, Mode mode);
void close(int handle);
uint32_t size_of(int handle);
bool read(int handle, uint32_t offset, uint8_t* out, size_t size);
bool write(int handle, ByteView bytes);

void print_line(g6::Message text);
[[noreturn]] void exit(bool is_success);

}  // namespace patc::semihosting
