//! Curves whose equation matters beyond its topological type.

use proptest::prelude::*;

use super::curves::{coefficient, coordinates, substitute};

/// x^a + y^b with every term of the Milnor algebra that lies above it, and coefficients that look random.
pub fn generic(a: u32, b: u32) -> String {
    let monomials = (0..a - 1).flat_map(|i| (0..b - 1).map(move |j| (i, j)));
    let above = monomials.filter(|(i, j)| i * b + j * a > a * b);
    let term =
        |(i, j): (u32, u32)| format!("+{}*x^{i}*y^{j}", 1 + (i * i * 37 + j * 101 + i * j) % 97);
    format!("x^{a}+y^{b}{}", String::from_iter(above.map(term)))
}

/// A curve of multiplicity 3 to 5 with a few further terms, perhaps in other coordinates. It may
/// have several branches, conjugate tangents or two Puiseux pairs, and it may fail to be reduced.
pub fn deformed() -> impl Strategy<Value = String> {
    let shapes = vec![
        "x^3+y^7",
        "x^3+y^9",
        "x^4+y^5",
        "x^4+y^6",
        "x^4+y^7",
        "x^4+y^8",
        "x^5+y^5",
        "x^5+y^6",
        "x^4*y+y^7",
        "x^4*y+x*y^6",
        "(x^2-y^3)^2",
        "(x^2+y^2)^2",
        "(x^2-y^2)^2",
        "(x^2-2*y^2)^2*x",
        "x^2*y^2",
        "x^3*y^2+y^7",
        "(x^2-y^3)*(y^2-x^3)",
        "(x^2+y^4)^2",
        "(3*x^2+2*y^3)^2*y",
        "(2*x-3*y)^3*y",
    ];
    let term = (coefficient(), 5..9u32, 0..5u32)
        .prop_map(|(c, degree, i)| format!("+({c})*x^{i}*y^{}", degree - i));
    let terms = prop::collection::vec(term, 1..4);
    let change = prop::option::weighted(0.3, coordinates());
    (prop::sample::select(shapes), terms, 6..9u32, change).prop_map(|(shape, terms, n, change)| {
        let curve = format!("{shape}{}+x^{n}", terms.concat());
        change.map_or(curve.clone(), |change| substitute(&curve, change))
    })
}
