#include <stdio.h>
#include <ucycle.h>

int main(void) {
  ucycle_spec spec = {.kind = UCYCLE_SUBSET, .n = 5, .k = 3};
  ucycle_handle *cycle;
  uint32_t subset[3] = {2, 4, 5};
  uint64_t rank;
  if (ucycle_new(&spec, &cycle) || ucycle_rank(cycle, subset, 3, &rank) || ucycle_unrank(cycle, 10, subset, 3))
    return 1;
  printf("%d %d,%d,%d\n", (int)rank, (int)subset[0], (int)subset[1], (int)subset[2]);
  ucycle_free(cycle);
  return 0;
}
