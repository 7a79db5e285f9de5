#include <stdio.h>
#include <ucycle.h>

int main(void) {
  ucycle_spec spec = {.kind = UCYCLE_SUBSET, .n = 52, .k = 5};
  ucycle_handle *hands;
  uint64_t rank;
  if (ucycle_new(&spec, &hands) || ucycle_rank(hands, (uint32_t[]){2, 4, 5, 30, 41}, 5, &rank))
    return fprintf(stderr, "%s\n", ucycle_last_error()), 1;
  printf("%llu\n", (unsigned long long)rank);
  ucycle_free(hands);
}
