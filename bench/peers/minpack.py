"""Writes and builds a C program that refits simulated data of one formula with MINPACK's lmder1.

The model and its Jacobian come from SymPy, with common subexpressions shared, and the noise from GSL's ziggurat.
"""
import subprocess
from pathlib import Path

import sympy
from sympy.codegen.rewriting import create_expand_pow_optimization

TEMPLATE = Path(__file__).with_name("refits.c")
PLACE = "/* the definitions */"


def expression(formula, names):
    """The formula in SymPy. Every name is a plain symbol, even one that SymPy has a use for."""
    symbols = {name: sympy.Symbol(name, real=True) for name in ["x", *names]}
    # As comparisons these are compiled in line, where fmax and fmin would be calls.
    choices = {
        "max": lambda a, b: sympy.Piecewise((b, b > a), (a, True)),
        "min": lambda a, b: sympy.Piecewise((b, b < a), (a, True)),
    }
    return sympy.sympify(formula, locals=choices | symbols), symbols


def statements(targets, values):
    multiply_out = create_expand_pow_optimization(8)
    shared, results = sympy.cse(values, sympy.numbered_symbols("shared"))
    lines = [f"const double {name} = {sympy.ccode(multiply_out(value))};" for name, value in shared]
    lines += [f"{to} = {sympy.ccode(multiply_out(value))};" for to, value in zip(targets, results)]
    return " ".join(lines).replace("\n", " ")


def build(formula, truth, x, sigma, program):
    """Builds the program at the given path."""
    model, symbols = expression(formula, truth)
    parameters = [sympy.Symbol(f"p[{j}]", real=True) for j in range(len(truth))]
    model = model.subs({symbols[name]: parameter for name, parameter in zip(truth, parameters)})
    macros = {
        "N": len(x),
        "P": len(truth),
        "SIGMA": sigma,
        "POINTS": ", ".join(map(repr, x)),
        "TRUTH": ", ".join(map(repr, truth.values())),
        "MODEL": statements(["out[i]"], [model]),
        "JACOBIAN": statements([f"out[{j} * N + i]" for j in range(len(truth))], [model.diff(p) for p in parameters]),
    }
    source = TEMPLATE.read_text().replace(PLACE, "".join(f"#define {name} {value}\n" for name, value in macros.items()))
    options = ["-O3", "-march=native", "-I/usr/include/cminpack-1", "-o", str(program)]
    libraries = ["-lcminpack", "-lgsl", "-lgslcblas", "-lm"]
    subprocess.run(["cc", *options, "-x", "c", "-", *libraries], input=source, text=True, check=True)


def run(program, seconds):
    """Refits a second, the refits made, and the mean and sd of each parameter."""
    numbers = [float(word) for word in subprocess.check_output([program, str(seconds)], text=True).split()]
    return numbers[0], numbers[1], list(zip(numbers[2::2], numbers[3::2]))
