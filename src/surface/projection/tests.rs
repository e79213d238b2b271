use super::Projection;
use crate::Notation;
use crate::algebra::{Bivariate, Multivariate, Ring, Tower};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::ideals::Presentation;
use crate::surface::analytic;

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
fn a_dense_linear_change_is_undone() {
    let [x, y, z] = ["(2*x+3*y-2*z)", "(3*x+y+3*z)", "(x+5*z)"];
    let found = project(&format!("{x}^5*{y}+{y}^4+{z}^3"), "xyz").unwrap();
    assert_eq!((found.equation.terms().len(), found.milnor), (3, Some(34)));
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
        ("x*y, x*z", "xyzw", "more than 2"),
        ("x*y-z^2, (x*y-z^2)*w", "xyzw", "more than 2"),
        ("x^2-y^3", "xy", "less than 2"),
        ("x*y-z^2, x^3+y^3", "xyz", "less than 2"),
        ("x*y-z^2, z*w-x^2, w^3-y^3", "xyzw", "less than 2"),
        ("x*y-z^2, w^2", "xyzw", "not reduced"),
        ("z^2, z*w, w^2", "xyzw", "not reduced"),
        ("x*y-z^2, w^2-x^2*z", "xyzw", "singular along a curve"),
        ("x*z, x*w, y*w", "xyzw", "singular along a curve"),
        ("x*z-y^2, x*w^2-z^3", "xyzw", "singular along a curve"),
        ("x^2-y^2*z, w+w^2-x*y", "xyzw", "singular along a curve"),
        // Two planes, the cone over a rational quartic, a pinched plane, and embedded parts.
        ("x*z, x*w, y*z, y*w", "xyzw", "not Cohen-Macaulay"),
        (
            "x*w-y*z, y^3-x^2*z, z^3-y*w^2, x*z^2-y^2*w",
            "xyzw",
            "not Cohen-Macaulay",
        ),
        (
            "y^2-x^2*z, w^2-z^3, x*w-y*z, y*w-x*z^2",
            "xyzw",
            "not Cohen-Macaulay",
        ),
        (
            "x*(x*y-z^2), y*(x*y-z^2), z*(x*y-z^2)",
            "xyz",
            "not Cohen-Macaulay",
        ),
        ("x*z, y*z", "xyz", "not Cohen-Macaulay"),
        ("x*y-z^2, w^2, w*x, w*y, w*z", "xyzw", "not Cohen-Macaulay"),
    ] {
        let error = project(text, variables).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

/// The equations hold for the quotients that stand for the variables.
fn assert_parametrises(found: &Projection, text: &str, variables: &str) {
    over_q(|ring| {
        let quotient = |k| found.function(&Multivariate::variable(k), ring).unwrap();
        let over_denominator = |(g, power): (Multivariate, u32)| {
            g.times(&found.denominator.power(1 - power, ring).unwrap(), ring)
                .unwrap()
        };
        let mut images = Vec::from_iter((0..variables.len()).map(quotient).map(over_denominator));
        assert!(images.iter().all(|g| g.is_within(3)), "{text}");
        images.push(found.denominator.clone());
        for f in read(text, variables) {
            let value = f
                .homogenised(variables.len(), f.degree())
                .composed(&images, ring)
                .unwrap();
            assert_eq!(found.norm(&value, ring).unwrap(), None, "{text}");
        }
    });
}

#[test]
fn normal_surfaces_in_more_variables_have_their_multiplicity_and_embedding_dimension() {
    for (text, variables, multiplicity, dimension) in [
        ("x*z-y^2, y*w-z^2, x*w-y*z", "xyzw", 3, 4),
        (
            "(x+y^2)*(z-x)-y^2, y*w-(z-x)^2, (x+y^2)*w-y*(z-x)",
            "xyzw",
            3,
            4,
        ),
        ("x^2+y^2+z^2+w^2, x^2+2*y^2+3*z^2+4*w^2", "xyzw", 4, 4),
        ("x*y-z^2-w^3, z*w-x^3-y^2", "xyzw", 4, 4),
        ("x^2+y^3+z^3, x^2+2*y^3+w^4", "xyzw", 6, 4),
        ("x^2+y^2+z^2, x^2+2*y^2+w^2, x^2+3*y^2+v^2", "xyzwv", 8, 5),
    ] {
        let found = project(text, variables).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(found.milnor, None, "{text}");
        assert_parametrises(&found, text, variables);
        let (equations, count) = (read(text, variables), variables.len());
        over_q(|ring| {
            assert_eq!(
                analytic::multiplicity(&equations, count, ring),
                Ok(multiplicity)
            );
            assert_eq!(
                analytic::embedding_dimension(&equations, count, ring),
                Ok(dimension)
            );
        });
    }
}

#[test]
fn a_hypersurface_is_found_among_redundant_variables_and_far_components() {
    for (text, variables, milnor) in [
        ("w-x^2, v-y*w, w+y^3+z^5", "xyzwv", 8),
        ("z, w", "xyzw", 0),
        ("x*y-z^3, x*(x*y-z^3)", "xyz", 2),
        ("x*y-w^3, z+z^2-w-x*y", "xyzw", 2),
        ("x*y-w^3, (1+x)*z-w", "xyzw", 2),
        ("(x*y-z^3)*(x-1), (x*y-z^3)*y", "xyz", 2),
        ("(x*y-z^3)*(z-1), (x*y-z^3)*y, (x*y-z^3)*x", "xyz", 2),
        ("(x*y-z^3)*(w-1), w*(w-1)", "xyzw", 2),
        ("x*y-z^3, w*(w-1)", "xyzw", 2),
        ("x*y-z^3, w*(w-1)^2", "xyzw", 2),
        ("x*y-z^3, w*(x-1), w*(y-1), w*(z-1), w^2", "xyzw", 2),
    ] {
        let found = project(text, variables).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(found.milnor, Some(milnor), "{text}");
        assert_parametrises(&found, text, variables);
    }
}

fn corpus(text: &str) -> impl Iterator<Item = serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap())
}

/// By Artin the embedding dimension of a rational singularity is its multiplicity plus 1.
#[test]
fn the_quotient_singularities_of_the_corpus_are_normal() {
    for case in corpus(include_str!("../../../fixtures/corpus/groups.jsonl")) {
        let text = case["surface"].as_str().unwrap();
        if text.contains('/') {
            continue;
        }
        let variables = &case["vars"].as_str().unwrap().replace(',', "");
        assert_parametrises(&project(text, variables).unwrap(), text, variables);
        let found =
            over_q(|ring| analytic::multiplicity(&read(text, variables), variables.len(), ring));
        assert_eq!(found, Ok(variables.len() as u64 - 1), "{text}");
    }
}

#[test]
fn the_hypersurfaces_of_the_corpus_have_their_milnor_and_tjurina_numbers() {
    for case in corpus(include_str!("../../../fixtures/corpus/hypersurfaces.jsonl")) {
        let found = project(case["surface"].as_str().unwrap(), "xyz").unwrap();
        assert_eq!(found.milnor, case["milnor"].as_u64(), "{case}");
        over_q(|ring| {
            assert_eq!(
                analytic::milnor(&found.equation, ring),
                Ok(case["milnor"].as_u64())
            );
            assert_eq!(
                analytic::tjurina(&found.equation, ring),
                Ok(case["tjurina"].as_u64())
            );
        });
    }
}
