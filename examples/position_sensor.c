/*
 * A position sensor on a printed track. Any 16 marks in a row hold at least 6 dark ones, which
 * keeps the sensor's clock in step. It reads 16 marks more than it needs, to catch misreads.
 */
#include <inttypes.h>
#include <stdio.h>
#include <ucycle.h>

enum { PRINTED = 5000, READING = 32 };

static void sense(const ucycle_handle *cycle, const uint32_t *marks) {
  uint64_t position;
  if (ucycle_locate(cycle, marks, READING, &position, 1) == UCYCLE_OK)
    printf("at position %" PRIu64 "\n", position);
  else
    printf("misread: %s\n", ucycle_last_error());
}

int main(void) {
  ucycle_spec spec = {.kind = UCYCLE_MIN_WEIGHT, .flags = UCYCLE_FROM_ZERO, .n = 16, .k = 2, .weight = 6};
  ucycle_handle *cycle;
  ucycle_cursor *printer = NULL;
  uint32_t track[PRINTED];
  uint64_t start = 1;

  int failed = ucycle_new(&spec, &cycle) || ucycle_cursor_new(cycle, &start, 1, &printer) ||
               ucycle_cursor_read(printer, track, PRINTED);
  if (failed) {
    fprintf(stderr, "%s\n", ucycle_last_error());
  } else {
    uint32_t *under_sensor = &track[4321 - 1];
    sense(cycle, under_sensor);
    under_sensor[20] ^= 1; /* a speck of dust */
    sense(cycle, under_sensor);
  }
  ucycle_cursor_free(printer);
  ucycle_free(cycle);
  return failed;
}
