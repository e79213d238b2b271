//! Surfaces, and the curves and ideals on them.

use mult_ideals::{AnyIdeal, EquationFile, Notation, SurfaceIdeal, Text};

/// The variables, the equations and the generators.
fn shown(ideal: &SurfaceIdeal) -> String {
    let equations = Vec::from_iter(ideal.equations().iter().map(ToString::to_string));
    format!(
        "{} / {} : {ideal}",
        ideal.variables().join(" "),
        equations.join(", ")
    )
}

#[test]
fn a_surface_has_any_number_of_equations_and_variables() {
    for (text, meant) in [
        ("x^2+y^3+z^5", "x y z / x^2+y^3+z^5"),
        ("z2 = x3+y5", "x y z / z^2-x^3-y^5"),
        ("z = x*y", "x y z / z-x*y"),
        ("a = b*c", "a b c / a-b*c"),
        ("p = xy-z^2", "x y z / x*y-z^2"),
        ("x*z-y^2, y*w-z^2", "w x y z / x*z-y^2, w*y-z^2"),
        ("(x+y)*(x-y)+z^3/2", "x y z / x^2-y^2+1/2*z^3"),
        ("R = QQ[z,y,x]; f = x*y-z^2", "z y x / -z^2+y*x"),
        ("x^2+i^2*y^2+z^2", "x y z / x^2-y^2+z^2"),
    ] {
        let surface = Notation::default().surface(text).unwrap();
        assert_eq!(shown(&surface), format!("{meant} : "), "{text}");
    }
    let notation = Notation::with_all_variables(&["x1", "x2", "x3", "x4"]).unwrap();
    let surface = notation.surface("x1*x2-x3^2, x4").unwrap();
    assert_eq!(shown(&surface), "x1 x2 x3 x4 / x1*x2-x3^2, x4 : ");
    assert!(notation.curve("x1").is_err());
}

#[test]
fn what_lies_on_a_surface_shares_its_variables_values_and_field() {
    let notation = Notation::default().with_value("n", "3").unwrap();
    let surface = notation.surface("x*y-sqrt(2)*z^2").unwrap();
    assert_eq!(surface.remarks().count(), 1);
    let texts = [
        Text::Curve("f = z^n*(x+y)^2"),
        Text::Ideal("f, sqrt(8)*x"),
        Text::Ideal("maxideal(1)"),
    ];
    let all = notation.on(&surface, &texts).unwrap();
    assert_eq!(
        Vec::from_iter(all.iter().map(ToString::to_string)),
        ["z^3*(x+y)^2", "z^3*(x+y)^2, 2*a*x", "x, y, z"]
    );
    assert!(all.iter().all(|ideal| ideal.remarks().count() == 0));
    let fault = notation
        .on(&surface, &[Text::Curve("x"), Text::Curve("x+w")])
        .unwrap_err();
    assert_eq!((fault.index, fault.error.span()), (1, Some(2..3)));
    let point = surface
        .clone()
        .at("(sqrt(2), 9, n)")
        .unwrap()
        .point()
        .unwrap();
    assert_eq!(
        Vec::from_iter(point.iter().map(ToString::to_string)),
        ["a", "9", "3"]
    );
    assert!(surface.at("0,0").is_err());
}

#[test]
fn a_file_gives_surfaces_or_what_lies_on_one() {
    let notation = Notation::default();
    let file = EquationFile::new("A1: x*y-z^2\nz = x^2\n".as_bytes()).unwrap();
    let lines = Vec::from_iter(file.map(Result::unwrap));
    let cone = lines[0].parse_surface(&notation).unwrap();
    assert_eq!(
        shown(&lines[1].parse_on(&notation, &cone).unwrap()),
        "x y z / x*y-z^2 : z-x^2"
    );
}

fn in_quotient(texts: &[&str]) -> Result<String, String> {
    let texts = Vec::from_iter(texts.iter().map(|text| Text::Ideal(text)));
    match Notation::default()
        .anywhere(&texts)
        .map(|mut all| all.pop())
    {
        Ok(Some(AnyIdeal::Surface(ideal))) => Ok(shown(&ideal)),
        Ok(_) => Err("the plane".into()),
        Err(fault) => Err(fault.error.to_string()),
    }
}

