"""Bernstein-Sato polynomials, in each kind."""

import json
import pickle
from fractions import Fraction

import pytest
from support import corpus, peer, printed

from mult_ideals import Ideal, InputError


def test_the_roots_are_those_of_the_corpus():
    for case in corpus("analytic"):
        roots = Ideal(case["poly"]).bernstein_sato()
        assert [[str(root.value), root.multiplicity] for root in roots] == case["roots"]


def test_the_method_the_invariant_and_the_command_agree():
    curve = Ideal("x^5+y^7+x^3*y^3")
    b = curve.bernstein_sato()
    assert b.roots[0].value == Fraction(-12, 35)
    assert len(b) == 25
    assert curve.invariants("bernstein").bernstein == b.roots
    assert curve.invariants().bernstein is None
    assert json.loads(b.export("json")) == printed("bernstein", "x^5+y^7+x^3*y^3")
    assert pickle.loads(pickle.dumps(b)) == b != Ideal("x^5+y^7").bernstein_sato()


def test_a_curve_that_is_not_reduced_is_refused():
    with pytest.raises(InputError, match="not reduced"):
        Ideal("x^2*y").bernstein_sato()


def test_sympy_gets_a_product_in_s():
    sympy = peer("sympy")
    x, y, s = sympy.symbols("x y s")
    b = Ideal(x * y * (x + y)).bernstein_sato()
    assert sympy.roots(b.polynomial, s) == {root.value: root.multiplicity for root in b}
    assert b.roots[0].value == sympy.Rational(-2, 3)
