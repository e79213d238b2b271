"""Ideals on surfaces, from text, SymPy and Sage, and graphs that are not rational."""

import math
import pickle
from fractions import Fraction

import pytest
from support import corpus, peer, printed

from mult_ideals import Ideal, InputError, MixedIdeals, Resolution, Surface, _core


def test_the_corpus_agrees():
    for case in corpus("covers", "groups")[::4]:
        ideal = Surface(case["surface"], variables=case.get("vars")).ideal(case["ideal"])
        jumps = [[str(j.number), j.multiplicity] for j in ideal.jumps(case["to"])]
        assert jumps == [[c, m or math.inf] for c, m in case["jumps"]], case


def test_a_surface_answers_as_the_command_does():
    X = Surface("x^2+y^3+z^5")
    words = ["--surface", "x^2+y^3+z^5", "--poly", "z", "--at", "1/2", "--generators"]
    ideal = X.ideal("z").multiplier_ideal("1/2")
    assert ideal.minimal_generators == printed(*words)["start"]["generators"]
    assert (X.generators, X.equations, X.name) == (["x", "y", "z"], ["x^2+y^3+z^5"], None)
    assert ideal.surface == X != Surface("E7")
    assert ideal.lct() == X.lct()
    assert Ideal("x, y, z") != X
    assert Ideal("x").surface is None


def test_the_cone():
    X = Surface("xy = z^2")
    line = X.ideal("x").multiplier_ideal("1/2")
    assert (sorted(line.generators), line.colength) == (["x", "z"], math.inf)
    assert ["z*y" in line, "y" in line, "x*y-z^2" in line, 0 in line] == [True, False, True, True]
    assert X.threshold("z") == 2
    assert X.ideal("x", "y").integral_closure().colength == 1
    both = MixedIdeals(X.ideal("x"), "y")
    assert both.multiplier_ideal("1/2", "1/2").generators == ["z"]
    assert both.multiplier_ideal("1/4", "1/4").colength == 0
    with pytest.raises(InputError, match="different surfaces"):
        MixedIdeals(X, Surface("A2"))


def test_names_points_and_values():
    assert Surface("A_n", values={"n": 3}).resolution().self_intersections == [-2] * 3
    quotient = Surface("1/7(1,5)")
    assert (quotient.equations, quotient.ideal("s").resolution().index) == ([], 7)
    assert eval(repr(quotient.ideal("u^7+v^7"))) == quotient.ideal("u^7+v^7")
    X = Surface("(x^2-2)*y-z^3", point="sqrt(2), 0, 0")
    assert X.resolution() == Surface("xy-z^3").resolution()
    assert X.ideal("z").lct() == X.at("-sqrt(2), 0, 0").ideal("z").lct() == 1
    assert Surface(["x*z-y^2", "y*w-z^2", "x*w-y*z"]).lct() == Fraction(2, 3)


def test_a_singularity_that_is_not_rational():
    X = Surface("x^3+y^3+z^3")
    graph = X.resolution()
    assert (graph.genus, graph.is_rational, X.multiplier_ideal(0).colength) == ([1], False, 1)
    assert X.multiplier_ideal(1).colength == 4
    assert next(X.jumps()).minimal is graph.unload([1]).next_jump is None
    assert graph == Resolution(self_intersections=[-3], genus=[1], F="fundamental-cycle")
    assert graph != Resolution(self_intersections=[-3], F="fundamental-cycle")
    cusp = Resolution(self_intersections=[-3, -2], edges=[(1, 2), (1, 2)], arrows=[1])
    assert cusp.intersection_matrix() == [[-3, 2, 1], [2, -2, 0]]
    for kept in (X, X.ideal("x"), X.multiplier_ideal(1), graph, cusp):
        again = pickle.loads(pickle.dumps(kept))
        assert (again, again.lct()) == (kept, kept.lct())
        assert eval(repr(kept)) == kept


def test_sympy_goes_in_by_its_terms_and_comes_out():
    sympy = peer("sympy")
    w, x, y, z = sympy.symbols("w x y z")
    assert set(Surface(x * y - z**2).ideal(x).multiplier_ideal("1/2").generators) == {x, z}
    assert Surface("E8").ideal(z).multiplier_ideal("1/2").generators == [x, y, z]
    assert Surface([x * z - y**2, y * w - z**2, x * w - y * z]).variables == (w, x, y, z)
    function, arguments = Ideal(x * (y**2 - x**3 / 2) ** 2)._input.__reduce__()[1][:3:2]
    assert function is _core.read
    assert not isinstance(arguments[0], str)


def test_an_ideal_of_a_quotient_ring_of_sage_lies_on_that_surface():
    sage = peer("sage.all__sagemath_singular")
    R = sage.PolynomialRing(sage.QQ, "x,y,z")
    x, y, z = R.gens()
    Q = R.quotient(x * y - z**2)
    for ideal in (Ideal(Q.ideal(x)), Ideal(Q(x)), Surface(Q).ideal(x), Surface(Q).ideal("x")):
        line = ideal.multiplier_ideal("1/2")
        assert all(g.parent() is Q for g in line.generators)
        assert line.to_sage() == Q.ideal(x, z)
        assert (Q(z) in line, y in line, ideal.threshold(z)) == (True, False, 1)
        assert ideal.surface.equations == [x * y - z**2]
        assert pickle.loads(pickle.dumps(line)).lct() == line.lct()
    line = Surface(x * y - z**2).ideal(x).multiplier_ideal("1/2")
    assert line.to_sage() == R.ideal(x, z)
    with pytest.raises(InputError, match="another surface"):
        Surface(x * y - z**3).ideal(Q(x))