#[test]
fn a_quotient_ring_is_a_surface_as_each_system_writes_it() {
    for text in [
        "(x, z) in QQ[x,y,z]/(x*y-z^2)",
        r"(x, z) \subset \mathbb{C}[x,y,z]/\langle xy-z^2 \rangle",
        "I = (x, z) ⊂ ℂ[[x,y,z]]/(xy-z²)",
        "R = QQ[x,y,z]/(x*y-z^2); ideal(x,z)",
        "Ideal (xbar, zbar) of Quotient of Multivariate Polynomial Ring in x, y, z over Rational Field by the ideal (x*y - z^2)",
        "R = QQ[x..z]/ideal\"xy-z2\"; ideal(x,z)",
        "R = QQ[x,y,z]\nJ = ideal(x*y-z^2)\nS = R/J\nideal(x,z)",
        "R = QQ[x,y,z]; I = ideal(x,z); S = R/(x*y-z^2); sub(I,S)",
        "R = QQ[x,y,z]; I = ideal(x,z); S = R/(x*y-z^2); I*S",
        "ring r = 0,(x,y,z),ds; qring q = std(xy-z2); ideal I = x,z;",
        "ring r = 0,(x,y,z),dp; ideal I = x,z; ideal J = xy-z2; qring q = std(J); ideal K = imap(r,I);",
        "ring r = 0,(x,y,z),dp; qring q = std(xy-z2); ideal I = x,z; ring s = 0,(x,y),dp; setring q; I;",
        "R.<x,y,z> = QQ[]; Q = R.quotient(x*y-z^2); Q.ideal(x,z)",
        "R.<a,b,c> = QQ[]; Q.<x,y,z> = R.quotient(R.ideal(a*b-c^2)); ideal(x,z)",
        "R.<a,b,c> = QQ[]; Q.<x,y,z> = R.quo([a*b-c^2]); Q.ideal(a,z)",
        "R.<a,b,c> = QQ[]; Q = QuotientRing(R, a*b-c^2, names='x,y,z'); x,y,z = Q.gens(); (x,z)*Q",
        "R<a,b,c> := PolynomialRing(Rationals(),3); Q<x,y,z> := quo<R | a*b-c^2>; ideal<Q | x,z>;",
        "R<x,y,z> := PolynomialRing(Rationals(),3); Q := quo<R | x*y-z^2>; ideal<Q | x,z>;",
        "R, (x,y,z) = polynomial_ring(QQ, [:x,:y,:z]); A, p = quo(R, ideal(R, [x*y-z^2])); ideal(A, [p(x), A(z)])",
        "R, (x,y,z) = QQ[:x,:y,:z]\nI = ideal(R, [x*y-z^2])\nA, _ = quo(R, I)\nideal(A, [x, z])",
    ] {
        assert_eq!(
            in_quotient(&[text]).as_deref(),
            Ok("x y z / x*y-z^2 : x, z"),
            "{text}"
        );
    }
    let cubic = "R = QQ[w,x,y,z]/(x*z-y^2, y*w-z^2)/(x*w-y*z); ideal vars R";
    let meant = "w x y z / x*z-y^2, w*y-z^2, w*x-y*z : w, x, y, z";
    assert_eq!(in_quotient(&[cubic]).as_deref(), Ok(meant));
    let both = ["(x, y) in QQ[x,y,z]/(x*y-z^2)", "z"];
    assert_eq!(in_quotient(&both).as_deref(), Ok("x y z / x*y-z^2 : z"));
}

#[test]
fn what_lies_in_the_polynomial_ring_is_not_put_on_its_quotient() {
    for (text, cause) in [
        (
            "R.<x,y,z> = QQ[]; Q = R.quotient(x*y-z^2); ideal(x,z)",
            "the plane",
        ),
        (
            "R = QQ[x,y,z]; I = ideal(x,z); S = R/(x*y-z^2); I^2",
            "the plane",
        ),
        (
            "R = QQ[x,y,z]; S = R/(x*y-z^2); use R; ideal(x,z)",
            "the plane",
        ),
        (
            "R.<x,y,z> = QQ[]; Q.<a,b,c> = R.quotient(x*y-z^2); ideal(x,z)",
            "`x` is no variable",
        ),
        (
            "R = QQ[x,y,z]; S = R/(x*y-z^2); f = x; use R; f*y",
            "another ring",
        ),
        (
            "R = ZZ/5[x,y,z]/(x*y-z^2); ideal(x,z)",
            "positive characteristic",
        ),
        ("R = QQ[x,y,z]/(x*y-z^2)", "no ideal of it"),
    ] {
        let found = in_quotient(&[text]).unwrap_err();
        assert!(found.contains(cause), "{text}: {found}");
    }
}

#[test]
fn a_file_of_surfaces_has_names_and_quotient_rings() {
    let text = "E8\nR = QQ[a,b,c]/(a^2-b*c)\n";
    let lines = EquationFile::of_surfaces(text.as_bytes()).unwrap();
    let parse =
        |line: mult_ideals::Equation| shown(&line.parse_surface(&Notation::default()).unwrap());
    let found = Vec::from_iter(lines.map(Result::unwrap).map(parse));
    assert_eq!(found, ["x y z / x^2+y^3+z^5 : ", "a b c / a^2-b*c : "]);
}
