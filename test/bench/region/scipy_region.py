"""Runs L-BFGS-B or SLSQP on a problem that the parent process evaluates, one line of JSON each way."""

import json
import sys

import numpy as np
from scipy.optimize import minimize

TIGHT = {
    "L-BFGS-B": {"ftol": 1e-15, "gtol": 1e-10, "maxfun": 20000, "maxiter": 20000},
    "SLSQP": {"ftol": 1e-14, "maxiter": 1000},
}


def ask(what, x):
    print(json.dumps({"what": what, "x": list(x)}), flush=True)
    return np.array(json.loads(input()), dtype=float)


def rows(kind, chosen):
    # SciPy wants c(x) >= 0.
    return {"type": kind, "fun": lambda x: -ask("c", x)[chosen], "jac": lambda x: -ask("jacobian", x)[chosen]}


problem = json.loads(input())
equations = np.array(problem["isEquality"], dtype=bool)
constraints = [rows(kind, chosen) for kind, chosen in [("eq", equations), ("ineq", ~equations)] if chosen.any()]
method = "SLSQP" if constraints else "L-BFGS-B"
result = minimize(
    lambda x: ask("f", x),
    problem["start"],
    jac=lambda x: ask("gradient", x),
    method=method,
    bounds=list(zip(problem["lower"], problem["upper"])),
    constraints=constraints,
    options=TIGHT[method] if sys.argv[1] == "tight" else {},
)
print(json.dumps({"what": "done", "x": list(result.x)}), flush=True)
