// ucycle for C++17: a header-only wrapper for ucycle.h, which defines the terms used here. MIT licence.
//
// The interface is Cycle, List, Cursor and Error. The member functions that Cycle and List share are in detail::Ranking.
// Ranks count from 1. Every failure throws ucycle::Error, whose status() is the code named in the comments below.
// An object, window or reading may be any input range of integers. A value that does not fit the C type throws.
#ifndef UCYCLE_HPP
#define UCYCLE_HPP

// windows.h defines these two.
#pragma push_macro("min")
#pragma push_macro("max")
#undef min
#undef max

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "ucycle.h"

namespace ucycle {

/// Holds an object, a window or a run of symbols.
using Symbols = std::vector<std::uint32_t>;
/// Holds a rank of any size as 64-bit words, least significant first.
using Limbs = std::vector<std::uint64_t>;

/// The exception for every failure. what() returns a detailed message.
class Error : public std::runtime_error {
 public:
  Error(ucycle_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
  /// Returns the status code that the C interface has for this failure.
  ucycle_status status() const noexcept { return status_; }

 private:
  ucycle_status status_;
};

/// The optional fields of a ucycle_spec: flags such as UCYCLE_FROM_ZERO, and a memory limit in bytes, where 0 means 1
/// GiB.
struct Options {
  std::uint32_t flags = 0;
  std::uint64_t memory_limit = 0;
};

/// The result of a search: the total number of matching positions, and the best of them.
struct Matches {
  std::size_t found = 0;
  std::vector<ucycle_match> best;
};

class Cursor;
class List;

namespace detail {

class Ranking;

inline void check(ucycle_status status) {
  if (status != UCYCLE_OK) throw Error(status, ucycle_last_error());
}

struct Free {
  void operator()(ucycle_handle *cycle) const noexcept { ucycle_free(cycle); }
  void operator()(ucycle_cursor *cursor) const noexcept { ucycle_cursor_free(cursor); }
};

using std::begin;

template <class Range>
using Element = decltype(*begin(std::declval<Range &>()));

template <class Range, class = void>
constexpr bool is_range = false;
template <class Range>
constexpr bool is_range<Range, std::void_t<Element<Range>>> = true;

template <class Range>
using Iterator = decltype(begin(std::declval<Range &>()));

/// Whether the values that an iterator passes are certain to lie side by side. To have data() and size() is not
/// enough: so does a row of a matrix that is stored by columns.
template <class Iterator, class T>
constexpr bool is_contiguous =
#ifdef __cpp_lib_ranges
    std::contiguous_iterator<Iterator> ||
#endif
    std::is_pointer_v<Iterator> || std::is_same_v<Iterator, typename std::vector<T>::iterator> ||
    std::is_same_v<Iterator, typename std::vector<T>::const_iterator>;

/// Whether a range is an array of T, whose memory can be lent to the library.
template <class Range, class T, class = void>
constexpr bool is_array_of = false;
template <class Range, class T>
constexpr bool is_array_of<Range, T, std::void_t<decltype(std::data(std::declval<Range &>()) + std::size(std::declval<Range &>()))>> =
    std::is_convertible_v<decltype(std::data(std::declval<Range &>())), const T *> && is_contiguous<Iterator<Range>, T>;

template <class Type, class... Types>
constexpr bool is_one_of = (std::is_same_v<Type, Types> || ...);

template <class Type>
constexpr bool is_character = is_one_of<std::decay_t<Type>, char, wchar_t, char16_t, char32_t, std::decay_t<decltype(u8""[0])>>;

/// Whether a range has the type of a string literal, whose final NUL is not a symbol.
template <class Range>
constexpr bool is_literal = std::is_array_v<Range> && std::is_const_v<Range> && is_character<std::remove_extent_t<Range>>;

/// Whether a class converts to one built-in number.
template <class Type, class = void>
constexpr bool has_number = false;
template <class Type>
constexpr bool has_number<Type, std::enable_if_t<std::is_arithmetic_v<decltype(+std::declval<Type &>())>>> = true;

inline constexpr char rank_as_text[] = "a rank or limb is text: use unrank_decimal or cursor_decimal";
inline constexpr char number_as_text[] = "a number or a mark is text: only symbols may be characters";

/// An integer argument. A value that T cannot hold fails with the status Misfit, and never wraps.
template <class T, ucycle_status Misfit>
class Integer {
 public:
  Integer() = default;
  template <class Given, class = std::enable_if_t<std::is_convertible_v<Given, T>>>
  Integer(Given &&given) : value_(checked(std::forward<Given>(given), nullptr)) {}
  operator T() const { return value_; }

