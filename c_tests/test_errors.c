/* Bad input gives its status, a message that names the cause, and untouched outputs. */
#include "check.h"

static ucycle_status try_spec(ucycle_spec spec) {
  ucycle_handle *cycle = (ucycle_handle *)&spec;
  ucycle_status status = ucycle_new(&spec, &cycle);
  CHECK((cycle == NULL) == (status != UCYCLE_OK));
  ucycle_free(cycle);
  return status;
}

#define SPEC(...) try_spec((ucycle_spec){__VA_ARGS__})

static void specs(void) {
  FAILS(SPEC(.kind = 0, .n = 3, .k = 2), UCYCLE_ERR_SPEC, "kind 0 is outside 1..10");
  FAILS(SPEC(.kind = 11, .n = 3, .k = 2), UCYCLE_ERR_SPEC, "kind 11");
  FAILS(SPEC(.kind = UCYCLE_SUBSET, .flags = 3, .n = 3, .k = 2), UCYCLE_ERR_SPEC, "flags is 3");
  FAILS(SPEC(.kind = UCYCLE_SUBSET, .flags = 4, .n = 3, .k = 2), UCYCLE_ERR_SPEC, "flags is 4");
  FAILS(SPEC(.kind = UCYCLE_SUBSET, .n = 3, .k = 2, .weight = 1), UCYCLE_ERR_SPEC, "weight is 1");
  FAILS(SPEC(.kind = UCYCLE_DE_BRUIJN, .n = 0, .k = 2), UCYCLE_ERR_SPEC, "n is 0");
  FAILS(SPEC(.kind = UCYCLE_DE_BRUIJN, .n = 2, .k = 0), UCYCLE_ERR_SPEC, "k is 0");
  FAILS(SPEC(.kind = UCYCLE_SUBSET, .n = 3, .k = 0), UCYCLE_ERR_SPEC, "k is 0");
  FAILS(SPEC(.kind = UCYCLE_SUBSET, .n = 3, .k = 4), UCYCLE_ERR_SPEC, "k is 4 but must be at most n");
  FAILS(SPEC(.kind = UCYCLE_MULTISET, .n = 0, .k = 4), UCYCLE_ERR_SPEC, "n is 0");
  FAILS(SPEC(.kind = UCYCLE_MULTISET_FREQUENCY, .n = 1, .k = 4), UCYCLE_ERR_SPEC, "n is 1");
  FAILS(SPEC(.kind = UCYCLE_MIN_WEIGHT, .n = 3, .k = 4, .weight = 13), UCYCLE_ERR_SPEC, "are 3..12");
  FAILS(SPEC(.kind = UCYCLE_MAX_WEIGHT, .n = 3, .k = 4, .weight = 2), UCYCLE_ERR_SPEC, "weight 2 excludes");
  OK(SPEC(.kind = UCYCLE_MIN_WEIGHT, .n = 3, .k = 4, .weight = 0));
  OK(SPEC(.kind = UCYCLE_MAX_WEIGHT, .n = 3, .k = 4, .weight = UINT64_MAX));
  FAILS(SPEC(.kind = UCYCLE_SUBSET, .n = 256, .k = 20, .memory_limit = 1000), UCYCLE_ERR_LIMIT,
        "but the limit is 1000");
}

