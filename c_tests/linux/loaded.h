/* What the tests that load the library at run time share. */
#include <assert.h>
#include <dlfcn.h>
#include <ucycle.h>

#ifdef NDEBUG
#error "These tests are made of assertions."
#endif

/* Declares `name_`, which points to ucycle_name in `library`. */
#define LOOK_UP(name) \
  __typeof__(ucycle_##name) *name##_; \
  *(void **)&name##_ = dlsym(library, "ucycle_" #name)