  /// `index` is for the message, and may be null.
  template <class Given>
  static T checked(Given &&given, const std::size_t *index) {
    using Plain = std::decay_t<Given>;
    if constexpr (is_character<Plain>) {
      const auto code = static_cast<std::make_unsigned_t<Plain>>(given);
      // A control character is a small number in a narrow type. Any other is text, which can only be a symbol.
      constexpr bool is_symbol = Misfit == UCYCLE_ERR_NOT_IN_CYCLE && std::is_same_v<T, std::uint32_t>;
      if (!is_symbol && code >= ' ') throw Error(Misfit, Misfit == UCYCLE_ERR_RANK ? rank_as_text : number_as_text);
      return static_cast<T>(code);
    } else if constexpr (std::is_enum_v<Plain>) {
      return checked(+static_cast<std::underlying_type_t<Plain>>(given), index);
    } else if constexpr (std::is_class_v<Plain> && has_number<Given>) {
      return checked(+given, index);
    } else if constexpr (std::is_class_v<Plain>) {
      return converted(std::forward<Given>(given), index);
    } else {
      const auto number = +given;
      bool fits = number >= decltype(number){};
      // Converting a float that is too large would be undefined.
      if constexpr (std::is_floating_point_v<Plain>) fits = fits && number < 2.0L * (T(-1) / 2 + 1);
      if (fits && static_cast<decltype(number)>(static_cast<T>(number)) == number) return static_cast<T>(number);
      using Printable = std::conditional_t<(sizeof number > sizeof(long long)), long double, decltype(number)>;
      const std::string place = index ? " at index " + std::to_string(*index) : "";
      throw Error(Misfit, std::to_string(static_cast<Printable>(number)) + place + " is out of range");
    }
  }

 private:
  /// A class that converts to several types may truncate its value for T, so a wider conversion must agree.
  template <class Given>
  static T converted(Given &&given, const std::size_t *index) {
    using Wide = std::conditional_t<std::is_convertible_v<Given &, long double>, long double, std::uintmax_t>;
    if constexpr (std::is_convertible_v<Given &, Wide>) {
      const Wide wide = given;
      // A float with few digits may round the largest integers up, so those are not checked.
      if (wide != static_cast<Wide>(std::numeric_limits<T>::max())) checked(wide, index);
    }
    return std::forward<Given>(given);
  }

  T value_ = 0;
};

/// Converts a decimal rank to at most `max_limbs` limbs.
inline Limbs parse_rank(const std::string &text, std::size_t max_limbs) {
  if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos)
    throw Error(UCYCLE_ERR_RANK, "the rank is not a decimal number");
  Limbs limbs{0};
  for (char digit : text) {
    // Each limb is multiplied by ten in two halves, so that the carry fits.
    std::uint64_t carry = static_cast<std::uint64_t>(digit - '0');
    for (std::uint64_t &limb : limbs) {
      const std::uint64_t low = (limb & 0xffffffff) * 10 + carry;
      const std::uint64_t high = (limb >> 32) * 10 + (low >> 32);
      limb = high << 32 | (low & 0xffffffff);
      carry = high >> 32;
    }
    if (carry != 0) limbs.push_back(carry);
    if (limbs.size() > max_limbs) throw Error(UCYCLE_ERR_RANK, "the rank has more digits than the length");
  }
  return limbs;
}

/// An argument that is any range of integers. An array of T is borrowed, and anything else is copied.
/// If Nested, it may also be a range of such ranges, which are then laid back to back.
template <class T, ucycle_status Misfit, bool Nested = false>
class Input {
  using Item = Integer<T, Misfit>;
  class NoRow {
    NoRow();
  };
  using Row = std::conditional_t<Nested, std::initializer_list<Item>, NoRow>;

