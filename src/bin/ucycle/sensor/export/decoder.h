/*
 * A decoder for one cycle, written by `ucycle export`. MIT licence. It is C99 and C++, and needs no heap.
 *
 * Cycle: --ring 12 -k 2 --from-zero
 * Marks: 0 to 1
 * Stack: 16 bytes of arrays, and less than 256 more when optimised
 * Constants: 8 bytes, which an AVR keeps in RAM
 * Tracker: 16 bytes for a sensor, and 10 more of stack
 * Mounting: a track that is reversed, inverted or both gives no position
 *
 * A mark is one symbol of the cycle. A window is TRACK_WINDOW consecutive marks, and all windows are different. A
 * rank is a position, counting from 1. The public functions are at the end. Use track_locate or track_correct to
 * decode a row of marks, and track_sense and track_position to follow a moving track.
 */
#if defined TRACK_INCLUDED && TRACK_INCLUDED + 0 != FINGERPRINT
#error "two different headers were exported with the same --name"
#endif
#ifndef TRACK_INCLUDED
#define TRACK_INCLUDED FINGERPRINT

#include <stddef.h>
#include <stdint.h>

#define TRACK_LENGTH 12
#define TRACK_WINDOW 4
#define TRACK_UNREAD 255
typedef uint16_t track_rank;

/* Marks become digits from 0 to TRACK_TOP. The cycle lists its windows by their largest rotations, descending. */
#define TRACK_DIGIT(mark) ((uint8_t)(1 - (mark)))
#define TRACK_TOP 1
/* A count of windows. Only the low bits of each step matter, so it may wrap on the way. */
typedef uint16_t track_count;
/* An index into two windows. */
typedef uint_fast8_t track_index;

#ifdef HAS_BUDGET
/* The maximum sum of a window's digits. */
#define TRACK_BUDGET 4

static inline int track_fits(const uint8_t *digits) {
  unsigned left = TRACK_BUDGET;
  for (track_index i = 0; i < TRACK_WINDOW; i++) {
    if (digits[i] > left) return 0;
    left -= digits[i];
  }
  return 1;
}

/*
 * Returns the number of windows whose largest rotation is less than `necklace`. Each splits into blocks: a block of
 * length j is the first j - 1 digits of the necklace, and then a digit less than its next. table[m][d] counts
 * the runs of blocks of length m by their digit sum d, summed twice along d.
 */
static inline track_count track_below(const uint8_t *necklace) {
  track_count table[TRACK_WINDOW][TRACK_BUDGET + 1];
  for (unsigned d = 0; d <= TRACK_BUDGET; d++) table[0][d] = (track_count)(d + 1);
  for (track_index m = 1;; m++) {
    /* A whole window is a circle, whose first digit may fall anywhere in its block. */
    const int is_circle = m == TRACK_WINDOW;
    track_count sum = 0;
    for (unsigned d = is_circle ? TRACK_BUDGET : 0; d <= TRACK_BUDGET; d++) {
      unsigned left = d;
      for (track_index j = 1; j <= m; j++) {
        const uint8_t digit = necklace[j - 1];
        track_count runs = table[m - j][left];
        if (digit <= left) runs = (track_count)(runs - table[m - j][left - digit]);
        sum = (track_count)(sum + (is_circle ? runs * (track_count)j : runs));
        if (digit > left) break;
        left -= digit;
      }
      if (is_circle) return sum;
      table[m][d] = sum;
    }
  }
}
#else
/*
 * Returns the number of windows whose largest rotation is less than `necklace`. With a(j) for its j-th digit, that
 * number for windows of length m is below(m) = m a(m) + a(1) below(m - 1) + ... + a(m - 1) below(1).
 */
static inline track_count track_below(const uint8_t *necklace) {
  track_count below[TRACK_WINDOW];
  track_count sum = 0;
  for (track_index m = 1; m <= TRACK_WINDOW; m++) {
    /* below(1) is kept last, so that both arrays are read forwards. */
    track_count *const slot = below + (TRACK_WINDOW - m);
    const track_count *shorter = slot;
    const uint8_t *digit = necklace;
    sum = 0;
#ifdef IS_BINARY
    for (track_index left = m; --left;) {
      shorter++;
      if (*digit++) sum = (track_count)(sum + *shorter);
    }
    if (*digit) sum = (track_count)(sum + m);
#else
    for (track_index left = m; --left;) sum = (track_count)(sum + *++shorter * *digit++);
    sum = (track_count)(sum + (unsigned)m * *digit);
#endif
    *slot = sum;
  }
  return sum;
}
#endif

