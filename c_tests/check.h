/* What the C tests share. Each test_*.c is a program that stops at its first failed check. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucycle.h>

#define CHECK(condition)                                                                   \
  do {                                                                                     \
    if (!(condition)) {                                                                    \
      fprintf(stderr, "%s:%d: failed: %s\nlast error: %s\n", __FILE__, __LINE__, #condition, \
              ucycle_last_error());                                                        \
      exit(1);                                                                             \
    }                                                                                      \
  } while (0)

#define OK(call) CHECK((call) == UCYCLE_OK)

/* The call gives this status, and a message that contains this text. */
#define FAILS(call, status, text) CHECK((call) == (status) && strstr(ucycle_last_error(), text))

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define U32S(...) ((const uint32_t[]){__VA_ARGS__})

#ifndef __cplusplus
static inline ucycle_handle *open_spec(ucycle_spec spec) {
  ucycle_handle *cycle;
  OK(ucycle_new(&spec, &cycle));
  return cycle;
}

static inline ucycle_handle *open_cycle(uint32_t kind, uint32_t n, uint32_t k, uint64_t weight) {
  return open_spec((ucycle_spec){.kind = kind, .n = n, .k = k, .weight = weight});
}
#endif

static inline int same(const uint32_t *left, const uint32_t *right, size_t len) {
  return memcmp(left, right, len * sizeof *left) == 0;
}

/* Knuth's 64-bit linear congruential generator. Only its high half is worth having. */
static inline uint32_t random32(uint64_t *state) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)(*state >> 32);
}

static inline uint64_t random64(uint64_t *state) {
  uint64_t high = random32(state);
  return high << 32 | random32(state);
}

#endif
