"""Text and numbers in, and what comes out."""

import math
import shutil
from decimal import Decimal
from fractions import Fraction

import pytest
from support import TWO_CUSPS, missing

from mult_ideals import (
    Ideal,
    InputError,
    InputWarning,
    LimitError,
    MixedIdeals,
    Quotient,
    Resolution,
    SingularError,
    Surface,
)

CUSP = Ideal("y^2-x^3")


@pytest.mark.parametrize("c", ["7/10", "0.7", 0.7, Fraction(7, 10), Decimal("0.70")])
def test_a_number_is_read_exactly_in_every_form(c):
    assert Ideal(TWO_CUSPS).jumping_numbers(to=c) == [Fraction(1, 2), Fraction(7, 10)]


@pytest.mark.parametrize(
    "c", [5 / 6, 0.1 + 0.2, math.inf, math.nan, True, None, 1j, "x", [1], -1, b"1"]
)
def test_what_is_no_exact_exponent_is_refused(c):
    with pytest.raises(InputError):
        CUSP.multiplier_ideal(c)


def test_numbers_may_be_longer_than_python_prints():
    large = 10**5000
    assert CUSP.jumping_numbers(start=large) == [large + Fraction(n, 6) for n in (5, 6, 11, 12)]
    for huge in (1 << 10**7, Decimal("1e999999999")):
        with pytest.raises(LimitError):
            CUSP.multiplier_ideal(huge)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Ideal(None),
        lambda: Ideal([]),
        lambda: Ideal("0"),
        lambda: Ideal("x\ud800"),
        lambda: Ideal("x\0y"),
        lambda: Ideal([["x"]]),
        lambda: Ideal(["x^2 # a comment", "y^3"]),
        lambda: Ideal("x", point=1),
        lambda: Ideal("x", point={0, 1}),
        lambda: Ideal("x", point=(1,)),
        lambda: Ideal("x", variables="x"),
        lambda: Ideal("x", field="a^2-1"),
        lambda: Ideal("x", values=[1]),
        lambda: Ideal.with_semigroup([4, -6]),
        lambda: Ideal.with_exponents([4, 6]),
        lambda: CUSP.invariants("milner"),
        lambda: CUSP.chain(algorithm="other"),
        lambda: CUSP.chain().export("pdf"),
        lambda: CUSP.chain().export("svg"),
        lambda: CUSP.resolution().contribution(1, [0]),
        lambda: CUSP.resolution().antinef_closure([1]),
        lambda: CUSP.resolution().lct(globally=True),
        lambda: CUSP.to_sage(),
        lambda: Ideal("x^2").milnor_number(),
        lambda: Resolution([[1]], [1]),
        lambda: Resolution([[-2]]),
        lambda: Resolution([[-2, 1], [1]], [1, 1]),
        lambda: Resolution(),
        lambda: Resolution.of_surface("E9"),
        lambda: Quotient("x", "0"),
        lambda: Quotient("x, y", "x"),
        lambda: MixedIdeals(),
        lambda: MixedIdeals("x", "y").multiplicity(1),
        lambda: MixedIdeals("x", "y", "x+y").regions(),
        lambda: MixedIdeals("x", CUSP.resolution()),
        lambda: MixedIdeals(CUSP.at((1, 1)), CUSP.at((0, 0))),
    ],
)
def test_bad_input_is_an_input_error_in_pythons_words(make):
    with pytest.raises(InputError) as refusal:
        make()
    assert isinstance(refusal.value, ValueError)
    assert "--" not in str(refusal.value)


def test_an_error_points_at_characters_and_not_at_bytes():
    with pytest.raises(InputError) as refusal:
        Ideal("x² + y³ + z^5")
    error = refusal.value
    assert error.text[slice(*error.span)] == "z"
    assert str(error).splitlines()[1:3] == ["  x² + y³ + z^5", "            ^"]


