/* Results do not depend on the rounding mode, and no call raises an exception that a host might trap. */
#define _GNU_SOURCE /* for feenableexcept */
#include <fenv.h>

#include "check.h"

enum { ROWS = 1024, LONGEST = 40 };
/* This is not a kind of the library. It stands for a ring whose length is the weight. */
enum { RING = 100 };

static const ucycle_spec SPECS[] = {
    {.kind = UCYCLE_SUBSET, .n = 52, .k = 5},
    {.kind = UCYCLE_MULTISET_FREQUENCY, .n = 6, .k = 40},
    {.kind = UCYCLE_DE_BRUIJN, .n = 4, .k = 256},
    {.kind = UCYCLE_DE_BRUIJN, .n = 32, .k = 2},
    {.kind = UCYCLE_DE_BRUIJN, .n = 8, .k = 26},
    {.kind = UCYCLE_MIN_WEIGHT, .n = 20, .k = 4, .weight = 50},
    {.kind = UCYCLE_NECKLACE, .n = 12, .k = 10},
    {.kind = UCYCLE_LYNDON, .n = 7, .k = 255},
    {.kind = UCYCLE_SUBSET, .n = 60, .k = 30},
    {.kind = UCYCLE_PERMUTATION, .n = 12},
    {.kind = UCYCLE_SUBSET_SHORTHAND, .n = 52, .k = 5},
    {.kind = RING, .k = 2, .weight = 3600},
};

static ucycle_handle *open_any(ucycle_spec spec) {
  ucycle_handle *ring;
  if (spec.kind != RING) return open_spec(spec);
  OK(ucycle_new_ring(spec.weight, spec.k, 0, &ring));
  return ring;
}

static uint64_t ranks[ROWS], ranked[ROWS];
static uint32_t expected[ROWS * LONGEST], objects[ROWS * LONGEST];

/* Takes both ends of the cycle and random ranks between, and unranks them one at a time. */
static void prepare(ucycle_spec spec) {
  ucycle_handle *cycle = open_any(spec);
  size_t len = ucycle_object_len(cycle);
  uint64_t length, seed = 1;
  OK(ucycle_length(cycle, &length));
  for (size_t row = 0; row < ROWS; row++) {
    ranks[row] = row < 64 ? row + 1 : row < 128 ? length - (row - 64) : random64(&seed) % length + 1;
    OK(ucycle_unrank(cycle, ranks[row], expected + row * len, len));
  }
  ucycle_free(cycle);
}

/* Leaves signalling NaNs on the stack. A compiler may compute with an uninitialised float whose result it discards. */
static void poison_stack(void) {
  volatile uint64_t words[8192];
  for (size_t i = 0; i < COUNT(words); i++) words[i] = UINT64_C(0x7ff0000000000001);
}

/* Reads three windows at a rank. If it is on a cycle, they must lead back to that rank. */
static void read_and_find(ucycle_handle *cycle, ucycle_spec spec, uint64_t rank, const uint32_t *object) {
  uint32_t window[2 * LONGEST], symbols[6 * LONGEST];
  size_t len = ucycle_window_len(cycle), found;
  ucycle_cursor *cursor;
  ucycle_match match;
  uint64_t located;
  OK(ucycle_cursor_new(cycle, &rank, 1, &cursor));
  OK(ucycle_cursor_read(cursor, symbols, COUNT(symbols)));
  ucycle_cursor_free(cursor);
  OK(ucycle_to_window(cycle, object, ucycle_object_len(cycle), window, len));
  CHECK(same(symbols, window, len));
  if (spec.kind == UCYCLE_NECKLACE || spec.kind == UCYCLE_LYNDON) return;
  OK(ucycle_locate(cycle, symbols, 3 * len, &located, 1));
  symbols[1] ^= 3;
  OK(ucycle_search(cycle, symbols, NULL, 3 * len, 1, &match, 1, &found));
  CHECK(located == rank && found == 1 && match.rank == rank);
}

static void compare(ucycle_spec spec) {
  /* The volatile pointer prevents inlining, so the words lie where the library's frames will be. */
  void (*volatile poison)(void) = poison_stack;
  poison();
  ucycle_handle *cycle = open_any(spec);
  size_t len = ucycle_object_len(cycle);
  OK(ucycle_unrank_batch(cycle, ranks, ROWS, objects, 1));
  CHECK(same(objects, expected, ROWS * len));
  OK(ucycle_rank_batch(cycle, expected, ROWS, ranked, 1));
  CHECK(memcmp(ranked, ranks, sizeof ranks) == 0);
  for (size_t row = 0; row < ROWS; row += 7) {
    OK(ucycle_unrank(cycle, ranks[row], objects, len));
    CHECK(same(objects, expected + row * len, len));
    if (row % 5 == 0) read_and_find(cycle, spec, ranks[row], objects);
  }
  ucycle_free(cycle);
}

/* WebAssembly has neither rounding modes nor exceptions. */
#if defined(FE_DOWNWARD) && defined(FE_INVALID)
/* This shows the mode that arithmetic really uses. On x86, fegetround() may read another register. */
static double rounded_third(void) {
  volatile double one = 1, three = 3, third = one / three;
  return third;
}

static void in_every_environment(ucycle_spec spec) {
  const int modes[] = {FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO, FE_TONEAREST};
  const int exceptions = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
  for (size_t i = 0; i < COUNT(modes); i++) {
    CHECK(fesetround(modes[i]) == 0 && feclearexcept(exceptions) == 0);
    const double third = rounded_third();
    compare(spec);
    CHECK(fetestexcept(exceptions) == 0);
    CHECK(rounded_third() == third);
  }
#ifdef __GLIBC__
  /* Many ARM processors cannot trap. */
  if (feenableexcept(exceptions) != -1) compare(spec);
  fedisableexcept(exceptions);
#endif
}
#else
#define in_every_environment compare
#endif

int main(void) {
  for (size_t i = 0; i < COUNT(SPECS); i++) {
    prepare(SPECS[i]);
    in_every_environment(SPECS[i]);
  }
  return 0;
}
