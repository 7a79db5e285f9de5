/* Subsets in the shorthand binary representation. */
#include "check.h"

static const char CYCLE[] = "11010011100011001010";

int main(void) {
  ucycle_handle *cycle =
      open_spec((ucycle_spec){.kind = UCYCLE_SUBSET_SHORTHAND, .flags = UCYCLE_FROM_ZERO, .n = 6, .k = 3});
  uint64_t rank = 0;
  uint32_t values[5];
  uint8_t bytes[50];
  ucycle_cursor *cursor;
  CHECK(ucycle_object_len(cycle) == 3 && ucycle_window_len(cycle) == 5);
  OK(ucycle_rank(cycle, U32S(2, 0, 1), 3, &rank));
  CHECK(rank == 7);
  OK(ucycle_unrank(cycle, 8, values, 3));
  CHECK(same(values, U32S(0, 1, 5), 3));
  OK(ucycle_to_window(cycle, values, 3, values, 5));
  CHECK(same(values, U32S(1, 1, 0, 0, 0), 5));
  OK(ucycle_from_window(cycle, values, 5, values, 3));
  CHECK(same(values, U32S(0, 1, 5), 3));

  FAILS(ucycle_rank(cycle, U32S(1, 1, 1, 0, 0), 5, &rank), UCYCLE_ERR_LENGTH, "locate");
  FAILS(ucycle_from_window(cycle, U32S(1, 1, 1, 1, 0), 5, values, 3), UCYCLE_ERR_NOT_IN_CYCLE,
        "is 4, but must be 2 or 3");
  CHECK(rank == 7 && same(values, U32S(0, 1, 5), 3));

  OK(ucycle_cursor_new(cycle, &rank, 1, &cursor));
  ucycle_free(cycle);
  OK(ucycle_cursor_read_u8(cursor, bytes, sizeof bytes));
  for (size_t i = 0; i < sizeof bytes; i++) CHECK(bytes[i] == CYCLE[(i + 6) % 20] - '0');
  ucycle_cursor_free(cursor);
  return 0;
}
