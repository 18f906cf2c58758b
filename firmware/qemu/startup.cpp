// From reset to play_pattern(), measuring the stack on the way.
#include <algorithm>

#include "firmware/qemu/play_pattern.h"
#include "firmware/qemu/semihosting.h"

using Routine = void (*)();

// From budget.ld.
extern "C" uint8_t stack_start[], stack_end[], data_start[], data_end[], data_image[];
extern "C" uint8_t bss_start[], bss_end[];
extern "C" Routine constructors_start[], constructors_end[];

namespace {

constexpr uint8_t kStackPaint = 0xA5;
/// Left unpainted for the handler's own frame.
constexpr size_t kStackInUse = 1024;

void fault_handler() { patc::semihosting::exit(false); }

}  // namespace

extern "C" void reset_handler() {
  std::copy_n(data_image, data_end - data_start, data_start);
  std::fill(bss_start, bss_end, 0);
  const size_t stack_size = stack_end - stack_start;
  std::fill_n(stack_start, stack_size - kStackInUse, kStackPaint);
  std::for_each(constructors_start, constructors_end, [](Routine construct) { construct(); });

  const bool has_played = patc::qemu::play_pattern();

  const uint8_t* deepest =
      std::find_if(stack_start, stack_end, [](uint8_t byte) { return byte != kStackPaint; });
  patc::semihosting::print_line(
      patc::g6::Message().text("stack used: ").decimal(stack_end - deepest).text(" B"));
  patc::semihosting::exit(has_played && deepest != stack_start);
}

/// After the initial stack pointer: reset, non-maskable interrupt, hard fault.
[[gnu::section(".vectors"), gnu::used]] const Routine kVectors[] = {reset_handler, fault_handler,
                                                                    fault_handler};
