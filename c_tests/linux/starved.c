/* Loads the shared library named by its argument, and calls it from a new thread that finds no memory. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <string.h>

#include "loaded.h"

static volatile int is_starved;
static ucycle_handle *cycle;

/* These take the place of glibc's, for the dynamic loader too. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *malloc(size_t size) { return is_starved ? NULL : __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return is_starved ? NULL : __libc_calloc(count, size); }

static void *starve(void *library) {
  uint32_t string[40];
  LOOK_UP(unrank);
  LOOK_UP(last_error);
  is_starved = 1;
  assert(unrank_(cycle, 5, string, 40) == UCYCLE_ERR_MEMORY && strstr(last_error_(), "could not allocate"));
  is_starved = 0;
  assert(unrank_(cycle, 5, string, 40) == UCYCLE_OK);
  return NULL;
}

int main(int count, char **arguments) {
  void *library = dlopen(arguments[count - 1], RTLD_NOW | RTLD_LOCAL);
  pthread_t thread;
  assert(library);
  LOOK_UP(new);
  assert(new_(&(ucycle_spec){.kind = UCYCLE_DE_BRUIJN, .n = 40, .k = 2}, &cycle) == UCYCLE_OK);
  assert(pthread_create(&thread, NULL, starve, library) == 0 && pthread_join(thread, NULL) == 0);
  return 0;
}
