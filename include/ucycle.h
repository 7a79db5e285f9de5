/*
 * ucycle: rank and unrank universal cycles of strings, subsets, multisets and permutations. MIT licence.
 *
 * An object is a string, subset, multiset or permutation. Its window is the run of consecutive symbols
 * that represents it in the cycle. Its rank is the position at which that window starts, counting from 1.
 *
 * These rules apply to every function:
 * - A pointer must be NULL, or aligned for its type and valid for the length given with it. NULL
 *   gives UCYCLE_ERR_NULL. For an array of length 0, any pointer is accepted and is never used.
 * - An output must not overlap an input, unless the function's comment allows it.
 * - A function that returns a status returns UCYCLE_OK on success. Besides the errors in its comment,
 *   it may return UCYCLE_ERR_MEMORY or UCYCLE_ERR_INTERNAL. ucycle_last_error() gives the details.
 * - A call that fails leaves its outputs unchanged, unless its comment says otherwise.
 * - The elements of a set may be given in any order, and are returned in ascending order.
 * - A large number is an array of limbs: 64-bit words, least significant first, as GMP's mpz_import
 *   reads them. Unused high limbs are 0.
 * - Results do not depend on the floating-point environment. No call changes the rounding mode, or
 *   raises the divide-by-zero, invalid or overflow exceptions, so their traps may be enabled.
 */

#ifndef UCYCLE_H
#define UCYCLE_H

/* Generated from src/ffi. To refresh it: UCYCLE_REFRESH=1 cargo test --test header */

#include <stddef.h>
#include <stdint.h>

/** The version of this header. ucycle_version() returns the version of the library. */
#define UCYCLE_VERSION_MAJOR 0
#define UCYCLE_VERSION_MINOR 7
#define UCYCLE_VERSION_PATCH 0
#define UCYCLE_VERSION "0.7.0"

/**
 * The kind for the de Bruijn sequence that contains every string of n symbols from 1..k. A string is
 * its own window.
 */
#define UCYCLE_DE_BRUIJN 1

/** The kind for the cycle of the strings of n symbols from 1..k whose sum is at least `weight`. */
#define UCYCLE_MIN_WEIGHT 2

/** The kind for the cycle of the strings of n symbols from 1..k whose sum is at most `weight`. */
#define UCYCLE_MAX_WEIGHT 3

/**
 * The kind for the cycle of the k-element subsets of 1..n. A window holds the differences between
 * consecutive elements, starting from 0.
 */
#define UCYCLE_SUBSET 4

/**
 * The kind for the cycle of the k-element multisets of 0..n-1. A window holds the differences between
 * consecutive elements, starting from 0.
 */
#define UCYCLE_MULTISET 5

/**
 * The kind for the cycle of the k-element multisets of 0..n-1 in which a window holds the number of
 * copies of each of the first n-1 elements.
 */
#define UCYCLE_MULTISET_FREQUENCY 6

/**
 * The kind for the lexicographic list of necklaces, which are the strings of n symbols from 1..k that
 * are the least of their rotations. Ranking accepts any rotation. Unranking and the window conversions
 * return the least one. A cursor reads the necklaces one after another. A list is not a cycle, so
 * ucycle_locate() and ucycle_search() return UCYCLE_ERR_SPEC.
 */
#define UCYCLE_NECKLACE 7

/**
 * The kind for the lexicographic list of Lyndon words, which are the necklaces of n symbols from 1..k
 * that are not periodic. Every function treats it as it treats UCYCLE_NECKLACE.
 */
#define UCYCLE_LYNDON 8

/**
 * The kind for Ruskey and Williams' cycle of the permutations of 1..n. `n` must be at least 2, and `k`
 * and `weight` must be 0. An object is n distinct elements, and its window is the first n-1 of them.
 * The rank is not the lexicographic one.
 */
#define UCYCLE_PERMUTATION 9

/**
 * The kind for a binary cycle of the k-element subsets of 1..n. `n` must be at least 2. A window has n-1
 * symbols, each 0 or 1, which say whether each element but the last is in the subset. It is fastest if
 * n and k are coprime.
 */
