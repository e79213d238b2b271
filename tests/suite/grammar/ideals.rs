//! Sums, products and powers of ideals.

use mult_ideals::{Context, ErrorKind, Hint, Ideal, Limit, Notation};
use proptest::prelude::*;

use crate::support::curves::ideal;
use crate::support::{q, resolve, seeded};

#[test]
fn a_high_power_takes_little_work_and_shows_its_true_generators() {
    // lct(a^n) = lct(a)/n, and Howald's formula gives lct(a).
    for (text, generators, lct) in [
        ("(x^2,y^3)^1000", 1001, "5/6000"),
        ("(x^2,x*y,y^3)^1000", 2001, "1/1000"),
        ("((y-x^2)^2,x^5)^1000", 1001, "7/10000"),
        ("(x^2,y^3)^400*(x^2,y^3)^600", 1001, "5/6000"),
        ("maxideal(5000)", 5001, "2/5000"),
    ] {
        let ideal = Ideal::parse(text).unwrap();
        assert_eq!(ideal.generators().len(), generators, "{text}");
        let frugal = Context::new().with_limit(Limit::ResolverWork, 50_000);
        assert_eq!(
            frugal.run(|| ideal.resolve()).unwrap().lct().unwrap(),
            Some(q(lct)),
            "{text}"
        );
    }
}

#[test]
fn a_power_with_too_many_generators_shows_a_reduction_and_says_so() {
    for (base, power, exponent) in [
        ("(y^2-x^3,x^2*y,x^5)", "(y^2-x^3,x^2*y,x^5)^1000", 1000),
        ("(x^3,x*y,y^4)", "(x^3,x*y,y^4)^10000", 10000),
        ("(x^2,y^3)*(x^3,y^2)", "(x^2,y^3)^5000*(x^3,y^2)^5000", 5000),
        ("(x+y,y^3)*(x,y^2)", "(x+y,y^3)^500*(x,y^2)^500", 500),
    ] {
        let ideal = Notation::default().plane_ideal(power).unwrap();
        assert!(
            ideal
                .remarks()
                .any(|remark| remark.0.contains("same integral closure"))
        );
        let lct = |text| resolve(text).lct().unwrap().unwrap();
        assert_eq!(lct(power) * q(&exponent.to_string()), lct(base), "{power}");
    }
}

#[test]
fn terms_that_cancel_leave_a_form_homogeneous() {
    let form = |text| {
        Notation::default()
            .plane_curve(text)
            .map(|form| form.to_string())
    };
    assert_eq!(form("y^2*z-x^3+x-x").unwrap(), form("y^2*z-x^3").unwrap());
    assert!(form("y^2*z-x^3+x-y").is_err());
}

#[test]
fn an_ideal_with_too_many_generators_meets_a_limit() {
    let doubled = (1..60).map(|n| format!("I{n} = I{0} + I{0};", n - 1));
    let squared = (1..60).map(|n| format!("f{n} = f{0}*f{0};", n - 1));
    for text in [
        "(x+y,x-y,x*y+x^3,y^2+x^5)^40".to_owned(),
        "(x,y)^2000000".to_owned(),
        format!("I0 = ideal(x,y); {}", String::from_iter(doubled)),
        format!("f0 = x+y; {}", String::from_iter(squared)),
    ] {
        let small = Context::new().with_limit(Limit::ExpansionSize, 1_000_000);
        assert_eq!(
            small.run(|| Ideal::parse(&text)).unwrap_err().kind(),
            ErrorKind::Limit,
            "{text}"
        );
    }
}

#[test]
fn the_jacobian_ideal_of_a_form_has_three_generators() {
    let read = |text| Notation::default().plane_ideal(text).unwrap().to_string();
    assert_eq!(
        read("jacob(y^2*z^2-x^3*z+z^4)"),
        read("-3*x^2*z, 2*y*z^2, 2*y^2*z-x^3+4*z^3")
    );
    assert_eq!(read("R = QQ[x,y,z]; maxideal(1)*x"), "x^2, x*y, x*z");
}

#[test]
fn a_curve_is_no_ideal_and_no_quotient() {
    let hint = |text| Notation::default().curve(text).unwrap_err().hint().cloned();
    assert_eq!(hint("(x,y)^2"), Some(Hint::GiveIdeal));
    assert_eq!(hint("(y^2-x^3)/(x+y)"), Some(Hint::GiveQuotient));
    assert_eq!(hint("4,6,13"), Some(Hint::GiveSemigroup));
    assert_eq!(hint("y^2-x^n"), Some(Hint::GiveValue("n".into())));
    assert_eq!(hint("y^2-x^(2*k+1)"), Some(Hint::GiveValue("k".into())));
}

proptest! {
    #![proptest_config(seeded(30))]

    /// The reduction has the resolution of the generators that are shown, and those have the
    /// resolution of all the products of generators.
    #[test]
    fn products_and_powers_are_those_of_the_generators(a in ideal(), b in ideal()) {
        let pairs = |a: &[String], b: &[String]| Vec::from_iter(a.iter().flat_map(|f| b.iter().map(move |g| format!("({f})*({g})"))));
        let plain = resolve(&pairs(&pairs(&a, &a), &b).join(", "));
        let ideal = Ideal::parse(&format!("ideal({})^2*ideal({})", a.join(", "), b.join(", ")))?;
        prop_assert_eq!(&ideal.resolve()?, &plain);
        prop_assert_eq!(resolve(&ideal.to_string()), plain);
    }
}
