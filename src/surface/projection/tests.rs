use super::Projection;
use crate::Notation;
use crate::algebra::{Bivariate, Multivariate, Ring, Tower};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::ideals::Presentation;

/// Polynomials in these variables, which are one letter each.
fn read(text: &str, variables: &str) -> Vec<Multivariate> {
    let names = Vec::from_iter(variables.split("").filter(|name| !name.is_empty()));
    let notation = Notation::with_all_variables(&names).unwrap();
    match notation.surface(text).unwrap().surface {
        Presentation::Equations(equations) => equations,
        Presentation::Cyclic { .. } => unreachable!(),
    }
}

fn over_q<T>(work: impl FnOnce(Ring<'_>) -> T) -> T {
    let (tower, budget) = (Tower::default(), Budget::new(Limit::ResolverWork));
    work(Ring::new(&tower, &budget))
}

fn project(text: &str, variables: &str) -> Result<Projection> {
    over_q(|ring| Projection::new(&read(text, variables), variables.len(), ring))
}

fn order(product: &[(Bivariate, u32)]) -> u32 {
    product.iter().map(|(f, e)| f.order() * e).sum()
}

/// By Teissier the discriminant of a general projection has multiplicity μ' + m - 1, with μ' the
/// Milnor number of a plane section.
#[test]
fn brieskorn_surfaces_have_their_milnor_number_and_discriminant_in_any_coordinates() {
    for [a, b, c] in [[2, 3, 5], [3, 4, 5], [2, 2, 9], [3, 3, 3]] {
        for [x, y, z] in [
            ["x", "y", "z"],
            ["z", "x", "y"],
            ["(x+y^2)", "y", "(z+x*y)"],
            ["(x+y-2*z)", "(y+z^2)", "z"],
        ] {
            let text = format!("{x}^{a}+{y}^{b}+{z}^{c}");
            let found = project(&text, "xyz").unwrap();
            assert_eq!(found.milnor, Some((a - 1) * (b - 1) * (c - 1)), "{text}");
            assert_eq!(u64::from(found.sheets), a, "{text}");
            assert_eq!(u64::from(order(&found.discriminant)), (a - 1) * b, "{text}");
        }
    }
}

#[test]
fn a_function_has_a_norm_unless_it_vanishes_on_the_germ() {
    let found = project("(x*y-z^2)*(1+z+x)^2", "xyz").unwrap();
    let norm = |text| {
        over_q(|ring| {
            let (g, _) = found.function(&read(text, "xyz")[0], ring).unwrap();
            found.norm(&g, ring).unwrap().map(|norm| order(&norm))
        })
    };
    assert_eq!(found.sheets, 2);
    assert_eq!(norm("x+y+3*z"), Some(2));
    assert_eq!(norm("(1+z+x)*z^3"), Some(6));
    assert_eq!(norm("x*(x*y-z^2)"), None);
}

#[test]
fn what_is_no_normal_surface_is_refused_by_its_cause() {
    for (text, variables, cause) in [
        ("x^2-y^2*z", "xyz", "singular along a curve"),
        ("x*y", "xyz", "singular along a curve"),
        ("(x+z^2)^2-(y+z^3)^3", "xyz", "singular along a curve"),
        ("(x*y-z^2)^2", "xyz", "not reduced"),
        ("x^2*(y+z)", "xyz", "not reduced"),
        ("x*y-z^2-1", "xyz", "not on the surface"),
        ("x*y-z*w", "xyzw", "more than 2"),
    ] {
        let error = project(text, variables).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}
