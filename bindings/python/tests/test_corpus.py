"""The corpus gives its expected values, and the same answers as through the command line."""

import json
import math
from fractions import Fraction

import pytest
from support import corpus, printed

from mult_ideals import Ideal, InputError, MixedIdeals, Quotient, Resolution

pytestmark = pytest.mark.filterwarnings("ignore::mult_ideals.InputWarning")


def each(*names):
    cases = corpus(*names)
    return pytest.mark.parametrize("case", cases, ids=[case.get("name") for case in cases])


def finite(number):
    return None if number == math.inf else number


def subject(case):
    """Give the object of a case, its words for the command line, and what that reads."""
    if "poly" not in case and "ideal" not in case:
        graph = case["resolution"]
        parts = {key: graph[key] for key in ("self_intersections", "edges", "F")}
        return Resolution(**parts), ["--graph", "-"], json.dumps(graph).encode()
    key = "poly" if "poly" in case else "ideal"
    field = [case["field"]] if isinstance(case.get("field"), str) else case.get("field", [])
    words = [f"--{key}={case[key]}", *(f"--field={minimal}" for minimal in field)]
    words += [f"--point={case['point']}"] if "point" in case else []
    return Ideal(case[key], field=field, point=case.get("point")), words, None


def assert_same_graph(ours, theirs):
    assert ours.self_intersections == theirs["self_intersections"]
    assert list(map(list, ours.edges)) == theirs["edges"]


@each("paper", "curves", "ideals", "surfaces", "hard", "fields")
def test_chains_at_a_point(case):
    a, words, stdin = subject(case)
    theirs = printed(*words, stdin=stdin)
    resolution = a if isinstance(a, Resolution) else a.resolution()
    assert_same_graph(resolution, theirs["resolution"])
    assert theirs["resolution"]["F"] == resolution.F
    jumps = list(a.jumps())
    assert len(jumps) == case["count"]
    assert sum(finite(j.multiplicity) or 0 for j in jumps) == case["finite_multiplicity_sum"]
    assert [
        (str(j.number), finite(j.multiplicity), j.divisor, j.minimal, j.maximal) for j in jumps
    ] == [
        (j["lambda"], j["multiplicity"], j["divisor"], j["minimal"], j["maximal"])
        for j in theirs["jumps"]
    ]
    assert a.jumping_numbers() == [jump.number for jump in jumps]
    assert finite(a.lct()) == (theirs["lct"] and Fraction(theirs["lct"]))


@each("paper", "ideals", "fields")
def test_invariants_and_generators(case):
    a, words, stdin = subject(case)
    ours, theirs = a.invariants(), printed("invariants", *words, stdin=stdin)
    for key in ("milnor", "delta", "type", "semigroups", "hilbert_samuel", "colength", "branches"):
        assert getattr(ours, key) == theirs.get(key)
    assert ours.alexander_polynomial == theirs.get("alexander_polynomial")
    if isinstance(a, Ideal):
        start = printed(*words, "--at", "1", "--generators")["start"]
        ideal = a.multiplier_ideal(1)
        assert (ideal.minimal_generators, ideal.divisor) == (start["generators"], start["divisor"])


@each("plane")
def test_whole_curves(case):
    curve, theirs = Ideal(case["poly"]), printed("points", "--poly=" + case["poly"])
    points = curve.singular_points()
    assert sum(p.count for p in points) == sum(p["count"] for p in case["points"])
    for ours, point in zip(points, theirs["points"], strict=True):
        assert (list(ours.point), str(ours.lct)) == (point["point"], point["lct"])
        for key in ("field", "count", "at_infinity", "type", "milnor", "delta", "branches"):
            assert getattr(ours, key) == point[key]
        assert_same_graph(ours.resolution, point["resolution"])
    whole = curve.invariants("degree", "components", "genus", globally=True)
    assert (whole.degree, whole.components, whole.genus) == (
        case["degree"],
        case["components"],
        case.get("genus"),
    )
    below_one = {str(j.number): j.colength for j in curve.jumps(1, globally=True) if j.number < 1}
    assert below_one == case.get("colengths", below_one)


@each("mixed")
def test_mixed_ideals(case):
    both = MixedIdeals(*case["ideals"])
    theirs = printed("mixed", *(f"--ideal={text}" for text in case["ideals"]), "--to", case["to"])
    assert both.resolution().divisors == theirs["resolution"]["divisors"]
    polytope = [[*facet.coefficients, str(facet.bound)] for facet in both.lct_polytope()]
    assert sorted(polytope) == sorted(case["lct_polytope"])
    regions = list(both.regions(case["to"].split(",")))
    assert len(regions) == case["count"]
    assert [r.divisor for r in regions] == [r["divisor"] for r in theirs["regions"]]


@each("quotients")
def test_quotients(case):
    quotient = Quotient(case["poly"], case["over"])
    theirs = printed("--poly=" + case["poly"], "--over=" + case["over"], "--to", "3")
    jumps = list(quotient.jumps(3))
    assert [[str(jump.number), finite(jump.multiplicity)] for jump in jumps] == case["jumps"]
    assert [jump.divisor for jump in jumps] == [jump["divisor"] for jump in theirs["jumps"]]
    assert quotient.resolution().zeros == theirs["resolution"]["zeros"]


@each("forms")
def test_spellings(case):
    words = iter(case.get("args", []))
    options = {{"--vars": "variables", "--point": "point"}[word]: next(words) for word in words}
    if "same_as" in case:
        assert Ideal(case["text"], **options).resolution() == Ideal(case["same_as"]).resolution()
    elif "sqrt" in case["text"]:
        # The corpus is older than number fields.
        assert Ideal(case["text"]).lct() == Fraction(5, 6)
    else:
        with pytest.raises(InputError) as refusal:
            Ideal(case["text"], **options).lct()
        assert "--" not in (refusal.value.hint or "")
