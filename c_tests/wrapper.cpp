// The C++ header, against the paper's cycle of the 3-subsets of 1..5, which is 3112212111.

// As windows.h has them. They must still be there afterwards.
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#include <ucycle.hpp>
static_assert(min(1, 2) + max(3, 4) == 5);
#undef min
#undef max

#include <atomic>
#include <functional>
#include <list>
#include <set>
#if __cplusplus >= 202002L && (!defined(__clang__) || __clang_major__ >= 16)
#define HAS_VIEWS  // an older Clang cannot compile those of GCC's library
#include <ranges>
#endif
#if __cplusplus >= 202002L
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
  CHECK(Cycle::subset_shorthand(6, 3).rank({3, 1, 2}) == 7 && Cycle::subset_shorthand(6, 3).locate({1, 1, 1, 0, 0}) == 7);
  CHECK(Cycle::permutation(4).rank({1, 3, 4, 2}) == 7 && Cycle::permutation(4, {UCYCLE_FROM_ZERO}).locate({0, 2, 3}) == 7);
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

static void no_integer_wraps(const Cycle &cycle) {
  int negative = -1;
  long long large = (1LL << 32) + 5;
  CHECK(throws(UCYCLE_ERR_SPEC, "-1 is out", [&] { Cycle::subset(negative, 2); }));
  CHECK(throws(UCYCLE_ERR_SPEC, "4294967348", [] { Cycle::subset((std::uint64_t{1} << 32) + 52, 2); }));
  CHECK(throws(UCYCLE_ERR_SPEC, "-1", [&] { Cycle::max_weight(3, 3, negative); }));
  CHECK(throws(UCYCLE_ERR_RANK, "-1", [&] { Cycle::de_bruijn(70, 2).unrank(negative); }));
  CHECK(throws(UCYCLE_ERR_RANK, "-1", [&] { Cycle::de_bruijn(70, 2).cursor(negative); }));
  CHECK(throws(UCYCLE_ERR_RANK, "4.5", [&] { cycle.unrank(4.5); }));
  CHECK(throws(UCYCLE_ERR_RANK, "out of range", [&] { cycle.unrank(1e30); }));
  CHECK(throws(UCYCLE_ERR_LENGTH, "-1", [&] { cycle.cursor(1, negative); }));
  CHECK(throws(UCYCLE_ERR_LENGTH, "-1", [&] { cycle.cursor(1, 5).read(negative); }));
  CHECK(throws(UCYCLE_ERR_SPEC, "-1", [&] { cycle.unrank_batch({1}, negative); }));
  CHECK(throws(UCYCLE_ERR_NOT_IN_CYCLE, "4294967301", [&] { cycle.rank({2, 4, large}); }));

  enum { TEN = 10 };
  const Symbols last{1, 4, 5};
  std::atomic<int> shared{10};
  CHECK(cycle.unrank(TEN) == last && cycle.unrank(1e1) == last && cycle.unrank(shared) == last);
  CHECK(std::invoke(&Cycle::unrank, cycle, 10) == last);
}

/// It converts to any type, as the values of JSON libraries do.
template <class Held>
struct Any {
  Held held;
  template <class T, class = std::enable_if_t<std::is_arithmetic_v<T>>>
  operator T() const {
    return static_cast<T>(held);
  }
};

static void conversions_keep_their_values() {
  const auto cycle = Cycle::de_bruijn(3, 4);
  using Values = std::vector<Any<long long>>;
  CHECK(cycle.rank(Values{{1}, {2}, {3}}) == 14);
  CHECK(throws(UCYCLE_ERR_NOT_IN_CYCLE, "at index 1", [&] { cycle.rank(Values{{1}, {(1ll << 32) + 2}, {3}}); }));
  CHECK(throws(UCYCLE_ERR_NOT_IN_CYCLE, "2.5", [&] { cycle.rank(std::vector<Any<double>>{{1}, {2.5}, {3}}); }));
  CHECK(throws(UCYCLE_ERR_RANK, "-1", [&] { Cycle::de_bruijn(70, 2).unrank_batch(Values{{-1}}); }));
  const auto large = Cycle::de_bruijn(70, 2);
  CHECK(large.unrank_batch(std::vector<Any<std::uint64_t>>{{UINT64_MAX - 1}}) == large.unrank(UINT64_MAX - 1));

  CHECK(throws(UCYCLE_ERR_NOT_IN_CYCLE, "text", [&] { cycle.search({1, 2, 3}, 0, {'0', '1', '0'}); }));
  CHECK(cycle.search({1, 2, 3}, 0, {'\0', '\1', '\0'}).found == 4);
  CHECK(throws(UCYCLE_ERR_RANK, "text", [&] { cycle.unrank('5'); }));
  CHECK(throws(UCYCLE_ERR_RANK, "text", [&] { cycle.unrank_batch({L'5'}); }));
  CHECK(throws(UCYCLE_ERR_SPEC, "text", [&] { cycle.search({1, 2, 3}, '1'); }));
  CHECK(throws(UCYCLE_ERR_SPEC, "4294967297", [] { Cycle::ring(5, 2, (1ull << 32) + 1); }));
}

