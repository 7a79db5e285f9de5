/* The baseline for generation: the Fredricksen-Kessler-Maiorana algorithm as a plain loop. */
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Moves a[1..n] on to the next prenecklace, or from the last to the first, and returns its period. */
static inline int step(int n, int k, uint8_t *a) {
  int p = n;
  while (p > 0 && a[p] == k - 1) p--;
  if (p > 0)
    a[p]++;
  else
    a[p = 1] = 0;
  for (int i = p + 1; i <= n; i++) a[i] = a[i - p];
  return p;
}

/*
 * Writes whole necklaces over 0..k-1 until there are `count` symbols at least, and returns how many
 * there are. `out` has room for n more. a[1..n] is the last necklace written, and is kept between calls.
 */
size_t fkm_read(int n, int k, uint8_t *restrict a, uint8_t *restrict out, size_t count) {
  size_t written = 0;
  while (written < count) {
    const int p = step(n, k, a);
    if (n % p == 0)
      for (int i = 1; i <= p; i++) out[written++] = a[i];
  }
  return written;
}

/* The same step for a list: it copies each necklace whole, or each Lyndon word. */
size_t fkm_list(int n, int k, int is_lyndon, uint8_t *restrict a, uint8_t *restrict out, size_t count) {
  size_t written = 0;
  while (written < count) {
    const int p = step(n, k, a);
    if (is_lyndon ? p == n : n % p == 0) {
      memcpy(out + written, a + 1, (size_t)n);
      written += (size_t)n;
    }
  }
  return written;
}