static void objects_and_ranks(void) {
  ucycle_handle *cycle = open_cycle(UCYCLE_SUBSET, 52, 5, 0);
  uint64_t rank = 77;
  uint32_t hand[5] = {9, 9, 9, 9, 9};
  FAILS(ucycle_rank(cycle, U32S(1, 2, 3, 4, 53), 5, &rank), UCYCLE_ERR_NOT_IN_CYCLE,
        "element 53 at index 4 is outside 1..52");
  FAILS(ucycle_rank(cycle, U32S(7, 0, 3, 4, 5), 5, &rank), UCYCLE_ERR_NOT_IN_CYCLE, "element 0 at index 1");
  FAILS(ucycle_rank(cycle, U32S(7, 2, 3, 7, 5), 5, &rank), UCYCLE_ERR_NOT_IN_CYCLE,
        "element 7 at index 3 is repeated");
  FAILS(ucycle_unrank(cycle, 0, hand, 5), UCYCLE_ERR_RANK, "rank 0 is outside 1..2598960");
  FAILS(ucycle_unrank(cycle, 2598961, hand, 5), UCYCLE_ERR_RANK, "rank 2598961 is outside");
  FAILS(ucycle_unrank_wide(cycle, (uint64_t[]){1, 0, 1}, 3, hand, 5), UCYCLE_ERR_RANK, "129-bit");
  FAILS(ucycle_unrank_wide(cycle, NULL, 0, hand, 5), UCYCLE_ERR_RANK, "rank 0");
  FAILS(ucycle_from_window(cycle, U32S(1, 1, 0, 1, 1), 5, hand, 5), UCYCLE_ERR_NOT_IN_CYCLE,
        "symbol 0 at index 2 is outside 1..48");
  FAILS(ucycle_from_window(cycle, U32S(40, 10, 1, 1, 1), 5, hand, 5), UCYCLE_ERR_NOT_IN_CYCLE,
        "weight 53, which is outside 5..52");

  const char *not_ranks[] = {"", "0", "000", "-1", "+1", " 1", "1 ", "1e3", "0x10", "2598961", "99999999"};
  for (size_t i = 0; i < COUNT(not_ranks); i++)
    FAILS(ucycle_unrank_decimal(cycle, not_ranks[i], hand, 5), UCYCLE_ERR_RANK, "rank");
  CHECK(rank == 77 && same(hand, U32S(9, 9, 9, 9, 9), 5));
  OK(ucycle_unrank_decimal(cycle, "0000000000000000000000000001", hand, 5));
  CHECK(same(hand, U32S(48, 49, 50, 51, 52), 5));
  ucycle_free(cycle);

  cycle = open_cycle(UCYCLE_MIN_WEIGHT, 3, 4, 9);
  FAILS(ucycle_rank(cycle, U32S(4, 5, 4), 3, &rank), UCYCLE_ERR_NOT_IN_CYCLE, "symbol 5 at index 1 is outside 1..4");
  FAILS(ucycle_rank(cycle, U32S(4, 2, 2), 3, &rank), UCYCLE_ERR_NOT_IN_CYCLE, "weight 8, which is outside 9..12");
  ucycle_free(cycle);

  cycle = open_cycle(UCYCLE_MULTISET_FREQUENCY, 3, 2, 0);
  FAILS(ucycle_rank(cycle, U32S(0, 3), 2, &rank), UCYCLE_ERR_NOT_IN_CYCLE, "element 3 at index 1 is outside 0..2");
  ucycle_free(cycle);
}

/* Length 2^64 exactly. The last window is a 2 and then all 1s, and it alone needs 65 bits. */
static void overflow_depends_on_the_rank(void) {
  ucycle_handle *cycle = open_cycle(UCYCLE_DE_BRUIJN, 64, 2, 0);
  uint64_t value = 77, limbs[3] = {7, 7, 7};
  uint32_t last[64];
  char text[21] = "untouched";
  for (int i = 0; i < 64; i++) last[i] = i == 0 ? 2 : 1;

  CHECK(ucycle_limb_count(cycle) == 2 && ucycle_decimal_size(cycle) == 21);
  FAILS(ucycle_length(cycle, &value), UCYCLE_ERR_OVERFLOW, "the length needs 65 bits");
  FAILS(ucycle_rank(cycle, last, 64, &value), UCYCLE_ERR_OVERFLOW, "the rank needs 65 bits");
  FAILS(ucycle_rank_wide(cycle, last, 64, limbs, 1), UCYCLE_ERR_OVERFLOW, "room for 64");
  FAILS(ucycle_rank_decimal(cycle, last, 64, text, 20), UCYCLE_ERR_LENGTH, "need 21");
  CHECK(value == 77 && limbs[0] == 7 && strcmp(text, "untouched") == 0);

  OK(ucycle_rank_wide(cycle, last, 64, limbs, 3));
  CHECK(limbs[0] == 0 && limbs[1] == 1 && limbs[2] == 0);
  OK(ucycle_rank_decimal(cycle, last, 64, text, 21));
  CHECK(strcmp(text, "18446744073709551616") == 0);
  last[1] = 2;
  OK(ucycle_rank(cycle, last, 64, &value));
  CHECK(value == UINT64_MAX);
  ucycle_free(cycle);
}

static void descriptions(void) {
  for (int status = 0; status <= 9; status++)
    for (int other = -1; other < status; other++)
      CHECK(strcmp(ucycle_strerror(status), ucycle_strerror(other)) != 0);
  CHECK(strcmp(ucycle_strerror(10), "unknown status") == 0);
  CHECK(strcmp(ucycle_strerror(INT32_MIN), "unknown status") == 0);
  CHECK(strcmp(ucycle_version(), UCYCLE_VERSION) == 0);
}

int main(void) {
  CHECK(strcmp(ucycle_last_error(), "") == 0);
  specs();
  objects_and_ranks();
  overflow_depends_on_the_rank();
  descriptions();
  return 0;
}