 public:
  // {{2}, {4}} fits both of these. The first is a template so that it loses, and the inner braces make rows.
  template <class = void>
  Input(std::initializer_list<Item> list) {
    append(list);
  }
  Input(std::initializer_list<Row> rows) {
    if constexpr (Nested) {
      for (auto row : rows) append_row(row);
    }
  }

  template <class Range, class = Element<Range>>
  Input(Range &&range) {
    if constexpr (is_array_of<Range, T>) {
      data = std::data(range);
      size = std::size(range);
    } else if constexpr (Nested && is_range<Element<Range>>) {
      for (auto &&row : range) append_row(row);
    } else {
      append(range);
    }
  }

  Input(const Input &) = delete;

  /// Throws unless every row has this length.
  void check_rows(std::size_t len) const {
    for (std::size_t row = 0; row < row_lens.size(); row++)
      if (row_lens[row] != len)
        throw Error(UCYCLE_ERR_LENGTH, "item " + std::to_string(row) + " of the batch has length " +
                                           std::to_string(row_lens[row]) + ", not " + std::to_string(len));
  }

  const T *data = nullptr;
  std::size_t size = 0;
  std::vector<std::size_t> row_lens;

 private:
  template <class Range>
  void append_row(Range &range) {
    const std::size_t start = size;
    append(range);
    row_lens.push_back(size - start);
  }

  template <class Range>
  void append(Range &range) {
    static_assert(!std::is_floating_point_v<std::decay_t<Element<Range>>>, "ucycle takes ranges of integers");
    if constexpr (std::is_same_v<Range, Cursor>) {
      if (range.left_ == Range::endless) throw Error(UCYCLE_ERR_LENGTH, "the cursor never ends: give it a count");
    }
    std::size_t index = 0;
    for (auto &&value : range) {
      if constexpr (is_literal<Range>) {
        if (index + 1 == std::extent_v<Range> && value == 0) break;
      }
      push(Item::checked(value, &index));
      index++;
    }
  }

  void push(T value) {
    if (size == few_.size()) many_.assign(few_.begin(), few_.end());
    if (size < few_.size()) {
      few_[size] = value;
    } else {
      many_.push_back(value);
    }
    size++;
    data = size <= few_.size() ? few_.data() : many_.data();
  }

  // Allocating would take longer than ranking a short object.
  std::array<T, 16> few_;
  std::vector<T> many_;
};

using Size = Integer<std::uint32_t, UCYCLE_ERR_SPEC>;
using Weight = Integer<std::uint64_t, UCYCLE_ERR_SPEC>;
using Rank = Integer<std::uint64_t, UCYCLE_ERR_RANK>;
using Count = Integer<std::uint64_t, UCYCLE_ERR_LENGTH>;
using SymbolsIn = const Input<std::uint32_t, UCYCLE_ERR_NOT_IN_CYCLE> &;
using ObjectsIn = const Input<std::uint32_t, UCYCLE_ERR_NOT_IN_CYCLE, true> &;
using MarksIn = const Input<std::uint8_t, UCYCLE_ERR_NOT_IN_CYCLE> &;
using RanksIn = const Input<std::uint64_t, UCYCLE_ERR_RANK> &;

}  // namespace detail

/// An input range over a cycle's symbols from some rank on. It may outlive its Cycle.
class Cursor {
 public:
  /// The count for a cursor that wraps around forever.
  static constexpr std::uint64_t endless = std::numeric_limits<std::uint64_t>::max();

  class iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = std::uint32_t;
    using difference_type = std::ptrdiff_t;
    using pointer = const std::uint32_t *;
    using reference = std::uint32_t;

