"""Runs SciPy's L-BFGS-B on a function that the parent process evaluates (see pipe.ts)."""

import sys

import numpy as np
from scipy.optimize import minimize

n = int(sys.argv[1])


def receive(count):
    data = sys.stdin.buffer.read(8 * count)
    if len(data) < 8 * count:
        sys.exit(0)
    return np.frombuffer(data).copy()


def evaluate(x):
    sys.stdout.buffer.write(x.tobytes())
    sys.stdout.buffer.flush()
    reply = receive(n + 1)
    return reply[0], reply[1:]


# The parent applies the stopping test, so SciPy's own are off. The memory is SciPy's default.
options = {"ftol": 0, "gtol": 0, "maxfun": 10**9, "maxiter": 10**9}
minimize(evaluate, receive(n), jac=True, method="L-BFGS-B", options=options)
