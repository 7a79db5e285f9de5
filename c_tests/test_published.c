/* Every value that the paper's authors have published, in the paper or at debruijnsequence.org. */
#include "check.h"
#include "paper/paper.h"

static uint32_t *parse(const char *digits, uint32_t *values) {
  for (size_t i = 0; digits[i]; i++) values[i] = (uint32_t)(digits[i] - '0');
  return values;
}

static uint64_t rank_of(const ucycle_handle *cycle, const char *digits) {
  uint32_t object[8];
  uint64_t rank;
  OK(ucycle_rank(cycle, parse(digits, object), strlen(digits), &rank));
  return rank;
}

/* The cycle is exactly this text: each window ranks to its place, and unranks from it. */
static void check_cycle(const ucycle_handle *cycle, const char *text) {
  size_t len = ucycle_object_len(cycle), n = ucycle_window_len(cycle);
  uint64_t length, rank;
  OK(ucycle_length(cycle, &length));
  CHECK(length == strlen(text));
  for (uint64_t r = 1; r <= length; r++) {
    uint32_t expected[8], window[8], object[8];
    for (size_t i = 0; i < n; i++) expected[i] = (uint32_t)(text[(r - 1 + i) % length] - '0');
    OK(ucycle_unrank(cycle, r, object, len));
    OK(ucycle_to_window(cycle, object, len, window, n));
    CHECK(same(window, expected, n));
    OK(ucycle_from_window(cycle, expected, n, object, len));
    OK(ucycle_rank(cycle, object, len, &rank));
    CHECK(rank == r);
  }
}

static void check_table(ucycle_handle *cycle, const char *text, const char *const rows[10]) {
  check_cycle(cycle, text);
  for (uint64_t r = 1; r <= 10; r++) {
    uint32_t object[3], expected[3];
    OK(ucycle_unrank(cycle, r, object, 3));
    CHECK(same(object, parse(rows[r - 1], expected), 3));
    CHECK(rank_of(cycle, rows[r - 1]) == r);
  }
  ucycle_free(cycle);
}

static void sequences_in_the_paper(void) {
  ucycle_handle *cycle = open_cycle(UCYCLE_DE_BRUIJN, 4, 2, 0);
  check_cycle(cycle, "1111211221212222");
  CHECK(rank_of(cycle, "2112") == 5);
  CHECK(rank_of(cycle, "2211") == 15);
  ucycle_free(cycle);

  cycle = open_cycle(UCYCLE_MIN_WEIGHT, 4, 2, 6);
  check_cycle(cycle, "11221212222");
  ucycle_free(cycle);

  cycle = open_cycle(UCYCLE_MIN_WEIGHT, 3, 4, 9);
  check_cycle(cycle, "14423424324433343444");
  CHECK(rank_of(cycle, "423") == 3);
  ucycle_free(cycle);
}

static void tables_in_the_paper(void) {
  check_table(open_cycle(UCYCLE_MIN_WEIGHT, 3, 3, 7), "1332232333",
              (const char *[]){"133", "332", "322", "223", "232", "323", "233", "333", "331", "313"});
  check_table(open_cycle(UCYCLE_MAX_WEIGHT, 3, 3, 5), "3112212111",
              (const char *[]){"311", "112", "122", "221", "212", "121", "211", "111", "113", "131"});
  check_table(open_cycle(UCYCLE_SUBSET, 5, 3, 0), "3112212111",
              (const char *[]){"345", "124", "135", "245", "235", "134", "234", "123", "125", "145"});
  check_table(open_cycle(UCYCLE_MULTISET, 3, 3, 0), "2001101000",
              (const char *[]){"222", "001", "012", "122", "112", "011", "111", "000", "002", "022"});
}

/* A necklace's rank is one more than its T. B exists only in the paper's algorithm. */
static void counts_in_the_paper(void) {
  paper *g = paper_new(4, 2, 0);
  ucycle_handle *cycle = open_cycle(UCYCLE_DE_BRUIJN, 4, 2, 0);
  CHECK(paper_T(g, (int[]){1, 1, 2, 2}) == 5);
  CHECK(rank_of(cycle, "1122") == 5 + 1);
  ucycle_free(cycle);
  paper_free(g);

  g = paper_new(5, 3, 10);
  cycle = open_cycle(UCYCLE_MIN_WEIGHT, 5, 3, 10);
  CHECK(paper_T(g, (int[]){1, 2, 3, 1, 3}) == 40);
  CHECK(rank_of(cycle, "12313") == 40 + 1);
  ucycle_free(cycle);
  paper_free(g);

  g = paper_new(6, 3, 11);
  paper_T(g, (int[]){1, 1, 2, 1, 2, 2});
  CHECK(paper_B(g, 6, 3, 11) == 9);
  paper_free(g);
}

static void check_backwards(ucycle_handle *cycle, const char published[10]) {
  char reversed[11] = {0};
  for (int i = 0; i < 10; i++) reversed[i] = published[9 - i];
  check_cycle(cycle, reversed);
  ucycle_free(cycle);
}

static void values_on_the_website(void) {
  ucycle_handle *cycle =
      open_spec((ucycle_spec){.kind = UCYCLE_DE_BRUIJN, .flags = UCYCLE_FROM_ZERO, .n = 6, .k = 2});
  check_cycle(cycle, "0000001000011000101000111001001011001101001111010101110110111111");
  CHECK(rank_of(cycle, "010101") == 47);
  ucycle_free(cycle);

  check_backwards(open_cycle(UCYCLE_MULTISET_FREQUENCY, 3, 3, 0), "0011021203");
  check_backwards(open_cycle(UCYCLE_MULTISET, 3, 3, 0), "0001011002");
}

int main(void) {
  sequences_in_the_paper();
  tables_in_the_paper();
  counts_in_the_paper();
  values_on_the_website();
  return 0;
}
