/* The baseline for generation: the Fredricksen-Kessler-Maiorana algorithm as a plain loop. */
#include <stddef.h>
#include <stdint.h>

/*
 * Writes whole necklaces over 0..k-1 until there are `count` symbols at least, and returns how many
 * there are. `out` has room for n more. a[1..n] is the last necklace written, and is kept between calls.
 */
size_t fkm_read(int n, int k, uint8_t *restrict a, uint8_t *restrict out, size_t count) {
  size_t written = 0;
  while (written < count) {
    int p = n;
    while (p > 0 && a[p] == k - 1) p--;
    if (p > 0)
      a[p]++;
    else
      a[p = 1] = 0;
    for (int i = p + 1; i <= n; i++) a[i] = a[i - p];
    if (n % p == 0)
      for (int i = 1; i <= p; i++) out[written++] = a[i];
  }
  return written;
}
