/* Rings and searches, as a C caller meets them. */
#include "check.h"

static void rings(void) {
  ucycle_handle *ring = (ucycle_handle *)&ring;
  FAILS(ucycle_new_ring(0, 2, 0, &ring), UCYCLE_ERR_SPEC, "length is 0");
  CHECK(ring == NULL);
  FAILS(ucycle_new_ring(9, 1, 0, &ring), UCYCLE_ERR_SPEC, "k is 1");
  FAILS(ucycle_new_ring(9, 2, 3, &ring), UCYCLE_ERR_SPEC, "flags is 3");
  FAILS(ucycle_new_ring(9, 2, 4, &ring), UCYCLE_ERR_SPEC, "flags is 4");
  FAILS(ucycle_new_ring(9, 2, 0, NULL), UCYCLE_ERR_NULL, "out");

  /* The de Bruijn cycle behind this ring has ranks of 96 bits. */
  char text[21];
  uint32_t window[3];
  uint64_t rank;
  OK(ucycle_new_ring(UINT64_MAX, UINT32_MAX, 0, &ring));
  CHECK(ucycle_window_len(ring) == 3 && ucycle_limb_count(ring) == 1 && ucycle_decimal_size(ring) == sizeof text);
  OK(ucycle_length_decimal(ring, text, sizeof text));
  OK(ucycle_unrank_decimal(ring, text, window, 3));
  OK(ucycle_rank_wide(ring, window, 3, &rank, 1));
  CHECK(rank == UINT64_MAX);
  FAILS(ucycle_unrank_decimal(ring, "18446744073709551616", window, 3), UCYCLE_ERR_RANK, "outside");
  FAILS(ucycle_rank(ring, U32S(1, 1, 1), 3, &rank), UCYCLE_ERR_NOT_IN_CYCLE, "not a window of this ring");
  FAILS(ucycle_to_window(ring, U32S(1, 1, 1), 3, window, 3), UCYCLE_ERR_NOT_IN_CYCLE, "not a window");
  FAILS(ucycle_from_window(ring, U32S(1, 1, 1), 3, window, 3), UCYCLE_ERR_NOT_IN_CYCLE, "not a window");
  ucycle_free(ring);
}

static int is(ucycle_match match, uint64_t rank, uint64_t errors) { return match.rank == rank && match.errors == errors; }

/* The cycle is 3112212111. */
static void searches(void) {
  ucycle_handle *cycle = open_cycle(UCYCLE_SUBSET, 5, 3, 0);
  ucycle_match matches[3] = {{7, 7}, {7, 7}, {7, 7}};
  size_t found = 7;
  FAILS(ucycle_search(cycle, U32S(1), NULL, 0, 0, matches, 3, &found), UCYCLE_ERR_LENGTH, "empty");
  FAILS(ucycle_search(cycle, NULL, NULL, 1, 0, matches, 3, &found), UCYCLE_ERR_NULL, "symbols");
  FAILS(ucycle_search(cycle, U32S(1), NULL, 1, 0, NULL, 3, &found), UCYCLE_ERR_NULL, "matches");
  FAILS(ucycle_search(cycle, U32S(1), NULL, 1, 0, matches, 3, NULL), UCYCLE_ERR_NULL, "found");
  CHECK(found == 7);
  OK(ucycle_search(cycle, U32S(1), NULL, 1, 0, NULL, 0, &found));
  CHECK(found == 6);
  OK(ucycle_search(cycle, U32S(3, 3), NULL, 2, 0, matches, 3, &found));
  CHECK(found == 0 && is(matches[0], 7, 7));
  OK(ucycle_search(cycle, U32S(2, 2), NULL, 2, 1, matches, 2, &found));
  CHECK(found == 5 && is(matches[0], 4, 0) && is(matches[1], 3, 1) && is(matches[2], 7, 7));
  OK(ucycle_search(cycle, U32S(1, 99, 1, 0), (uint8_t[]){0, 200, 0, 0}, 4, 1, matches, 3, &found));
  CHECK(found == 3 && is(matches[0], 6, 1) && is(matches[1], 8, 1) && is(matches[2], 10, 1));
  ucycle_free(cycle);
}

static void wide_ranks_and_limits(void) {
  ucycle_handle *cycle = open_cycle(UCYCLE_DE_BRUIJN, 70, 2, 0);
  uint32_t ones[70];
  ucycle_match matches[71] = {{7, 7}};
  size_t found = 7;
  for (size_t i = 0; i < COUNT(ones); i++) ones[i] = 1;
  FAILS(ucycle_search(cycle, ones, NULL, 70, 1, matches, 71, &found), UCYCLE_ERR_OVERFLOW, "bits");
  FAILS(ucycle_search(cycle, ones, NULL, 9, 0, matches, 1, &found), UCYCLE_ERR_LIMIT, "read more symbols");
  CHECK(found == 7 && is(matches[0], 7, 7));
  OK(ucycle_search(cycle, ones, NULL, 70, 1, matches, 2, &found));
  CHECK(found == 71 && is(matches[0], 1, 0) && is(matches[1], 2, 1));
  ucycle_free(cycle);
}

int main(void) {
  rings();
  searches();
  wide_ranks_and_limits();
  return 0;
}
