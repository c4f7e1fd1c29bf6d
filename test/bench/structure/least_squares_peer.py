"""Runs SciPy's least_squares on residuals that the parent process evaluates, a line of JSON each way."""

import json
import sys
import warnings

import numpy as np
from scipy.optimize import least_squares

warnings.simplefilter("ignore")


def residuals(x):
    print(json.dumps({"at": [repr(float(value)) for value in x]}), flush=True)
    return np.array([float(value) for value in json.loads(sys.stdin.readline())])


for line in sys.stdin:
    job = json.loads(line)
    try:
        x = least_squares(residuals, job["start"], **job["options"]).x.tolist()
    except (ValueError, np.linalg.LinAlgError):
        x = job["start"]
    print(json.dumps({"x": x}), flush=True)