/* Returns the smallest shift, from 1 to a full turn, that gives the largest rotation. `twice` is the window, twice. */
static inline track_index track_shift(const uint8_t *twice) {
  const uint8_t *best = twice + 1;
  for (const uint8_t *rival = twice + 2; rival <= twice + TRACK_WINDOW; rival++) {
    /* Digits are compared by index, because avr-gcc 5.4 miscompiles a loop on two pointers at -O2. */
    track_index same = 0;
    while (same != TRACK_WINDOW - 1 && best[same] == rival[same]) same++;
    if (best[same] >= rival[same]) {
      /* A start within the equal digits would lose in the same place. */
      rival += same;
    } else {
      best = rival;
    }
  }
  return (track_index)(best - twice);
}

/*
 * For a window that has only zeros before its last `tail` digits, which `necklace` starts with. It repeats them
 * to give the first necklace with that start, and returns how many marks that one puts in the cycle.
 */
static inline track_index track_extend(uint8_t *necklace, track_index tail) {
  track_index period = 1;
  track_index repeated = 0;
  for (track_index i = 1; i < TRACK_WINDOW; i++) {
    if (i >= tail) necklace[i] = necklace[repeated];
    if (necklace[i] < necklace[repeated]) period = (track_index)(i + 1);
    repeated = (track_index)(period > i || repeated + 1 == period ? 0 : repeated + 1);
  }
#ifdef HAS_BUDGET
  if (!track_fits(necklace)) return 0;
#endif
  return repeated == 0 ? period : 0;
}

/* A window's lead is its distance before the window of zeros. */
#ifdef IS_RING
/* The ring consists of pieces of a longer cycle. The arrays hold the first lead of each, and the ranks before it. */
#define TRACK_PIECES 2
static const track_count track_leads[TRACK_PIECES] = {0, 0};
static const track_rank track_passed[TRACK_PIECES] = {0, 0};
#ifdef HAS_WIDE_LEADS
/* A lead may be too long for a count, but its remainder by 255 tells which of the possible ones it is. */
static const uint8_t track_remainders[TRACK_PIECES] = {0, 0};

/* Returns the result of track_below modulo 255. */
static inline unsigned track_remainder(const uint8_t *necklace) {
  uint8_t below[TRACK_WINDOW];
  for (track_index m = 0; m < TRACK_WINDOW; m++) {
    uint32_t sum = (m + 1u) * necklace[m];
    for (track_index j = 0; j < m; j++) sum += (uint32_t)below[m - 1 - j] * necklace[j];
    below[m] = (uint8_t)(sum % 255);
  }
  return below[TRACK_WINDOW - 1];
}
#endif
#else
#define TRACK_ZEROS 9
#endif

/* Returns the rank of one window, or 0 if it is not on the cycle. */
static inline track_rank track_find(const uint8_t *marks) {
  uint8_t twice[2 * TRACK_WINDOW];
  for (track_index i = 0; i < TRACK_WINDOW; i++) {
    const uint8_t digit = TRACK_DIGIT(marks[i]);
    if (digit > TRACK_TOP) return 0;
    twice[i] = digit;
    twice[i + TRACK_WINDOW] = digit;
  }
#ifdef HAS_BUDGET
  if (!track_fits(twice)) return 0;
#endif

  /* The window starts `back` marks before those of the smaller necklaces. */
  track_index back = track_shift(twice);
  uint8_t *const necklace = twice + back;
  track_index zeros = 0;
  while (zeros < back && twice[zeros] == 0) zeros++;
  if (necklace[0] == 0) {
    back = TRACK_WINDOW;
  } else if (zeros == back) {
    back = (track_index)(back + track_extend(necklace, (track_index)(TRACK_WINDOW - back)));
  }
  const track_count lead = (track_count)(track_below(necklace) + back - TRACK_WINDOW);

#ifdef IS_RING
#ifdef HAS_WIDE_LEADS
  const unsigned remainder = track_remainder(necklace) + back + 255 - TRACK_WINDOW;
#endif
  /* The long pieces come late. */
  track_rank end = TRACK_LENGTH;
  for (track_index piece = TRACK_PIECES; piece-- > 0; end = track_passed[piece]) {
    const track_count within = (track_count)(track_leads[piece] - lead);
    if (within >= (track_rank)(end - track_passed[piece])) continue;
#ifdef HAS_WIDE_LEADS
    if ((remainder + within % 255) % 255 != track_remainders[piece]) continue;
#endif
    return (track_rank)(track_passed[piece] + within + 1);
  }
  return 0;
#else
  /* TRACK_ZEROS is the rank of the window of zeros. The few after it lead it by nearly a whole turn. */
  return (track_rank)(lead < TRACK_ZEROS ? TRACK_ZEROS - lead : TRACK_LENGTH - (lead - TRACK_ZEROS));
#endif
}

