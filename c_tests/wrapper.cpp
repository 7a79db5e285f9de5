// The C++ header, against the paper's cycle of the 3-subsets of 1..5, which is 3112212111.
#include <list>
#include <set>
#include <ucycle.hpp>
#if __cplusplus >= 202002L
#include <ranges>
static_assert(std::ranges::input_range<ucycle::Cursor>);
#endif

#include "check.h"

using ucycle::Cycle;
using ucycle::Limbs;
using ucycle::Symbols;

template <class Call>
static bool throws(ucycle_status status, const char *text, Call call) {
  try {
    call();
  } catch (const ucycle::Error &error) {
    return error.status() == status && strstr(error.what(), text);
  }
  return false;
}

static void kinds() {
  CHECK(Cycle::de_bruijn(6, 2, {UCYCLE_FROM_ZERO}).rank({0, 1, 0, 1, 0, 1}) == 47);
  CHECK(Cycle::min_weight(3, 4, 9).rank({4, 2, 3}) == 3);
  CHECK(Cycle::max_weight(3, 3, 5).rank({2, 2, 1}) == 4);
  CHECK(Cycle::multiset(3, 3).rank({1, 2, 2}) == 4);
  CHECK(Cycle::multiset_frequency(3, 3).cursor().read(4) == (Symbols{3, 0, 2, 1}));
  CHECK(throws(UCYCLE_ERR_SPEC, "k is 6", [] { Cycle::subset(5, 6); }));
  CHECK(throws(UCYCLE_ERR_LIMIT, "limit is 9", [] { Cycle::subset(5, 3, {0, 9}); }));
}

static void containers(const Cycle &cycle) {
  const std::uint32_t plain[] = {2, 4, 5};
  CHECK(cycle.rank(plain) == 4 && cycle.rank(Symbols{5, 4, 2}) == 4);
  CHECK(cycle.rank(std::set<int>{2, 4, 5}) == 4 && cycle.rank(std::array<std::uint8_t, 3>{2, 4, 5}) == 4);
  CHECK(cycle.length() == 10 && cycle.unrank(10) == (Symbols{1, 4, 5}));
  CHECK(cycle.to_window({2, 4, 5}) == (Symbols{2, 2, 1}) && cycle.from_window({2, 2, 1}) == (Symbols{2, 4, 5}));
  CHECK(cycle.locate({1, 1, 3, 1, 1}) == 9);
  CHECK(cycle.rank_batch({2, 4, 5, 1, 4, 5}) == (std::vector<std::uint64_t>{4, 10}));
  CHECK(cycle.unrank_batch(std::list<int>{4, 10}, 0) == (Symbols{2, 4, 5, 1, 4, 5}));

  CHECK(throws(UCYCLE_ERR_NOT_IN_CYCLE, "element 6 at index 2 is outside 1..5", [&] { cycle.rank({2, 4, 6}); }));
  CHECK(throws(UCYCLE_ERR_NOT_IN_CYCLE, "-5 at index 2", [&] { cycle.rank(std::vector<int>{2, 4, -5}); }));
  CHECK(throws(UCYCLE_ERR_NOT_IN_CYCLE, "4294967301", [&] { cycle.rank(Limbs{2, 4, 4294967301}); }));
  CHECK(throws(UCYCLE_ERR_LENGTH, "4 values", [&] { cycle.rank_batch({2, 4, 5, 1}); }));
  CHECK(throws(UCYCLE_ERR_RANK, "NUL", [&] { cycle.unrank_decimal(std::string("1\0" "0", 3)); }));
}

static void cursors() {
  auto cursor = Cycle::subset(5, 3).cursor(9, 1000);  // the cycle is gone by the next line
  CHECK(cursor.read(2) == (Symbols{1, 1}));
  std::size_t seen = 0;
  for (auto symbol : cursor) {
    if (seen == 500) break;
    CHECK(symbol == std::uint32_t("3112212111"[seen++ % 10] - '0'));
  }
  auto it = cursor.begin();
  CHECK(*it++ == 3 && *it == 1);
  CHECK(Symbols(cursor.begin(), cursor.end()).size() == 497 && cursor.read(5).empty());
}

static void wide_ranks() {
  const auto cycle = Cycle::de_bruijn(64, 2);
  Symbols last(64, 1);
  last[0] = 2;
  CHECK(cycle.length_wide() == (Limbs{0, 1}) && cycle.length_decimal() == "18446744073709551616");
  CHECK(cycle.rank_wide(last) == (Limbs{0, 1}) && cycle.locate_wide(last) == (Limbs{0, 1}));
  CHECK(cycle.rank_decimal(Symbols(64, 1)) == "1" && cycle.unrank_decimal(cycle.length_decimal()) == last);
  CHECK(cycle.unrank_wide({0, 1}) == last && cycle.cursor_wide({0, 1}).read(64) == last);
  CHECK(throws(UCYCLE_ERR_OVERFLOW, "65 bits", [&] { cycle.length(); }));
}

int main() {
  kinds();
  containers(Cycle::subset(5, 3));
  cursors();
  wide_ranks();
}