static void text_and_ranges(const Cycle &cycle) {
  const auto bytes = Cycle::de_bruijn(4, 256, {UCYCLE_FROM_ZERO});
  CHECK(throws(UCYCLE_ERR_LENGTH, "length 3, not 4", [&] { bytes.rank("abc"); }));
  CHECK(bytes.to_window("a\0c\xff") == (Symbols{97, 0, 99, 255}) && bytes.rank(U"abcd") == bytes.rank(std::string("abcd")));
  char buffer[] = {0, 0, 1, 0};
  CHECK(bytes.rank(buffer) == 3 && bytes.rank(std::array<std::byte, 4>{}) == 1);
  CHECK(Cycle::de_bruijn(3, 2, {UCYCLE_FROM_ZERO}).rank(std::vector<bool>{true, false, true}) == 4);

  CHECK(cycle.locate(cycle.cursor(4, 5)) == 4 && cycle.locate(cycle.cursor(4, 500)) == 4);
  CHECK(throws(UCYCLE_ERR_LENGTH, "never ends", [&] { cycle.locate(cycle.cursor(4)); }));
#ifdef HAS_VIEWS
  CHECK(cycle.rank(std::views::iota(2, 6) | std::views::filter([](int x) { return x != 3; })) == 4);
  CHECK(cycle.locate(cycle.cursor(4) | std::views::take(7)) == 4);
#endif

  const std::vector<std::uint64_t> ranks{4, 10};
  CHECK(cycle.rank_batch(std::vector<std::set<int>>{{2, 4, 5}, {1, 4, 5}}) == ranks);
  CHECK(cycle.rank_batch({{2, 4, 5}, {1, 4, 5}}) == ranks);
  CHECK(throws(UCYCLE_ERR_LENGTH, "item 0", [&] { cycle.rank_batch({{2}, {4}, {5}}); }));
  CHECK(Cycle::de_bruijn(1, 5).rank_batch({{2}, {4}}) == (Limbs{2, 4}) && cycle.rank_batch({}).empty());
  CHECK(throws(UCYCLE_ERR_LENGTH, "item 0", [&] { cycle.rank_batch(std::list<Symbols>{{2, 4}, {5, 1, 4, 5}}); }));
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
  CHECK(cycle.cursor_decimal("018446744073709551616").read(64) == last);
  CHECK(throws(UCYCLE_ERR_RANK, "outside", [&] { cycle.cursor_decimal("18446744073709551617"); }));
  CHECK(throws(UCYCLE_ERR_RANK, "more digits", [&] { cycle.cursor_decimal(std::string(100, '9')); }));
  CHECK(throws(UCYCLE_ERR_RANK, "not a decimal", [&] { cycle.cursor_decimal("-1"); }));
  CHECK(throws(UCYCLE_ERR_RANK, "unrank_decimal", [&] { cycle.unrank_wide(std::string("123")); }));
  CHECK(throws(UCYCLE_ERR_RANK, "cursor_decimal", [&] { cycle.cursor_wide("1"); }));
  CHECK(throws(UCYCLE_ERR_RANK, "text", [&] { cycle.unrank_batch(L"12"); }));
  CHECK(throws(UCYCLE_ERR_NOT_IN_CYCLE, "text", [&] { cycle.search({1, 2}, 0, "01"); }));
  CHECK(throws(UCYCLE_ERR_OVERFLOW, "65 bits", [&] { cycle.length(); }));
}

static void rings_and_searches() {
  const auto ring = Cycle::ring(8, 2, UCYCLE_FROM_ZERO);
  CHECK(ring.cursor().read(8) == (Symbols{0, 0, 0, 1, 0, 1, 1, 1}));
  const auto matches = ring.search({1, 0, 1}, 0, std::vector<bool>{false, true, false});
  CHECK(matches.found == 2 && matches.best.size() == 2 && matches.best[1].rank == 6);
  CHECK(ring.search({1, 1, 1, 1}).best.empty() && ring.search({1, 1, 1, 1}, 1, {}, 1).best.size() == 1);
  CHECK(Cycle::de_bruijn(12, 2).search({1}, 0, {}, 5000).best.size() == 2048);
  CHECK(throws(UCYCLE_ERR_LENGTH, "marks", [&] { ring.search({1, 1}, 0, {1}); }));
  CHECK(throws(UCYCLE_ERR_SPEC, "-1", [] { Cycle::ring(-1, 2); }));
}

static void lists() {
  using ucycle::Bound;
  using ucycle::List;
  const auto list = List::lyndon(6, 2, Bound::exactly(3), {UCYCLE_FROM_ZERO});
  const std::vector<Symbols> expected{{0, 0, 0, 1, 1, 1}, {0, 0, 1, 0, 1, 1}, {0, 0, 1, 1, 0, 1}};
  CHECK(std::vector<Symbols>(list.begin(), list.end()) == expected && *list.begin(3) == expected[2]);
  CHECK(list.rank({1, 0, 0, 1, 0, 1}) == 2 && list.least_rotation({1, 0, 0, 1, 0, 1}) == list.unrank(2));
  CHECK(list.rank_batch(list) == (Limbs{1, 2, 3}));
  const auto single = List::necklace(3, 2, Bound::at_most(3));
  CHECK(std::distance(single.begin(), single.end()) == 1 && List::necklace(3, 2, Bound::at_least(5)).length() == 2);
  CHECK(List::necklace(4, 2, Bound::between(5, 6)).length() == 3);  // 1112, 1122 and 1212
  CHECK(throws(UCYCLE_ERR_SPEC, "-1", [] { List::necklace(4, 2, Bound::exactly(-1)); }));
}

static void borrowing() {
  const Symbols vector{2, 4, 5};
  const std::array<std::uint32_t, 3> array{2, 4, 5};
  const auto data = [](ucycle::detail::SymbolsIn input) { return input.data; };
  CHECK(data(vector) == vector.data() && data(array) == array.data());
}

int main() {
  borrowing();
  conversions_keep_their_values();
  lists();
  rings_and_searches();
  kinds();
  containers(Cycle::subset(5, 3));
  no_integer_wraps(Cycle::subset(5, 3));
  text_and_ranges(Cycle::subset(5, 3));
  cursors();
  wide_ranks();
}
