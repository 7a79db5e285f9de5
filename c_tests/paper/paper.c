/* Names follow the paper. Arrays start at 0, so its a_{j+1} is a[j] here. */
#include "paper.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

struct paper {
  int n, k, w;
  bool bounded;
  int weights;        /* the extent of the weight axis: 1 if there is no bound */
  paper_count *S;     /* S[t][w]: strings of length t with weight at least w */
  paper_count *B, *P; /* [t][j][w], for the current alpha */
  int *prefix_weight; /* of the current alpha */
  int *first;         /* the first necklace */
  int *twice;         /* the string that is being ranked, twice over */
  int *gammas;        /* the two necklaces of an unrank */
};

static paper_count *S_row(const paper *g, int t) { return g->S + (size_t)t * g->weights; }

static paper_count *row(const paper *g, paper_count *table, int t, int j) {
  return table + ((size_t)t * (t + 1) / 2 + j) * g->weights;
}

/* Every string has weight at least 0, and so at least any negative weight. */
static int floor0(int w) { return w > 0 ? w : 0; }

static void *zeroed(size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (!memory) abort();
  return memory;
}

paper *paper_new(int n, int k, int w) {
  paper *g = zeroed(1, sizeof *g);
  *g = (paper){.n = n, .k = k, .w = w, .bounded = w > n, .weights = w > n ? k * n + 1 : 1};
  size_t cells = (size_t)(n + 1) * (n + 2) / 2 * g->weights;
  g->B = zeroed(cells, sizeof *g->B);
  g->P = zeroed(cells, sizeof *g->P);
  g->S = zeroed((size_t)(n + 1) * g->weights, sizeof *g->S);
  g->prefix_weight = zeroed(n + 1, sizeof(int));
  g->first = zeroed(n, sizeof(int));
  g->twice = zeroed(2 * n, sizeof(int));
  g->gammas = zeroed(2 * n, sizeof(int));

  g->S[0] = 1;
  for (int t = 1; t <= n; t++)
    for (int v = 0; v < g->weights; v++)
      for (int x = 1; x <= k; x++) S_row(g, t)[v] += S_row(g, t - 1)[floor0(v - x)];

  for (int i = n - 1, missing = floor0(w - n); i >= 0; i--) {
    g->first[i] = 1 + (missing < k - 1 ? missing : k - 1);
    missing -= g->first[i] - 1;
  }
  return g;
}

void paper_free(paper *g) {
  free(g->S);
  free(g->B);
  free(g->P);
  free(g->prefix_weight);
  free(g->first);
  free(g->twice);
  free(g->gammas);
  free(g);
}

paper_count paper_length(const paper *g) { return S_row(g, g->n)[g->bounded ? g->w : 0]; }

paper_count paper_B(const paper *g, int t, int j, int w) { return row(g, g->B, t, j)[floor0(w)]; }

/* ---- Section 7: T_k(n, w, alpha) ---- */

static void fill_B_and_P(paper *g, const int *a) {
  const int *wt = g->prefix_weight;
  const int k = g->k, bound = g->w;
  g->B[0] = g->P[0] = 1; /* every other cell with j = t stays 0 */
  for (int t = 1; t <= g->n; t++) {
    for (int j = t - 1; j >= 0; j--) {
      paper_count *B = row(g, g->B, t, j), *P = row(g, g->P, t, j);
      const paper_count *B_longer = row(g, g->B, t, j + 1), *B_rest = row(g, g->B, t - j - 1, 0);
      const paper_count *P_longer = row(g, g->P, t, j + 1), *P_rest = row(g, g->P, t - j - 1, 0);
      for (int w = 0; w <= bound; w++) {
        paper_count sum = B_longer[w];
        for (int x = a[j] + 1; x <= k; x++) sum += B_rest[floor0(w - wt[j] - x)];
        B[w] = sum;
      }
      for (int w = t; w <= k * t; w++) {
        paper_count sum = P_longer[w];
        for (int x = a[j] + 1; x <= k && x <= w - wt[j]; x++) sum += P_rest[w - wt[j] - x];
        P[w] = sum;
      }
    }
  }
}

/* In case 2, z is the length of the longest suffix of q that is a prefix of alpha. */
static int next_z(const int *a, int z, int symbol) { return symbol == a[z] ? z + 1 : 0; }

static paper_count bounded_T(paper *g, const int *a) {
  const int n = g->n, k = g->k, w = g->w;
  int *wt = g->prefix_weight;
  for (int j = 0; j < n; j++) wt[j + 1] = wt[j] + a[j];
  fill_B_and_P(g, a);

  paper_count T = 0;
  for (int t = 1; t <= n; t++) {
    const paper_count *P = row(g, g->P, t - 1, 0);
    for (int j = 0; t + j <= n; j++) { /* A(t, j), case 1 */
      const paper_count *S = S_row(g, n - t - j);
      for (int x = 1; x < a[j]; x++)
        for (int v = t - 1; v <= k * (t - 1); v++) T += P[v] * S[floor0(w - v - wt[j] - x)];
    }
    for (int j = n - t + 1, z = 0; j < n; z = next_z(a, z, a[j++])) { /* case 2 */
      if (a[j] <= a[z]) continue;
      T += paper_B(g, n - j + z, z + 1, w - wt[j - z]);
      for (int x = a[z] + 1; x < a[j]; x++) T += paper_B(g, n - j - 1, 0, w - wt[j] - x);
    }
  }
  return T;
}