#define UCYCLE_SUBSET_SHORTHAND 10

/**
 * A flag that numbers symbols or elements from 0. For strings this also shifts the window's symbols,
 * and so their sum, which is what `weight` bounds. For permutations it shifts objects and windows. For
 * subsets and multisets it shifts only the elements, and the cycle stays the same.
 */
#define UCYCLE_FROM_ZERO 1

/**
 * A flag that numbers symbols or elements from 1, which is the default for every kind except
 * multisets. For multisets it shifts only the elements, and the cycle stays the same.
 */
#define UCYCLE_FROM_ONE 2

/** A flag that restricts a list to the strings whose sum is at least `weight`. */
#define UCYCLE_WEIGHT_AT_LEAST 4

/**
 * A flag that restricts a list to the strings whose sum is at most `weight`. Together with
 * UCYCLE_WEIGHT_AT_LEAST, it requires a sum of exactly `weight`.
 */
#define UCYCLE_WEIGHT_AT_MOST 8

/** The result of a call. After a failure, ucycle_last_error() returns a detailed message. */
typedef enum ucycle_status {
  /** The call succeeded. */
  UCYCLE_OK = 0,
  /** A required pointer is NULL. */
  UCYCLE_ERR_NULL = 1,
  /**
   * The spec has an unknown kind or flag, or describes no objects or an empty window. It is also
   * returned if a function that needs a cycle is given a list.
   */
  UCYCLE_ERR_SPEC = 2,
  /** An object, a window or a buffer has the wrong length. */
  UCYCLE_ERR_LENGTH = 3,
  /**
   * The object is not in the cycle or list. For example, a symbol is out of range, the weight is out
   * of bounds, or an element is repeated.
   */
  UCYCLE_ERR_NOT_IN_CYCLE = 4,
  /** A rank is 0, is greater than the length, or is not a decimal number. */
  UCYCLE_ERR_RANK = 5,
  /** The result does not fit the output's type or number of limbs. */
  UCYCLE_ERR_OVERFLOW = 6,
  /** The spec, or a search, needs more memory or work than the limits allow. */
  UCYCLE_ERR_LIMIT = 7,
  /** An allocation failed. The handle is still usable. */
  UCYCLE_ERR_MEMORY = 8,
  /** The library detected a bug in itself. Please report it. */
  UCYCLE_ERR_INTERNAL = 9,
} ucycle_status;

/**
 * A reader of a cycle's symbols, in order. Only one thread may use it at a time. It remains valid after
 * its handle is freed.
 */
typedef struct ucycle_cursor ucycle_cursor;

/**
 * A cycle or list that is ready for ranking and unranking. It is immutable, so any number of threads
 * may use it at once.
 */
typedef struct ucycle_handle ucycle_handle;

/**
 * Describes a cycle or a list. A given spec describes the same one in every release, so ranks can be
 * stored.
 */
typedef struct ucycle_spec {
  /** The kind of cycle or list, such as UCYCLE_SUBSET. */
  uint32_t kind;
  /** A bitwise OR of flags, or 0 for the kind's default numbering and no bound on a list. */
  uint32_t flags;
  /** The length of a string or permutation, or the number of elements to choose from. */
  uint32_t n;
  /** The size of the alphabet, or the number of elements chosen. It must be 0 for permutations. */
  uint32_t k;
  /** The bound on the sum of a string's symbols. It must be 0 unless the kind or a flag uses it. */
  uint64_t weight;
  /** The maximum number of bytes for the handle and the working memory of one call. 0 means 1 GiB. */
  uint64_t memory_limit;
} ucycle_spec;

/** A position at which a reading may start. */
typedef struct ucycle_match {
  /** The rank of the reading's first symbol. */
  uint64_t rank;
  /** The number of symbols that differ from the cycle at this position, not counting unread ones. */
  uint64_t errors;
} ucycle_match;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Creates a handle for the cycle or list that `spec` describes, and stores it in `*out`. Release it
 * with ucycle_free().
 *
 * Returns UCYCLE_ERR_SPEC if the spec is invalid. Returns UCYCLE_ERR_LIMIT, before allocating
 * anything, if it needs too much memory or work. On failure `*out` is set to NULL.
 */
