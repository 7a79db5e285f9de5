// ucycle for C++17: a thin layer over ucycle.h, which documents each call. MIT licence.
#ifndef UCYCLE_HPP
#define UCYCLE_HPP

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "ucycle.h"

namespace ucycle {

/// An object, a window or a run of symbols.
using Symbols = std::vector<std::uint32_t>;
/// A rank of any size, least significant limb first.
using Limbs = std::vector<std::uint64_t>;

/// Every failure. what() is the library's message.
class Error : public std::runtime_error {
 public:
  Error(ucycle_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
  ucycle_status status() const noexcept { return status_; }

 private:
  ucycle_status status_;
};

/// The parts of a ucycle_spec that can be left out.
struct Options {
  std::uint32_t flags = 0;
  std::uint64_t memory_limit = 0;
};

namespace detail {

inline void check(ucycle_status status) {
  if (status != UCYCLE_OK) throw Error(status, ucycle_last_error());
}

struct Free {
  void operator()(ucycle_handle *cycle) const noexcept { ucycle_free(cycle); }
  void operator()(ucycle_cursor *cursor) const noexcept { ucycle_cursor_free(cursor); }
};

template <class Range, class T, class = void>
constexpr bool is_array_of = false;
template <class Range, class T>
constexpr bool is_array_of<Range, T, std::void_t<decltype(std::data(std::declval<const Range &>()))>> =
    std::is_same_v<decltype(std::data(std::declval<const Range &>())), const T *>;

/// An argument: any container of integers. An array of T is borrowed, and anything else is copied.
/// A value that T cannot hold fails with the status Misfit, and never wraps.
template <class T, ucycle_status Misfit>
class Input {
 public:
  Input(const std::initializer_list<T> &list) { borrow(list); }

  template <class Range, class = decltype(std::begin(std::declval<const Range &>()))>
  Input(const Range &range) {
    if constexpr (is_array_of<Range, T>) {
      borrow(range);
    } else {
      for (auto value : range) {
        static_assert(std::is_integral_v<decltype(value)>, "ucycle takes containers of integers");
        const bool negative = value < 1 && value != 0;
        if (negative || static_cast<std::uintmax_t>(value) > std::numeric_limits<T>::max())
          throw Error(Misfit, std::to_string(value) + " at index " + std::to_string(copy_.size()) + " is out of range");
        copy_.push_back(static_cast<T>(value));
      }
      borrow(copy_);
    }
  }

  Input(const Input &) = delete;

  const T *data = nullptr;
  std::size_t size = 0;

 private:
  template <class Range>
  void borrow(const Range &range) {
    data = std::data(range);
    size = std::size(range);
  }

  std::vector<T> copy_;
};

using SymbolsIn = const Input<std::uint32_t, UCYCLE_ERR_NOT_IN_CYCLE> &;
using RanksIn = const Input<std::uint64_t, UCYCLE_ERR_RANK> &;

}  // namespace detail

/// A cycle's symbols from some rank on, as an input range. It may outlive its Cycle.
class Cursor {
 public:
  /// The count of a cursor that wraps around for ever.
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
      cursor_->advance();
      return *this = cursor_->begin();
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

  /// The next `count` symbols, or as many as are left.
  Symbols read(std::size_t count) {
    Symbols symbols(static_cast<std::size_t>(std::min<std::uint64_t>(count, left_)));
    for (auto &symbol : symbols) {
      symbol = buffer_[next_];
      advance();
    }
    return symbols;
  }

 private:
  friend class Cycle;
  Cursor(ucycle_cursor *cursor, std::uint64_t count) : cursor_(cursor), left_(count) { refill(); }

  void refill() {
    detail::check(ucycle_cursor_read(cursor_.get(), buffer_.data(), buffer_.size()));
    next_ = 0;
  }

  void advance() {
    if (left_ != endless) --left_;
    if (++next_ == buffer_.size()) refill();
  }

  std::unique_ptr<ucycle_cursor, detail::Free> cursor_;
  std::uint64_t left_;
  std::array<std::uint32_t, 256> buffer_{};
  std::size_t next_ = 0;
};

/// A cycle, ready to be decoded. It can be moved, and shared between threads.
class Cycle {
 public:
  explicit Cycle(const ucycle_spec &spec) {
    ucycle_handle *cycle = nullptr;
    detail::check(ucycle_new(&spec, &cycle));
    cycle_.reset(cycle);
  }