    iterator() = default;
    reference operator*() const { return symbol_; }
    iterator &operator++() {
      cursor_->advance(1);
      *this = cursor_->begin();
      return *this;
    }
    iterator operator++(int) {
      iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const iterator &other) const { return cursor_ == other.cursor_; }
    bool operator!=(const iterator &other) const { return cursor_ != other.cursor_; }

   private:
    friend Cursor;
    iterator(Cursor *cursor, std::uint32_t symbol) : cursor_(cursor), symbol_(symbol) {}
    Cursor *cursor_ = nullptr;  // null at the end
    std::uint32_t symbol_ = 0;
  };

  iterator begin() { return left_ == 0 ? end() : iterator(this, buffer_[next_]); }
  iterator end() { return {}; }

  /// Returns the next `count` symbols, or as many as remain. Throws UCYCLE_ERR_LENGTH if a vector cannot hold them.
  Symbols read(detail::Count count) {
    Symbols symbols;
    const std::uint64_t wanted = std::min<std::uint64_t>(count, left_);
    if (wanted > symbols.max_size()) throw Error(UCYCLE_ERR_LENGTH, std::to_string(wanted) + " symbols are too many to hold");
    symbols.resize(static_cast<std::size_t>(wanted));
    fill(symbols);
    return symbols;
  }

 private:
  friend class detail::Ranking;
  friend class List;
  template <class, ucycle_status, bool>
  friend class detail::Input;
  Cursor(ucycle_cursor *cursor, std::uint64_t count) : cursor_(cursor), left_(count) { refill(); }

  /// Fills `symbols` with the next symbols. At least that many must remain.
  void fill(Symbols &symbols) {
    for (std::size_t filled = 0; filled < symbols.size();) {
      const std::size_t piece = std::min(symbols.size() - filled, buffer_.size() - next_);
      std::copy_n(buffer_.data() + next_, piece, symbols.data() + filled);
      filled += piece;
      advance(piece);
    }
  }

  // The library is faster on large reads, but a short cursor should not read far ahead, so the buffer grows.
  void refill() {
    buffer_.resize(std::clamp<std::size_t>(2 * buffer_.size(), 64, 4096));
    detail::check(ucycle_cursor_read(cursor_.get(), buffer_.data(), buffer_.size()));
    next_ = 0;
  }

  void advance(std::size_t count) {
    if (left_ != endless) left_ -= count;
    next_ += count;
    if (next_ == buffer_.size()) refill();
  }

  std::unique_ptr<ucycle_cursor, detail::Free> cursor_;
  std::uint64_t left_;
  Symbols buffer_;
  std::size_t next_ = 0;
};

namespace detail {

/// The member functions that Cycle and List share.
class Ranking {
 public:
  /// Returns the handle, for calls to the C interface. This object still owns it.
  const ucycle_handle *handle() const noexcept { return handle_.get(); }
  /// Returns the number of symbols or elements in an object.
  std::size_t object_len() const noexcept { return ucycle_object_len(handle()); }

  /// Returns the number of objects. Throws UCYCLE_ERR_OVERFLOW if that does not fit 64 bits.
  std::uint64_t length() const { return integer(ucycle_length); }
  /// Returns the number of objects as limbs.
  Limbs length_wide() const { return limbs(ucycle_length_wide); }
  /// Returns the number of objects as decimal text.
  std::string length_decimal() const { return text(ucycle_length_decimal); }

  /// Returns the rank of `object`. Throws UCYCLE_ERR_LENGTH if it has the wrong length, and UCYCLE_ERR_NOT_IN_CYCLE
  /// if it is not in the cycle or list. Throws UCYCLE_ERR_OVERFLOW if the rank does not fit 64 bits.
  std::uint64_t rank(SymbolsIn object) const { return integer(ucycle_rank, object.data, object.size); }
  /// Returns the rank of `object` as limbs. Throws UCYCLE_ERR_LENGTH if it has the wrong length, and
  /// UCYCLE_ERR_NOT_IN_CYCLE if it is not in the cycle or list.
  Limbs rank_wide(SymbolsIn object) const { return limbs(ucycle_rank_wide, object.data, object.size); }
  /// Returns the rank of `object` as decimal text. Throws UCYCLE_ERR_LENGTH if it has the wrong length, and
  /// UCYCLE_ERR_NOT_IN_CYCLE if it is not in the cycle or list.
  std::string rank_decimal(SymbolsIn object) const { return text(ucycle_rank_decimal, object.data, object.size); }

