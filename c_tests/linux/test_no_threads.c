/* A batch whose threads cannot be started is still right, and a small one never asks for any. */
#include <errno.h>

#include "../check.h"

enum { BATCH = 30000 };

static int attempts;

/* Takes the place of the C library's. */
int pthread_create(void *thread, const void *attributes, void *(*start)(void *), void *argument) {
  (void)thread, (void)attributes, (void)start, (void)argument;
  attempts++;
  return EAGAIN;
}

int main(void) {
  static uint64_t ranks[BATCH], ranked[BATCH];
  static uint32_t hands[5 * BATCH];
  ucycle_handle *cycle = open_cycle(UCYCLE_SUBSET, 52, 5, 0);
  for (int i = 0; i < BATCH; i++) ranks[i] = 1 + 80 * i;

  OK(ucycle_unrank_batch(cycle, ranks, 100, hands, 8));
  OK(ucycle_unrank_batch(cycle, ranks, BATCH / 2, hands, 1));
  CHECK(attempts == 0);
  OK(ucycle_unrank_batch(cycle, ranks, BATCH, hands, 8));
  OK(ucycle_rank_batch(cycle, hands, BATCH, ranked, 8));
  CHECK(attempts == 2 && memcmp(ranked, ranks, sizeof ranks) == 0);
  ucycle_free(cycle);
  return 0;
}
