/*
 * An exported tracker on a simulated board. cases.h includes it, and defines the STEPS of a journey, and the RANKS
 * of the marks on the way. It prints "ok" and the maximum clock cycles of a sense and of a position, or "bad" and a step.
 */
#include "board.h"
#include "cases.h"

typedef struct {
  uint16_t clock : 1, ahead : 1, mark : 8;
  /* Whether 0 is no longer an answer. */
  uint16_t is_due : 1;
  /* The true place, as an index into RANKS. */
  uint16_t place;
} step;

static const IN_FLASH step JOURNEY[] = {STEPS};
static const IN_FLASH track_rank TRUE_RANKS[] = {RANKS};

/* A call of its own, as from an interrupt, so that all of it is timed. */
__attribute__((noinline)) static void sense(track_sensor *sensor, int clock, int ahead, uint8_t mark) {
  track_sense(sensor, clock, ahead, mark);
}

static uint32_t larger(uint32_t one, uint32_t other) { return one > other ? one : other; }

int main(void) {
  track_sensor sensor = {{0}, 0, 0, 0, 0};
  uint32_t sensing = 0, deciding = 0;
  for (unsigned index = 0; index < sizeof JOURNEY / sizeof *JOURNEY; index++) {
    step now;
    track_rank true_rank;
    READ_FLASH(now, JOURNEY[index]);
    READ_FLASH(true_rank, TRUE_RANKS[now.place]);
    start_timer();
    sense(&sensor, now.clock, now.ahead, now.mark);
    sensing = larger(sensing, read_timer());
    start_timer();
    const volatile track_rank rank = track_position(&sensor);
    deciding = larger(deciding, read_timer());
    if (rank != true_rank && (rank != 0 || now.is_due)) {
      print("bad ", index);
      stop();
    }
  }
  print("ok ", sensing);
  print("ok ", deciding);
  stop();
  return 0;
}