  /// Returns the object at `rank`. Throws UCYCLE_ERR_RANK if the rank is 0 or greater than the length.
  Symbols unrank(Rank rank) const { return array<Symbols>(object_len(), ucycle_unrank, rank); }
  /// Returns the object at a rank that is given as limbs. Throws UCYCLE_ERR_RANK if the rank is 0 or greater than the
  /// length.
  Symbols unrank_wide(RanksIn rank) const {
    return array<Symbols>(object_len(), ucycle_unrank_wide, rank.data, rank.size);
  }
  /// Returns the object at a rank that is given as decimal text. Throws UCYCLE_ERR_RANK if the text is not a rank
  /// from 1 to the length.
  Symbols unrank_decimal(const std::string &rank) const {
    if (rank.find('\0') != std::string::npos) throw Error(UCYCLE_ERR_RANK, "the rank has a NUL in it");
    return array<Symbols>(object_len(), ucycle_unrank_decimal, rank.c_str());
  }

  /// Returns the rank of each object. `objects` is a range of objects, or one range of all their values. It uses up
  /// to `threads` threads, or every core if that is 0. Throws the error of the first object that cannot be ranked.
  std::vector<std::uint64_t> rank_batch(ObjectsIn objects, Size threads = 1) const {
    objects.check_rows(object_len());
    std::vector<std::uint64_t> ranks(object_len() ? objects.size / object_len() : objects.row_lens.size());
    if (ranks.size() * object_len() != objects.size)
      throw Error(UCYCLE_ERR_LENGTH, std::to_string(objects.size) + " values do not divide into objects of " +
                                         std::to_string(object_len()));
    check(ucycle_rank_batch(handle(), objects.data, ranks.size(), ranks.data(), threads));
    return ranks;
  }
  /// Returns the objects at many ranks in one vector, one after another. It uses up to `threads` threads, or every
  /// core if that is 0. Throws UCYCLE_ERR_RANK if any rank is out of range.
  Symbols unrank_batch(RanksIn ranks, Size threads = 1) const {
    Symbols objects(ranks.size * object_len());
    check(ucycle_unrank_batch(handle(), ranks.data, ranks.size, objects.data(), threads));
    return objects;
  }

 protected:
  explicit Ranking(const ucycle_spec &spec) {
    ucycle_handle *handle = nullptr;
    check(ucycle_new(&spec, &handle));
    handle_.reset(handle);
  }
  explicit Ranking(std::unique_ptr<ucycle_handle, Free> handle) : handle_(std::move(handle)) {}

  Cursor open_cursor(RanksIn rank, std::uint64_t count) const {
    ucycle_cursor *cursor = nullptr;
    check(ucycle_cursor_new(handle(), rank.data, rank.size, &cursor));
    return Cursor(cursor, count);
  }

  // Each of these calls a C function whose last arguments are its output.

  template <class Function, class... Arguments>
  std::uint64_t integer(Function function, Arguments... arguments) const {
    std::uint64_t value = 0;
    check(function(handle(), arguments..., &value));
    return value;
  }

  template <class Array, class Function, class... Arguments>
  Array array(std::size_t size, Function function, Arguments... arguments) const {
    Array values(size, 0);
    check(function(handle(), arguments..., values.data(), size));
    return values;
  }

  template <class... Call>
  Limbs limbs(Call... call) const {
    return array<Limbs>(ucycle_limb_count(handle()), call...);
  }

  template <class... Call>
  std::string text(Call... call) const {
    return array<std::string>(ucycle_decimal_size(handle()), call...).c_str();
  }

 private:
  std::unique_ptr<ucycle_handle, Free> handle_;
};

}  // namespace detail

