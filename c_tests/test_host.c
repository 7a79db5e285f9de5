/* What a host process may do to the library: threads, small stacks, forks, and any order of freeing. */
#define _POSIX_C_SOURCE 200809L
#include "host_threads.h"

/* Windows has neither fork nor cancellation. On macOS, a child of a process with threads may only call exec. */
#ifdef __linux__
#include <sys/wait.h>
#include <unistd.h>
#endif

enum { THREADS = 8, CROWD = 100, LONGEST = 300, LIMBS = 16 };

/* One for each counting method, narrow and wide. */
static const ucycle_spec SPECS[] = {
    {.kind = UCYCLE_SUBSET, .n = 52, .k = 5},
    {.kind = UCYCLE_DE_BRUIJN, .n = 16, .k = 15},
    {.kind = UCYCLE_MIN_WEIGHT, .n = 32, .k = 2, .weight = 48},
    {.kind = UCYCLE_MIN_WEIGHT, .n = 140, .k = 2, .weight = 210},
    {.kind = UCYCLE_SUBSET, .n = 300, .k = 297},
    {.kind = UCYCLE_SUBSET, .n = UINT32_MAX, .k = 20},
    {.kind = UCYCLE_DE_BRUIJN, .n = 200, .k = 3},
    {.kind = UCYCLE_PERMUTATION, .n = 100},
    {.kind = UCYCLE_SUBSET_SHORTHAND, .n = 150, .k = 70},
};

static void round_trips(const ucycle_handle *cycle, uint64_t seed, int rounds) {
  size_t len = ucycle_object_len(cycle), count = ucycle_limb_count(cycle);
  uint32_t object[LONGEST];
  uint64_t limbs[LIMBS], ranked[LIMBS];
  while (rounds--) {
    OK(ucycle_length_wide(cycle, limbs, count));
    limbs[count - 1] = random64(&seed) % limbs[count - 1];
    limbs[0] |= 1;
    OK(count == 1 ? ucycle_unrank(cycle, *limbs, object, len) : ucycle_unrank_wide(cycle, limbs, count, object, len));
    OK(count == 1 ? ucycle_rank(cycle, object, len, ranked) : ucycle_rank_wide(cycle, object, len, ranked, count));
    CHECK(memcmp(ranked, limbs, count * sizeof *limbs) == 0);
  }
}

typedef struct {
  host_thread thread;
  barrier *together;
  const ucycle_handle *cycle;
  unsigned number;
} worker;

static void share(void *argument) {
  const worker *self = argument;
  wait_at(self->together);
  round_trips(self->cycle, self->number, 20);
}

/* Forks while the threads are at work. The child has this thread alone, and their calls never finish. */
static void threads_and_forks(const ucycle_spec *spec) {
  ucycle_handle *cycle = open_spec(*spec);
  worker workers[THREADS];
  barrier together = BARRIER(THREADS + 1);
  for (unsigned i = 0; i < THREADS; i++) {
    workers[i] = (worker){{.work = share, .argument = &workers[i]}, &together, cycle, i};
    start_thread(&workers[i].thread, 0);
  }
  round_trips(cycle, 99, 1);
  wait_at(&together);

#ifdef __linux__
  int status;
  pid_t child = fork();
  if (child == 0) {
    alarm(120); /* a hang fails */
    round_trips(cycle, 98, 5);
    /* Leak checkers are left behind: the other threads' scratch is beyond anyone's reach here. */
    execlp("true", "true", (char *)NULL);
    _exit(1);
  }
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
#endif
  for (int i = 0; i < THREADS; i++) join_thread(&workers[i].thread);
  ucycle_free(cycle);
}

static void fail_in_a_crowd(void *argument) {
  const worker *self = argument;
  char expected[32];
  CHECK(*ucycle_last_error() == 0);
  CHECK(ucycle_new(&(ucycle_spec){.kind = 100 + self->number}, &(ucycle_handle *){NULL}) == UCYCLE_ERR_SPEC);
  wait_at(self->together);
  snprintf(expected, sizeof expected, "kind %u ", 100 + self->number);
  CHECK(strstr(ucycle_last_error(), expected));
}

/* Each keeps a message of its own, though they outnumber those that the library has in reserve. */
static void many_messages(void) {
  worker workers[CROWD];
  barrier together = BARRIER(CROWD);
  for (unsigned i = 0; i < CROWD; i++) {
    workers[i] = (worker){{.work = fail_in_a_crowd, .argument = &workers[i]}, &together, NULL, i};
    start_thread(&workers[i].thread, 0);
  }
  for (int i = 0; i < CROWD; i++) join_thread(&workers[i].thread);
}

