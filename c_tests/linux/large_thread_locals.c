/* In a -static program, thread-locals come out of each thread's stack. A batch must allow for that. */
#include "../check.h"

enum { BATCH = 20000, LEN = 12 };

__thread char ballast[248 * 1024];

int main(void) {
  static uint64_t ranks[BATCH], ranked[BATCH];
  static uint32_t subsets[LEN * BATCH];
  ucycle_handle *cycle = open_cycle(UCYCLE_SUBSET, 60, LEN, 0);
  for (int i = 0; i < BATCH; i++) ranks[i] = 1 + 1000003 * (uint64_t)i;
  OK(ucycle_unrank_batch(cycle, ranks, BATCH, subsets, 4));
  OK(ucycle_rank_batch(cycle, subsets, BATCH, ranked, 4));
  CHECK(memcmp(ranked, ranks, sizeof ranks) == 0);
  ucycle_free(cycle);
  return *(volatile char *)ballast;
}
