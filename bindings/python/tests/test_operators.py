"""Containment, sums, products and powers of ideals."""

import pickle

import pytest

from mult_ideals import Ideal, InputError, LimitError, Surface

CURVES = ["y^2-x^5", "(x^2-y^3)*(y^2-x^3)", "x^3, x*y^2, y^5", "(y^2-sqrt(2)*x^3)*(1+x)"]


@pytest.mark.parametrize("text", CURVES)
def test_the_chain_descends_and_is_subadditive(text):
    a = Ideal(text)
    jumps = list(a.jumps(to="3/2", generators=True))
    for earlier, later in zip(jumps, jumps[1:], strict=False):  # noqa: RUF007
        assert later.ideal < earlier.ideal
        assert not later.ideal >= earlier.ideal
    for jump in jumps[:3]:
        assert a.multiplier_ideal(2 * jump.number) <= jump.ideal**2
        assert ("x*y" in jump.ideal) == (jump.number < a.threshold("x*y"))


@pytest.mark.parametrize("text", CURVES)
def test_skodas_theorem(text):
    a = Ideal(text)
    assert a.multiplier_ideal("5/2") <= a * a.multiplier_ideal("3/2") <= a.multiplier_ideal("5/2")


def test_an_ideal_is_not_taken_for_its_closure():
    a = Ideal("x^2, y^2")
    assert "x*y" not in a
    assert "x*y" in a.integral_closure()
    assert 0 in a
    assert 1 in a**0
    assert a * Ideal("x, y") <= Ideal("x, y") ** 3 <= a * Ideal("x, y")
    assert pickle.loads(pickle.dumps(a + "x*y")) >= Ideal("x, y") ** 2


def test_containment_is_local_unless_the_ideal_is_global():
    curve = Ideal("y^2-(x^2-x)^3")
    here, everywhere = curve.multiplier_ideal("5/6"), curve.multiplier_ideal("5/6", globally=True)
    assert "x" in here
    assert "x" not in everywhere
    assert "x^2" not in everywhere**2 + "y"
    assert "x^2-x" in everywhere
    assert "x-1" in curve.at((1, 0)).multiplier_ideal("5/6") * "x"
    assert "y" in Ideal("y*(1+x)")
    assert "y" not in Ideal("y*(1+x)", point=(-1, 0))
    assert "x*z^2" in Ideal("x*z, y^2")
    assert "x*y" not in Ideal("x*z, y^2")
    assert "x*y" in Ideal("x*z, y^2", point=(0, 0, 1))


def test_on_a_surface_its_equation_is_zero():
    cone = Surface("x*y-z^2")
    assert "z^2" in cone.ideal("x")
    assert "z" not in cone.ideal("x")
    assert cone.ideal("x, z") ** 2 <= cone.ideal("x") * cone <= cone.ideal("x, z") ** 2
    with pytest.raises(InputError, match="different surfaces"):
        _ = cone <= Ideal("x, y")


def test_a_limit_says_what_met_it_and_what_is_left():
    curve = Ideal("y^2-x^1001")
    with pytest.raises(LimitError, match=r"finding the singular points.*without globally=True"):
        curve.lct(globally=True)
    assert str(curve.lct()) == "1003/2002"


def test_a_power_has_a_limit():
    assert (Ideal("x+y^2") ** 100).generators == ["(x+y^2)^100"]
    with pytest.raises(LimitError):
        Ideal("x, y, x+y") ** 10**6
    with pytest.raises(InputError):
        Ideal("x") ** -1
