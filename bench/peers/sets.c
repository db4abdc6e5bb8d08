/* Fits many data sets with lmder1, each from its own start. groups.py defines P, MODEL and JACOBIAN.
 * Usage: PROGRAM DATA RESULTS.  Both files hold doubles. DATA has for each set its length, its start, and then its x, y and sy.
 * RESULTS gets the estimates and chi-square of each set. Prints the sets fitted a second. */
#include <cminpack.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* the definitions */

enum { LONGEST = 64 };

static int problem(void *set, int N, int n, const double *p, double *residuals, double *slopes, int ld, int flag) {
  (void)n, (void)ld;
  const double *restrict points = set, *restrict y = points + N, *restrict sy = y + N;
  double *restrict out = flag == 2 ? slopes : residuals;
  if (flag == 2) {
    for (int i = 0; i < N; i++) {
      const double x = points[i], weight = 1 / sy[i];
      JACOBIAN
    }
    return 0;
  }
  for (int i = 0; i < N; i++) {
    const double x = points[i];
    MODEL
    out[i] = (out[i] - y[i]) / sy[i];
  }
  return 0;
}

int main(int argc, char **argv) {
  FILE *in = argc == 3 ? fopen(argv[1], "rb") : NULL, *results = in ? fopen(argv[2], "wb") : NULL;
  if (!results) return 2;
  fseek(in, 0, SEEK_END);
  size_t size = ftell(in) / sizeof(double), sets = 0;
  rewind(in);
  double *data = malloc(size * sizeof(double)), *found = malloc(size * sizeof(double));
  if (fread(data, sizeof(double), size, in) != size) return 2;

  static double residuals[LONGEST], slopes[LONGEST * P], work[5 * P + LONGEST];
  clock_t began = clock();
  for (double *set = data; set < data + size; set += 1 + P + 3 * (int)*set, sets++) {
    int length = (int)*set, pivots[P];
    double *p = found + sets * (P + 1);
    for (int j = 0; j < P; j++) p[j] = set[1 + j];
    lmder1(problem, set + 1 + P, length, P, p, residuals, slopes, length, 1e-8, pivots, work, 5 * P + length);
    p[P] = pow(enorm(length, residuals), 2);
  }
  printf("%g\n", sets * (double)CLOCKS_PER_SEC / (clock() - began));
  return fwrite(found, sizeof(double), sets * (P + 1), results) != sets * (P + 1) || fclose(results);
}
