"""Sage in, and Sage out. Each session goes through the preparser."""

import multiprocessing
import pickle
import string
import textwrap
from concurrent.futures import ProcessPoolExecutor

import pytest
from support import corpus, peer

import mult_ideals

sage = peer("sage.all__sagemath_singular")
preparse = peer("sage.repl.preparse").preparse_file


def session(code, **given):
    names = vars(sage) | {name: getattr(mult_ideals, name) for name in mult_ideals.__all__}
    names |= {"pickle": pickle, "string": string, **given}
    exec(preparse("R.<x,y> = QQ[]\n" + textwrap.dedent(code)), names)


def test_results_are_sages_and_in_the_same_ring():
    session("""
        a = Ideal((x^2-y^3)*(y^2-x^3))
        assert a.lct() == 1/2 and a.lct().parent() is QQ
        assert a.jumping_numbers(to=0.9) == [1/2, 7/10, 9/10]
        J = a.multiplier_ideal(7/10)
        assert J.to_sage() == R.ideal(x, y)^2 and all(g.parent() is R for g in J.generators)
        assert a.milnor_number().parent() is ZZ and list(a.jumps(1))[-1].multiplicity is Infinity
        assert Ideal(R.ideal(x^2, y^2)).integral_closure().to_sage() == R.ideal(x, y)^2
        assert Ideal(y^2-x^3).alexander_polynomial() == cyclotomic_polynomial(6, 't')
        assert Ideal((x^2*(y^2-x^3)).factor()).lct() == Ideal(x^2*(y^2-x^3)).lct()
        assert Quotient(y^3+x^5, x).lct() == 2/3
        assert MixedIdeals(Ideal(x), R.ideal(y)).multiplier_ideal(1, 2).generators == [x*y^2]
        assert a.threshold(x) == a.threshold("x") == 7/10
        assert pickle.loads(pickle.dumps(J)).to_sage() == J.to_sage()
        assert pickle.loads(pickle.dumps(a)).lct().parent() is QQ
    """)


def test_its_numbers_serve_wherever_a_number_does():
    session("""
        a = Ideal("y^2-(x-1/2)^n", point=vector([1/2, 0]), values={"n": 5})
        assert a.multiplier_ideal(9/10).colength == 2
        assert Ideal.with_semigroup([4, 6, 13]).milnor_number() == 16
        graph = Resolution(matrix(ZZ, [[-2, 1], [1, -1]]), vector([1, 2]))
        assert graph.lct() == 3/2 and graph.lct().parent() is QQ
        assert graph.intersection_matrix().det() == 1
        assert graph.contribution(3/2, [2]).contributes
        with time_limit(1000):
            assert graph.antinef_closure([0, 2]) == [1, 2]
    """)


def test_an_ideal_in_the_ring_has_no_stray_zeros():
    session("""
        # The two parabolas meet again at (1, 1).
        I = R.ideal(y-x^2, x^5) * R.ideal(x-y^2, y^5)
        assert Ideal(I).integral_closure().to_sage() == I + R.ideal(x^20, y^20)
        J = Ideal((y^2-x^3)^2-4*x^5*y-x^7).multiplier_ideal(23/26)
        assert set(J.minimal_generators) < set(J.generators)
        for jump in Ideal((y^2-x^3)^5+x^16).jumps(3/5, generators=True):
            assert jump.ideal.to_sage().vector_space_dimension() == jump.ideal.colength
    """)


def test_a_component_that_misses_the_point_is_left_out():
    session("""
        cusp, line = y^2-x^3, x+y-2
        a = Ideal(cusp * line^2)
        assert a.multiplier_ideal(11/6).to_sage() == cusp * R.ideal(x, y)
        assert Ideal(cusp * (line+1), point=(2, -1)).multiplier_ideal(2).to_sage() == (line+1)^2 * R
        assert Ideal(cusp * line, point=(1, 1)).multiplier_ideal(1).to_sage() == cusp * line * R
        K.<r> = QuadraticField(2)
        for S in [QQ['x']['y'], QQ['t,x,y'], K['x,y'], PolynomialRing(QQ, 'x,y', order='neglex')]:
            f, g = S('y')^2 - S('x')^3, S('x') + S('y') + 1
            assert Ideal(f * g).multiplier_ideal(1).generators in ([f], [-f]), S
        T.<t> = QQ[]
        assert Ideal(t^3 - t^2).multiplier_ideal(1).to_sage() == T.ideal(t^2)
        u, v = PolynomialRing(QQ, 'ξ,I').gens()
        assert Ideal((v^2-u^3) * (u-1)).multiplier_ideal(1).to_sage() == (v^2-u^3) * u.parent()
        form = QQ['x,y,z']('(y^2*z-x^3) * (x+z)')
        assert Ideal(form, point=(0, 0, 1)).multiplier_ideal(1).generators[0].degree() == 3
        u, v = K['u,v'].gens()
        J = Ideal((u^2 - 2*v^2 + 4*v - 2), point=(r, 0)).multiplier_ideal(1).to_sage()
        assert J == (u + r*v - r) * u.parent()
    """)


