/*
 * The baseline for ranking a subset: a routine for one size, K of N, which are given as macros. It makes the checks of
 * ucycle_rank, and then adds one table entry for each term of the closed form in docs/counting.md. Only a window that
 * starts with zeros takes a branch.
 */
#include <stddef.h>
#include <stdint.h>

#define UNROLL _Pragma("GCC unroll 64")

enum { BUDGET = N - K, BITS = 60 / K };

/* The partitions of the numbers from 1 to 7, in order. The first TERMS are those of the numbers up to K. */
static const char PARTS[44][8] = {
    "1",
    "2", "11",
    "3", "21", "111",
    "4", "31", "22", "211", "1111",
    "5", "41", "32", "311", "221", "2111", "11111",
    "6", "51", "42", "411", "33", "321", "3111", "222", "2211", "21111", "111111",
    "7", "61", "52", "511", "43", "421", "4111", "331", "322", "3211", "31111", "2221", "22111", "211111", "1111111",
};
enum { TERMS = K == 3 ? 6 : K == 4 ? 11 : K == 5 ? 18 : K == 6 ? 29 : 44 };

/* Each term by the budget that its parts take. The last entry is 0, and stands for anything over the budget. */
static int64_t table[TERMS][BUDGET + 2], length;

void one_size_prepare(void) {
  /* series[m][l][d] is the coefficient of z^l y^d in (1-z)^m / ((1-y-z)^m (1-y)). */
  static int64_t series[K + 1][K + 1][BUDGET + 1];
  for (int m = 0; m <= K; m++)
    for (int l = 0; l <= K; l++)
      for (int d = 0; d <= BUDGET; d++) {
        int64_t value = m == 0 ? l == 0 : series[m - 1][l][d];
        if (m > 0 && l > 0) value += series[m][l - 1][d] - series[m - 1][l - 1][d];
        if (m > 0 && d > 0) value += series[m][l][d - 1];
        series[m][l][d] = value;
      }
  for (int term = 0; term < TERMS; term++) {
    const char *parts = PARTS[term];
    int m = 0, total = 0, repeats = 0, orders = 1;
    for (; parts[m]; m++) {
      total += parts[m] - '0';
      repeats = m > 0 && parts[m] == parts[m - 1] ? repeats + 1 : 1;
      orders = orders * (m + 1) / repeats;
    }
    for (int cost = 0; cost <= BUDGET; cost++)
      table[term][cost] = (m % 2 ? -K : K) * orders * series[m][K - total][BUDGET - cost] / m;
  }
  length = 1;
  for (int i = 1; i <= K; i++) length = length * (BUDGET + i) / i;
}

/* Repeats the first `len` digits. Returns the period if the result is a necklace of the cycle, and otherwise 0. */
static int repeat(uint64_t *word, int len) {
  uint32_t digits[K], sum = 0;
  int period = 1;
  for (int i = 0; i < K; i++) {
    digits[i] = i < len ? *word >> BITS * (K - 1 - i) & ((1 << BITS) - 1) : digits[i - period];
    if (i > 0 && digits[i] < digits[i - period]) period = i + 1;
    sum += digits[i];
  }
  *word = 0;
  for (int i = 0; i < K; i++) *word = *word << BITS | digits[i];
  return K % period == 0 && sum <= BUDGET ? period : 0;
}

int one_size_rank(const uint32_t *set, size_t len, uint64_t *rank) {
  if (!set || !rank || len != K) return 1;
  uint32_t sorted[K];
  UNROLL for (int end = 0; end < K; end++) {
    uint32_t carried = set[end];
    UNROLL for (int i = 0; i < end; i++) {
      const uint32_t smaller = sorted[i] < carried ? sorted[i] : carried;
      carried = sorted[i] < carried ? carried : sorted[i];
      sorted[i] = smaller;
    }
    sorted[end] = carried;
  }
  uint64_t window = 0, sum = 0;
  UNROLL for (int i = 0; i < K; i++) {
    const uint32_t digit = sorted[i] - (i ? sorted[i - 1] : 0) - 1;
    window = window << BITS | digit;
    sum += digit;
  }
  if (sum > BUDGET) return 1;

  uint64_t best = 0;
  UNROLL for (int shift = 1; shift <= K; shift++) {
    const uint64_t rotated = window << BITS * shift | window >> BITS * (K - shift);
    const uint64_t tagged = (rotated << 4 & (UINT64_MAX >> (60 - BITS * K))) | (uint64_t)(K - shift);
    best = tagged > best ? tagged : best;
  }
  int back = K - (int)(best & 15);
  uint64_t necklace = best >> 4;
  if (window >> BITS * (K - back) == 0) {
    if (window == 0) {
      *rank = (uint64_t)length - K + 1;
      return 0;
    }
    back += repeat(&necklace, K - back);
  }

  uint32_t sums[K + 1] = {0};
  UNROLL for (int j = 1; j <= K; j++) sums[j] = sums[j - 1] + (necklace >> BITS * (K - j) & ((1 << BITS) - 1));
  int64_t offset = -back;
  UNROLL for (int term = 0; term < TERMS; term++) {
    uint32_t cost = 0;
    UNROLL for (int i = 0; i < K; i++) cost += PARTS[term][i] ? sums[PARTS[term][i] - '0'] : 0;
    offset -= table[term][cost < BUDGET + 1 ? cost : BUDGET + 1];
  }
  *rank = (uint64_t)(offset < 0 ? offset + length : offset) + 1;
  return 0;
}
