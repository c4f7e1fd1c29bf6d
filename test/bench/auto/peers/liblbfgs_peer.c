/*
 * Runs liblbfgs.
 *   liblbfgs_peer N                     on a function that the parent process evaluates (see pipe.ts)
 *   liblbfgs_peer N MEMORY ITERATIONS   on the quadratic of iteration-time.bench.ts; prints the solver's own
 *                                       seconds for each iteration after the memory has filled
 */
#include <lbfgs.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void receive(double *values, int count) {
  if (fread(values, sizeof(double), count, stdin) != (size_t)count) exit(0);
}

static double ask_parent(void *unused, const double *x, double *g, int n, double step) {
  double f;
  fwrite(x, sizeof(double), n, stdout);
  fflush(stdout);
  receive(&f, 1);
  receive(g, n);
  return f;
}

typedef struct {
  int memory, iterations;
  double began, ended, in_function;
} Stopwatch;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static double quadratic(void *stopwatch, const double *x, double *g, int n, double step) {
  double began = now(), f = 0;
  for (int i = 0; i < n; i++) {
    g[i] = 2 * x[i] - (i > 0 ? x[i - 1] : 1) - (i < n - 1 ? x[i + 1] : 0);
    f += 0.5 * x[i] * g[i];
  }
  ((Stopwatch *)stopwatch)->in_function += now() - began;
  return f - 0.5 * x[0];
}

static int on_iteration(void *instance, const double *x, const double *g, double f, double x_norm,
                        double g_norm, double step, int n, int k, int trials) {
  Stopwatch *stopwatch = instance;
  stopwatch->ended = now();
  stopwatch->iterations = k - stopwatch->memory;
  if (k == stopwatch->memory) {
    stopwatch->began = stopwatch->ended;
    stopwatch->in_function = 0;
  }
  return 0;
}

int main(int argc, char **argv) {
  int n = atoi(argv[1]);
  double *x = lbfgs_malloc(n);
  lbfgs_parameter_t parameters;
  lbfgs_parameter_init(&parameters);
  parameters.epsilon = 0; /* The parent applies the stopping test. */
  if (argc == 2) {
    receive(x, n);
    lbfgs(n, x, NULL, ask_parent, NULL, NULL, &parameters);
    return 0;
  }
  Stopwatch stopwatch = {.memory = atoi(argv[2])};
  parameters.m = stopwatch.memory;
  parameters.max_iterations = stopwatch.memory + atoi(argv[3]);
  for (int i = 0; i < n; i++) x[i] = 0;
  lbfgs(n, x, NULL, quadratic, on_iteration, &stopwatch, &parameters);
  printf("%.9g\n", (stopwatch.ended - stopwatch.began - stopwatch.in_function) / stopwatch.iterations);
  return 0;
}
