//! The objects that keep their resolution, and ideals that are built without text.

use std::sync::atomic::{AtomicBool, Ordering};

use mult_ideals::{
    Base, ChainOptions, Context, ErrorKind, Format, Ideal, Input, Limit, MixedOptions, Notation,
    PlaneIdeal, Polynomial, Question, Report, Request, Singularity, Study, Style, Text, WholePlane,
};

use crate::support::{TWO_CUSPS, q};

fn ideal(text: &str) -> PlaneIdeal {
    Notation::default().plane_ideal(text).unwrap()
}

fn json(report: mult_ideals::Result<Report>) -> String {
    let (mut text, report) = (Vec::new(), report.unwrap());
    (report.write(Format::Json, &Style::default(), &mut text)).unwrap();
    String::from_utf8(text).unwrap()
}

/// Its requests, each with the input that it is asked about.
fn requests() -> Vec<(Input, Vec<Request>)> {
    let mut chain = ChainOptions::new(q("0"), Some(q("1"))).unwrap();
    chain.generators = true;
    let (only, no_chain) = (None, None);
    let questions = [
        Question::Chain(chain),
        Question::Closure,
        Question::Adjoint,
        Question::Invariants {
            only,
            chain: no_chain,
        },
    ];
    let local = questions.map(Request::new).to_vec();
    let mut global = local.clone();
    global.push(Request::new(Question::Points));
    global.iter_mut().for_each(|request| request.global = true);
    let mut mixed = MixedOptions::default();
    mixed.generators = true;
    let both = [Text::Curve("y^2-x^3"), Text::Ideal("x^2, y")];
    let both = Input::Mixed(Notation::default().together(&both).unwrap());
    vec![
        (ideal(TWO_CUSPS).into(), local),
        (ideal("y^2-(x^2-2)^3").into(), global),
        (both, vec![Request::new(Question::Mixed(mixed))]),
    ]
}

/// Under a limit of no components, whatever resolved an ideal again would be refused.
#[test]
fn a_study_resolves_once_and_answers_as_a_fresh_input_does() {
    let no_resolver = Context::new().with_limit(Limit::Components, 0);
    for (input, requests) in requests() {
        let study = Study::new(input.clone());
        let last = requests.last().unwrap();
        let refused = no_resolver.run(|| last.ask(&study)).unwrap_err();
        assert_eq!(refused.kind(), ErrorKind::Limit);
        last.ask(&study).unwrap();
        for request in &requests {
            let kept = no_resolver.run(|| json(request.ask(&study)));
            assert_eq!(kept, json(request.answer(input.clone())));
        }
    }
}

#[test]
fn the_objects_are_shared_between_threads() {
    let curve = Singularity::new(ideal(TWO_CUSPS)).unwrap();
    let plane = WholePlane::new(ideal(TWO_CUSPS)).unwrap();
    let colengths = || {
        let both = [curve.adjoint(), plane.adjoint()];
        both.map(|ideal| ideal.unwrap().colength.unwrap())
    };
    std::thread::scope(|scope| {
        for worker in [(); 3].map(|()| scope.spawn(colengths)) {
            // The two cusps meet again in five nodes.
            assert_eq!(worker.join().unwrap(), [6.into(), 11.into()]);
        }
    });
}

#[test]
fn jumps_keep_the_context_that_they_were_made_under() {
    static STOP: AtomicBool = AtomicBool::new(false);
    let resolution = Ideal::parse(TWO_CUSPS).unwrap().resolve().unwrap();
    let (from, to) = (q("0"), q("10^6"));
    let context = Context::new().with_poll(|| STOP.load(Ordering::Relaxed));
    let mut jumps = context.run(|| resolution.jumps(&from, &to)).unwrap();
    let mut numbers = (context.run(|| resolution.jumping_numbers(&from, &to))).unwrap();
    assert!(jumps.next().unwrap().is_ok() && numbers.next().unwrap().is_ok());
    STOP.store(true, Ordering::Relaxed);
    for error in [jumps.find_map(Result::err), numbers.find_map(Result::err)] {
        assert_eq!(error.unwrap().kind(), ErrorKind::Interrupted);
    }
}

