/* Large cycles through the limb and decimal calls. Lengths were computed with Python's integers. */
#include "check.h"

enum { LONGEST = 512, LIMBS = 17, TEXT = 320 };

/* Random ranks come back from their objects, and the next window is this one moved on by one. */
static void check_cycle(uint32_t kind, uint32_t n, uint32_t k, uint64_t weight, const char *length) {
  ucycle_handle *cycle = open_cycle(kind, n, k, weight);
  size_t len = ucycle_object_len(cycle), count = ucycle_limb_count(cycle);
  uint64_t seed = n, limbs[LIMBS], ranked[LIMBS];
  uint32_t object[LONGEST], again[LONGEST], window[LONGEST], next[LONGEST];
  char text[TEXT];

  CHECK(ucycle_decimal_size(cycle) == strlen(length) + 1);
  OK(ucycle_length_decimal(cycle, text, ucycle_decimal_size(cycle)));
  CHECK(strcmp(text, length) == 0);

  for (int round = 0; round < 3; round++) {
    OK(ucycle_length_wide(cycle, limbs, count));
    for (size_t i = 0; i + 1 < count; i++) limbs[i] = random64(&seed);
    limbs[count - 1] = random64(&seed) % limbs[count - 1];
    OK(ucycle_unrank_wide(cycle, limbs, count, object, len));
    OK(ucycle_rank_wide(cycle, object, len, ranked, count));
    CHECK(memcmp(ranked, limbs, count * sizeof *limbs) == 0);
    OK(ucycle_rank_decimal(cycle, object, len, text, sizeof text));
    OK(ucycle_unrank_decimal(cycle, text, again, len));
    CHECK(same(again, object, len));

    limbs[0]++;
    OK(ucycle_unrank_wide(cycle, limbs, count, again, len));
    OK(ucycle_to_window(cycle, object, len, window, len));
    OK(ucycle_to_window(cycle, again, len, next, len));
    CHECK(same(window + 1, next, len - 1));
  }
  ucycle_free(cycle);
}

int main(void) {
  check_cycle(UCYCLE_SUBSET, 52, 5, 0, "2598960");
  check_cycle(UCYCLE_SUBSET, 256, 20, 0, "280437550101996454288136030400");
  check_cycle(UCYCLE_DE_BRUIJN, 2, 4294967295u, 0, "18446744065119617025");
  check_cycle(UCYCLE_DE_BRUIJN, 128, 2, 0, "340282366920938463463374607431768211456");
  check_cycle(UCYCLE_MIN_WEIGHT, 512, 2, 768,
              "69401806165487810122815146841285162584787882681174376301504451514376650502050565"
              "38823262298900478833829944644757460012907040028759305039806890957789077795");
  return 0;
}