/// A universal cycle that is ready for ranking and unranking. It can be moved but not copied, and threads may share
/// it. Every function that creates one throws UCYCLE_ERR_SPEC if the arguments are invalid, and UCYCLE_ERR_LIMIT if
/// the cycle needs too much memory or work.
class Cycle : public detail::Ranking {
 public:
  /// Creates the cycle that `spec` describes.
  explicit Cycle(const ucycle_spec &spec) : Ranking(spec) {}

  /// Returns the de Bruijn sequence that contains every string of n symbols from 1..k.
  static Cycle de_bruijn(detail::Size n, detail::Size k, Options options = {}) {
    return Cycle(UCYCLE_DE_BRUIJN, n, k, 0, options);
  }
  /// Returns a cycle of exactly `length` symbols from 1..k, whose windows are all different and as short as possible.
  static Cycle ring(detail::Weight length, detail::Size k, detail::Size flags = 0) {
    ucycle_handle *ring = nullptr;
    detail::check(ucycle_new_ring(length, k, flags, &ring));
    return Cycle(std::unique_ptr<ucycle_handle, detail::Free>(ring), Adopt{});
  }
  /// Returns the cycle of the strings of n symbols from 1..k whose sum is at least `weight`.
  static Cycle min_weight(detail::Size n, detail::Size k, detail::Weight weight, Options options = {}) {
    return Cycle(UCYCLE_MIN_WEIGHT, n, k, weight, options);
  }
  /// Returns the cycle of the strings of n symbols from 1..k whose sum is at most `weight`.
  static Cycle max_weight(detail::Size n, detail::Size k, detail::Weight weight, Options options = {}) {
    return Cycle(UCYCLE_MAX_WEIGHT, n, k, weight, options);
  }
  /// Returns the cycle of the k-element subsets of 1..n. A window holds the differences between the elements.
  static Cycle subset(detail::Size n, detail::Size k, Options options = {}) {
    return Cycle(UCYCLE_SUBSET, n, k, 0, options);
  }
  /// Returns the cycle of the k-element multisets of 0..n-1. A window holds the differences between the elements.
  static Cycle multiset(detail::Size n, detail::Size k, Options options = {}) {
    return Cycle(UCYCLE_MULTISET, n, k, 0, options);
  }
  /// Returns the cycle of the k-element multisets of 0..n-1 whose windows count each of the first n-1 elements.
  static Cycle multiset_frequency(detail::Size n, detail::Size k, Options options = {}) {
    return Cycle(UCYCLE_MULTISET_FREQUENCY, n, k, 0, options);
  }
  /// Returns a binary cycle of the k-element subsets of 1..n. A window has a bit for each element but the last.
  static Cycle subset_shorthand(detail::Size n, detail::Size k, Options options = {}) {
    return Cycle(UCYCLE_SUBSET_SHORTHAND, n, k, 0, options);
  }
  /// Returns the cycle of the permutations of 1..n. A window is a permutation without its last element.
  static Cycle permutation(detail::Size n, Options options = {}) { return Cycle(UCYCLE_PERMUTATION, n, 0, 0, options); }

  /// Returns the number of symbols in a window.
  std::size_t window_len() const noexcept { return ucycle_window_len(handle()); }
  /// Returns the window that represents `object`. Throws UCYCLE_ERR_LENGTH if it has the wrong length, and
  /// UCYCLE_ERR_NOT_IN_CYCLE if it is not in the cycle or list.
  Symbols to_window(detail::SymbolsIn object) const {
    return array<Symbols>(window_len(), ucycle_to_window, object.data, object.size);
  }
  /// Returns the object that `window` represents. Throws UCYCLE_ERR_LENGTH if the window has the wrong length, and
  /// UCYCLE_ERR_NOT_IN_CYCLE if it is not in the cycle.
  Symbols from_window(detail::SymbolsIn window) const {
    return array<Symbols>(object_len(), ucycle_from_window, window.data, window.size);
  }

