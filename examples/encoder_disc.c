/*
 * Draws an encoder disc as SVG, 100 mm across. Rank 1 starts at the top, and ranks run clockwise.
 * A dark mark is 1. Usage: encoder_disc [POSITIONS] > disc.svg
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <ucycle.h>

enum { OUTER = 48, INNER = 38, MOST_POSITIONS = 1000000 };
static const double TURN = 6.283185307179586;

static void point(int radius, double turns) {
  printf("%.5f %.5f", radius * sin(TURN * turns), -radius * cos(TURN * turns));
}

/* Neighbouring dark marks are one sector, so that no hairline shows between them. */
static void sector(double from, double to) {
  int is_major = to - from > 0.5;
  printf("<path d=\"M"), point(OUTER, from);
  printf("A%d %d 0 %d 1 ", OUTER, OUTER, is_major), point(OUTER, to);
  printf("L"), point(INNER, to);
  printf("A%d %d 0 %d 0 ", INNER, INNER, is_major), point(INNER, from);
  printf("Z\"/>\n");
}

int main(int argc, char **argv) {
  static uint8_t marks[MOST_POSITIONS];
  char *end = "";
  long positions = argc > 1 ? strtol(argv[1], &end, 10) : 360;
  if (*end || positions < 2 || positions > MOST_POSITIONS) {
    fprintf(stderr, "the number of positions must be from 2 to %d\n", MOST_POSITIONS);
    return 1;
  }

  ucycle_handle *ring;
  ucycle_cursor *cursor = NULL;
  int failed = ucycle_new_ring((uint64_t)positions, 2, UCYCLE_FROM_ZERO, &ring) ||
               ucycle_cursor_new(ring, &(uint64_t){1}, 1, &cursor) ||
               ucycle_cursor_read_u8(cursor, marks, (size_t)positions);
  ucycle_cursor_free(cursor);
  ucycle_free(ring);
  if (failed) return fprintf(stderr, "%s\n", ucycle_last_error()), 1;

  puts("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"100mm\" height=\"100mm\" viewBox=\"-50 -50 100 100\">");
  puts("<circle r=\"49.9\" fill=\"white\" stroke=\"black\" stroke-width=\"0.1\"/>");
  printf("<path stroke=\"black\" stroke-width=\"0.1\" d=\"M-2 0H2M0-2V2M0-%dv3\"/>\n", INNER - 1);
  for (long from = 0, to; from < positions; from = to) {
    for (to = from; to < positions && marks[to] == marks[from];) to++;
    if (marks[from]) sector((double)from / (double)positions, (double)to / (double)positions);
  }
  puts("</svg>");
  return 0;
}