static void batch_after_fork(void) {
  enum { BATCH = 20000 };
  static uint64_t ranks[BATCH], ranked[BATCH];
  static uint32_t hands[5 * BATCH];
  ucycle_handle *cycle = open_spec(SPECS[0]);
  for (int i = 0; i < BATCH; i++) ranks[i] = 1 + 100 * i;
  OK(ucycle_unrank_batch(cycle, ranks, BATCH, hands, 2));
#ifdef __linux__
  int status;
  pid_t child = fork();
#endif
  OK(ucycle_rank_batch(cycle, hands, BATCH, ranked, 2));
  CHECK(memcmp(ranked, ranks, sizeof ranks) == 0);
  ucycle_free(cycle);
#ifdef __linux__
  if (child == 0) _exit(0);
  CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
#endif
}

static void everything(void *unused) {
  (void)unused;
  for (size_t i = 0; i < COUNT(SPECS); i++) {
    ucycle_handle *cycle = open_spec(SPECS[i]);
    ucycle_cursor *cursor;
    uint32_t reading[2 * LONGEST];
    uint64_t rank = 1000;
    round_trips(cycle, i, 5);

    /* The cursor outlives its handle. */
    OK(ucycle_cursor_new(cycle, &rank, 1, &cursor));
    ucycle_free(cycle);
    OK(ucycle_cursor_read(cursor, reading, COUNT(reading)));
    ucycle_cursor_free(cursor);
    cycle = open_spec(SPECS[i]);
    OK(ucycle_locate(cycle, reading + 1, COUNT(reading) - 1, &rank, 1));
    CHECK(rank == 1001);
    ucycle_free(cycle);
  }

  ucycle_handle *others[] = {open_spec(SPECS[0]), open_cycle(UCYCLE_DE_BRUIJN, 47, 2, 0),
                             open_spec((ucycle_spec){UCYCLE_LYNDON, UCYCLE_WEIGHT_AT_MOST, 60, 3, 110, 0}), NULL};
  OK(ucycle_new_ring(UINT64_MAX - 9, 2, 0, &others[3]));
  for (size_t i = 0; i < COUNT(others); i++) {
    static uint64_t ranks[70], ranked[70];
    static uint32_t objects[70 * 64];
    size_t found;
    for (size_t item = 0; item < COUNT(ranks); item++) ranks[item] = 1 + 30000 * item;
    OK(ucycle_unrank_batch(others[i], ranks, COUNT(ranks), objects, 1));
    OK(ucycle_rank_batch(others[i], objects, COUNT(ranks), ranked, 1));
    CHECK(memcmp(ranked, ranks, sizeof ranks) == 0);
    if (i != 2) OK(ucycle_search(others[i], objects, NULL, 70, 1, NULL, 0, &found));
    ucycle_free(others[i]);
  }
}

static void on_a_small_stack(void) {
  host_thread thread = {.work = everything};
  start_thread(&thread, 64 * 1024);
  join_thread(&thread);
}

#ifdef __linux__
/* AddressSanitizer misreads the locals of a frame that is cancelled, so these have a frame of their own. */
__attribute__((noinline)) static void work_while_cancelled(void) {
  enum { BATCH = 20000 };
  static uint64_t ranks[BATCH];
  static uint32_t hands[5 * BATCH];
  for (int i = 0; i < BATCH; i++) ranks[i] = 1 + 100 * i;
  CHECK(pthread_cancel(pthread_self()) == 0);
  ucycle_handle *cycle = open_spec(SPECS[0]);
  for (uint32_t threads = 0; threads <= 2; threads++) {
    OK(ucycle_unrank_batch(cycle, ranks, BATCH, hands, threads));
    OK(ucycle_rank_batch(cycle, hands, BATCH, ranks, threads));
  }
  CHECK(ucycle_unrank(cycle, 0, hands, 5) == UCYCLE_ERR_RANK);
  ucycle_free(cycle);
  everything(NULL);
}

static void *work_and_be_cancelled(void *finished) {
  work_while_cancelled();
  *(int *)finished = 1;
  pthread_testcancel();
  return NULL;
}

/* The request stays pending through every call, and takes effect at the host's own next cancellation point. */
static void cancellation(void) {
  pthread_t thread;
  void *result;
  int finished = 0;
  CHECK(pthread_create(&thread, NULL, work_and_be_cancelled, &finished) == 0 && pthread_join(thread, &result) == 0);
  CHECK(finished && result == PTHREAD_CANCELED);
}
#endif

int main(void) {
#ifdef __linux__
  cancellation();
#endif
  on_a_small_stack();
  many_messages();
  batch_after_fork();
  for (size_t i = 0; i < COUNT(SPECS); i++) threads_and_forks(&SPECS[i]);
  return 0;
}
