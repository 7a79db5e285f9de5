/*
 * A program written against release 0.1.0. It never changes; a later release adds a program of its own.
 *
 * Built with the copy of the header beside it, it shows that old binaries still run. Built with the
 * current header, it shows that no constant, layout or signature has changed.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucycle.h>

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "ABI break: %s\n", #condition), exit(1)))
#define FIELD(name, type, offset) \
  CHECK(offsetof(ucycle_spec, name) == offset && sizeof(*(type *){&spec.name}) == sizeof spec.name)

typedef const ucycle_handle *handle;
typedef ucycle_status status;

/* Declaring a function again with another type does not compile. */
status ucycle_new(const ucycle_spec *, ucycle_handle **);
void ucycle_free(ucycle_handle *);
size_t ucycle_object_len(handle), ucycle_window_len(handle), ucycle_limb_count(handle), ucycle_decimal_size(handle);
status ucycle_length(handle, uint64_t *);
status ucycle_rank(handle, const uint32_t *, size_t, uint64_t *);
status ucycle_unrank(handle, uint64_t, uint32_t *, size_t);
status ucycle_length_wide(handle, uint64_t *, size_t);
status ucycle_rank_wide(handle, const uint32_t *, size_t, uint64_t *, size_t);
status ucycle_unrank_wide(handle, const uint64_t *, size_t, uint32_t *, size_t);
status ucycle_length_decimal(handle, char *, size_t);
status ucycle_rank_decimal(handle, const uint32_t *, size_t, char *, size_t);
status ucycle_unrank_decimal(handle, const char *, uint32_t *, size_t);
status ucycle_to_window(handle, const uint32_t *, size_t, uint32_t *, size_t);
status ucycle_from_window(handle, const uint32_t *, size_t, uint32_t *, size_t);
status ucycle_locate(handle, const uint32_t *, size_t, uint64_t *, size_t);
status ucycle_cursor_new(handle, const uint64_t *, size_t, ucycle_cursor **);
status ucycle_cursor_read(ucycle_cursor *, uint32_t *, size_t);
status ucycle_cursor_read_u8(ucycle_cursor *, uint8_t *, size_t);
void ucycle_cursor_free(ucycle_cursor *);
status ucycle_rank_batch(handle, const uint32_t *, size_t, uint64_t *, uint32_t);
status ucycle_unrank_batch(handle, const uint64_t *, size_t, uint32_t *, uint32_t);
const char *ucycle_strerror(int), *ucycle_last_error(void), *ucycle_version(void);

static void constants_and_layout(void) {
  ucycle_spec spec;
  CHECK(UCYCLE_DE_BRUIJN == 1 && UCYCLE_MIN_WEIGHT == 2 && UCYCLE_MAX_WEIGHT == 3);
  CHECK(UCYCLE_SUBSET == 4 && UCYCLE_MULTISET == 5 && UCYCLE_MULTISET_FREQUENCY == 6);
  CHECK(UCYCLE_FROM_ZERO == 1 && UCYCLE_FROM_ONE == 2);
  CHECK(UCYCLE_OK == 0 && UCYCLE_ERR_NULL == 1 && UCYCLE_ERR_SPEC == 2 && UCYCLE_ERR_LENGTH == 3);
  CHECK(UCYCLE_ERR_NOT_IN_CYCLE == 4 && UCYCLE_ERR_RANK == 5 && UCYCLE_ERR_OVERFLOW == 6);
  CHECK(UCYCLE_ERR_LIMIT == 7 && UCYCLE_ERR_MEMORY == 8 && UCYCLE_ERR_INTERNAL == 9);
  CHECK(UCYCLE_VERSION_MAJOR + UCYCLE_VERSION_MINOR + UCYCLE_VERSION_PATCH > 0 && *UCYCLE_VERSION);
  CHECK(sizeof(ucycle_status) == sizeof(int) && sizeof spec == 32);
  FIELD(kind, uint32_t, 0);
  FIELD(flags, uint32_t, 4);
  FIELD(n, uint32_t, 8);
  FIELD(k, uint32_t, 12);
  FIELD(weight, uint64_t, 16);
  FIELD(memory_limit, uint64_t, 24);
}

/* The paper's G_4(3, 9 up), numbered from zero: 03312313213322232333. */
static void every_function(void) {
  ucycle_spec spec = {UCYCLE_MIN_WEIGHT, UCYCLE_FROM_ZERO, 3, 4, 6, 1};
  ucycle_handle *cycle;
  ucycle_cursor *cursor;
  const uint32_t third[3] = {3, 1, 2};
  uint32_t out[3];
  uint64_t number;
  uint8_t byte;
  char text[3];
#define GIVES(call, condition) \
  (memset(out, 0, sizeof out), number = 0, CHECK((call) == UCYCLE_OK && (condition)))
#define THIRD (memcmp(out, third, sizeof out) == 0)

  CHECK(ucycle_new(&spec, &cycle) == UCYCLE_ERR_LIMIT && *ucycle_last_error());
  spec.memory_limit = 0;
  CHECK(ucycle_new(&spec, &cycle) == UCYCLE_OK);
  CHECK(ucycle_object_len(cycle) == 3 && ucycle_window_len(cycle) == 3);
  CHECK(ucycle_limb_count(cycle) == 1 && ucycle_decimal_size(cycle) == 3);
  GIVES(ucycle_length(cycle, &number), number == 20);
  GIVES(ucycle_length_wide(cycle, &number, 1), number == 20);
  GIVES(ucycle_length_decimal(cycle, text, 3), strcmp(text, "20") == 0);
  GIVES(ucycle_rank(cycle, third, 3, &number), number == 3);
  GIVES(ucycle_rank_wide(cycle, third, 3, &number, 1), number == 3);
  GIVES(ucycle_rank_decimal(cycle, third, 3, text, 3), strcmp(text, "3") == 0);
  GIVES(ucycle_rank_batch(cycle, third, 1, &number, 1), number == 3);
  GIVES(ucycle_locate(cycle, third, 3, &number, 1), number == 3);
  GIVES(ucycle_unrank(cycle, 3, out, 3), THIRD);
  GIVES(ucycle_unrank_wide(cycle, (uint64_t[]){3}, 1, out, 3), THIRD);
  GIVES(ucycle_unrank_decimal(cycle, "3", out, 3), THIRD);
  GIVES(ucycle_unrank_batch(cycle, (uint64_t[]){3}, 1, out, 1), THIRD);
  GIVES(ucycle_to_window(cycle, third, 3, out, 3), THIRD);
  GIVES(ucycle_from_window(cycle, third, 3, out, 3), THIRD);
  GIVES(ucycle_cursor_new(cycle, (uint64_t[]){3}, 1, &cursor), cursor != NULL);
  GIVES(ucycle_cursor_read(cursor, out, 3), THIRD);
  GIVES(ucycle_cursor_read_u8(cursor, &byte, 1), byte == 3);
  CHECK(ucycle_unrank(cycle, 21, out, 3) == UCYCLE_ERR_RANK);
  CHECK(*ucycle_strerror(UCYCLE_ERR_RANK) && *ucycle_version());
  ucycle_cursor_free(cursor);
  ucycle_free(cycle);
}

int main(void) {
  constants_and_layout();
  every_function();
  return 0;
}
