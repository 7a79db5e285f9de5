/*
 * The paper's algorithm as printed, for G_k(n, w up): the strings of n symbols from 1..k whose
 * weight is at least w. It shares nothing with the library. The tests compare the two, and the
 * benchmarks use this one as their baseline.
 *
 * The paper: Gabric, Imam, Janik-Jones and Sawada, "Decoding universal cycles for t-subsets and
 * t-multisets by decoding bounded-weight de Bruijn sequences", arXiv:2603.11934.
 */
#ifndef PAPER_H
#define PAPER_H

#include <stdint.h>

#if defined PAPER_64_BIT || !defined __SIZEOF_INT128__
typedef uint64_t paper_count;
#else
__extension__ typedef unsigned __int128 paper_count;
#endif

/* Holds the tables of the last query, so it serves one thread. */
typedef struct paper paper;

/* With w <= n this is the plain de Bruijn sequence, decoded by the O(n^2) method of section 3. */
paper *paper_new(int n, int k, int w);
void paper_free(paper *g);

paper_count paper_length(const paper *g);
paper_count paper_rank(paper *g, const int *s);
void paper_unrank(paper *g, paper_count r, int *s);

/* T_k(n, w, alpha): how many strings have a necklace smaller than alpha. */
paper_count paper_T(paper *g, const int *alpha);
/* B(t, j, w) for the alpha last given to paper_T, on a cycle with a weight bound of at least w. */
paper_count paper_B(const paper *g, int t, int j, int w);

#endif
