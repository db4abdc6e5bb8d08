/* The decay workload with C MINPACK's lmder1.
 * Usage: lmder SECONDS A K C < "x y" lines.  Prints refits a second, then the mean and sd of k and the refits made. */
#include <cminpack.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 64, P = 3 };
static const double SIGMA = 2;
static double x[N], y[N], decayed[N];

static int model(void *unused, int m, int n, const double *p, double *residual, double *jacobian, int ld, int flag) {
  (void)unused, (void)n;
  for (int i = 0; i < m; i++) {
    if (flag == 1) {
      decayed[i] = exp(-p[1] * x[i]);
      residual[i] = p[0] * decayed[i] + p[2] - y[i];
    } else { /* The jacobian is asked for at the point last evaluated, so its exponentials are at hand. */
      jacobian[i] = decayed[i];
      jacobian[ld + i] = -x[i] * p[0] * decayed[i];
      jacobian[2 * ld + i] = 1;
    }
  }
  return 0;
}

static double symmetric_uniform(void) {
  static uint64_t state = 1;
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (int64_t)state * 0x1p-63;
}

static void add_noise(const double *curve) {
  for (int i = 0; i < N;) { /* Marsaglia's polar method */
    double u = symmetric_uniform(), v = symmetric_uniform(), s = u * u + v * v;
    if (s >= 1 || s == 0) continue;
    double scale = SIGMA * sqrt(-2 * log(s) / s);
    y[i] = curve[i] + u * scale;
    y[i + 1] = curve[i + 1] + v * scale;
    i += 2;
  }
}

int main(int argc, char **argv) {
  if (argc != 2 + P) return 2;
  double seconds = atof(argv[1]), start[P] = {atof(argv[2]), atof(argv[3]), atof(argv[4])}, curve[N];
  for (int i = 0; i < N; i++) {
    if (scanf("%lf %lf", &x[i], &y[i]) != 2) return 2;
    curve[i] = start[0] * exp(-start[1] * x[i]) + start[2];
  }
  double sum = 0, squares = 0, count = 0, spent = 0;
  for (clock_t began = clock(); spent < seconds; spent = (double)(clock() - began) / CLOCKS_PER_SEC) {
    for (int batch = 0; batch < 1000; batch++, count++) {
      double p[P] = {start[0], start[1], start[2]}, residual[N], jacobian[N * P], work[5 * P + N];
      int pivots[P];
      add_noise(curve);
      lmder1(model, NULL, N, P, p, residual, jacobian, N, 1e-6 / N, pivots, work, 5 * P + N);
      sum += p[1];
      squares += p[1] * p[1];
    }
  }
  printf("%g %.12g %.12g %.0f\n", count / spent, sum / count, sqrt(squares / count - sum * sum / count / count), count);
}
