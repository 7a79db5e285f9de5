/* Necklaces and Lyndon words, through the calls that serve cycles. */
#include "check.h"

#define EXACTLY (UCYCLE_WEIGHT_AT_LEAST | UCYCLE_WEIGHT_AT_MOST)
#define NEW(...) ucycle_new(&(ucycle_spec){__VA_ARGS__}, &list)

/* The binary Lyndon words of length 6 with two or three ones are 000011, 000101, 000111, 001011 and 001101. */
static void weight_range(void) {
  ucycle_spec spec = {.kind = UCYCLE_LYNDON, .flags = UCYCLE_FROM_ZERO, .n = 6, .k = 2};
  ucycle_handle *list;
  uint32_t string[6];
  uint64_t length;
  OK(ucycle_new_weight_range(&spec, 2, 3, &list));
  OK(ucycle_length(list, &length));
  OK(ucycle_unrank(list, 3, string, 6));
  CHECK(length == 5 && same(string, U32S(0, 0, 0, 1, 1, 1), 6));
  ucycle_free(list);

  CHECK(ucycle_new_weight_range(&spec, 3, 2, &list) == UCYCLE_ERR_SPEC && list == NULL);
  FAILS(ucycle_new_weight_range(NULL, 2, 3, &list), UCYCLE_ERR_NULL, "spec");
  spec.flags = UCYCLE_WEIGHT_AT_MOST;
  FAILS(ucycle_new_weight_range(&spec, 2, 3, &list), UCYCLE_ERR_SPEC, "no weight flag");
  spec = (ucycle_spec){.kind = UCYCLE_DE_BRUIJN, .n = 6, .k = 2};
  FAILS(ucycle_new_weight_range(&spec, 2, 3, &list), UCYCLE_ERR_SPEC, "the spec of a list");
}

int main(void) {
  weight_range();
  ucycle_handle *list;
  FAILS(NEW(.kind = UCYCLE_NECKLACE, .n = 4, .k = 2, .weight = 5), UCYCLE_ERR_SPEC, "weight is 5");
  FAILS(NEW(.kind = UCYCLE_NECKLACE, .flags = 16, .n = 4, .k = 2), UCYCLE_ERR_SPEC, "flags is 16");
  FAILS(NEW(.kind = UCYCLE_LYNDON, .flags = EXACTLY | 3, .n = 4, .k = 2, .weight = 5), UCYCLE_ERR_SPEC, "flags is 15");
  FAILS(NEW(.kind = UCYCLE_LYNDON, .flags = EXACTLY, .n = 4, .k = 2, .weight = 4), UCYCLE_ERR_SPEC, "empty");
  FAILS(NEW(.kind = UCYCLE_LYNDON, .flags = UCYCLE_WEIGHT_AT_MOST, .n = 4, .k = 2), UCYCLE_ERR_SPEC, "excludes");
  FAILS(NEW(.kind = UCYCLE_MIN_WEIGHT, .flags = UCYCLE_WEIGHT_AT_MOST, .n = 4, .k = 2), UCYCLE_ERR_SPEC, "flags is 8");

  /* This list is 000111, 001011 and 001101. */
  OK(NEW(.kind = UCYCLE_LYNDON, .flags = EXACTLY | UCYCLE_FROM_ZERO, .n = 6, .k = 2, .weight = 3));
  uint32_t string[6] = {1, 1, 0, 1, 0, 0};
  uint64_t number;
  size_t found;
  char text[2];
  CHECK(ucycle_object_len(list) == 6 && ucycle_window_len(list) == 6 && ucycle_decimal_size(list) == 2);
  OK(ucycle_rank_decimal(list, string, 6, text, 2));
  CHECK(strcmp(text, "3") == 0);
  OK(ucycle_to_window(list, string, 6, string, 6));
  CHECK(same(string, U32S(0, 0, 1, 1, 0, 1), 6));
  OK(ucycle_from_window(list, U32S(1, 1, 1, 0, 0, 0), 6, string, 6));
  CHECK(same(string, U32S(0, 0, 0, 1, 1, 1), 6));
  FAILS(ucycle_rank(list, U32S(0, 1, 0, 1, 0, 1), 6, &number), UCYCLE_ERR_NOT_IN_CYCLE, "periodic");
  FAILS(ucycle_rank(list, U32S(0, 1, 1, 1, 0, 1), 6, &number), UCYCLE_ERR_NOT_IN_CYCLE, "weight 4, which is outside 3..3");
  FAILS(ucycle_rank(list, U32S(0, 1, 2, 0, 0, 0), 6, &number), UCYCLE_ERR_NOT_IN_CYCLE, "2 at index 2 is outside 0..1");
  FAILS(ucycle_rank(list, string, 3, &number), UCYCLE_ERR_LENGTH, "length 3, not 6");
  FAILS(ucycle_unrank(list, 1, string, 3), UCYCLE_ERR_LENGTH, "length 3, not 6");
  FAILS(ucycle_locate(list, string, 6, &number, 1), UCYCLE_ERR_SPEC, "list");
  FAILS(ucycle_search(list, string, NULL, 6, 0, NULL, 0, &found), UCYCLE_ERR_SPEC, "list");

  ucycle_cursor *cursor;
  uint8_t bytes[10];
  OK(ucycle_cursor_new(list, &(uint64_t){3}, 1, &cursor));
  ucycle_free(list);
  OK(ucycle_cursor_read(cursor, string, 4));
  OK(ucycle_cursor_read_u8(cursor, bytes, 10));
  CHECK(same(string, U32S(0, 0, 1, 1), 4) && memcmp(bytes, "\0\1\0\0\0\1\1\1\0\0", 10) == 0);
  ucycle_cursor_free(cursor);

  /* The bound keeps every symbol within a byte, or just fails to. */
  for (uint64_t weight = 257; weight <= 258; weight++) {
    OK(NEW(.kind = UCYCLE_NECKLACE, .flags = UCYCLE_WEIGHT_AT_MOST, .n = 3, .k = 1000, .weight = weight));
    OK(ucycle_cursor_new(list, &(uint64_t){1}, 1, &cursor));
    CHECK(ucycle_cursor_read_u8(cursor, bytes, 10) == (weight == 257 ? UCYCLE_OK : UCYCLE_ERR_OVERFLOW));
    ucycle_cursor_free(cursor);
    ucycle_free(list);
  }
  return 0;
}
