/* Ranks to and from GMP: the subset two thirds of the way round a cycle of 153 bits. Link with -lgmp. */
#include <gmp.h>
#include <stdio.h>
#include <ucycle.h>

enum { K = 5, LIMBS = 3 }; /* ucycle_limb_count says how many limbs a cycle needs */

/* The -1 means least significant limb first, and the 0s mean native byte order and no spare bits. */
static void from_limbs(mpz_t number, const uint64_t *limbs) { mpz_import(number, LIMBS, -1, sizeof *limbs, 0, 0, limbs); }

static size_t to_limbs(uint64_t *limbs, const mpz_t number) {
  size_t count;
  mpz_export(limbs, &count, -1, sizeof *limbs, 0, 0, number);
  return count;
}

static ucycle_status two_thirds(const ucycle_handle *cycle, mpz_t rank) {
  uint64_t limbs[LIMBS];
  uint32_t subset[K];
  ucycle_status status;

  if ((status = ucycle_length_wide(cycle, limbs, LIMBS))) return status;
  from_limbs(rank, limbs);
  mpz_mul_ui(rank, rank, 2);
  mpz_fdiv_q_ui(rank, rank, 3);
  if ((status = ucycle_unrank_wide(cycle, limbs, to_limbs(limbs, rank), subset, K))) return status;
  if ((status = ucycle_rank_wide(cycle, subset, K, limbs, LIMBS))) return status;
  from_limbs(rank, limbs);

  gmp_printf("%Zd:", rank);
  for (int i = 0; i < K; i++) printf(" %u", (unsigned)subset[i]);
  printf("\n");
  return UCYCLE_OK;
}

int main(void) {
  ucycle_spec spec = {.kind = UCYCLE_SUBSET, .n = UINT32_MAX, .k = K};
  ucycle_handle *cycle;
  mpz_t rank;
  mpz_init(rank);
  int failed = ucycle_new(&spec, &cycle) || two_thirds(cycle, rank);
  if (failed) fprintf(stderr, "%s\n", ucycle_last_error());
  mpz_clear(rank);
  ucycle_free(cycle);
  return failed;
}
