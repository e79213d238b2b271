"""Branches in and out, in each kind."""

import json
import pickle
from fractions import Fraction

import pytest
from support import corpus, peer, printed

from mult_ideals import Ideal, InputError, Resolution

RETURNING = "x = t^2-t^3, y = t^3-t^4"
quietly = pytest.mark.filterwarnings("ignore:.*comes back")


@quietly
def test_the_branches_of_the_corpus_have_their_graphs_and_give_them_back():
    for case in corpus("parametrised"):
        curve, expected = Ideal.with_branches(*case["branches"]), Resolution(**case["resolution"])
        assert curve.jumping_numbers() == expected.jumping_numbers()
        again = Ideal.with_branches(*((branch.x, branch.y) for branch in curve.branches()))
        assert again.resolution() == curve.resolution()


def test_the_method_and_the_command_agree():
    text = "(y^2-x^3-x^4)*(x^2+y^2)^2"
    branches = Ideal(text).branches(order=8)
    assert json.loads(branches.export("json")) == printed("branches", text, "--order", "8")
    assert [(b.count, b.exponent, b.order) for b in branches] == [(2, 2, None), (1, 1, 8)]
    assert branches[1].series == "y = x^(3/2)+1/2*x^(5/2)-1/8*x^(7/2)+O(x^4)"
    assert pickle.loads(pickle.dumps(branches)) == branches != Ideal(text).branches()
    assert Ideal(text).arrows() == [("x^2+y^2", [4, 5]), ("y^2-x^3-x^4", [6])]
    with pytest.raises(InputError, match="no common factor"):
        Ideal("x^2, y^3").branches()
    with pytest.raises(InputError, match="order"):
        Ideal(text).branches(order=0)


@quietly
def test_a_germ_stays_a_germ():
    germ = Ideal(RETURNING)
    whole = Ideal(germ.generators)
    assert (germ.milnor_number(), whole.milnor_number()) == (2, 5)
    assert germ != whole
    for same in (pickle.loads(pickle.dumps(germ)), germ.at((0, 0)), eval(repr(germ))):
        assert same == germ
        assert same.threshold("1") == Fraction(5, 6)
    assert germ.singular_points(tjurina=True)[0].tjurina == 5
    for refused in (lambda: germ * "x", lambda: germ**2, lambda: "x" in germ, lambda: whole + germ):
        with pytest.raises(InputError, match="comes back"):
            refused()
    assert (Ideal("y = sqrt(2)*x^(3/2)") * "x").milnor_number() == 5


def test_sympy_gives_and_gets_polynomials_in_t():
    sympy = peer("sympy")
    x, y, t = sympy.symbols("x y t")
    assert Ideal.with_branches((t**2, sympy.sqrt(2) * t**3)).generators == ["y^2-2*x^3"]
    f = (y**2 - x**3) ** 2 - 4 * x**5 * y - x**7
    branch = Ideal(f).branches()[0]
    assert (branch.x, branch.y, branch.factor) == (t**4, t**6 + t**7, sympy.expand(f))


def test_sage_gets_polynomials_over_a_number_field():
    peer("sage.all__sagemath_singular")
    from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
    from sage.rings.rational_field import QQ

    x, y = PolynomialRing(QQ, "x, y").gens()
    f = x**2 + y**2 + x**3
    branch = Ideal(f).branches(order=6)[0]
    assert branch.field.degree() == 2
    assert f(branch.x, branch.y).valuation() == 7