/* Returns the rank that is `at` marks before a `rank`, or 0 if that is 0. */
static inline track_rank track_back(track_rank rank, size_t at) {
  if (rank == 0) return 0;
  /* Small processors cannot divide, and a reading seldom goes round more than once. */
  while (at >= rank) {
    at -= (size_t)rank;
    rank = TRACK_LENGTH;
  }
  return (track_rank)(rank - at);
}

/* Returns the rank of marks[0] according to the window at marks[at], or 0 if that window is not on the cycle. */
static inline track_rank track_vote(const uint8_t *marks, size_t at) {
  return track_back(track_find(marks + at), at);
}

static inline int track_unread(const uint8_t *window) {
  for (track_index i = 0; i < TRACK_WINDOW; i++) {
    if (window[i] == TRACK_UNREAD) return 1;
  }
  return 0;
}

/*
 * Returns the rank of the first of `count` consecutive marks. Returns 0 if there are fewer than TRACK_WINDOW of them,
 * or if they do not occur in the cycle. This and track_correct take the marks in the order of rising ranks.
 */
static inline track_rank track_locate(const uint8_t *marks, size_t count) {
  if (count < TRACK_WINDOW) return 0;
  const track_rank rank = track_vote(marks, 0);
  /* These windows cover every other mark. */
  for (size_t at = count - TRACK_WINDOW; at > 0; at = at > TRACK_WINDOW ? at - TRACK_WINDOW : 0) {
    if (track_vote(marks, at) != rank) return 0;
  }
  return rank;
}

/*
 * Returns the rank of the first of `count` consecutive marks, of which up to `errors` may be wrong. The marks are cut
 * into whole windows, and each window votes for a rank unless it contains TRACK_UNREAD. Returns 0 unless there are at
 * least 2 * errors + 1 votes, and all but `errors` of them agree.
 */
static inline track_rank track_correct(const uint8_t *marks, size_t count, unsigned errors) {
  /* Boyer and Moore's vote: opposite votes cancel, so only a majority can be left in the lead. */
  track_rank leader = 0;
  size_t margin = 0;
  size_t votes = 0;
  for (size_t at = 0; count - at >= TRACK_WINDOW; at += TRACK_WINDOW) {
    if (track_unread(marks + at)) continue;
    const track_rank vote = track_vote(marks, at);
    if (margin == 0) leader = vote;
    margin = vote == leader ? margin + 1 : margin - 1;
    votes++;
  }
  if (votes == 0 || (votes - 1) / 2 < errors) return 0;
  /* The leader has at least as many votes as its margin. If that does not settle it, they are counted. */
  if (votes - margin <= errors) return leader;
  for (size_t at = 0; count - at >= TRACK_WINDOW; at += TRACK_WINDOW) {
    if (!track_unread(marks + at) && track_vote(marks, at) == leader) votes--;
  }
  return votes <= errors ? leader : 0;
}

/* The tracker keeps a reading of enough windows to correct TRACK_ERRORS wrong marks, and to show the mounting. */
#define TRACK_ERRORS 1
#define TRACK_WINDOWS 3
#define TRACK_INVERTED(mark) ((uint8_t)(1 - (mark)))
#define TRACK_READING 12
/* An index into a reading, or up to two past its end. */
typedef uint8_t track_slot;

/* The state of the tracker. It must be all zeros at power-on. */
typedef struct {
  /* `count` neighbouring marks in the order of the track. They start at `first`, and wrap around. */
  uint8_t marks[TRACK_READING];
  track_slot first;
  track_slot count;
  /* Which of those is under the sensor, from 1. It is 0 just before them, and count + 1 just after. */
  track_slot place;
  /* Which quarter of that mark, from 0. */
  uint8_t quarter;
} track_sensor;

/* Some boards run an interrupt handler from a special section, so track_sense must become part of its caller. */
#if defined __GNUC__
#define TRACK_ALWAYS_INLINE __attribute__((always_inline))
#else
#define TRACK_ALWAYS_INLINE
#endif

/*
 * Tells the tracker what the three sensors read. Call it on every edge of `clock` and of `ahead`, or often enough
 * to see each. It does no decoding, so it is fast enough for an interrupt handler.
 *
 * `mark` is the symbol on the code track. `clock` is the clock track at the same place, and `ahead` is the clock
 * track a quarter of a mark further toward rising ranks, plus any whole number of marks. For those two, dark is
 * anything but 0. As ranks rise, the quarters of a mark give them as 0 1, 1 1, 1 0 and 0 0.
 */