  /// Returns the rank at which a run of consecutive symbols starts. Throws UCYCLE_ERR_LENGTH if it is shorter than a
  /// window, UCYCLE_ERR_NOT_IN_CYCLE if any symbol is wrong, and UCYCLE_ERR_OVERFLOW if the rank does not fit 64
  /// bits.
  std::uint64_t locate(detail::SymbolsIn reading) const {
    return array<Limbs>(1, ucycle_locate, reading.data, reading.size)[0];
  }
  /// Returns, as limbs, the rank at which a run of consecutive symbols starts. Throws UCYCLE_ERR_LENGTH if it is
  /// shorter than a window, and UCYCLE_ERR_NOT_IN_CYCLE if any symbol is wrong.
  Limbs locate_wide(detail::SymbolsIn reading) const { return limbs(ucycle_locate, reading.data, reading.size); }

  /// Finds every position at which at most `max_errors` symbols of `reading` are wrong, and returns the best `most`
  /// of them. `unread` is empty, or has one flag for each symbol, which is true if that symbol was not read. Throws
  /// UCYCLE_ERR_LIMIT if the search would take too long.
  Matches search(detail::SymbolsIn reading, detail::Size max_errors = 0, detail::MarksIn unread = {},
                 detail::Size most = 100) const {
    if (unread.size != 0 && unread.size != reading.size)
      throw Error(UCYCLE_ERR_LENGTH, std::to_string(unread.size) + " unread marks were given for a reading of length " + std::to_string(reading.size));
    Matches matches;
    const auto search_keeping = [&](std::size_t capacity) {
      matches.best.resize(capacity);
      detail::check(ucycle_search(handle(), reading.data, unread.size ? unread.data : nullptr, reading.size, max_errors,
                                  matches.best.data(), capacity, &matches.found));
    };
    // A large buffer is allocated only once there are known to be enough matches to fill it.
    search_keeping(std::min<std::size_t>(most, 1024));
    const std::size_t wanted = std::min<std::size_t>(most, matches.found);
    if (wanted > matches.best.size()) search_keeping(wanted);
    matches.best.resize(wanted);
    return matches;
  }

  /// Returns a cursor over `count` symbols from `rank` on. Throws UCYCLE_ERR_RANK if the rank is 0 or greater than
  /// the length.
  Cursor cursor(detail::Rank rank = 1, detail::Count count = Cursor::endless) const {
    return cursor_wide({rank}, count);
  }
  /// Returns a cursor over `count` symbols from a rank that is given as limbs. Throws UCYCLE_ERR_RANK if the rank is
  /// 0 or greater than the length.
  Cursor cursor_wide(detail::RanksIn rank, detail::Count count = Cursor::endless) const {
    return open_cursor(rank, count);
  }
  /// Returns a cursor over `count` symbols from a rank that is given as decimal text. Throws UCYCLE_ERR_RANK if the
  /// text is not a rank from 1 to the length.
  Cursor cursor_decimal(const std::string &rank, detail::Count count = Cursor::endless) const {
    return open_cursor(detail::parse_rank(rank, ucycle_limb_count(handle())), count);
  }

 private:
  struct Adopt {};
  Cycle(std::unique_ptr<ucycle_handle, detail::Free> handle, Adopt) : Ranking(std::move(handle)) {}
  Cycle(std::uint32_t kind, std::uint32_t n, std::uint32_t k, std::uint64_t weight, Options options)
      : Cycle(ucycle_spec{kind, options.flags, n, k, weight, options.memory_limit}) {}
};

/// A bound on the sum of a string's symbols, for a List. The default is no bound.
class Bound {
 public:
  Bound() = default;
  /// Returns the bound that keeps the strings whose sum is at least `weight`.
  static Bound at_least(detail::Weight weight) { return {UCYCLE_WEIGHT_AT_LEAST, weight}; }
  /// Returns the bound that keeps the strings whose sum is at most `weight`.
  static Bound at_most(detail::Weight weight) { return {UCYCLE_WEIGHT_AT_MOST, weight}; }
  /// Returns the bound that keeps the strings whose sum is exactly `weight`.
  static Bound exactly(detail::Weight weight) { return {UCYCLE_WEIGHT_AT_LEAST | UCYCLE_WEIGHT_AT_MOST, weight}; }
  /// Returns the bound that keeps the strings whose sum is from `least` to `most` inclusive.
  static Bound between(detail::Weight least, detail::Weight most) {
    Bound bound;
    bound.range_.emplace(least, most);
    return bound;
  }

