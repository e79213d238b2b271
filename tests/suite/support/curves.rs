//! Random curves and ideals, as text.

use proptest::prelude::*;

pub fn coefficient() -> impl Strategy<Value = i32> + Clone {
    prop::sample::select(vec![-7, -3, -2, -1, 1, 2, 3, 5])
}

/// The text with these expressions in place of x and y.
pub fn substitute(text: &str, [x, y]: [&str; 2]) -> String {
    let replace = |c| match c {
        'x' => format!("({x})"),
        'y' => format!("({y})"),
        other => other.to_string(),
    };
    text.chars().map(replace).collect()
}

pub fn coordinates() -> impl Strategy<Value = [&'static str; 2]> {
    let changes = [
        ["y", "x"],
        ["x", "y+x^2"],
        ["x+y", "y-2*x"],
        ["x+y^2", "y"],
        ["2*x-y", "y+x*y"],
    ];
    prop::sample::select(changes.to_vec())
}

/// One or two Puiseux pairs, or conjugate branches where the exponents share a factor.
pub fn factor() -> impl Strategy<Value = String> {
    let shape = (1..4u32, 0..5u32, 1..3u32, 1..4u32, 0..2u32, any::<bool>());
    (shape, coefficient(), coefficient()).prop_map(|((p, gap, power, higher, j, swap), a, b)| {
        let q = p + gap;
        let text = match power {
            1 => format!("y^{p}+{a}*x^{q}"),
            _ => format!("(y^{p}+{a}*x^{q})^2+{b}*x^{}*y^{j}", 2 * q + higher - j),
        };
        if swap {
            substitute(&text, ["y", "x"])
        } else {
            text
        }
    })
}

/// A product of factors, perhaps repeated, perhaps in other coordinates.
pub fn curve() -> impl Strategy<Value = String> {
    let power = prop::sample::select(vec![1, 1, 1, 1, 2, 3]);
    let factors = prop::collection::vec(
        (factor(), power).prop_map(|(f, n)| format!("({f})^{n}")),
        1..4,
    );
    (factors, prop::option::weighted(0.3, coordinates())).prop_map(|(factors, change)| {
        let product = factors.join("*");
        change.map_or(product.clone(), |change| substitute(&product, change))
    })
}

/// The exponents of the generators of an m-primary monomial ideal.
pub fn staircase() -> impl Strategy<Value = Vec<[u32; 2]>> {
    (
        1..9u32,
        1..9u32,
        prop::collection::vec([1..5u32, 1..5u32], 0..3),
    )
        .prop_map(|(a, b, inner)| [vec![[a, 0], [0, b]], inner].concat())
}

pub fn monomials(exponents: &[[u32; 2]]) -> Vec<String> {
    exponents
        .iter()
        .map(|[i, j]| format!("x^{i}*y^{j}"))
        .collect()
}

/// Generators: monomials in some coordinates, a pencil, a pair that cancels, or a conjugate ideal,
/// and perhaps a common factor.
pub fn ideal() -> impl Strategy<Value = Vec<String>> {
    let moved = (staircase(), coordinates()).prop_map(|(exponents, change)| {
        monomials(&exponents)
            .iter()
            .map(|m| substitute(m, change))
            .collect()
    });
    let pencil = (factor(), factor()).prop_map(|(f, g)| vec![f, g]);
    let hidden =
        (factor(), 3..8u32, 0..3u32).prop_map(|(f, i, j)| vec![format!("{f}+x^{i}*y^{j}"), f]);
    let conjugate = (coefficient(), 1..3u32, 4..9u32, 1..4u32).prop_map(|(c, n, a, b)| {
        vec![
            format!("(y^2+{c}*x^2)^{n}"),
            format!("x^{a}"),
            format!("(y^2+{c}*x^2)*x^{b}"),
        ]
    });
    (
        prop_oneof![moved, pencil, hidden, conjugate],
        prop::option::weighted(0.25, factor()),
    )
        .prop_map(|(generators, common): (Vec<String>, _)| match common {
            Some(common) => generators
                .iter()
                .map(|g| format!("({common})*({g})"))
                .collect(),
            None => generators,
        })
}

/// A product of branches with two Puiseux pairs and its partial derivatives, as sums that the parser
/// multiplies out. The branches are different, and the degree is between 200 and 300.
pub fn large_curve() -> impl Strategy<Value = [String; 3]> {
    let branch = (
        2..5u32,
        11..17u32,
        1..4u32,
        coefficient(),
        coefficient(),
        any::<bool>(),
    );
    prop::collection::vec(branch, 5..9).prop_filter_map("the degree", |branches| {
        let mut degree = 0;
        let mut parts = Vec::new();
        for (index, (p, q, higher, a, b, swap)) in branches.into_iter().enumerate() {
            let (a, n) = (a + 20 * index as i32, 2 + p % 2);
            let e = n * q + higher;
            degree += e + 1;
            let key = format!("(y^{p}+{a}*x^{q})");
            let outer = format!("{n}*{key}^{}", n - 1);
            let mut part = [
                format!("({key}^{n}+{b}*x^{e}*y)"),
                format!("({outer}*{a}*{q}*x^{}+{b}*{e}*x^{}*y)", q - 1, e - 1),
                format!("({outer}*{p}*y^{}+{b}*x^{e})", p - 1),
            ];
            if swap {
                part = part.map(|text| substitute(&text, ["y", "x"]));
                part.swap(1, 2);
            }
            parts.push(part);
        }
        let product = |at: usize, k: usize| {
            let factors = parts
                .iter()
                .enumerate()
                .map(|(i, part)| part[if i == at { k } else { 0 }].as_str());
            factors.collect::<Vec<_>>().join("*")
        };
        let derivative = |k| {
            (0..parts.len())
                .map(|at| product(at, k))
                .collect::<Vec<_>>()
                .join("+")
        };
        (200..=300).contains(&degree).then(|| {
            [
                format!("{}+x-x", product(0, 0)),
                derivative(1),
                derivative(2),
            ]
        })
    })
}

