/* The baseline for shorthand subsets, for n up to 64. It follows docs/shorthand.md on arrays and one word. It updates
 * the blocks one lead at a time, and finds each lead by bisection. A string's first bit is the word's highest. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { LONGEST = 64 };

static int n, k, units, unit_ones, unit_zeros, homes[LONGEST];
static uint64_t length, paths[LONGEST + 1][LONGEST + 1], at_home_from[LONGEST + 1];

static uint64_t bit(int place) { return UINT64_C(1) << (63 - place); }

static uint64_t rotated(uint64_t word, int shift) {
  return shift == 0 ? word : (word << shift | word >> (n - shift)) & ~UINT64_C(0) << (64 - n);
}

void plain_prepare(int new_n, int new_k, uint64_t new_length) {
  n = new_n;
  k = new_k;
  length = new_length;
  for (units = k; n % units != 0 || k % units != 0;) units--;
  unit_ones = k / units;
  unit_zeros = (n - k) / units;
  at_home_from[k] = 0;
  for (int j = k - 1; j >= 0; j--) {
    homes[j] = j * n / k;
    at_home_from[j] = at_home_from[j + 1] | bit(homes[j]);
  }
  memset(paths, 0, sizeof paths);
  paths[0][0] = 1;
  for (int zeros = 1; zeros <= n - k; zeros++)
    for (int ones = 0; k * zeros > (n - k) * ones; ones++)
      paths[zeros][ones] = paths[zeros - 1][ones] + (ones > 0 ? paths[zeros][ones - 1] : 0);
}

/* A word's first j leads, and the ones that they place. */
typedef struct {
  int leads[LONGEST];
  uint64_t ones[LONGEST + 1];
} Word;

static void set_lead(Word *word, int j, int lead) {
  word->leads[j] = lead;
  word->ones[j + 1] = (j > 0 ? word->ones[j] : 0) | bit(homes[j] - lead);
}

static int room(const Word *word, int j) { return homes[j] - (homes[j - 1] - word->leads[j - 1]) - 1; }

static bool fits(const Word *word, int j, int lead) {
  if (lead > room(word, j)) return false;
  const uint64_t bits = word->ones[j] | bit(homes[j] - lead) | at_home_from[j + 1];
  for (int start = unit_ones; start < j; start += unit_ones)
    if (word->leads[start] == 0 && rotated(bits, homes[start]) > bits) return false;
  return true;
}

static int period(const Word *word) {
  for (int start = unit_ones; start < k; start += unit_ones)
    if (rotated(word->ones[k], homes[start]) == word->ones[k]) return homes[start];
  return n;
}

static int last_moved(const Word *word) {
  int j = k - 1;
  while (j > 0 && word->leads[j] == 0) j--;
  return j;
}

static void step(Word *word) {
  int j = last_moved(word);
  if (j > 0) set_lead(word, j, fits(word, j, word->leads[j] + 1) ? word->leads[j] + 1 : 0);
  while (++j < k) set_lead(word, j, fits(word, j, 1));
}

static void add_blocks(uint64_t *sums, const uint64_t *blocks, int j, int lead) {
  for (int size = 1; size <= units; size++) {
    const int zeros = size * unit_zeros - (homes[j] - lead - j + 1), ones = size * unit_ones - j;
    sums[size] = blocks[size] + (zeros >= 0 && ones >= 0 ? paths[zeros][ones] : 0);
  }
}

static uint64_t below(const uint64_t *known, int j, int lead) {
  uint64_t blocks[LONGEST + 1], ways[LONGEST], sum = 0;
  add_blocks(blocks, known, j, lead);
  ways[0] = 1;
  for (int total = 1; total < units; total++) {
    ways[total] = 0;
    for (int size = 1; size <= total; size++) ways[total] += blocks[size] * ways[total - size];
  }
  for (int size = 1; size <= units; size++) sum += (uint64_t)size * blocks[size] * ways[units - size];
  return sum * (uint64_t)(unit_ones + unit_zeros);
}