static inline TRACK_ALWAYS_INLINE void track_sense(track_sensor *sensor, int clock, int ahead, uint8_t mark) {
  const uint8_t quarter = (uint8_t)(clock ? (ahead ? 1 : 2) : (ahead ? 0 : 3));
  const uint8_t earlier = sensor->quarter;
  sensor->quarter = quarter;
  if (earlier == 3 && quarter == 0) sensor->place++;
  if (earlier == 0 && quarter == 3) sensor->place--;
  /* Both clocks changed, so the track has moved two quarters in an unknown direction. */
  if ((earlier ^ quarter) == 2) sensor->count = 0;
  /* This quarter is away from the edges of a mark. Reading two would mix neighbours if dark and light were swapped. */
  if (quarter != 1) return;

  /* A new mark joins either end of the reading. If that is full, one leaves the other end. */
  if (sensor->count == 0 || sensor->place == 0) {
    sensor->first = (track_slot)((sensor->first == 0 ? TRACK_READING : sensor->first) - 1u);
    sensor->place = 1;
    if (sensor->count < TRACK_READING) sensor->count++;
  } else if (sensor->place > TRACK_READING) {
    sensor->first = (track_slot)(sensor->first + 1u == TRACK_READING ? 0 : sensor->first + 1u);
    sensor->place = TRACK_READING;
  } else if (sensor->place > sensor->count) {
    sensor->count++;
  }
  const track_slot offset = (track_slot)(sensor->place - 1u);
  const track_slot room = (track_slot)(TRACK_READING - sensor->first);
  sensor->marks[offset < room ? sensor->first + offset : offset - room] = mark;
}

/*
 * Returns the rank of the first mark of a full reading if `needed` of its windows agree on that, or 0. Bit 0 of
 * `mounting` inverts the marks, and bit 1 reverses them. It decodes only as many windows as it takes to know.
 */
static inline track_rank track_agree(const track_sensor *sensor, uint8_t mounting, track_slot needed) {
  track_rank votes[TRACK_WINDOWS];
  track_slot most = 0;
  track_slot at = 0;
  for (track_slot cast = 0; (track_slot)(cast - most) <= (track_slot)(TRACK_WINDOWS - needed); cast++) {
    uint8_t window[TRACK_WINDOW];
    const track_slot room = (track_slot)(TRACK_READING - sensor->first);
    const uint8_t *mark = sensor->marks + (at < room ? sensor->first + at : at - room);
    for (track_index i = 0; i < TRACK_WINDOW; i++) {
      window[mounting & 2 ? TRACK_WINDOW - 1 - i : i] = mounting & 1 ? TRACK_INVERTED(*mark) : *mark;
      if (++mark == sensor->marks + TRACK_READING) mark = sensor->marks;
    }
    const track_slot after = (track_slot)(TRACK_READING - TRACK_WINDOW - at);
    votes[cast] = track_back(track_find(window), mounting & 2 ? after : at);
    track_slot same = 0;
    for (track_slot i = 0; i <= cast; i++) same = (track_slot)(same + (votes[i] == votes[cast]));
    if (votes[cast] != 0 && same > most) most = same;
    if (most == needed) return votes[cast];
    /* Neighbours agree by chance more often, so the odd windows come after the even ones. */
    at = (track_slot)(after > TRACK_WINDOW ? at + 2u * TRACK_WINDOW : TRACK_WINDOW);
  }
  return 0;
}

/* Returns the rank of the first mark of a full reading, or 0 if it may be from a track that is mounted wrongly. */
static inline track_rank track_first(const track_sensor *sensor) {
#ifdef IS_SYMMETRIC
  (void)sensor;
  return 0;
#else
#ifdef HAS_VETO
  for (uint8_t mounting = 1; mounting < 4; mounting++) {
    if (track_agree(sensor, mounting, TRACK_WINDOWS - TRACK_ERRORS)) return 0;
  }
  /* One of these windows has no wrong mark. */
  return track_agree(sensor, 0, TRACK_ERRORS + 1);
#else
  return track_agree(sensor, 0, TRACK_WINDOWS - TRACK_ERRORS);
#endif
#endif
}

/*
 * Returns the rank of the mark under the sensor, or 0 if that is not known. While a reading has at most TRACK_ERRORS
 * wrong or unread marks, the result is never wrong. The first comes when the track has moved TRACK_READING + 2 marks.
 * If an interrupt calls track_sense, pass this function a copy of the state that was made with interrupts off.
 */
static inline track_rank track_position(const track_sensor *sensor) {
  const track_rank first = sensor->count < TRACK_READING ? 0 : track_first(sensor);
  if (first == 0) return 0;
  track_rank rank = (track_rank)(first == 1 ? TRACK_LENGTH : first - 1u);
  for (track_slot steps = sensor->place; steps > 0; steps--) {
    rank = (track_rank)(rank == TRACK_LENGTH ? 1 : rank + 1u);
  }
  return rank;
}

#endif
