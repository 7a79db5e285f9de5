/* NULL in every pointer position, buffers of the wrong length, and one array as input and output. */
#include "check.h"

#define NULL_ARGUMENT(call, name) FAILS(call, UCYCLE_ERR_NULL, name " is NULL")

static const uint32_t SUBSET[3] = {2, 4, 5}, WINDOW[3] = {2, 2, 1};
static const uint64_t RANK[1] = {4};

static void null_everywhere(const ucycle_handle *cycle) {
  ucycle_spec spec = {.kind = UCYCLE_SUBSET, .n = 5, .k = 3};
  ucycle_handle *made = (ucycle_handle *)cycle;
  ucycle_cursor *cursor = (ucycle_cursor *)cycle;
  uint32_t out[3] = {7, 7, 7};
  uint64_t limb = 7;
  uint8_t byte = 7;
  char text[3] = "7";

  NULL_ARGUMENT(ucycle_new(NULL, &made), "spec");
  NULL_ARGUMENT(ucycle_new(&spec, NULL), "out");
  NULL_ARGUMENT(ucycle_length(NULL, &limb), "cycle");
  NULL_ARGUMENT(ucycle_length(cycle, NULL), "length");
  NULL_ARGUMENT(ucycle_rank(NULL, SUBSET, 3, &limb), "cycle");
  NULL_ARGUMENT(ucycle_rank(cycle, NULL, 3, &limb), "object");
  NULL_ARGUMENT(ucycle_rank(cycle, SUBSET, 3, NULL), "rank");
  NULL_ARGUMENT(ucycle_unrank(NULL, 4, out, 3), "cycle");
  NULL_ARGUMENT(ucycle_unrank(cycle, 4, NULL, 3), "object");
  NULL_ARGUMENT(ucycle_length_wide(NULL, &limb, 1), "cycle");
  NULL_ARGUMENT(ucycle_length_wide(cycle, NULL, 1), "limbs");
  NULL_ARGUMENT(ucycle_rank_wide(NULL, SUBSET, 3, &limb, 1), "cycle");
  NULL_ARGUMENT(ucycle_rank_wide(cycle, NULL, 3, &limb, 1), "object");
  NULL_ARGUMENT(ucycle_rank_wide(cycle, SUBSET, 3, NULL, 1), "limbs");
  NULL_ARGUMENT(ucycle_unrank_wide(NULL, RANK, 1, out, 3), "cycle");
  NULL_ARGUMENT(ucycle_unrank_wide(cycle, NULL, 1, out, 3), "limbs");
  NULL_ARGUMENT(ucycle_unrank_wide(cycle, RANK, 1, NULL, 3), "object");
  NULL_ARGUMENT(ucycle_length_decimal(NULL, text, 3), "cycle");
  NULL_ARGUMENT(ucycle_length_decimal(cycle, NULL, 3), "text");
  NULL_ARGUMENT(ucycle_rank_decimal(NULL, SUBSET, 3, text, 3), "cycle");
  NULL_ARGUMENT(ucycle_rank_decimal(cycle, NULL, 3, text, 3), "object");
  NULL_ARGUMENT(ucycle_rank_decimal(cycle, SUBSET, 3, NULL, 3), "text");
  NULL_ARGUMENT(ucycle_unrank_decimal(NULL, "4", out, 3), "cycle");
  NULL_ARGUMENT(ucycle_unrank_decimal(cycle, NULL, out, 3), "text");
  NULL_ARGUMENT(ucycle_unrank_decimal(cycle, "4", NULL, 3), "object");
  NULL_ARGUMENT(ucycle_to_window(NULL, SUBSET, 3, out, 3), "cycle");
  NULL_ARGUMENT(ucycle_to_window(cycle, NULL, 3, out, 3), "object");
  NULL_ARGUMENT(ucycle_to_window(cycle, SUBSET, 3, NULL, 3), "window");
  NULL_ARGUMENT(ucycle_from_window(NULL, WINDOW, 3, out, 3), "cycle");
  NULL_ARGUMENT(ucycle_from_window(cycle, NULL, 3, out, 3), "window");
  NULL_ARGUMENT(ucycle_from_window(cycle, WINDOW, 3, NULL, 3), "object");
  NULL_ARGUMENT(ucycle_locate(NULL, WINDOW, 3, &limb, 1), "cycle");
  NULL_ARGUMENT(ucycle_locate(cycle, NULL, 3, &limb, 1), "symbols");
  NULL_ARGUMENT(ucycle_locate(cycle, WINDOW, 3, NULL, 1), "limbs");
  NULL_ARGUMENT(ucycle_rank_batch(NULL, SUBSET, 1, &limb, 1), "cycle");
  NULL_ARGUMENT(ucycle_rank_batch(cycle, NULL, 1, &limb, 1), "objects");
  NULL_ARGUMENT(ucycle_rank_batch(cycle, SUBSET, 1, NULL, 1), "ranks");
  NULL_ARGUMENT(ucycle_unrank_batch(NULL, RANK, 1, out, 1), "cycle");
  NULL_ARGUMENT(ucycle_unrank_batch(cycle, NULL, 1, out, 1), "ranks");
  NULL_ARGUMENT(ucycle_unrank_batch(cycle, RANK, 1, NULL, 1), "objects");
  NULL_ARGUMENT(ucycle_cursor_new(NULL, RANK, 1, &cursor), "cycle");
  NULL_ARGUMENT(ucycle_cursor_new(cycle, NULL, 1, &cursor), "limbs");
  NULL_ARGUMENT(ucycle_cursor_new(cycle, RANK, 1, NULL), "out");
  CHECK(made == NULL && cursor == NULL);

  OK(ucycle_cursor_new(cycle, RANK, 1, &cursor));
  NULL_ARGUMENT(ucycle_cursor_read(NULL, out, 1), "cursor");
  NULL_ARGUMENT(ucycle_cursor_read(cursor, NULL, 1), "symbols");
  NULL_ARGUMENT(ucycle_cursor_read_u8(NULL, &byte, 1), "cursor");
  NULL_ARGUMENT(ucycle_cursor_read_u8(cursor, NULL, 1), "symbols");
  CHECK(same(out, U32S(7, 7, 7), 3) && limb == 7 && byte == 7 && strcmp(text, "7") == 0);

  /* A count of 0 allows NULL. */
  OK(ucycle_cursor_read(cursor, NULL, 0));
  OK(ucycle_cursor_read_u8(cursor, NULL, 0));
  OK(ucycle_rank_batch(cycle, NULL, 0, NULL, 0));
  OK(ucycle_unrank_batch(cycle, NULL, 0, NULL, 0));
  ucycle_cursor_free(cursor);

  CHECK(ucycle_object_len(NULL) + ucycle_window_len(NULL) + ucycle_limb_count(NULL) + ucycle_decimal_size(NULL) == 0);
  ucycle_free(NULL);
  ucycle_cursor_free(NULL);
}