ucycle_status ucycle_new(const ucycle_spec *spec, ucycle_handle **out);

/**
 * Creates a handle for a ring, and stores it in `*out`. A ring is a cycle of exactly `length` symbols
 * from 1..k in which all windows are different. Its window length is the smallest n >= 1 for which
 * k^n >= `length`. Strings of n symbols that do not occur in the ring are not in the cycle. `flags` is 0,
 * UCYCLE_FROM_ZERO or UCYCLE_FROM_ONE.
 *
 * Returns UCYCLE_ERR_SPEC if `length` is 0, `k` is less than 2, or `flags` is invalid. On failure
 * `*out` is set to NULL.
 */
ucycle_status ucycle_new_ring(uint64_t length, uint32_t k, uint32_t flags, ucycle_handle **out);

/**
 * Creates a handle for the strings of a list whose weight is from `min_weight` to `max_weight`
 * inclusive, and stores it in `*out`. The kind of `spec` must be UCYCLE_NECKLACE or UCYCLE_LYNDON,
 * and it must have no weight and no weight flag. In other respects this is like ucycle_new().
 */
ucycle_status ucycle_new_weight_range(const ucycle_spec *spec,
                                      uint64_t min_weight,
                                      uint64_t max_weight,
                                      ucycle_handle **out);

/**
 * Frees a handle, and the working memory of every thread that used it. Does nothing if `cycle` is
 * NULL.
 */
void ucycle_free(ucycle_handle *cycle);

/** Returns the number of symbols or elements in an object, or 0 if `cycle` is NULL. */
size_t ucycle_object_len(const ucycle_handle *cycle);

/** Returns the number of symbols in a window, or 0 if `cycle` is NULL. */
size_t ucycle_window_len(const ucycle_handle *cycle);

/** Returns the number of limbs that is enough for any rank, or 0 if `cycle` is NULL. */
size_t ucycle_limb_count(const ucycle_handle *cycle);

/**
 * Returns the number of bytes that is enough for any rank as decimal text, including the terminating
 * NUL, or 0 if `cycle` is NULL.
 */
size_t ucycle_decimal_size(const ucycle_handle *cycle);

/**
 * Stores the length of the cycle, which is the number of objects, in `*length`.
 *
 * Returns UCYCLE_ERR_OVERFLOW if the length is greater than 2^64-1.
 */
ucycle_status ucycle_length(const ucycle_handle *cycle, uint64_t *length);

/**
 * Stores the rank of `object`, which has `len` values, in `*rank`. Ranks start at 1.
 *
 * Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len(), UCYCLE_ERR_NOT_IN_CYCLE if the object
 * is not in the cycle, and UCYCLE_ERR_OVERFLOW if this object's rank is greater than 2^64-1. The cycle
 * itself may be longer than that.
 */
ucycle_status ucycle_rank(const ucycle_handle *cycle,
                          const uint32_t *object,
                          size_t len,
                          uint64_t *rank);

/**
 * Writes the object with the given rank to `object`, which has room for `len` values.
 *
 * Returns UCYCLE_ERR_RANK if the rank is 0 or greater than the cycle's length, and UCYCLE_ERR_LENGTH
 * if `len` is not ucycle_object_len().
 */
ucycle_status ucycle_unrank(const ucycle_handle *cycle,
                            uint64_t rank,
                            uint32_t *object,
                            size_t len);

/**
 * Writes the length of the cycle to `limbs`, as a number of `limb_count` limbs.
 *
 * Returns UCYCLE_ERR_OVERFLOW if the length needs more limbs.
 */
ucycle_status ucycle_length_wide(const ucycle_handle *cycle, uint64_t *limbs, size_t limb_count);

