/*
 * An exported tracker in all four mountings. cases.h includes it, and defines the MARKS of a stretch, the FIRST_RANK of
 * that, and SUM, which is a mark plus its inverse. The tracker is powered on at every mark, and moves either way.
 * Each full reading then gets up to TRIALS sets of bad marks, which is every set if one mark may be bad.
 */
#include <stdio.h>
#include <stdlib.h>

#include "cases.h"

static const uint8_t STRETCH[] = {MARKS};
enum { COUNT = sizeof STRETCH, TRAVEL = TRACK_READING + 2, INVERTED = 1, REVERSED = 2 };

static void check(const track_sensor *sensor, int mounting, long mark, int is_due) {
  const uint64_t left = TRACK_LENGTH - FIRST_RANK;
  const uint64_t rank = (uint64_t)mark <= left ? FIRST_RANK + mark : (mark - left - 1) % TRACK_LENGTH + 1;
  const uint64_t position = track_position(sensor);
  if (mounting == 0 ? position == rank || (position == 0 && !is_due) : position == 0) return;
  printf("mounting %d gives %llu at mark %ld\n", mounting, (unsigned long long)position, mark);
  exit(1);
}

/* With `all_shades`, an inverted track has its clock inverted too, as when the sensors' levels are mistaken. */
static void sense(track_sensor *sensor, int mounting, int all_shades, long quarter) {
  const uint8_t mark = STRETCH[mounting & REVERSED ? COUNT - 1 - quarter / 4 : quarter / 4];
  const int swap = all_shades && mounting & INVERTED;
  const int phase = quarter % 4;
  track_sense(sensor, (phase == 1 || phase == 2) != swap, (phase < 2) != swap, mounting & INVERTED ? SUM - mark : mark);
}

static void try_bad_marks(const track_sensor *clean, int mounting, long mark) {
  for (int trial = 0; trial < TRIALS && TRACK_ERRORS > 0; trial++) {
    track_sensor sensor = *clean;
    const int is_every_set = TRACK_ERRORS == 1 && TRIALS >= TRACK_READING;
    for (int bad = 0; bad < TRACK_ERRORS; bad++) {
      uint8_t *spoiled = &sensor.marks[(is_every_set ? trial : rand()) % TRACK_READING];
      *spoiled = trial < TRACK_READING || rand() % 2 ? SUM - *spoiled : STRETCH[rand() % COUNT];
    }
    check(&sensor, mounting, mark, IS_DUE);
  }
}

int main(void) {
  for (int mounting = 0; mounting < 4; mounting++) {
    for (long start = TRAVEL; start < COUNT - TRAVEL; start++) {
      for (int way = -1; way <= 1; way += 2) {
        track_sensor sensor = {{0}, 0, 0, 0, 0};
        long quarter = 4 * start + rand() % 4;
        for (int step = 0; step <= 4 * TRAVEL; step++, quarter += way) {
          sense(&sensor, mounting, start % 2, quarter);
          check(&sensor, mounting, quarter / 4, IS_DUE && step == 4 * TRAVEL);
        }
        quarter -= way;
        if (way == 1) try_bad_marks(&sensor, mounting, quarter / 4);
        /* Going back reads the same marks from their other side. */
        for (int step = rand() % (2 * TRAVEL); step > 0; step--) sense(&sensor, mounting, start % 2, quarter -= way);
        check(&sensor, mounting, quarter / 4, IS_DUE);
      }
    }
  }
  return 0;
}