def test_rings_of_every_shape():
    session("""
        S.<v,u> = QQ[]
        assert Ideal(v^2-(u-1)^3, point=(0, 1)).multiplier_ideal(5/6).generators == [v, u-1]
        for S in [ZZ['x,y'], RR['x,y'], QQ['x']['y'], QQ['t,x,y'], QQ['x,y,z'],
                  PolynomialRing(QQ, 'x,y,w', order='lex'),
                  PolynomialRing(QQ, 'x,y', order='negdegrevlex')]:
            J = Ideal(S('y')^2 - 2*S('x')^5).multiplier_ideal(9/10)
            assert J.generators == [S('y'), S('x')^2], S
            assert (J.generators[0].parent() is S) == (S.base_ring() not in (ZZ, RR)), S
        J = Ideal(S('y^2-(x-1)^3'), point=(1, 0)).adjoint()
        assert J.to_sage().vector_space_dimension() == 1
        T.<t> = QQ[]
        assert Ideal(t^3).multiplier_ideal(2/3).to_sage() == T.ideal(t^2)
        S.<x,y,t> = QQ[]
        assert Ideal((y^2-x^3)^2+t*x^7, values={t: 1}).lct() == 5/12
        for names in ['x1,x2', 'x,x2', 'I,e', 'theta,pi', 'ξ,η', 'sqrt,ideal']:
            u, v = PolynomialRing(QQ, names).gens()
            assert Ideal(v^2-u^5).multiplier_ideal(9/10).generators == [v, u^2], names
    """)


def test_a_component_lies_over_its_own_field():
    session("""
        R.<x,y> = QQ[]
        line, pair = Ideal((x-y)*((y-1)^2-2*x^6)).factors()
        assert (line.component, line.field, pair.count) == (x-y, QQ, 2)
        assert pair.field.degree() == 2
        assert pair.component.divides(pair.factor.change_ring(pair.field))
        K.<i> = QuadraticField(-1)
        S.<u,v> = K[]
        (pair,) = Ideal(u^2-i*(v+1)^2).factors()
        assert pair.field.base_field() is K and pair.component.degree() == 1
    """)


def test_the_projective_plane():
    session("""
        S.<x,y,z> = QQ[]
        sextic = Ideal((x^2+y^2)^3+(y^3+z^3)^2)
        assert sextic.genus() == 4
        J = sextic.multiplier_ideal(5/6, globally=True)
        assert J.to_sage() == S.ideal(x^2+y^2, y^3+z^3)
        J = Ideal((y-z)^2*z^3-(x-2*z)^5, point=(2, 1, 1)).multiplier_ideal(9/10)
        assert J.to_sage() == S.ideal(y-z, (x-2*z)^2)
    """)


def test_number_fields():
    session("""
        T.<t> = QQ[]
        K.<a> = NumberField(t^2-2)
        L.<b> = K.extension(K['t'].gen()^2-a)
        fields = [K, L, QuadraticField(-1, 'I'), CyclotomicField(5),
                  NumberField(2*t^3+t-2, 'theta'),
                  NumberField(t-3, 'c'), NumberField([t^2-2, t^2-3], 'r')]
        for field in fields:
            c = field.gen() + 1/2
            u, v = field['u,v'].gens()
            J = Ideal((v-c*(u-c))^2-(u-c)^5, point=(c, 0)).multiplier_ideal(9/10)
            assert all(g.parent() is u.parent() and g(c, 0) == 0 for g in J.generators), field
            assert any(g.degree() == 1 and g(c+1, c) == 0 for g in J.generators), field
            assert J.lct() == 3/2 and J.point == (c, 0)
        for name in string.ascii_letters.replace('u', '').replace('v', ''):
            u, v = QuadraticField(3, name)['u,v'].gens()
            line = v - u.base_ring().gen()*u
            assert line in Ideal(line^2-u^5).adjoint().to_sage(), name
        u, v = K.ring_of_integers()['u,v'].gens()
        assert Ideal(v^2-u^3).field is K
        assert Ideal(y^2-(x^2-2)^3, point=(a, 0)).adjoint().generators == [x-a, y]
    """)