/**
 * Writes the rank of `object`, which has `len` values, to `limbs`, as a number of `limb_count` limbs.
 *
 * Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len(), UCYCLE_ERR_NOT_IN_CYCLE if the object
 * is not in the cycle, and UCYCLE_ERR_OVERFLOW if this object's rank needs more limbs.
 */
ucycle_status ucycle_rank_wide(const ucycle_handle *cycle,
                               const uint32_t *object,
                               size_t len,
                               uint64_t *limbs,
                               size_t limb_count);

/**
 * Writes the object whose rank is given by `limb_count` limbs to `object`, which has room for `len`
 * values.
 *
 * Returns UCYCLE_ERR_RANK if the rank is 0 or greater than the cycle's length, and UCYCLE_ERR_LENGTH
 * if `len` is not ucycle_object_len().
 */
ucycle_status ucycle_unrank_wide(const ucycle_handle *cycle,
                                 const uint64_t *limbs,
                                 size_t limb_count,
                                 uint32_t *object,
                                 size_t len);

/**
 * Writes the length of the cycle to `text`, a buffer of `size` bytes, as a NUL-terminated decimal
 * number.
 *
 * Returns UCYCLE_ERR_LENGTH if the buffer is too small.
 */
ucycle_status ucycle_length_decimal(const ucycle_handle *cycle, char *text, size_t size);

/**
 * Writes the rank of `object`, which has `len` values, to `text`, a buffer of `size` bytes, as a NUL-
 * terminated decimal number.
 *
 * Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len() or if the buffer is too small for this
 * rank, and UCYCLE_ERR_NOT_IN_CYCLE if the object is not in the cycle.
 */
ucycle_status ucycle_rank_decimal(const ucycle_handle *cycle,
                                  const uint32_t *object,
                                  size_t len,
                                  char *text,
                                  size_t size);

/**
 * Writes the object whose rank is given by `text` to `object`, which has room for `len` values. The
 * text is NUL-terminated, and contains only decimal digits.
 *
 * Returns UCYCLE_ERR_RANK if the text is not a number from 1 to the cycle's length, and
 * UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len().
 */
ucycle_status ucycle_unrank_decimal(const ucycle_handle *cycle,
                                    const char *text,
                                    uint32_t *object,
                                    size_t len);

/**
 * Writes the window that represents `object` to `window`. For a list, that is the object's least
 * rotation. The two arrays may be the same.
 *
 * Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len() or `window_len` is not
 * ucycle_window_len(), and UCYCLE_ERR_NOT_IN_CYCLE if the object is not in the cycle.
 */
ucycle_status ucycle_to_window(const ucycle_handle *cycle,
                               const uint32_t *object,
                               size_t len,
                               uint32_t *window,
                               size_t window_len);

/**
 * Writes the object that `window` represents to `object`. The two arrays may be the same.
 *
 * Returns UCYCLE_ERR_LENGTH if `len` is not ucycle_object_len() or `window_len` is not
 * ucycle_window_len(), and UCYCLE_ERR_NOT_IN_CYCLE if the window does not occur in the cycle.
 */
ucycle_status ucycle_from_window(const ucycle_handle *cycle,
                                 const uint32_t *window,
                                 size_t window_len,
                                 uint32_t *object,
                                 size_t len);

/**
 * Finds where a reading of `count` consecutive symbols starts in the cycle, and writes that rank to
 * `limbs`, as a number of `limb_count` limbs. The first window determines the rank, and any further
 * symbols are checked against the cycle.
 *
 * Returns UCYCLE_ERR_LENGTH if the reading is shorter than a window, UCYCLE_ERR_NOT_IN_CYCLE if it
 * does not occur in the cycle, UCYCLE_ERR_OVERFLOW if the rank needs more limbs, and UCYCLE_ERR_SPEC
 * if the handle is a list.
 */
ucycle_status ucycle_locate(const ucycle_handle *cycle,
                            const uint32_t *symbols,
                            size_t count,
                            uint64_t *limbs,
                            size_t limb_count);

