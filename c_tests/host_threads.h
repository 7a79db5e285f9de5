/* Threads and a barrier, on Windows and on POSIX systems. macOS has no barrier of its own. */
#ifndef HOST_THREADS_H
#define HOST_THREADS_H

#include "check.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <limits.h>
#include <pthread.h>
#endif

typedef struct {
  void (*work)(void *);
  void *argument;
#ifdef _WIN32
  HANDLE handle;
#else
  pthread_t handle;
#endif
} host_thread;

/* It serves once, and starts as BARRIER(the number of threads). */
typedef struct {
  unsigned missing;
#ifdef _WIN32
  SRWLOCK lock;
  CONDITION_VARIABLE is_full;
#else
  pthread_mutex_t lock;
  pthread_cond_t is_full;
#endif
} barrier;

#ifdef _WIN32
#define BARRIER(threads) {threads, SRWLOCK_INIT, CONDITION_VARIABLE_INIT}

static DWORD WINAPI run_thread(void *argument) {
  const host_thread *thread = argument;
  thread->work(thread->argument);
  return 0;
}

/* A `stack_size` of 0 is the system's default. */
static void start_thread(host_thread *thread, size_t stack_size) {
  thread->handle = CreateThread(NULL, stack_size, run_thread, thread, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
  CHECK(thread->handle);
}

static void join_thread(host_thread *thread) {
  CHECK(WaitForSingleObject(thread->handle, INFINITE) == WAIT_OBJECT_0 && CloseHandle(thread->handle));
}

static void wait_at(barrier *self) {
  AcquireSRWLockExclusive(&self->lock);
  if (--self->missing == 0) WakeAllConditionVariable(&self->is_full);
  while (self->missing > 0) SleepConditionVariableSRW(&self->is_full, &self->lock, INFINITE, 0);
  ReleaseSRWLockExclusive(&self->lock);
}
#else
#define BARRIER(threads) {threads, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER}

static void *run_thread(void *argument) {
  const host_thread *thread = argument;
  thread->work(thread->argument);
  return NULL;
}

/* A `stack_size` of 0 is the system's default. */
static void start_thread(host_thread *thread, size_t stack_size) {
  pthread_attr_t attributes;
  CHECK(pthread_attr_init(&attributes) == 0);
  if (stack_size > 0) {
#ifdef PTHREAD_STACK_MIN
    if (stack_size < (size_t)PTHREAD_STACK_MIN) stack_size = (size_t)PTHREAD_STACK_MIN;
#endif
    CHECK(pthread_attr_setstacksize(&attributes, stack_size) == 0);
  }
  CHECK(pthread_create(&thread->handle, &attributes, run_thread, thread) == 0);
  pthread_attr_destroy(&attributes);
}

static void join_thread(host_thread *thread) { CHECK(pthread_join(thread->handle, NULL) == 0); }

static void wait_at(barrier *self) {
  pthread_mutex_lock(&self->lock);
  if (--self->missing == 0) pthread_cond_broadcast(&self->is_full);
  while (self->missing > 0) pthread_cond_wait(&self->is_full, &self->lock);
  pthread_mutex_unlock(&self->lock);
}
#endif

#endif