/// A form of this degree in x, y and z, with small coefficients and the term y^degree.
fn form(degree: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(-2..3i32, degree * (degree + 3) / 2).prop_map(move |coefficients| {
        let monomials =
            (0..degree).flat_map(|j| (0..=degree - j).map(move |i| [i, j, degree - i - j]));
        let terms = monomials
            .zip(coefficients)
            .map(|([i, j, k], c)| format!("{c:+}*x^{i}*y^{j}*z^{k}"));
        format!("(y^{degree}{})", String::from_iter(terms))
    })
}

fn determinant(rows: &[Vec<String>], columns: &[usize]) -> String {
    let Some((row, below)) = rows.split_first() else {
        return "1".into();
    };
    let terms = columns.iter().enumerate().map(|(place, &column)| {
        let rest = [&columns[..place], &columns[place + 1..]].concat();
        format!(
            "{}({})*({})",
            ["+", "-"][place % 2],
            row[column],
            determinant(below, &rest)
        )
    });
    format!("0{}", String::from_iter(terms))
}

/// The equation of the image of t ↦ (p(t) : q(t) : r(t)), as the determinant of a Bézout matrix. It
/// is a power if the map is not birational.
pub fn parametrised_curve(degrees: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    let polynomials =
        degrees.prop_flat_map(|n| [(); 3].map(|()| prop::collection::vec(-3..4i32, n + 1)));
    polynomials.prop_map(|[mut p, mut q, mut r]| {
        // Then r has a higher degree than p and is irreducible by Eisenstein, so they share no root.
        let n = r.len() - 1;
        r.iter_mut().for_each(|c| *c *= 2);
        (r[0], r[n], p[n], p[n - 1], q[n - 1]) = (2, 1, 0, 1, 0);
        // And q is no combination of them.
        (q[n], q[0]) = (0, 1 + q[0].abs());
        let bezout = |f: &[i32], g: &[i32], i: usize, j: usize| -> i32 {
            (0..=i.min(n - 1 - j))
                .map(|k| f[j + k + 1] * g[i - k] - f[i - k] * g[j + k + 1])
                .sum()
        };
        let entry = |i, j| {
            let [a, b, c] = [(&q, &r), (&r, &p), (&p, &q)].map(|(f, g)| bezout(f, g, i, j));
            format!("{a}*x{b:+}*y{c:+}*z")
        };
        let rows = Vec::from_iter((0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()));
        determinant(&rows, &Vec::from_iter(0..n))
    })
}

/// A projective curve with singular points, which is reduced unless by chance: one of torus type, an
/// arrangement, a cyclic cover, one with conjugate components, a sparse one, or a rational one.
pub fn projective_curve() -> impl Strategy<Value = String> {
    let torus = prop::sample::select(vec![[1, 4, 2, 2], [2, 3, 3, 2], [1, 6, 2, 3], [1, 6, 3, 2]])
        .prop_flat_map(|[a, p, b, q]| {
            (form(a), form(b)).prop_map(move |(f, g)| format!("{f}^{p}+2*{g}^{q}"))
        });
    let arrangement = prop::collection::vec((1..3usize).prop_flat_map(form), 2..5)
        .prop_map(|forms| forms.join("*"));
    let cover =
        (2..5u32, 2..4u32, 1..3u32, coefficient(), coefficient()).prop_map(|(p, k, l, a, b)| {
            let degree = 2 * k + l;
            format!("y^{p}*z^{}-(x^2{a:+}*z^2)^{k}*(x{b:+}*z)^{l}", degree - p)
        });
    let conjugate = (2..4usize)
        .prop_flat_map(|n| (form(n), form(n - 1), coefficient()))
        .prop_map(|(f, g, c)| format!("{f}^2{c:+}*x^2*{g}^2"));
    let sparse = (
        4..8u32,
        prop::collection::vec((0..99u32, 0..99u32, coefficient()), 3),
    )
        .prop_map(|(d, terms)| {
            let terms = terms.into_iter().map(|(a, b, c)| {
                let i = a % (d + 1);
                let j = b % (d - i + 1);
                format!("{c:+}*x^{i}*y^{j}*z^{}", d - i - j)
            });
            format!("31*x^{d}+37*y^{}*z^2{}", d - 2, String::from_iter(terms))
        });
    prop_oneof![
        torus,
        arrangement,
        cover,
        conjugate,
        sparse,
        parametrised_curve(3..6)
    ]
}

/// The first values of a strategy under a fixed seed.
pub fn sample<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    use proptest::strategy::ValueTree;
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    (0..count)
        .map(|_| strategy.new_tree(&mut runner).unwrap().current())
        .collect()
}