/**
 * Finds every position at which a reading of `count` symbols matches the cycle with at most
 * `max_errors` wrong symbols. The reading may be shorter than a window. A symbol outside the alphabet
 * counts as one wrong symbol. `unread` is NULL, or has `count` entries. If `unread[i]` is not 0, then
 * `symbols[i]` matches anything, and need not be initialised.
 *
 * Stores the number of matching positions in `*found`. It may be 0, or greater than `capacity`. Up to
 * `capacity` of the best are written to `matches`, ordered by the number of errors and then by rank.
 *
 * Returns UCYCLE_ERR_LENGTH if `count` is 0, UCYCLE_ERR_OVERFLOW if a rank to be written is greater
 * than 2^64-1, and UCYCLE_ERR_SPEC if the handle is a list. Returns UCYCLE_ERR_LIMIT, without
 * searching, if the search would take more than a few seconds.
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
 * Creates a cursor, and stores it in `*out`. Its first symbol is the one at the rank given by
 * `limb_count` limbs. Release it with ucycle_cursor_free(). Creating it takes as long as one unrank,
 * except that starting at rank 1 is immediate unless the handle is a ring or a list.
 *
 * Returns UCYCLE_ERR_RANK if the rank is 0 or greater than the cycle's length. On failure `*out` is
 * set to NULL.
 */
ucycle_status ucycle_cursor_new(const ucycle_handle *cycle,
                                const uint64_t *limbs,
                                size_t limb_count,
                                ucycle_cursor **out);

/**
 * Writes the cursor's next `count` symbols to `symbols`, in amortised constant time per symbol. A
 * cursor wraps around at the end of the cycle, so it never runs out.
 */
ucycle_status ucycle_cursor_read(ucycle_cursor *cursor, uint32_t *symbols, size_t count);

/**
 * Writes the cursor's next `count` symbols to `symbols`, one byte for each.
 *
 * Returns UCYCLE_ERR_OVERFLOW, and does not move the cursor, if a symbol greater than 255 occurs
 * anywhere in the cycle.
 */
ucycle_status ucycle_cursor_read_u8(ucycle_cursor *cursor, uint8_t *symbols, size_t count);

/** Frees a cursor. Does nothing if `cursor` is NULL. */
void ucycle_cursor_free(ucycle_cursor *cursor);

/**
 * Ranks `count` objects, and writes their ranks to `ranks`. `objects` holds the objects one after
 * another, so it has `count` times ucycle_object_len() values. The two arrays must not overlap.
 *
 * `threads` is the maximum number of threads to use, or 0 for one per core. A small batch always runs
 * on the calling thread. No thread outlives the call.
 *
 * If an object cannot be ranked, its rank is set to 0 and the others are still ranked. The status and
 * the message are then those that ucycle_rank() gives for the first such object.
 */
ucycle_status ucycle_rank_batch(const ucycle_handle *cycle,
                                const uint32_t *objects,
                                size_t count,
                                uint64_t *ranks,
                                uint32_t threads);

/**
 * Unranks `count` ranks, and writes the objects one after another to `objects`, which has room for
 * `count` times ucycle_object_len() values. The two arrays must not overlap.
 *
 * `threads` is the maximum number of threads to use, or 0 for one per core. A small batch always runs
 * on the calling thread. No thread outlives the call.
 *
 * Returns UCYCLE_ERR_RANK, and writes nothing, if any rank is 0 or greater than the cycle's length.
 */
ucycle_status ucycle_unrank_batch(const ucycle_handle *cycle,
                                  const uint64_t *ranks,
                                  size_t count,
                                  uint32_t *objects,
                                  uint32_t threads);

/** Returns a short description of a status, as a static string. Any int may be passed. */
const char *ucycle_strerror(int status);

/**
 * Returns the message of the calling thread's most recent failure. It names the argument, its value
 * and what was allowed. It is "" if the thread has had no failure. The string remains valid until the
 * thread's next failure, or until the thread ends.
 */
const char *ucycle_last_error(void);

/** Returns the version of the loaded library, as a static string of the form "major.minor.patch". */
const char *ucycle_version(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* UCYCLE_H */