#[test]
fn a_note_of_the_reader_reaches_the_object() {
    let notes = |text| Singularity::new(Ideal::parse(text).unwrap()).unwrap();
    assert!(notes("y^2-x^3").notes().is_empty());
    let note = notes("i^2-x^3").notes()[0].to_string();
    assert_eq!(note, "`i` is read as a variable");
}

#[test]
fn the_polynomials_of_an_ideal_build_it_again() {
    let plain = Notation::default();
    let tower = plain.clone().over("a^2-2").unwrap().over("b^3-a").unwrap();
    for (notation, text) in [
        (&plain, "3/4*x*(y^2-x^3)^2*(x-y)"),
        (&plain, "u^2, 0, u*v-v^7/5"),
        (&plain, "y^2*z-x^3, z^5"),
        (&tower, "(y^2-(a+b)*x^3)*(b*y+x/2)^3"),
    ] {
        let read = notation.plane_ideal(text).unwrap();
        let polynomials = read.polynomials();
        for built in [
            notation.generated_by(&polynomials).unwrap(),
            read.with_generators(&polynomials).unwrap(),
        ] {
            assert_eq!(built.variables(), read.variables(), "{text}");
            assert_eq!(built.polynomials(), polynomials, "{text}");
        }
    }
    let rooted = ideal("y^2-sqrt(2)*x^3");
    let again = rooted.with_generators(&rooted.polynomials()).unwrap();
    assert_eq!(again.to_string(), rooted.to_string());
}

#[test]
fn polynomials_that_make_no_ideal_are_refused() {
    let sum = |letters: &[&str], terms: &[[u32; 3]]| {
        Polynomial::from_terms(letters, terms.iter().map(|exponents| (1, exponents)))
    };
    let (plain, declared) = (
        Notation::default(),
        Notation::with_variables("x", "y").unwrap(),
    );
    let xyz = ["x", "y", "z"];
    for (notation, polynomial, cause) in [
        (&declared, Polynomial::default(), "the zero polynomial"),
        (&declared, sum(&xyz, &[[1, 0, 1]]), "`z` is neither"),
        (
            &plain,
            sum(&xyz, &[[2, 0, 0], [0, 2, 1]]),
            "not homogeneous",
        ),
        (&plain, sum(&xyz, &[[2, 0, 0]]), "a plane has no"),
        (&plain, sum(&["x", "y)", "z"], &[[1, 1, 0]]), "not a name"),
        (&declared, sum(&xyz, &[[u32::MAX, 1, 0]]), "limit"),
    ] {
        let error = notation.generated_by(&[polynomial]).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    let nest = |inner, _| Polynomial::from_products([(q("1"), vec![(Base::Sum(inner), 2)])]);
    let nested = |depth| (0..depth).try_fold(sum(&xyz, &[[1, 0, 0]]), nest);
    assert!(nested(3).is_ok() && nested(4).is_err());
}

#[test]
fn a_reduction_that_stands_for_a_power_decides_neither_containment_nor_colength() {
    use mult_ideals::{ErrorKind, Ideal, Input, Invariant, Singularity};

    let power = Ideal::parse("(x+y^2, y+x^2, x*y+y^3)^300").unwrap();
    let member = Input::from(Ideal::parse("x^150*y^150").unwrap());
    let error = Input::from(power.clone())
        .contains(&member, false)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    let only = [Invariant::IdealColength];
    let invariants = Singularity::new(power)
        .unwrap()
        .invariants(Some(&only))
        .unwrap();
    assert_eq!(invariants.ideal_colength, None);
    assert_eq!(invariants.omitted[0].1.to_string(), error.to_string());
}
