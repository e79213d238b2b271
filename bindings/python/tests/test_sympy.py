"""SymPy in, and SymPy out."""

import itertools
import pickle
import string

import pytest
from support import corpus, peer

from mult_ideals import Ideal, InputError, MixedIdeals, Quotient, Resolution

sympy = peer("sympy")
x, y, z, t, a = sympy.symbols("x y z t a")
Q = sympy.Rational


def test_results_are_sympys():
    curve = Ideal((x**2 - y**3) * (y**2 - x**3))
    assert curve.lct() is sympy.S.Half
    assert curve.multiplier_ideal(Q(7, 10)).generators == [x**2, x * y, y**2]
    assert list(curve.jumps(1))[-1].multiplicity is sympy.oo
    assert Ideal(sympy.Eq(y**2, x**3)).alexander_polynomial() == t**2 - t + 1
    assert Quotient(y**3 + x**5, x).lct() == Q(2, 3)
    assert MixedIdeals(Ideal(x), y).multiplier_ideal(1, 2).generators == [x * y**2]
    assert Resolution(sympy.Matrix([[-2]]), [1]).intersection_matrix() == sympy.Matrix([[-2]])
    assert pickle.loads(pickle.dumps(curve.adjoint())).generators == curve.adjoint().generators


def test_a_component_has_a_symbol_for_its_root():
    (pair,) = Ideal(x**2 + y**2).factors()
    assert (pair.factor, pair.component, pair.field) == (x**2 + y**2, x + a * y, [a**2 + 1])
    with pytest.raises(InputError, match="only a plane curve"):
        Ideal([x, y]).factors()


def test_the_order_of_a_ring_is_kept():
    poly = sympy.Poly(y**2 - (x - 1) ** 3, y, x)
    assert Ideal(poly, point=(0, 1)).multiplier_ideal("5/6").generators == [
        sympy.Poly(y, y, x),
        sympy.Poly(x - 1, y, x),
    ]
    _, v, u = sympy.ring("v, u", sympy.QQ)
    assert Ideal([u**2, v**3]).variables == sympy.symbols("v u")
    assert Ideal(x**2 + y**3, variables=(y, x)).variables == (y, x)


NAMES = [
    "x",
    "x1",
    "x2",
    "x10",
    "x_1",
    "I",
    "i",
    "e",
    "E",
    "theta",
    "pi",
    "ξ",
    "é",
    "x y",
    "sqrt",
    "<b>",
    "f",
]


def test_no_name_of_a_variable_is_misread():
    pairs = [*itertools.pairwise(NAMES), *((name, "x") for name in NAMES[1:])]
    letters = [(letter, "x") for letter in string.ascii_letters if letter != "x"]
    for names in [*pairs, *letters]:
        u, v = map(sympy.Symbol, names)
        curve = Ideal((v - sympy.I * u) ** 2 - 2 * u**5, variables=(u, v))
        ideal = curve.multiplier_ideal("9/10")
        basis = sympy.groebner(ideal.generators, v, u, extension=True)
        assert basis.exprs == [v - sympy.I * u, u**2], names
        assert "<b>" not in curve.chain(1)._repr_html_()


def test_symbols_are_told_apart_by_more_than_their_names():
    positive, dummy = sympy.Symbol("x", positive=True), sympy.Dummy()
    assert set(Ideal(positive**2 - x**3).multiplier_ideal("5/6").generators) == {x, positive}
    assert Ideal(dummy**3).multiplier_ideal(1).generators == [dummy**3]


def test_roots_and_declared_letters_come_back_as_they_went_in():
    root = sympy.sqrt(1 + sympy.sqrt(2))
    for number in (
        sympy.sqrt(8),
        2 ** Q(1, 3),
        root,
        1 / (1 + sympy.I),
        sympy.sqrt(2) + sympy.sqrt(3),
    ):
        ideal = Ideal(y**2 - (x - number) ** 3, point=(number, 0)).multiplier_ideal("5/6")
        assert sympy.simplify(ideal.generators[0] - (x - number)) == 0
        assert ideal.lct() == 2
    curve = Ideal(y**2 - (x - a) ** t, field=a**2 - 2, values={t: 3}, point=(a, 0))
    assert curve.adjoint().generators == [x - a, y]


