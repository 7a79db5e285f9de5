/* Ranks beyond 64 bits, as decimal text: the 20-subsets of 1..256. */
#include <stdio.h>
#include <ucycle.h>

int main(void) {
  ucycle_spec spec = {.kind = UCYCLE_SUBSET, .n = 256, .k = 20};
  ucycle_handle *cycle;
  uint32_t subset[20];
  char length[40], rank[40]; /* ucycle_decimal_size says how many bytes a cycle needs */

  int failed = ucycle_new(&spec, &cycle) || ucycle_length_decimal(cycle, length, sizeof length) ||
               ucycle_unrank_decimal(cycle, "100000000000000000000000000000", subset, 20) ||
               ucycle_rank_decimal(cycle, subset, 20, rank, sizeof rank);
  ucycle_free(cycle);
  if (failed) {
    fprintf(stderr, "%s\n", ucycle_last_error());
    return 1;
  }
  printf("at %s of %s:", rank, length);
  for (int i = 0; i < 20; i++) printf(" %u", (unsigned)subset[i]);
  printf("\n");
  return 0;
}
