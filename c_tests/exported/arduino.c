/*
 * Runs a sketch on a simulated Arduino Uno, and moves a track under its pins 2, 3 and 4. The arguments are the
 * sketch's ELF file, and a journey with a line for each step: the three pins, and whether to rest there.
 * It prints each line that the sketch sends, and each rest as it ends, with the number of the step.
 */
#include <avr_ioport.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

enum { HERTZ = 16000000, CYCLES_PER_STEP = 400, CYCLES_PER_REST = 400000, FIRST_PIN = 2 };

static unsigned step;

static void receive(avr_irq_t *source, uint32_t character, void *unused) {
  static char line[32];
  static size_t len;
  (void)source, (void)unused;
  if (len + 1 < sizeof line) line[len++] = (char)character;
  if (character != '\n') return;
  printf("step %u: %.*s", step, (int)len, line);
  len = 0;
}

static void run_for(avr_t *board, avr_cycle_count_t cycles) {
  for (const avr_cycle_count_t end = board->cycle + cycles; board->cycle < end;) {
    if (avr_run(board) != cpu_Running) exit(1);
  }
}

int main(int count, char **arguments) {
  static elf_firmware_t sketch;
  avr_t *board = avr_make_mcu_by_name("atmega328p");
  FILE *journey = count == 3 ? fopen(arguments[2], "r") : NULL;
  if (!journey || elf_read_firmware(arguments[1], &sketch) != 0 || avr_init(board) != 0) return 1;
  sketch.frequency = HERTZ;
  avr_load_firmware(board, &sketch);
  uint32_t no_flags = 0;
  avr_ioctl(board, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
  avr_irq_register_notify(avr_io_getirq(board, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), receive, NULL);
  run_for(board, CYCLES_PER_REST);

  for (unsigned pins[3], rests; fscanf(journey, "%u %u %u %u", pins, pins + 1, pins + 2, &rests) == 4; step++) {
    for (int pin = 0; pin < 3; pin++) {
      avr_raise_irq(avr_io_getirq(board, AVR_IOCTL_IOPORT_GETIRQ('D'), FIRST_PIN + pin), pins[pin]);
    }
    run_for(board, rests ? CYCLES_PER_REST : CYCLES_PER_STEP);
    if (rests) printf("step %u: rest\n", step);
  }
  return fclose(journey);
}