 private:
  friend class List;
  Bound(std::uint32_t flags, std::uint64_t weight) : flags_(flags), weight_(weight) {}
  std::uint32_t flags_ = 0;
  std::uint64_t weight_ = 0;
  std::optional<std::pair<std::uint64_t, std::uint64_t>> range_;
};

/// A list of necklaces or Lyndon words, which is also an input range in lexicographic order. It can be moved but not
/// copied, and threads may share it. Creating one throws UCYCLE_ERR_SPEC if it would be empty, and UCYCLE_ERR_LIMIT
/// if it needs too much memory or work.
class List : public detail::Ranking {
 public:
  /// Returns the list of the strings of n symbols from 1..k that are the least of their rotations.
  static List necklace(detail::Size n, detail::Size k, Bound bound = {}, Options options = {}) {
    return List(UCYCLE_NECKLACE, n, k, bound, options);
  }
  /// Returns the list of the necklaces of n symbols from 1..k that are not periodic.
  static List lyndon(detail::Size n, detail::Size k, Bound bound = {}, Options options = {}) {
    return List(UCYCLE_LYNDON, n, k, bound, options);
  }

  /// Returns the least rotation of `string`. Throws UCYCLE_ERR_LENGTH if it has the wrong length, and
  /// UCYCLE_ERR_NOT_IN_CYCLE if no rotation of it is in the list.
  Symbols least_rotation(detail::SymbolsIn string) const {
    return array<Symbols>(object_len(), ucycle_to_window, string.data, string.size);
  }

  class iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Symbols;
    using difference_type = std::ptrdiff_t;
    using pointer = const Symbols *;
    using reference = const Symbols &;

    iterator() = default;
    reference operator*() const { return object_; }
    pointer operator->() const { return &object_; }
    iterator &operator++() {
      cursor_->fill(object_);
      // The cursor wraps around.
      if (object_ == first_) cursor_.reset();
      return *this;
    }
    iterator operator++(int) {
      iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const iterator &other) const { return cursor_ == other.cursor_; }
    bool operator!=(const iterator &other) const { return cursor_ != other.cursor_; }

   private:
    friend List;
    iterator(Cursor cursor, Symbols first)
        : cursor_(std::make_shared<Cursor>(std::move(cursor))), object_(cursor_->read(first.size())), first_(std::move(first)) {}
    std::shared_ptr<Cursor> cursor_;  // null at the end
    Symbols object_;
    Symbols first_;  // of the whole list
  };

  /// Returns an iterator that starts at the object at `rank`. Throws UCYCLE_ERR_RANK if the rank is 0 or greater than
  /// the length.
  iterator begin(detail::Rank rank = 1) const { return iterator(open_cursor({rank}, Cursor::endless), unrank(1)); }
  iterator end() const { return {}; }

 private:
  List(std::uint32_t kind, std::uint32_t n, std::uint32_t k, Bound bound, Options options)
      : Ranking(new_handle({kind, options.flags | bound.flags_, n, k, bound.weight_, options.memory_limit}, bound)) {}

  static std::unique_ptr<ucycle_handle, detail::Free> new_handle(const ucycle_spec &spec, const Bound &bound) {
    ucycle_handle *list = nullptr;
    const auto &range = bound.range_;
    detail::check(range ? ucycle_new_weight_range(&spec, range->first, range->second, &list) : ucycle_new(&spec, &list));
    return std::unique_ptr<ucycle_handle, detail::Free>(list);
  }
};

}  // namespace ucycle

#pragma pop_macro("max")
#pragma pop_macro("min")

#endif  // UCYCLE_HPP