static uint64_t start_of(const Word *word, int known) {
  uint64_t blocks[LONGEST + 1], start = 0, upper = length;
  memset(blocks, 0, (size_t)(units + 1) * sizeof *blocks);
  for (int j = 1; j < known; j++) {
    const int lead = word->leads[j];
    const uint64_t at_one = fits(word, j, 1) ? below(blocks, j, 1) : upper;
    if (lead == 0) {
      start += upper - at_one;
      upper = at_one;
    } else {
      if (lead > 1) start += below(blocks, j, lead) - at_one;
      if (fits(word, j, lead + 1)) upper = below(blocks, j, lead + 1);
    }
    add_blocks(blocks, blocks, j, lead);
  }
  return start;
}

uint64_t plain_rank(const uint32_t *subset) {
  uint64_t string = 0, best = 0;
  for (int j = 0; j < k; j++) string |= bit((int)subset[j] - 1);
  int lowest = 1, first = 0;
  uint64_t rest = string;
  for (int j = 0; j < k; j++) {
    const int place = __builtin_clzll(rest), height = j * n - k * place;
    rest ^= bit(place);
    if (height < lowest || (height == lowest && rotated(string, place) > best)) {
      lowest = height;
      first = place;
      best = rotated(string, place);
    }
  }
  Word word = {.leads = {0}};
  for (int j = 0; j < k; j++) set_lead(&word, j, homes[j] - __builtin_clzll(j > 0 ? best ^ word.ones[j] : best));

  const int size = period(&word), offset = (n - first) % size, moved = last_moved(&word);
  const int moved_place = homes[moved] - word.leads[moved];
  const int shift = moved > 0 ? n - size + offset : offset > 0 ? offset : size;
  if (moved > 0 && shift <= moved_place) return start_of(&word, k) + (uint64_t)offset + 1;
  const int known = __builtin_popcountll(best >> (64 - shift));
  if (moved > 0 && shift - 1 == moved_place) set_lead(&word, known - 1, 0);
  return (start_of(&word, known) + length - (uint64_t)(n - shift)) % length + 1;
}

void plain_unrank(uint64_t rank, uint32_t *subset) {
  uint64_t blocks[LONGEST + 1], left = rank - 1, upper = length;
  memset(blocks, 0, (size_t)(units + 1) * sizeof *blocks);
  Word word;
  set_lead(&word, 0, 0);
  for (int j = 1; j < k; j++) {
    const uint64_t at_one = fits(&word, j, 1) ? below(blocks, j, 1) : upper;
    int lead = 0;
    if (left >= upper - at_one) {
      left -= upper - at_one;
      upper = at_one;
    } else {
      uint64_t lower = at_one;
      lead = 1;
      for (int max = room(&word, j); lead < max;) {
        const int middle = (lead + max + 1) / 2;
        const uint64_t count = fits(&word, j, middle) ? below(blocks, j, middle) : upper;
        if (count <= at_one + left) {
          lead = middle;
          lower = count;
        } else {
          max = middle - 1;
          upper = count;
        }
      }
      left -= lower - at_one;
    }
    set_lead(&word, j, lead);
    add_blocks(blocks, blocks, j, lead);
  }
  uint64_t window = 0;
  for (int len = 0; len < n - 1; left = 0) {
    const int size = period(&word);
    window |= (word.ones[k] & ~UINT64_C(0) << (64 - size)) << left >> len;
    len += size - (int)left;
    if (len < n - 1) step(&word);
  }
  window = (window & ~UINT64_C(0) << (65 - n)) | bit(n - 1);
  for (int j = 0; j < k; j++) {
    subset[j] = (uint32_t)__builtin_clzll(window) + 1;
    window ^= bit((int)subset[j] - 1);
  }
}

static Word cursor;
static int cursor_place, cursor_period;

void plain_rewind(void) {
  for (int j = 0; j < k; j++) set_lead(&cursor, j, 0);
  cursor_place = cursor_period = 0;
}

/* Writes the cycle's next `count` symbols. */
void plain_read(uint8_t *restrict out, size_t count) {
  for (size_t written = 0; written < count;) {
    if (cursor_place == cursor_period) {
      step(&cursor);
      cursor_period = period(&cursor);
      cursor_place = 0;
    }
    while (cursor_place < cursor_period && written < count) out[written++] = (cursor.ones[k] & bit(cursor_place++)) != 0;
  }
}