/* Exactly as long as asked, and on the heap, so that valgrind and the sanitizers see any overrun. */
static uint32_t *ones(size_t len) {
  uint32_t *values = malloc(len * sizeof *values);
  CHECK(values);
  for (size_t i = 0; i < len; i++) values[i] = 1;
  return values;
}

static void off_by_one(ucycle_handle *cycle) {
  size_t len = ucycle_object_len(cycle), window_len = ucycle_window_len(cycle);
  size_t count = ucycle_limb_count(cycle), size = ucycle_decimal_size(cycle);
  uint32_t *object = ones(len), *window = ones(window_len);
  uint64_t *limbs = malloc((count + 1) * sizeof *limbs);
  char *text = malloc(size + 1);
  CHECK(limbs && text);
  OK(ucycle_unrank(cycle, 1, object, len));
  OK(ucycle_to_window(cycle, object, len, window, window_len));

  for (int by = -1; by <= 1; by += 2) {
    uint32_t *wrong = ones(len + by), *wrong_window = ones(window_len + by);
    FAILS(ucycle_rank(cycle, wrong, len + by, limbs), UCYCLE_ERR_LENGTH, "the object has length");
    FAILS(ucycle_rank_wide(cycle, wrong, len + by, limbs, count), UCYCLE_ERR_LENGTH, "object");
    FAILS(ucycle_rank_decimal(cycle, wrong, len + by, text, size), UCYCLE_ERR_LENGTH, "object");
    FAILS(ucycle_unrank(cycle, 4, wrong, len + by), UCYCLE_ERR_LENGTH, "object");
    FAILS(ucycle_unrank_wide(cycle, RANK, 1, wrong, len + by), UCYCLE_ERR_LENGTH, "object");
    FAILS(ucycle_unrank_decimal(cycle, "4", wrong, len + by), UCYCLE_ERR_LENGTH, "object");
    FAILS(ucycle_to_window(cycle, wrong, len + by, window, window_len), UCYCLE_ERR_LENGTH, "object");
    FAILS(ucycle_to_window(cycle, object, len, wrong_window, window_len + by), UCYCLE_ERR_LENGTH, "window");
    FAILS(ucycle_from_window(cycle, wrong_window, window_len + by, object, len), UCYCLE_ERR_LENGTH, "window");
    FAILS(ucycle_from_window(cycle, window, window_len, wrong, len + by), UCYCLE_ERR_LENGTH, "object");
    for (size_t i = 0; i < len + by; i++) CHECK(wrong[i] == 1);
    for (size_t i = 0; i < window_len + by; i++) CHECK(wrong_window[i] == 1);
    free(wrong);
    free(wrong_window);
  }

  /* Limbs and text may be longer than needed. Each buffer ends where its allocation does. */
  FAILS(ucycle_length_wide(cycle, limbs + 2, count - 1), UCYCLE_ERR_OVERFLOW, "the length needs");
  FAILS(ucycle_length_decimal(cycle, text + 2, size - 1), UCYCLE_ERR_LENGTH, "the text buffer");
  limbs[count] = 7;
  OK(ucycle_length_wide(cycle, limbs, count + 1));
  OK(ucycle_length_decimal(cycle, text, size + 1));
  CHECK(limbs[count - 1] != 0 && limbs[count] == 0 && strlen(text) == size - 1);

  FAILS(ucycle_rank(cycle, object, (size_t)-1, limbs), UCYCLE_ERR_LENGTH, "more than any array");
  FAILS(ucycle_rank_batch(cycle, object, SIZE_MAX / 2, limbs, 1), UCYCLE_ERR_LENGTH, "more than any array");
  free(object);
  free(window);
  free(limbs);
  free(text);
  ucycle_free(cycle);
}

