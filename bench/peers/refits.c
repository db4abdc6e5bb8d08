/* Refits with lmder1, from the truth. minpack.py defines N, P, SIGMA, POINTS, TRUTH, MODEL and JACOBIAN.
 * Usage: PROGRAM SECONDS.  Prints refits a second, the refits made, and the mean and sd of each parameter. */
#include <cminpack.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* the definitions */

static const double points[N] = {POINTS}, truth[P] = {TRUTH};
static double y[N];

static void model(const double *restrict p, double *restrict out) {
  for (int i = 0; i < N; i++) {
    const double x = points[i];
    MODEL
  }
}

static void jacobian(const double *restrict p, double *restrict out) {
  for (int i = 0; i < N; i++) {
    const double x = points[i];
    JACOBIAN
  }
}

static int problem(void *unused, int m, int n, const double *p, double *residuals, double *slopes, int ld, int flag) {
  (void)unused, (void)m, (void)n, (void)ld;
  if (flag == 2) {
    jacobian(p, slopes);
    return 0;
  }
  model(p, residuals);
  for (int i = 0; i < N; i++) residuals[i] -= y[i];
  return 0;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  static double curve[N], residuals[N], slopes[N * P], work[5 * P + N], sums[P], squares[P];
  gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
  model(truth, curve);
  double seconds = atof(argv[1]), count = 0, spent = 0;
  for (clock_t began = clock(); spent < seconds; spent = (double)(clock() - began) / CLOCKS_PER_SEC) {
    for (int batch = 0; batch < 200; batch++, count++) {
      double p[P] = {TRUTH};
      int pivots[P];
      for (int i = 0; i < N; i++) y[i] = curve[i] + gsl_ran_gaussian_ziggurat(random, SIGMA);
      lmder1(problem, NULL, N, P, p, residuals, slopes, N, 1e-8, pivots, work, 5 * P + N);
      for (int j = 0; j < P; j++) {
        sums[j] += p[j] - truth[j];
        squares[j] += (p[j] - truth[j]) * (p[j] - truth[j]);
      }
    }
  }
  printf("%g %.0f", count / spent, count);
  for (int j = 0; j < P; j++) {
    double bias = sums[j] / count;
    printf(" %.12g %.12g", truth[j] + bias, sqrt(squares[j] / count - bias * bias));
  }
  printf("\n");
}