def test_singular_points_lie_on_the_curve_and_can_be_worked_at():
    session("""
        K.<i> = QuadraticField(-1)
        u, v = K['u,v'].gens()
        for f in [y^2-(x^2-2)^3, (x^3+y^3-1)*(x^2+2*y-5), v^2-(u^2-i)^3]:
            curve = Ideal(f)
            for p in curve.singular_points():
                F = f.homogenize().change_ring(p.field)
                assert all(g(*p.point) == 0 for g in F.gradient())
                assert curve.at(p).resolution() == p.resolution
                assert curve.at(p).adjoint().lct() > 0
    """)


def test_the_corpus_is_read_as_its_text_is():
    session(
        """
        for case in cases:
            S = NumberField(QQ['a'](case['field']), 'a')['x,y']
            point = [S.base_ring()(c) for c in case['point'].split(',')]
            texts = case.get('poly', case.get('ideal')).split(',')
            ours = Ideal([S(text) for text in texts], point=point)
            assert len(ours.jumping_numbers()) == case['count']
        """,
        cases=[c for c in corpus("fields") if isinstance(c["field"], str) and "a^" in c["field"]],
    )


def test_a_process_that_has_not_started_sage_can_answer():
    x, y = sage.QQ["x,y"].gens()
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        adjoint = pool.submit(mult_ideals.Ideal.adjoint, mult_ideals.Ideal(y**2 - x**5)).result()
    assert adjoint.generators == [y, x**2]


def test_latex_works():
    session(r"""
        S.<theta,x1> = QQ[]
        a = Ideal(theta^2-x1^3)
        assert '\\begin{array}' in latex(a.chain()) and '\\frac{5}{6}' in latex(a.chain())
        assert '\\theta' in latex(a.multiplier_ideal(5/6))
        assert 'tikzpicture' in latex(a.resolution())
    """)


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("Ideal(GF(7)['x,y'].gen())", "characteristic 7"),
        ("Ideal(Zmod(4)['x,y'].ideal(2))", "characteristic 4"),
        ("Ideal(x, point=(GF(5)(1), 0))", "characteristic 5"),
        ("Ideal(x).multiplier_ideal(GF(5)(1))", "not a rational"),
        ("Ideal(QQbar['x,y'].gen())", "number field"),
        ("Ideal(CC['x,y'].gen())", "no number field"),
        ("Ideal(QQ['t'].fraction_field()['x,y'].gen())", "no number field"),
        ("Ideal(R.quotient(x*y).gen()).lct()", "do not define a surface"),
        ("Ideal(PowerSeriesRing(QQ, 'x,y').gen())", "no number field"),
        ("Ideal(x, point=QuadraticField(2).gen())", "not a list"),
        ("Ideal(x/y)", "Quotient"),
        ("Ideal(x/3.0+y)", "short decimal"),
        ("Ideal(x).multiplier_ideal(0.70000000000000000001)", "short decimal"),
        ("Ideal(x, point='sqrt(2), 0')", "number field"),
        ("Ideal(sum(QQ['a,b,c,d'].gens()))", "more than three"),
        ("Ideal([x, QQ['t'].gen()])", "no one ring"),
        ("Ideal(R.ideal(0))", "zero"),
    ],
)
def test_what_cannot_be_taken_is_refused(code, cause):
    with pytest.raises(mult_ideals.InputError, match=cause):
        session(code)


def test_a_curve_through_a_point_of_a_tower_has_its_generators():
    session("""
        I = Ideal((y^2-3)^2-(x^2-2)^3)
        [f] = I.at(I.singular_points()[0]).multiplier_ideal(1).generators
        assert f == (y^2-3)^2-(x^2-2)^3 or f == -(y^2-3)^2+(x^2-2)^3
    """)


def test_operators_take_its_polynomials():
    session("""
        J = Ideal(y^2-x^5).multiplier_ideal(9/10)
        assert x^3 in J and x not in J and J^2 <= J
        assert (J*J + x^3).to_sage() == J.to_sage()^2 + R.ideal(x^3)
    """)


def test_its_document_for_a_resolution_has_the_package_tikz():
    session("""
        from sage.misc.latex import _latex_file_
        assert "usepackage{tikz}" in _latex_file_([Ideal(y^2-x^3).resolution()])
    """)


def test_a_bernstein_sato_polynomial_lies_over_the_rationals():
    session("""
        b = Ideal(y^2-x^3).bernstein_sato()
        assert b.polynomial.parent() is QQ["s"]
        assert sorted(b.polynomial.roots()) == [(-7/6, 1), (-1, 1), (-5/6, 1)]
        assert Ideal(y^2-x^3).alexander_polynomial().parent() is ZZ["t"]
    """)
