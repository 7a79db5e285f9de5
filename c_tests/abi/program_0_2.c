/*
 * A program written against what release 0.2.0 added. It never changes.
 * It shows that no constant, layout or signature has changed since.
 */
#include <stdio.h>
#include <stdlib.h>
#include <ucycle.h>

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "ABI break: %s\n", #condition), exit(1)))

/* Declaring a function again with another type does not compile. */
ucycle_status ucycle_new_ring(uint64_t, uint32_t, uint32_t, ucycle_handle **);
ucycle_status ucycle_search(const ucycle_handle *, const uint32_t *, const uint8_t *, size_t, uint32_t, ucycle_match *,
                            size_t, size_t *);

int main(void) {
  CHECK(UCYCLE_NECKLACE == 7 && UCYCLE_LYNDON == 8 && UCYCLE_WEIGHT_AT_LEAST == 4 && UCYCLE_WEIGHT_AT_MOST == 8);
  ucycle_match match;
  uint64_t *rank = &match.rank, *errors = &match.errors;
  CHECK(sizeof match == 16 && offsetof(ucycle_match, rank) == 0 && offsetof(ucycle_match, errors) == 8);

  /* This ring is 00010111. */
  ucycle_handle *ring;
  size_t found;
  CHECK(ucycle_new_ring(8, 2, UCYCLE_FROM_ZERO, &ring) == UCYCLE_OK);
  CHECK(ucycle_search(ring, (uint32_t[]){1, 9, 1}, (uint8_t[]){0, 1, 0}, 3, 0, &match, 1, &found) == UCYCLE_OK);
  CHECK(found == 2 && *rank == 4 && *errors == 0);
  ucycle_free(ring);
  return 0;
}
