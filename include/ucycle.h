/*
 * ucycle: rank and unrank universal cycles of strings, subsets and multisets. MIT licence.
 *
 * An object is a string, subset or multiset. Its window is the run of symbols that stands for it
 * in the cycle. Its rank is where that run starts, counting from 1.
 *
 * These hold for every function:
 * - A pointer is NULL or valid for the length given with it. NULL gives UCYCLE_ERR_NULL, except
 *   for an array of length 0.
 * - An output does not overlap an input, unless its comment says otherwise.
 * - A call that fails leaves its outputs as they were, unless its comment says otherwise.
 * - Sets are accepted in any order and returned ascending.
 * - Limbs are 64-bit, least significant first, as GMP's mpz_import reads them. Spare limbs are 0.
 */

#ifndef UCYCLE_H
#define UCYCLE_H

/* Generated from src/ffi. To refresh it: UCYCLE_REFRESH=1 cargo test --test header */

#include <stddef.h>
#include <stdint.h>

/** The version of this header. ucycle_version() gives that of the library. */
#define UCYCLE_VERSION_MAJOR 0
#define UCYCLE_VERSION_MINOR 4
#define UCYCLE_VERSION_PATCH 0
#define UCYCLE_VERSION "0.4.0"

/** Kind: all strings of n symbols from 1..k. The window is the string. */
#define UCYCLE_DE_BRUIJN 1

/** Kind: the strings of n symbols from 1..k whose sum is at least `weight`. */
#define UCYCLE_MIN_WEIGHT 2

/** Kind: the strings of n symbols from 1..k whose sum is at most `weight`. */
#define UCYCLE_MAX_WEIGHT 3

/** Kind: the subsets of k elements of 1..n. The window is their k differences. */
#define UCYCLE_SUBSET 4

/** Kind: the multisets of k elements of 0..n-1. The window is their k differences. */
#define UCYCLE_MULTISET 5

/** Kind: the multisets of k elements of 0..n-1. The window is the counts of the first n-1 elements. */
#define UCYCLE_MULTISET_FREQUENCY 6

/**
 * Kind: a list of the strings of n symbols from 1..k that are the least of their rotations, in
 * lexicographic order. Rank takes any rotation. Unrank and the window conversions give the least.
 * A cursor reads the objects back to back, and to locate or search gives UCYCLE_ERR_SPEC.
 */
#define UCYCLE_NECKLACE 7

/** Kind: a list of those necklaces that are aperiodic, in the same way. */
#define UCYCLE_LYNDON 8

/**
 * Flag: the smallest symbol or element is 0. For strings, windows and `weight` follow. For subsets
 * and multisets only the objects shift, and the cycle stays the same.
 */
#define UCYCLE_FROM_ZERO 1

/** Flag: the smallest symbol or element is 1, in the same way. */
#define UCYCLE_FROM_ONE 2

/** Flag, for a list: only the strings whose sum is at least `weight`. */
#define UCYCLE_WEIGHT_AT_LEAST 4

/** Flag, for a list: only those whose sum is at most `weight`. With both flags, it is exactly `weight`. */
#define UCYCLE_WEIGHT_AT_MOST 8

/** The outcome of a call. After a failure, `ucycle_last_error` gives the details. */
typedef enum ucycle_status {
  /** Success. */
  UCYCLE_OK = 0,
  /** A required pointer is NULL. */
  UCYCLE_ERR_NULL = 1,
  /** An unknown kind or flag, an empty set of objects, or a window of length 0. */
  UCYCLE_ERR_SPEC = 2,
  /** An object, window or text buffer has the wrong length. */
  UCYCLE_ERR_LENGTH = 3,
  /** A symbol is out of range, a weight out of bounds, or an element repeated. */
  UCYCLE_ERR_NOT_IN_CYCLE = 4,
  /** A rank is 0, past the end, or not a decimal number. */
  UCYCLE_ERR_RANK = 5,
  /** This result does not fit the integer or the limbs given. */
  UCYCLE_ERR_OVERFLOW = 6,
  /** The spec, or a search, needs more memory or work than the limits allow. */
  UCYCLE_ERR_LIMIT = 7,
  /** An allocation failed. The handle is still usable. */
  UCYCLE_ERR_MEMORY = 8,
  /** A caught panic, which is always a bug in ucycle. */
  UCYCLE_ERR_INTERNAL = 9,
} ucycle_status;

