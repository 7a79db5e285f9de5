/* Cursors, readings and batches, against G_4(3, 9 up) as the paper prints it. */
#include "check.h"

static const char TEXT[] = "14423424324433343444";
enum { LENGTH = sizeof TEXT - 1, READING = 3 * LENGTH, BATCH = 50000 };

static uint32_t symbol_at(uint64_t rank) { return (uint32_t)(TEXT[(rank - 1) % LENGTH] - '0'); }

static void cursors_and_readings(const ucycle_handle *cycle) {
  for (uint64_t rank = 1; rank <= LENGTH; rank++) {
    uint32_t words[READING];
    uint8_t bytes[READING];
    uint64_t found = 0;
    ucycle_cursor *cursor;
    OK(ucycle_cursor_new(cycle, &rank, 1, &cursor));
    OK(ucycle_cursor_read(cursor, words, READING));
    OK(ucycle_cursor_read_u8(cursor, bytes, READING));
    ucycle_cursor_free(cursor);
    for (int i = 0; i < READING; i++) CHECK(words[i] == symbol_at(rank + i) && bytes[i] == words[i]);

    FAILS(ucycle_locate(cycle, words, 2, &found, 1), UCYCLE_ERR_LENGTH, "a window needs 3");
    words[41] ^= 1;
    FAILS(ucycle_locate(cycle, words, READING, &found, 1), UCYCLE_ERR_NOT_IN_CYCLE, "at index 41");
    CHECK(found == 0);
    OK(ucycle_locate(cycle, words, 41, &found, 1));
    CHECK(found == rank);
  }
  ucycle_cursor *cursor = (ucycle_cursor *)cycle;
  FAILS(ucycle_cursor_new(cycle, (uint64_t[]){LENGTH + 1}, 1, &cursor), UCYCLE_ERR_RANK, "rank 21");
  CHECK(cursor == NULL);
}

static void batches(const ucycle_handle *cycle, uint32_t threads) {
  static uint64_t ranks[BATCH], ranked[BATCH];
  static uint32_t objects[3 * BATCH];
  for (int i = 0; i < BATCH; i++) ranks[i] = 1 + i * 7 % LENGTH;
  memset(objects, 0, sizeof objects);
  OK(ucycle_unrank_batch(cycle, ranks, BATCH, objects, threads));
  for (int i = 0; i < 3 * BATCH; i++) CHECK(objects[i] == symbol_at(ranks[i / 3] + i % 3));

  objects[3 * 30000] = objects[3 * 40000] = 5;
  ranks[30000] = ranks[40000] = 0;
  FAILS(ucycle_rank_batch(cycle, objects, BATCH, ranked, threads), UCYCLE_ERR_NOT_IN_CYCLE, "item 30000");
  CHECK(memcmp(ranked, ranks, sizeof ranks) == 0);
  FAILS(ucycle_unrank_batch(cycle, ranks, BATCH, objects, threads), UCYCLE_ERR_RANK, "item 30000");
  CHECK(objects[3 * 30000] == 5);
}

int main(void) {
  ucycle_handle *cycle = open_cycle(UCYCLE_MIN_WEIGHT, 3, 4, 9);
  cursors_and_readings(cycle);
  for (uint32_t threads = 0; threads <= 3; threads++) batches(cycle, threads);
  ucycle_free(cycle);
  return 0;
}
