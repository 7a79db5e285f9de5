/*
 * An exported decoder on a simulated ATmega328P or Cortex-M0. cases.h includes the decoder, and defines RANKS, and
 * READINGS of three windows that start there. It prints "ok" and a window's mean cycles, or "bad" and a case.
 */
#include "cases.h"

enum { CASES = sizeof RANKS / sizeof *RANKS, MARKS = 3 * TRACK_WINDOW };

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

static void put(char character) {
  UCSR0B = 1 << TXEN0;
  while (!(UCSR0A & 1 << UDRE0)) continue;
  UDR0 = (uint8_t)character;
}

/* The timer counts every eighth cycle, so that a slow window does not make it wrap. */
static void start_timer(void) {
  TCCR1B = 1 << CS11;
  TCNT1 = 0;
}

static uint32_t read_timer(void) { return 8ul * TCNT1; }

static void stop(void) {
  cli();
  sleep_mode();
}
#else
enum { WRITE_CHARACTER = 3, EXIT = 0x18, FINISHED = 0x20026 };

static void semihost(int request, const void *argument) {
  register int r0 __asm__("r0") = request;
  register const void *r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void put(char character) { semihost(WRITE_CHARACTER, &character); }
static void stop(void) { semihost(EXIT, (const void *)FINISHED); }
/* QEMU does not model time. */
static void start_timer(void) {}
static uint32_t read_timer(void) { return 0; }

int main(void);
/* The top of the micro:bit's memory, for the stack, and where to start. */
__attribute__((section(".vectors"), used)) static const uintptr_t VECTORS[] = {0x20004000, (uintptr_t)main};
#endif

static void print(const char *text, uint32_t number) {
  while (*text) put(*text++);
  for (int shift = 28; shift >= 0; shift -= 4) put("0123456789abcdef"[number >> shift & 15]);
  put('\n');
}

static int is_right(unsigned index, uint32_t *cycles) {
  uint8_t marks[MARKS];
  for (unsigned i = 0; i < MARKS; i++) marks[i] = READINGS[index][i];
  __asm__ volatile("" : : "r"(marks) : "memory");
  start_timer();
  const volatile track_rank rank = track_locate(marks, TRACK_WINDOW);
  *cycles += read_timer();
  if (rank != RANKS[index] || track_locate(marks, MARKS) != rank) return 0;
  uint8_t *spoilt = &marks[index * 7 % MARKS];
  *spoilt = *spoilt ? *spoilt - 1 : 1;
  return track_locate(marks, MARKS) == 0 && track_correct(marks, MARKS, 1) == rank;
}

int main(void) {
  uint32_t cycles = 0;
  unsigned index = 0;
  while (index < CASES && is_right(index, &cycles)) index++;
  if (index < CASES) {
    print("bad ", index);
  } else {
    print("ok ", cycles / CASES);
  }
  stop();
  return 0;
}