/** Reads a cycle's symbols in order. It serves one thread at a time, and may outlive its handle. */
typedef struct ucycle_cursor ucycle_cursor;

/** A cycle, ready to be decoded. It is immutable: any number of threads may share one. */
typedef struct ucycle_handle ucycle_handle;

/** Names a cycle. The cycle that a spec names never changes, so ranks can be stored. */
typedef struct ucycle_spec {
  /** One of the kinds above. */
  uint32_t kind;
  /** 0, or flags. With none for numbering, things are numbered as the kind says. */
  uint32_t flags;
  /** The length of a string, or the number of elements to choose from. */
  uint32_t n;
  /** The number of symbols, or the number of elements chosen. */
  uint32_t k;
  /** The bound on a string's sum. It must be 0 if there is none. */
  uint64_t weight;
  /** The most bytes for the handle plus one call's scratch. 0 means 1 GiB. */
  uint64_t memory_limit;
} ucycle_spec;

/** A position at which a reading may start. */
typedef struct ucycle_match {
  /** Where the reading's first symbol stands. */
  uint64_t rank;
  /** How many of the symbols that were read differ from the cycle there. */
  uint64_t errors;
} ucycle_match;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Makes a handle for the cycle that `spec` names. On failure `*out` is NULL.
 *
 * A spec that needs too much memory or work gives UCYCLE_ERR_LIMIT before anything is allocated.
 */
ucycle_status ucycle_new(const ucycle_spec *spec, ucycle_handle **out);

/**
 * Makes a handle for a ring: a cycle of exactly `length` symbols from 1..k whose windows all differ.
 * A window has the least n >= 1 symbols for which k^n >= `length`, and any other string of n symbols
 * gives UCYCLE_ERR_NOT_IN_CYCLE. `flags` is 0 or a flag for numbering. On failure `*out` is NULL.
 */
ucycle_status ucycle_new_ring(uint64_t length, uint32_t k, uint32_t flags, ucycle_handle **out);

/** Frees a handle, with the scratch of every thread that used it. NULL is accepted. */
void ucycle_free(ucycle_handle *cycle);

/** How many symbols or elements an object has. 0 for NULL. */
size_t ucycle_object_len(const ucycle_handle *cycle);

/** How many symbols a window has. 0 for NULL. */
size_t ucycle_window_len(const ucycle_handle *cycle);

/** How many limbs hold any rank. 0 for NULL. */
size_t ucycle_limb_count(const ucycle_handle *cycle);

/** How many bytes hold any rank as text, with its NUL. 0 for NULL. */
size_t ucycle_decimal_size(const ucycle_handle *cycle);

/** The length of the cycle, which is the number of objects. UCYCLE_ERR_OVERFLOW above 2^64-1. */
ucycle_status ucycle_length(const ucycle_handle *cycle, uint64_t *length);

/**
 * Where `object` stands, counting from 1. It works on a cycle of any length, and gives
 * UCYCLE_ERR_OVERFLOW only if this one rank is above 2^64-1.
 */
ucycle_status ucycle_rank(const ucycle_handle *cycle,
                          const uint32_t *object,
                          size_t len,
                          uint64_t *rank);

/** The object that stands at `rank`. */
ucycle_status ucycle_unrank(const ucycle_handle *cycle,
                            uint64_t rank,
                            uint32_t *object,
                            size_t len);

/** The length of the cycle, as limbs. */
ucycle_status ucycle_length_wide(const ucycle_handle *cycle, uint64_t *limbs, size_t limb_count);

/** Where `object` stands, as limbs. UCYCLE_ERR_OVERFLOW only if this one rank needs more of them. */
ucycle_status ucycle_rank_wide(const ucycle_handle *cycle,
                               const uint32_t *object,
                               size_t len,
                               uint64_t *limbs,
                               size_t limb_count);

/** The object that stands at a rank given as limbs. */
ucycle_status ucycle_unrank_wide(const ucycle_handle *cycle,
                                 const uint64_t *limbs,
                                 size_t limb_count,
                                 uint32_t *object,
                                 size_t len);

/** The length of the cycle, as NUL-terminated decimal text in a buffer of `size` bytes. */
ucycle_status ucycle_length_decimal(const ucycle_handle *cycle, char *text, size_t size);

/**
 * Where `object` stands, as NUL-terminated decimal text in a buffer of `size` bytes.
 * UCYCLE_ERR_LENGTH only if this one rank needs more.
 */