def test_singular_points_can_be_worked_at():
    curve = Ideal(y**2 - sympy.I * (x**2 - 3) ** 3)
    for point in curve.singular_points():
        assert curve.at(point).lct() == point.lct
    point = Ideal(y**2 - (x**2 - 2) ** 3).singular_points()[0]
    assert (point.point, point.field) == ((a, 0, 1), [a**2 - 2])


def test_the_corpus_is_read_as_its_text_is():
    for case in corpus("curves"):
        expression = sympy.parse_expr(case["poly"].replace("^", "**"))
        assert Ideal(expression).resolution() == Ideal(case["poly"]).resolution()


@pytest.mark.parametrize(
    "given",
    [
        sympy.sin(x) + y,
        sympy.pi * x + y,
        sympy.sqrt(x) + y,
        x / y,
        x**t + y,
        x + y * z + t,
        x / 3.0 + y,
        sympy.Float("0.70000000000000000001") * x + y,
        sympy.Poly(x**2 + y**3, modulus=5),
        sympy.ring("x, y", sympy.GF(7))[1],
        sympy.Symbol("A", commutative=False) * x,
        x < y,
        sympy.S.Zero,
        x + sympy.oo * y,
    ],
    ids=str,
)
def test_what_is_no_exact_polynomial_is_refused(given):
    with pytest.raises(InputError):
        Ideal(given)


def test_a_short_decimal_is_exact():
    assert Ideal(0.1 * x**3 - y**2).generators == [x**3 / 10 - y**2]


def test_a_component_that_misses_the_point_is_left_out():
    cusp, line = y**2 - x**3, x + y - 2
    curve = sympy.expand(cusp * line)
    for given in [curve, sympy.Poly(curve, x, y)]:
        found = Ideal(given).multiplier_ideal("11/6").generators
        assert {abs(sympy.cancel(f.as_expr() / cusp)) for f in found} == {abs(x), abs(y)}
    (both,) = Ideal(curve, point=(1, 1)).multiplier_ideal(1).generators
    assert sympy.cancel(both / curve).is_number
    root = y**2 - sympy.sqrt(2) * x**3
    (power,) = Ideal(sympy.expand(root * line)).multiplier_ideal(500).generators
    assert power.subs({x: 2, y: 0}) != 0
    assert power.subs({x: 1, y: sympy.root(2, 4)}).expand() == 0


def test_a_float_of_low_precision_is_not_taken_for_its_rounding():
    with pytest.raises(InputError, match="short decimal"):
        Ideal(y**2 - x**3).multiplier_ideal(sympy.Float("0.333", 3))


def test_an_extension_of_a_finite_field_is_refused():
    from sympy.polys.agca.extensions import FiniteExtension

    nine = FiniteExtension(sympy.Poly(t**2 + 1, t, modulus=3))
    with pytest.raises(InputError, match="characteristic 3"):
        Ideal(sympy.Poly(y**2 - x**3, x, y, domain=nine))


def test_a_ring_may_have_a_variable_that_does_not_occur():
    assert Ideal(sympy.Poly(y**2 - x**3, x, y, z)).lct() == sympy.Rational(5, 6)
    assert Ideal(sympy.Poly(y * x, x, y, z)).variables == (x, y, z)


def test_operators_take_expressions():
    ideal = Ideal(y**2 - x**5).multiplier_ideal("9/10")
    assert x**3 in ideal
    assert x not in ideal
    assert (x * ideal).generators == [x * y, x**3]


def test_a_lone_surrogate_is_a_name_or_is_refused():
    lone = "\ud800"
    assert Ideal(sympy.Symbol(lone) ** 2 - x**3).invariants().milnor == 2
    for call in (Ideal, Resolution.read, lambda path: Ideal("x").resolution(singular=path)):
        with pytest.raises(InputError):
            call(lone)
