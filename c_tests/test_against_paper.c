/* The library and the paper's algorithm give the same answers, for every kind. */
#include "check.h"
#include "paper/paper.h"

enum { LONGEST = 128 };

/* The paper decodes every kind through G_k(n, w up). Its symbol x is our `offset + sign * x`. */
typedef struct {
  int n, k, w, offset, sign;
} reduction;

/* G_k(n, w down) is the complement of G_k(n, (kn - w + n) up). */
static reduction complemented(int n, int k, int w, int less) {
  return (reduction){n, k, k * n - w + n, k + 1 - less, -1};
}

static reduction reduce(uint32_t kind, int n, int k, int w) {
  switch (kind) {
    case UCYCLE_MAX_WEIGHT: return complemented(n, k, w, 0);
    case UCYCLE_SUBSET: return complemented(k, n - k + 1, n, 0);
    case UCYCLE_MULTISET: return complemented(k, n, n + k - 1, 1);
    case UCYCLE_MULTISET_FREQUENCY: return complemented(n - 1, k + 1, n + k - 1, 1);
    default: return (reduction){n, k, w, 0, 1};
  }
}

static uint64_t high_limb(paper_count count) { return (uint64_t)(count >> 32 >> 32); }

static void compare_at(const ucycle_handle *cycle, paper *g, reduction to, paper_count r, int unrank_too) {
  uint64_t limbs[2] = {(uint64_t)r, high_limb(r)}, ranked[2];
  uint32_t object[LONGEST], window[LONGEST];
  int s[LONGEST], unranked[LONGEST];
  size_t len = ucycle_object_len(cycle);

  OK(ucycle_unrank_wide(cycle, limbs, 2, object, len));
  OK(ucycle_to_window(cycle, object, len, window, to.n));
  for (int i = 0; i < to.n; i++) s[i] = ((int)window[i] - to.offset) * to.sign;
  CHECK(paper_rank(g, s) == r);
  OK(ucycle_rank_wide(cycle, object, len, ranked, 2));
  CHECK(ranked[0] == limbs[0] && ranked[1] == limbs[1]);
  if (unrank_too) {
    paper_unrank(g, r, unranked);
    CHECK(memcmp(unranked, s, to.n * sizeof *s) == 0);
  }
}

/* Compares at `samples` random ranks and near both ends, or at every rank if `samples` is 0. */
static void compare(uint32_t kind, int n, int k, int w, int samples) {
  static uint64_t seed = 1;
  reduction to = reduce(kind, n, k, w);
  ucycle_handle *cycle = open_cycle(kind, n, k, w);
  if (ucycle_limb_count(cycle) * sizeof(uint64_t) > sizeof(paper_count)) {
    ucycle_free(cycle); /* this compiler has no integer that is wide enough for the paper's algorithm */
    return;
  }
  paper *g = paper_new(to.n, to.k, to.w);
  paper_count length = paper_length(g);
  uint64_t limbs[2];
  OK(ucycle_length_wide(cycle, limbs, 2));
  CHECK(limbs[0] == (uint64_t)length && limbs[1] == high_limb(length));

  for (paper_count r = 1; samples == 0 && r <= length; r++) compare_at(cycle, g, to, r, 1);
  for (int i = 0; i < samples; i++) {
    paper_count random = random64(&seed);
    random = random << 32 << 32 | random64(&seed);
    compare_at(cycle, g, to, random % length + 1, i == 0 && to.n * to.k <= 256);
    compare_at(cycle, g, to, 1 + i * i * i, 0);
    compare_at(cycle, g, to, length - i * i * i, 0);
  }
  paper_free(g);
  ucycle_free(cycle);
}

int main(void) {
  for (int n = 1; n <= 4; n++) {
    for (int k = 1; k <= 4; k++) {
      compare(UCYCLE_DE_BRUIJN, n, k, 0, 0);
      compare(UCYCLE_SUBSET, n + k - 1, k, 0, 0);
      compare(UCYCLE_MULTISET, n, k, 0, 0);
      compare(UCYCLE_MULTISET_FREQUENCY, n + 1, k, 0, 0);
      for (int w = n; w <= n * k; w++) {
        compare(UCYCLE_MIN_WEIGHT, n, k, w, 0);
        compare(UCYCLE_MAX_WEIGHT, n, k, w, 0);
      }
    }
  }
  compare(UCYCLE_DE_BRUIJN, 8, 26, 0, 100);
  compare(UCYCLE_DE_BRUIJN, 41, 2, 0, 100);
  compare(UCYCLE_DE_BRUIJN, 60, 2, 0, 100);
  compare(UCYCLE_DE_BRUIJN, 63, 2, 0, 100);
  compare(UCYCLE_DE_BRUIJN, 64, 2, 0, 100);
  compare(UCYCLE_DE_BRUIJN, 127, 2, 0, 20);
  compare(UCYCLE_MIN_WEIGHT, 16, 4, 40, 50);
  compare(UCYCLE_MIN_WEIGHT, 60, 2, 90, 10);
  compare(UCYCLE_MIN_WEIGHT, 100, 2, 160, 5);
  compare(UCYCLE_MAX_WEIGHT, 36, 7, 120, 5);
  compare(UCYCLE_SUBSET, 52, 5, 0, 50);
  compare(UCYCLE_SUBSET, 100, 10, 0, 10);
  compare(UCYCLE_SUBSET, 100, 96, 0, 3);
  compare(UCYCLE_SUBSET, 256, 20, 0, 1);
  compare(UCYCLE_MULTISET, 16, 12, 0, 20);
  compare(UCYCLE_MULTISET_FREQUENCY, 20, 9, 0, 10);
  return 0;
}