ucycle_status ucycle_rank_decimal(const ucycle_handle *cycle,
                                  const uint32_t *object,
                                  size_t len,
                                  char *text,
                                  size_t size);

/** The object that stands at a rank given as NUL-terminated text: decimal digits and nothing else. */
ucycle_status ucycle_unrank_decimal(const ucycle_handle *cycle,
                                    const char *text,
                                    uint32_t *object,
                                    size_t len);

/** The window that stands for `object`. The two arrays may be the same. */
ucycle_status ucycle_to_window(const ucycle_handle *cycle,
                               const uint32_t *object,
                               size_t len,
                               uint32_t *window,
                               size_t window_len);

/** The object that `window` stands for. The two arrays may be the same. */
ucycle_status ucycle_from_window(const ucycle_handle *cycle,
                                 const uint32_t *window,
                                 size_t window_len,
                                 uint32_t *object,
                                 size_t len);

/**
 * Where a reading of `count` consecutive symbols starts, as limbs. It must hold a window at least.
 * Symbols past the first window are checked too, and the first wrong one gives
 * UCYCLE_ERR_NOT_IN_CYCLE.
 */
ucycle_status ucycle_locate(const ucycle_handle *cycle,
                            const uint32_t *symbols,
                            size_t count,
                            uint64_t *limbs,
                            size_t limb_count);

/**
 * Finds every position at which at most `max_errors` symbols of a reading are wrong. `count` is 1 or
 * more, and may be less than a window. Where `unread[i]` is not 0, `symbols[i]` is ignored; `unread`
 * may be NULL. A symbol outside the alphabet is one wrong symbol.
 *
 * `*found` is how many positions there are, which may be 0 or more than `capacity`. The best of them
 * go in `matches`: fewest errors first, then lowest rank. UCYCLE_ERR_OVERFLOW if one of those ranks
 * is above 2^64-1. UCYCLE_ERR_LIMIT, at once, if it would take more than a few seconds.
 */
ucycle_status ucycle_search(const ucycle_handle *cycle,
                            const uint32_t *symbols,
                            const uint8_t *unread,
                            size_t count,
                            uint32_t max_errors,
                            ucycle_match *matches,
                            size_t capacity,
                            size_t *found);

/**
 * Makes a cursor whose first symbol is the one at a rank given as limbs. It costs one unrank, or
 * nothing at rank 1 of a cycle that is no ring. On failure `*out` is NULL.
 */
ucycle_status ucycle_cursor_new(const ucycle_handle *cycle,
                                const uint64_t *limbs,
                                size_t limb_count,
                                ucycle_cursor **out);

/** The next `count` symbols, in amortised constant time each. The cycle wraps around and never ends. */
ucycle_status ucycle_cursor_read(ucycle_cursor *cursor, uint32_t *symbols, size_t count);

/** The same, as bytes. UCYCLE_ERR_OVERFLOW if the cycle has a symbol above 255 anywhere. */
ucycle_status ucycle_cursor_read_u8(ucycle_cursor *cursor, uint8_t *symbols, size_t count);

/** Frees a cursor. NULL is accepted. */
void ucycle_cursor_free(ucycle_cursor *cursor);

/**
 * Ranks `count` objects that lie back to back. The two arrays must not overlap.
 *
 * With `threads` 1 it stays on the calling thread, as small batches always do. With 0 it may use
 * every core. No thread outlives the call.
 *
 * An object that fails gets rank 0, the others are still ranked, and the first failure is returned.
 */
ucycle_status ucycle_rank_batch(const ucycle_handle *cycle,
                                const uint32_t *objects,
                                size_t count,
                                uint64_t *ranks,
                                uint32_t threads);

/**
 * Unranks `count` ranks into objects that lie back to back, with `threads` as above. The two arrays
 * must not overlap. If any rank is out of range, nothing is written.
 */
ucycle_status ucycle_unrank_batch(const ucycle_handle *cycle,
                                  const uint64_t *ranks,
                                  size_t count,
                                  uint32_t *objects,
                                  uint32_t threads);

/** A static description of a status. Any int is safe. */
const char *ucycle_strerror(int status);

/**
 * This thread's last failure: the argument, its value and what was allowed. It is "" before the
 * first failure, and valid until the thread fails again or ends.
 */
const char *ucycle_last_error(void);

/** The version of the library that is running, as static text: "major.minor.patch". */
const char *ucycle_version(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* UCYCLE_H */