def test_what_is_too_long_to_hold_is_refused():
    with pytest.raises(LimitError, match=r"jumps\(\)"):
        Ideal("x").jumping_numbers(to=10**12)


def test_a_curve_that_misses_the_point_warns_at_the_callers_line():
    with pytest.warns(InputWarning, match="does not vanish.*point=") as caught:
        assert Ideal("y^2-(x-1)^3").lct() == math.inf
    assert caught[0].filename == __file__


def test_a_list_may_hold_zeros_repeats_and_units():
    assert Ideal(["0", "x^2", "x^2", 0, "y^3"]).lct() == Fraction(5, 6)
    for unit in (Ideal(["x", 3]), CUSP.multiplier_ideal(0)):
        with pytest.warns(InputWarning):
            assert unit.integral_closure().generators == ["1"]


def test_a_returned_ideal_keeps_its_point_and_its_roots():
    a = Ideal("(y-sqrt(3)*x)^2-(x-sqrt(2))^5", point="sqrt(2), sqrt(6)")
    ideal = a.multiplier_ideal("9/10")
    assert ideal.colength == 2
    assert ideal.lct() == Ideal(ideal.generators, point=ideal.point).lct() == Fraction(3, 2)
    assert a.threshold(ideal) > Fraction(9, 10)


def test_every_singular_point_can_be_worked_at():
    for text in ["y^2-(x^2-2)^3", "y^2-sqrt(2)*(x^2-3)^3*x^2", "y^2*z^2-(x^2+z^2)^2"]:
        curve = Ideal(text)
        for point in curve.singular_points():
            assert curve.at(point).resolution() == point.resolution
            assert curve.at(point).adjoint().integral_closure().colength == point.delta


def test_the_ideals_of_a_chain_are_the_multiplier_ideals():
    a = Ideal(TWO_CUSPS)
    expected = [a.multiplier_ideal(c) for c in a.jumping_numbers()]
    assert [jump.ideal for jump in a.jumps()] == expected
    assert [jump.ideal for jump in a.jumps(generators=True)] == expected
    assert list(a.chain(algorithm="tucker")) == list(a.chain())
    assert len(set(expected)) == 8


def test_on_the_diagonal_mixed_ideals_are_those_of_the_product():
    both = MixedIdeals(Ideal("x^2-y^3"), "y^2-x^3")
    for c in ("1/2", "7/10", "9/10"):
        assert both.multiplier_ideal(c, c) == Ideal(TWO_CUSPS).multiplier_ideal(c)
    assert both.multiplicity(("7/10", "7/10")) == 2


def test_a_graph_can_be_given_in_every_way(tmp_path):
    graph = CUSP.resolution()
    assert Resolution(graph.intersection_matrix(), graph.F) == graph
    assert Resolution([[-2, 1], [1, -2]], "maximal-ideal") == Resolution.of_surface("A2")
    assert Resolution(self_intersections=[-2], excess=[4]).F == [2]
    (tmp_path / "cusp.json").write_text(graph.export("json"), "utf-8")
    assert Resolution.read(tmp_path / "cusp.json") == graph
    both = MixedIdeals("y^2-x^3", "x")
    (tmp_path / "both.json").write_text(both.resolution().export("json"), "utf-8")
    assert MixedIdeals.read(tmp_path / "both.json").lct_polytope() == both.lct_polytope()
    assert MixedIdeals(graph, graph).multiplier_ideal("1/2", "1/3") == graph.multiplier_ideal("5/6")


def test_singular_agrees(tmp_path):
    with pytest.raises(SingularError, match="singular="):
        CUSP.resolution(singular=tmp_path / "absent")
    if not shutil.which("Singular"):
        missing("Singular")
    assert CUSP.resolution(singular=True) == CUSP.resolution()
    assert CUSP.compare().outcome == "agree"
    with pytest.warns(InputWarning, match="only the graph of the surface"):
        assert Surface("x*y-z^2").ideal("x").compare().outcome == "agree"
