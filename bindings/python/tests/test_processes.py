"""Ctrl-C, threads, pickles and the command."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction

import pytest
from support import COMMAND, TWO_CUSPS, peer

from mult_ideals import Ideal, InputError, MixedIdeals, Quotient, TimeLimitError, time_limit

SLOW = "((1+x+y)*y-x)^3-x^20000"


@pytest.mark.skipif(sys.platform == "win32", reason="it needs signals")
@pytest.mark.parametrize("prelude", ["", "import sage.all__sagemath_singular"])
def test_ctrl_c_stops_the_library_and_leaves_it_usable(prelude):
    if prelude:
        peer("sage.all__sagemath_singular")
    script = f"""{prelude}
import os, signal, threading, time
from mult_ideals import Ideal, time_limit
signal.signal(signal.SIGINT, signal.default_int_handler) if not {bool(prelude)} else None
slow, start = Ideal({SLOW!r}), time.process_time()
threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    slow.lct()
except KeyboardInterrupt as interrupt:
    print(interrupt.__context__, time.process_time() - start < 2, Ideal("y^2-x^3").lct())
"""
    result = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120
    )
    assert result.stdout == "None True 5/6\n", result.stderr


def test_an_interrupted_chain_goes_on_where_it_was():
    a = Ideal(TWO_CUSPS)
    jumps, numbers = a.jumps(generators=True), []
    for expected in a.jumping_numbers():
        with pytest.raises(TimeLimitError), time_limit(0):
            next(jumps)
        numbers.append(next(jumps).number)
        assert numbers[-1] == expected
    assert next(jumps, None) is None


def test_other_threads_run_meanwhile_and_have_their_own_limits():
    started = threading.Event()

    def slow():
        a = Ideal(SLOW)
        with time_limit(1):
            started.set()
            a.lct()

    with ThreadPoolExecutor(1) as pool:
        work = pool.submit(slow)
        started.wait()
        answers = 0
        while not work.done():
            answers += Ideal("y^2-x^3").lct() == Fraction(5, 6)
        assert isinstance(work.exception(), TimeLimitError)
    assert answers > 10
    assert str(pickle.loads(pickle.dumps(work.exception()))) == str(work.exception())


def test_everything_pickles():
    a, both = Ideal("y^2-(x^2-2)^3", point="sqrt(2),0"), MixedIdeals("y^2-x^3", "x")
    points = Ideal("y^2-(x^2-2)^3").singular_points()
    values = [a, a.multiplier_ideal(1), a.resolution(), a.invariants(), points, next(a.jumps())]
    values += [both.resolution(), both.region(1, 1), a.resolution().unload([1, 0, 0, 0])]
    for value in values:
        assert pickle.loads(pickle.dumps(value)) == value
    for value in (
        a.chain(),
        a.resolution().chain(),
        both.regions(),
        Quotient("y^3+x^5", "x").chain(),
    ):
        copy = pickle.loads(pickle.dumps(value))
        assert (list(copy), copy.export("json")) == (list(value), value.export("json"))
    jumps = a.jumps()
    next(jumps)
    assert list(pickle.loads(pickle.dumps(jumps))) == list(jumps) == list(a.jumps())[1:]


def test_other_processes_take_ideals_and_give_results_and_errors():
    ideals = [Ideal(f"y^2-x^{n}") for n in (3, 5, 7)]
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(Ideal.milnor_number, ideals)) == [2, 4, 6]
        assert pool.submit(Ideal.adjoint, ideals[1]).result().generators == ["y", "x^2"]
        error = pool.submit(Ideal, "x^2+y^3+z^5").exception()
    assert isinstance(error, InputError)
    assert error.span == (8, 9)


def test_the_command_has_the_programs_exit_codes_and_signals():
    refused = subprocess.run([*COMMAND, "x^2+y^3+z^5"], capture_output=True, text=True)
    assert (refused.returncode, refused.stderr[:23]) == (2, "error: a third variable")
    if sys.platform != "win32":
        with subprocess.Popen(
            [*COMMAND, "x*y", "--to", "10^12", "--format", "csv"],
            stdout=subprocess.PIPE,
            # A shell has its background jobs ignore the signal.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as endless:
            endless.stdout.read(100)
            endless.send_signal(signal.SIGINT)
            assert endless.wait(60) == -signal.SIGINT
