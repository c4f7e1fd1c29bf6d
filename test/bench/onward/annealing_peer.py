"""Runs SciPy's dual_annealing, on its default settings, on a function that the parent evaluates (see annealing.ts)."""

import json
import struct
import sys

import numpy as np
from scipy.optimize import dual_annealing

task = json.loads(sys.argv[1])


def evaluate(x):
    sys.stdout.buffer.write(np.asarray(x, dtype=float).tobytes())
    sys.stdout.buffer.flush()
    return struct.unpack("d", sys.stdin.buffer.read(8))[0]


dual_annealing(evaluate, list(zip(task["lower"], task["upper"])), x0=task["start"], seed=task["seed"])
