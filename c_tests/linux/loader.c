/* Loads, uses and unloads the shared library named by its argument, over and over. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <string.h>

#include "loaded.h"

/* More than the thread-specific keys that a process can have. */
enum { LOADS = 1100, BATCH = 4000 };

static void *use(void *library) {
  static uint64_t ranks[BATCH];
  static uint32_t strings[20 * BATCH];
  LOOK_UP(new);
  LOOK_UP(free);
  LOOK_UP(unrank_batch);
  LOOK_UP(last_error);

  ucycle_handle *cycle;
  assert(new_(&(ucycle_spec){.kind = UCYCLE_DE_BRUIJN, .n = 20, .k = 2}, &cycle) == UCYCLE_OK);
  ranks[0] = 0;
  assert(unrank_batch_(cycle, ranks, 1, strings, 2) == UCYCLE_ERR_RANK && strstr(last_error_(), "rank 0"));
  for (int i = 0; i < BATCH; i++) ranks[i] = 2;
  strings[20 * BATCH - 1] = 0;
  assert(unrank_batch_(cycle, ranks, BATCH, strings, 2) == UCYCLE_OK && strings[20 * BATCH - 1] == 2);
  free_(cycle);
  return NULL;
}

/* Any destructor that the library gave this thread comes due after the unloading. */
static void *use_and_unload(void *library) {
  use(library);
  assert(dlclose(library) == 0);
  return NULL;
}

int main(int count, char **arguments) {
  assert(count == 2);
  for (int i = 0; i < LOADS + 10; i++) {
    void *library = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL);
    pthread_t thread;
    assert(library && pthread_create(&thread, NULL, i < LOADS ? use : use_and_unload, library) == 0);
    assert(pthread_join(thread, NULL) == 0 && (i >= LOADS || dlclose(library) == 0));
  }
  return 0;
}
