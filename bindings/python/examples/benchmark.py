"""Measure what Python adds to a call, and what a second thread gains.

Usage: python benchmark.py PROGRAM, where PROGRAM is the example `time_lct`, built as the package
was. The exit code is 1 if a target is missed.
"""

import subprocess
import sys
import time
import timeit
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import sympy

from mult_ideals import Ideal

SMALL = ["y^2-x^3", "(x^2-y^3)*(y^2-x^3)", "x^3, x*y, y^7", "(y^2-x^3)^2-4*x^5*y-x^7"]
HEAVY = {f"(y-x-x^2)^2-x^{n}": Fraction(1, 2) + Fraction(1, n) for n in range(40001, 40049, 2)}
MOST_MICROSECONDS = 20
LEAST_GAIN = 1.6
MOST_FOR_SYMPY = 2
ROUNDS, CALLS = 200, 20


def in_rust(program: str, text: str) -> float:
    """Give the microseconds of a call of the library."""
    return float(subprocess.run([program, text], capture_output=True, check=True).stdout)


def in_python(text: str) -> float:
    """Give the microseconds of a call of the package, by the same method."""
    rounds = timeit.repeat(lambda: Ideal(text).lct(), repeat=ROUNDS, number=CALLS)
    return min(rounds) / CALLS * 1e6


def heavy_seconds(threads: int) -> float:
    """Give the time that so many threads take for all the heavy inputs, and check the answers."""
    start = time.perf_counter()
    with ThreadPoolExecutor(threads) as pool:
        answers = list(pool.map(lambda text: Ideal(text).lct(), HEAVY))
    if answers != list(HEAVY.values()):
        sys.exit("a wrong threshold")
    return time.perf_counter() - start


def sympy_ratio() -> float:
    """Give the time of the invariants of 400 curves from SymPy, over that from text."""
    x, y = sympy.symbols("x y")
    pairs = [(p, q) for p in range(2, 22) for q in range(p + 1, p + 21)]
    curves = [x**p + y**q + x ** (p - 1) * y ** (q - 1) for p, q in pairs]

    def seconds(given: list[object]) -> float:
        return min(
            timeit.repeat(lambda: [Ideal(f).invariants() for f in given], repeat=3, number=1)
        )

    return seconds(curves) / seconds(list(map(str, curves)))


def main(program: str) -> int:
    """Print the figures."""
    print("| Input | Rust | Python | Added |\n|---|---|---|---|")
    added = []
    for text in SMALL:
        rust, python = in_rust(program, text), in_python(text)
        added.append(python - rust)
        print(f"| `{text}` | {rust:.1f} µs | {python:.1f} µs | {python - rust:.1f} µs |")
    one, two = (min(heavy_seconds(threads) for _ in range(3)) for threads in (1, 2))
    print("\n| One thread | Two threads | Gain |\n|---|---|---|")
    print(f"| {one:.2f} s | {two:.2f} s | {one / two:.2f} |")
    ratio = sympy_ratio()
    print(f"\nInvariants from SymPy take {ratio:.2f} times as long as from text.")
    return int(max(added) > MOST_MICROSECONDS or one / two < LEAST_GAIN or ratio > MOST_FOR_SYMPY)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
