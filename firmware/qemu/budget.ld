/* QEMU's mps2-an500, cut down to the core's budget: a program that exceeds it fails to link. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 64K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 96K
  MODELS (rw) : ORIGIN = 0x20100000, LENGTH = 32K
}

ENTRY(reset_handler)

SECTIONS {
  .text : {
    LONG(stack_end)
    KEEP(*(.vectors))
    *(.text* .rodata*)
    . = ALIGN(4);
    constructors_start = .;
    KEEP(*(SORT(.init_array.*) .init_array))
    constructors_end = .;
  } > FLASH
  .ARM.exidx : { *(.ARM.exidx*) } > FLASH

  /* First, so that an overflow leaves RAM instead of damaging it. */
  .stack (NOLOAD) : {
    stack_start = .;
    . += 8K;
    stack_end = .;
  } > RAM
  .data : {
    data_start = .;
    *(.data*)
    data_end = .;
  } > RAM AT > FLASH
  data_image = LOADADDR(.data);
  .bss (NOLOAD) : {
    bss_start = .;
    *(.bss* COMMON)
    bss_end = .;
  } > RAM AT > RAM

  /* The modelled panels are no part of a controller. Their code still counts as flash. */
  .models (NOLOAD) : { *(.models) } > MODELS AT > MODELS
}