  static Cycle de_bruijn(std::uint32_t n, std::uint32_t k, Options options = {}) {
    return Cycle(UCYCLE_DE_BRUIJN, n, k, 0, options);
  }
  static Cycle min_weight(std::uint32_t n, std::uint32_t k, std::uint64_t weight, Options options = {}) {
    return Cycle(UCYCLE_MIN_WEIGHT, n, k, weight, options);
  }
  static Cycle max_weight(std::uint32_t n, std::uint32_t k, std::uint64_t weight, Options options = {}) {
    return Cycle(UCYCLE_MAX_WEIGHT, n, k, weight, options);
  }
  static Cycle subset(std::uint32_t n, std::uint32_t k, Options options = {}) {
    return Cycle(UCYCLE_SUBSET, n, k, 0, options);
  }
  static Cycle multiset(std::uint32_t n, std::uint32_t k, Options options = {}) {
    return Cycle(UCYCLE_MULTISET, n, k, 0, options);
  }
  static Cycle multiset_frequency(std::uint32_t n, std::uint32_t k, Options options = {}) {
    return Cycle(UCYCLE_MULTISET_FREQUENCY, n, k, 0, options);
  }

  /// For calls to the C interface. This object still owns it.
  const ucycle_handle *handle() const noexcept { return cycle_.get(); }
  std::size_t object_len() const noexcept { return ucycle_object_len(handle()); }
  std::size_t window_len() const noexcept { return ucycle_window_len(handle()); }

  std::uint64_t length() const { return integer(ucycle_length); }
  Limbs length_wide() const { return limbs(ucycle_length_wide); }
  std::string length_decimal() const { return text(ucycle_length_decimal); }

  std::uint64_t rank(detail::SymbolsIn object) const { return integer(ucycle_rank, object.data, object.size); }
  Limbs rank_wide(detail::SymbolsIn object) const { return limbs(ucycle_rank_wide, object.data, object.size); }
  std::string rank_decimal(detail::SymbolsIn object) const { return text(ucycle_rank_decimal, object.data, object.size); }

  Symbols unrank(std::uint64_t rank) const { return array<Symbols>(object_len(), ucycle_unrank, rank); }
  Symbols unrank_wide(detail::RanksIn rank) const {
    return array<Symbols>(object_len(), ucycle_unrank_wide, rank.data, rank.size);
  }
  Symbols unrank_decimal(const std::string &rank) const {
    if (rank.find('\0') != std::string::npos) throw Error(UCYCLE_ERR_RANK, "the rank has a NUL in it");
    return array<Symbols>(object_len(), ucycle_unrank_decimal, rank.c_str());
  }

  Symbols to_window(detail::SymbolsIn object) const {
    return array<Symbols>(window_len(), ucycle_to_window, object.data, object.size);
  }
  Symbols from_window(detail::SymbolsIn window) const {
    return array<Symbols>(object_len(), ucycle_from_window, window.data, window.size);
  }

  std::uint64_t locate(detail::SymbolsIn reading) const {
    return array<Limbs>(1, ucycle_locate, reading.data, reading.size)[0];
  }
  Limbs locate_wide(detail::SymbolsIn reading) const { return limbs(ucycle_locate, reading.data, reading.size); }

  /// `count` symbols from `rank` on.
  Cursor cursor(std::uint64_t rank = 1, std::uint64_t count = Cursor::endless) const {
    return cursor_wide({rank}, count);
  }
  Cursor cursor_wide(detail::RanksIn rank, std::uint64_t count = Cursor::endless) const {
    ucycle_cursor *cursor = nullptr;
    detail::check(ucycle_cursor_new(handle(), rank.data, rank.size, &cursor));
    return Cursor(cursor, count);
  }

  /// `objects` lie back to back. The first that fails throws.
  std::vector<std::uint64_t> rank_batch(detail::SymbolsIn objects, std::uint32_t threads = 1) const {
    std::vector<std::uint64_t> ranks(objects.size / std::max<std::size_t>(object_len(), 1));
    if (ranks.size() * object_len() != objects.size)
      throw Error(UCYCLE_ERR_LENGTH, std::to_string(objects.size) + " values do not divide into objects of " +
                                         std::to_string(object_len()));
    detail::check(ucycle_rank_batch(handle(), objects.data, ranks.size(), ranks.data(), threads));
    return ranks;
  }
  Symbols unrank_batch(detail::RanksIn ranks, std::uint32_t threads = 1) const {
    Symbols objects(ranks.size * object_len());
    detail::check(ucycle_unrank_batch(handle(), ranks.data, ranks.size, objects.data(), threads));
    return objects;
  }

 private:
  Cycle(std::uint32_t kind, std::uint32_t n, std::uint32_t k, std::uint64_t weight, Options options)
      : Cycle(ucycle_spec{kind, options.flags, n, k, weight, options.memory_limit}) {}

  // Each of these calls a C function whose last arguments are its output.

  template <class Function, class... Arguments>
  std::uint64_t integer(Function function, Arguments... arguments) const {
    std::uint64_t value = 0;
    detail::check(function(handle(), arguments..., &value));
    return value;
  }

  template <class Array, class Function, class... Arguments>
  Array array(std::size_t size, Function function, Arguments... arguments) const {
    Array values(size, 0);
    detail::check(function(handle(), arguments..., values.data(), size));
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

  std::unique_ptr<ucycle_handle, detail::Free> cycle_;
};

}  // namespace ucycle

#endif  // UCYCLE_HPP
