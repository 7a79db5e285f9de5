/* The stored ranks, through the C interface, so that every platform checks them. Run it from the project's root. */
#include "check.h"

enum { LONGEST = 2000, TEXT = 2000 };

static const char *const KINDS[] = {"de-bruijn",          "min-weight", "max-weight", "subset",     "multiset",
                                    "multiset-frequency", "necklace",   "lyndon",     "permutation",
                                    "subset-shorthand"};
static const char *const BOUNDS[] = {"", "-at-least", "-at-most", "-exactly"};

static uint64_t next_number(void) { return strtoull(strtok(NULL, " "), NULL, 10); }

static ucycle_handle *open_row(char *row) {
  const char *name = strtok(row, " ");
  uint64_t n = next_number(), k = next_number(), weight = next_number();
  if (strcmp(name, "ring") == 0) {
    ucycle_handle *ring;
    OK(ucycle_new_ring(weight, (uint32_t)k, 0, &ring));
    return ring;
  }
  for (uint32_t kind = 0; kind < COUNT(KINDS); kind++) {
    for (uint32_t bound = 0; bound < COUNT(BOUNDS); bound++) {
      size_t len = strlen(KINDS[kind]);
      if (strncmp(name, KINDS[kind], len) == 0 && strcmp(name + len, BOUNDS[bound]) == 0)
        return open_spec((ucycle_spec){kind + 1, bound * UCYCLE_WEIGHT_AT_LEAST, (uint32_t)n, (uint32_t)k, weight, 0});
    }
  }
  return NULL;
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
  CHECK(fclose(file) == 0 && rows >= 149);
  return 0;
}