/* The same sums with no weight axis, where P equals B and each sum over x is a product. */
static paper_count unbounded_T(paper *g, const int *a) {
  const int n = g->n, k = g->k;
#define B(t, j) g->B[(t) * ((t) + 1) / 2 + (j)]
  B(0, 0) = 1;
  for (int t = 1; t <= n; t++)
    for (int j = t - 1; j >= 0; j--) B(t, j) = B(t, j + 1) + (k - a[j]) * B(t - j - 1, 0);

  paper_count T = 0;
  for (int t = 1; t <= n; t++) {
    for (int j = 0; t + j <= n; j++) T += B(t - 1, 0) * (a[j] - 1) * g->S[n - t - j];
    for (int j = n - t + 1, z = 0; j < n; z = next_z(a, z, a[j++]))
      if (a[j] > a[z]) T += B(n - j + z, z + 1) + (a[j] - a[z] - 1) * B(n - j - 1, 0);
  }
#undef B
  return T;
}

paper_count paper_T(paper *g, const int *alpha) {
  return g->bounded ? bounded_T(g, alpha) : unbounded_T(g, alpha);
}

/* ---- Sections 3 and 4: ranking ---- */

/* The period of s if it is the prefix of some necklace, or else 0. */
static int prenecklace_period(const int *s, int len) {
  int p = 1;
  for (int i = 1; i < len; i++) {
    if (s[i] < s[i - p]) return 0;
    if (s[i] > s[i - p]) p = i + 1;
  }
  return p;
}

static bool is_necklace(const int *s, int n) {
  int p = prenecklace_period(s, n);
  return p != 0 && n % p == 0;
}

static void repeat_prefix(int *s, int from, int p, int n) {
  for (int i = from; i < n; i++) s[i] = s[i - p];
}

/* Moves a prenecklace other than k^n on to the next necklace. */
static void next_necklace(int *s, int n, int k) {
  int p;
  do {
    for (p = n; s[p - 1] == k;) p--;
    s[p - 1]++;
    repeat_prefix(s, p, p, n);
  } while (n % p != 0);
}

paper_count paper_rank(paper *g, const int *s) {
  const int n = g->n, k = g->k;
  if (paper_length(g) == 1) return 1;

  int leading_ks = 0;
  while (leading_ks < n && s[leading_ks] == k) leading_ks++;
  for (int i = leading_ks; i >= 1; i--) /* the wraparound: s = k^i a_1..a_{n-i} */
    if (memcmp(s + i, g->first, (n - i) * sizeof *s) == 0) return paper_length(g) - i + 1;

  int *twice = g->twice, p = 0; /* s = pq, where q is the longest suffix that makes qp a necklace */
  memcpy(twice, s, n * sizeof *s);
  memcpy(twice + n, s, n * sizeof *s);
  while (!is_necklace(twice + p, n)) p++;

  int *beta2 = twice + p;
  if (p > leading_ks) {
    next_necklace(beta2, n, k); /* beta1 is qp */
  } else if (p > 0) {           /* beta2 is the smallest necklace that starts with q */
    repeat_prefix(beta2, n - p, prenecklace_period(beta2, n - p), n);
    if (!is_necklace(beta2, n)) next_necklace(beta2, n, k);
  }
  return paper_T(g, beta2) - p + 1;
}

/* ---- Section 4.1: unranking ---- */

static bool is_listed(const paper *g, const int *s) {
  int weight = 0;
  for (int i = 0; i < g->n; i++) weight += s[i];
  return weight >= g->w && is_necklace(s, g->n);
}

/* Algorithm 1. */
static void smallest_neck(paper *g, paper_count r, int *t) {
  for (int i = 0; i < g->n; i++) t[i] = g->k;
  for (int i = 0; i < g->n; i++) {
    for (int min = 1, max = g->k; min < max;) {
      int prev = t[i], v = (min + max) / 2;
      t[i] = v;
      if (is_listed(g, t) && paper_rank(g, t) >= r) {
        max = v;
      } else {
        t[i] = prev;
        min = v + 1;
      }
    }
  }
}

void paper_unrank(paper *g, paper_count r, int *s) {
  const int n = g->n;
  paper_count to_end = paper_length(g) - r + 1;
  if (to_end < (paper_count)n) { /* case 1 */
    for (int i = 0; i < n; i++) s[i] = i < (int)to_end ? g->k : g->first[i - (int)to_end];
    return;
  }
  int *gamma1 = g->gammas, *gamma2 = g->gammas + n;
  smallest_neck(g, r, gamma1);
  paper_count r1 = paper_rank(g, gamma1);
  int before = (int)(r1 - r);
  if (before > 0) smallest_neck(g, r1 - n, gamma2);
  for (int i = 0; i < n; i++) s[i] = i < before ? gamma2[n - before + i] : gamma1[i - before];
}
