/* Debian's wasi-libc is older than these functions, which Rust's standard library names. No thread ever starts. */
enum { NOT_SUPPORTED = 58 };

int pthread_attr_init(void *attributes) { return (void)attributes, 0; }
int pthread_attr_destroy(void *attributes) { return (void)attributes, 0; }
int pthread_attr_setstacksize(void *attributes, unsigned long size) { return (void)attributes, (void)size, 0; }
int pthread_detach(void *thread) { return (void)thread, NOT_SUPPORTED; }
int pthread_join(void *thread, void **result) { return (void)thread, (void)result, NOT_SUPPORTED; }

int pthread_create(void *thread, const void *attributes, void *(*start)(void *), void *argument) {
  (void)thread, (void)attributes, (void)start, (void)argument;
  return NOT_SUPPORTED;
}
