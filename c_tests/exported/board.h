/* Printing, timing and stopping, on a simulated ATmega328P or Cortex-M0. */
#include <stddef.h>
#include <stdint.h>

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>

/* For constants that are too large for RAM. */
#define IN_FLASH PROGMEM
#define READ_FLASH(to, from) memcpy_P(&(to), &(from), sizeof(to))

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
#define IN_FLASH
#define READ_FLASH(to, from) ((to) = (from))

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

/* GCC may call these for any loop or assignment, and there is no C library here. */
void *memset(void *to, int value, size_t count) {
  for (volatile char *byte = to; count > 0; count--) *byte++ = (char)value;
  return to;
}

void *memcpy(void *to, const void *from, size_t count) {
  for (size_t i = 0; i < count; i++) ((volatile char *)to)[i] = ((const char *)from)[i];
  return to;
}

int main(void);
/* The top of the micro:bit's memory, for the stack, and where to start. */
__attribute__((section(".vectors"), used)) static const uintptr_t VECTORS[] = {0x20004000, (uintptr_t)main};
#endif

static void print(const char *text, uint32_t number) {
  while (*text) put(*text++);
  for (int shift = 28; shift >= 0; shift -= 4) put("0123456789abcdef"[number >> shift & 15]);
  put('\n');
}