static void in_place(ucycle_handle *cycle, const uint32_t *object, const uint32_t *window, const uint32_t *sorted) {
  size_t len = ucycle_object_len(cycle), window_len = ucycle_window_len(cycle);
  uint32_t array[8];
  memcpy(array, object, len * sizeof *array);
  OK(ucycle_to_window(cycle, array, len, array, window_len));
  CHECK(same(array, window, window_len));
  OK(ucycle_from_window(cycle, array, window_len, array, len));
  CHECK(same(array, sorted, len));
  ucycle_free(cycle);
}

int main(void) {
  ucycle_handle *cycle = open_cycle(UCYCLE_SUBSET, 5, 3, 0);
  null_everywhere(cycle);
  off_by_one(cycle);
  off_by_one(open_cycle(UCYCLE_DE_BRUIJN, 130, 2, 0));
  off_by_one(open_cycle(UCYCLE_MIN_WEIGHT, 20, 3, 40));
  off_by_one(open_cycle(UCYCLE_MULTISET_FREQUENCY, 4, 7, 0));

  in_place(open_cycle(UCYCLE_SUBSET, 5, 3, 0), U32S(5, 2, 4), WINDOW, SUBSET);
  in_place(open_cycle(UCYCLE_MULTISET, 3, 3, 0), U32S(2, 0, 2), U32S(0, 2, 0), U32S(0, 2, 2));
  in_place(open_cycle(UCYCLE_MULTISET_FREQUENCY, 3, 5, 0), U32S(2, 1, 0, 1, 1), U32S(1, 3), U32S(0, 1, 1, 1, 2));
  in_place(open_cycle(UCYCLE_MULTISET_FREQUENCY, 6, 2, 0), U32S(4, 1), U32S(0, 1, 0, 0, 1), U32S(1, 4));
  in_place(open_cycle(UCYCLE_DE_BRUIJN, 3, 5, 0), SUBSET, SUBSET, SUBSET);
  return 0;
}
