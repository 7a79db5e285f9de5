/* The stored ranks, through the C interface, so that every platform checks them. Run it from the project's root. */
#include "check.h"

enum { LONGEST = 2000, TEXT = 2000 };

static const char *const KINDS[] = {"de-bruijn", "min-weight", "max-weight", "subset", "multiset", "multiset-frequency"};

static uint64_t next_number(void) { return strtoull(strtok(NULL, " "), NULL, 10); }

static ucycle_handle *open_row(char *row) {
  const char *name = strtok(row, " ");
  uint64_t n = next_number(), k = next_number(), weight = next_number();
  if (strcmp(name, "ring") == 0) {
    ucycle_handle *ring;
    OK(ucycle_new_ring(weight, (uint32_t)k, 0, &ring));
    return ring;
  }
  uint32_t kind = 0;
  while (kind < COUNT(KINDS) && strcmp(name, KINDS[kind]) != 0) kind++;
  return open_cycle(kind + 1, (uint32_t)n, (uint32_t)k, weight);
}

int main(void) {
  static char row[11 * LONGEST + TEXT], ranked[TEXT];
  static uint32_t object[LONGEST], unranked[LONGEST];
  FILE *file = fopen("tests/stored_ranks.txt", "r");
  int rows = 0;
  CHECK(file);
  while (fgets(row, sizeof row, file)) {
    if (*row == '#') continue;
    ucycle_handle *cycle = open_row(row);
    const char *rank = strtok(NULL, " ");
    size_t len = 0;
    for (char *value; (value = strtok(NULL, ",\r\n"));) object[len++] = (uint32_t)strtoull(value, NULL, 10);
    OK(ucycle_rank_decimal(cycle, object, len, ranked, sizeof ranked));
    OK(ucycle_unrank_decimal(cycle, rank, unranked, len));
    CHECK(strcmp(ranked, rank) == 0 && same(unranked, object, len));
    ucycle_free(cycle);
    rows++;
  }
  CHECK(fclose(file) == 0 && rows >= 69);
  return 0;
}
