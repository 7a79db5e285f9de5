/* Fails if linking ucycle has replaced the system's mathematics. Rust's own functions never set errno. */
#include <errno.h>
#include <math.h>
#include <ucycle.h>

int main(void) {
  volatile double negative = -4, zero = 0, result;
  errno = 0;
  result = sqrt(negative);
  if (errno != EDOM) return 1;
  errno = 0;
  result = fmod(negative, zero);
  return errno != EDOM || !isnan(result) || !ucycle_version();
}
