#include "firmware/qemu/semihosting.h"

#include <initializer_list>

namespace patc::semihosting {
namespace {

enum class Call : uint32_t {
  kOpen = 0x01,
  kClose = 0x02,
  kPrint = 0x04,
  kWrite = 0x05,
  kRead = 0x06,
  kSeek = 0x0A,
  kLength = 0x0C,
  kExit = 0x18,
};

uintptr_t word_of(const void* pointer) { return reinterpret_cast<uintptr_t>(pointer); }
uintptr_t word_of(int handle) { return static_cast<uintptr_t>(handle); }

int call_with_word(Call operation, uintptr_t word) {
  register auto r0 asm("r0") = static_cast<int>(operation);
  register uintptr_t r1 asm("r1") = word;
  asm volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

int call(Call operation, std::initializer_list<uintptr_t> words) {
  return call_with_word(operation, word_of(words.begin()));
}

}  // namespace

int open(std::string_view path, Mode mode) {
  const g6::Message text = g6::Message().text(path).u8(0);
  return call(Call::kOpen, {word_of(text.data()), static_cast<uintptr_t>(mode), path.size()});
}

void close(int handle) { call(Call::kClose, {word_of(handle)}); }

uint32_t size_of(int handle) { return call(Call::kLength, {word_of(handle)}); }

// Reading and writing return how many bytes were left over.
bool read(int handle, uint32_t offset, uint8_t* out, size_t size) {
  return call(Call::kSeek, {word_of(handle), offset}) == 0 &&
         call(Call::kRead, {word_of(handle), word_of(out), size}) == 0;
}

bool write(int handle, ByteView bytes) {
  return call(Call::kWrite, {word_of(handle), word_of(bytes.data), bytes.size}) == 0;
}

void print_line(g6::Message text) {
  call_with_word(Call::kPrint, word_of(text.text("\n").u8(0).data()));
}

void exit(bool is_success) {
  constexpr uintptr_t kApplicationExit = 0x20026;
  constexpr uintptr_t kRunTimeError = 0x20023;
  for (;;) call_with_word(Call::kExit, is_success ? kApplicationExit : kRunTimeError);
}

}  // namespace patc::semihosting
