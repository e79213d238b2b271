//! The library inside a host: deadlines, cancellation, lowered limits and memory.

use std::sync::mpsc;
use std::time::Duration;

use mult_ideals::{
    Answer, ChainOptions, Context, ErrorKind, Format, Ideal, Invariant, Limit, Links, Question,
    Report, Request, Resolution, Style, Survey, WriteError, within,
};
use serde_json::json;

use crate::support::program::{feed, json, run};
use crate::support::{TWO_CUSPS, json_lines, q};

fn report(question: Question, text: &str) -> mult_ideals::Result<Report> {
    Request::new(question).answer(Ideal::parse(text)?)
}

fn chain(to: &str) -> ChainOptions {
    ChainOptions::new(q("0"), Some(q(to))).unwrap()
}

fn invariants() -> Question {
    Question::Invariants {
        only: None,
        chain: None,
    }
}

/// The report is gone by the time that they are read.
fn links(text: &str, to: &str) -> Links {
    let report = report(Question::Chain(chain(to)), text).unwrap();
    report.chain().unwrap().links().unwrap()
}

#[test]
fn another_thread_cancels_an_endless_chain_and_work_goes_on_afterwards() {
    let (context, (started, has_started)) = (Context::new(), mpsc::channel());
    let mut endless = context.run(|| links(TWO_CUSPS, "10^30"));
    let worker = std::thread::spawn(move || {
        started.send(endless.next()).unwrap();
        let error = endless.find_map(Result::err);
        (error.unwrap().kind(), endless.next().is_none())
    });
    assert_eq!(
        has_started.recv().unwrap().unwrap().unwrap().lambda,
        q("1/2")
    );
    context.cancel();
    assert_eq!(worker.join().unwrap(), (ErrorKind::Interrupted, true));
    assert_eq!(links(TWO_CUSPS, "1").map(Result::unwrap).count(), 4);
}

#[test]
fn a_lowered_limit_is_named_with_its_value_and_cannot_be_raised_inside() {
    let small = Context::new().with_limit(Limit::Components, 6);
    let generous = Context::new().with_limit(Limit::Components, u64::MAX);
    let error = small
        .run(|| generous.run(|| report(invariants(), TWO_CUSPS)))
        .unwrap_err();
    assert_eq!(error.to_string(), "past the limit on components (6)");
    assert!(small.run(|| report(invariants(), "y^2-x^3")).is_ok());
    assert!(report(invariants(), TWO_CUSPS).is_ok());
}

#[test]
fn fractions_that_agree_to_thousands_of_terms_are_compared_without_recursion() {
    let (from, to) = ("3^30000/2^47549", "3^30000/2^47549+1/3^62000");
    for options in [
        &["--numbers-only"][..],
        &[],
        &["--algorithm", "tucker"],
        &["--global"],
    ] {
        let range = ["--poly", "y^2-x^3", "--from", from, "--to", to];
        assert_eq!(json(&[&range, options].concat())["jumps"], json!([]));
    }
    run(&["--poly", "y^2-x^3", "--from", to, "--to", from]).assert_refused(2, "ends before");
}

/// The table tries generators that nobody asked for, and gives up after a counted allowance.
#[test]
fn the_clock_has_no_say_in_work_that_nobody_asked_for() {
    let table =
        |timeout| run(&["--poly", "y^2-x^2001", "--at", "0.9", "--timeout", timeout]).succeeded();
    assert_eq!(table("60"), table("1000000"));
    let mut readable = chain("1");
    readable.readable = true;
    let no_room = Context::new().with_limit(Limit::ExpansionSize, 0);
    let cusp = Ideal::parse("x^2, y^3").unwrap();
    let report = no_room.run(|| Request::new(Question::Chain(readable)).answer(cusp));
    assert!(
        report
            .unwrap()
            .notes
            .iter()
            .any(|note| note.to_string().contains("Generators are left out"))
    );
}

#[test]
#[ignore = "long"]
fn an_invariant_that_is_too_large_leaves_the_others() {
    let all = json(&["invariants", "--poly", "x^2300+y^2301"]);
    let milnor = 2299 * 2300;
    assert_eq!([&all["milnor"], &all["delta"]], [milnor, milnor / 2]);
    assert!(all["spectrum"].is_null() && all["omitted"]["spectrum"].to_string().contains("limit"));
    let some = json(&[
        "invariants",
        "--poly",
        "x^2300+y^2301",
        "--only",
        "delta,lct",
    ]);
    assert_eq!(
        (&some["lct"], &some["omitted"]),
        (&json!("4601/5292300"), &json!({}))
    );
    assert!(some.get("milnor").is_none());
    run(&["invariants", "--poly", "x*y", "--only", "mu"]).assert_refused(2, "milnor");
}

#[test]
fn a_table_of_invariants_asks_for_no_chain_and_no_spectrum() {
    let question = Question::Invariants {
        only: None,
        chain: Some(chain("2")),
    };
    let survey = Survey::new(
        Request::new(question),
        Format::Table,
        &Style::default(),
        false,
    )
    .unwrap();
    let report = survey
        .request()
        .answer(Ideal::parse("x^1000+y^1001").unwrap())
        .unwrap();
    let Answer::Invariants(invariants, None) = report.answer else {
        panic!("a chain was made");
    };
    assert_eq!(invariants.milnor, Some(999_000.into()));
    assert!(!invariants.keys.contains(&Invariant::Spectrum));
}

#[test]
fn the_timeout_reaches_k_and_reports_and_writers() {
    let stopped = |work: &dyn Fn() -> Option<mult_ideals::Error>| {
        within(Duration::ZERO, work).map(|error| error.kind())
    };
    let square = -mult_ideals::Integer::from(10).pow(40);
    let graph = || {
        Resolution::new(
            vec![square.clone(); 300],
            (1..300).map(|i| [i, i + 1]),
            [1; 300],
        )
    };
    assert_eq!(stopped(&|| graph().err()), Some(ErrorKind::Timeout));
    let input = mult_ideals::Input::Graph {
        name: String::new(),
        resolution: crate::support::resolve("x^97+y^101"),
    };
    assert_eq!(
        stopped(&|| Request::new(invariants()).answer(input.clone()).err()),
        Some(ErrorKind::Timeout)
    );
    let long = Request::new(invariants()).answer(input.clone()).unwrap();
    for format in [
        Format::Table,
        Format::Json,
        Format::Csv,
        Format::Latex,
        Format::Singular,
        Format::M2,
    ] {
        let write = || match long.write(format, &Style::default(), &mut std::io::sink()) {
            Err(WriteError::Library(error)) => Some(error),
            _ => None,
        };
        assert_eq!(stopped(&write), Some(ErrorKind::Timeout), "{format:?}");
    }
}

/// Each thread stays in its context until it is told to leave, and so keeps the turn.
#[test]
fn threads_that_share_a_context_use_much_memory_one_at_a_time() {
    let shared = Context::new()
        .with_limit(Limit::Components, 100)
        .shared_by(2);
    let resolve = |text: &str| {
        Ideal::parse(text)
            .unwrap()
            .resolve()
            .map(drop)
            .map_err(|error| error.kind())
    };
    let ((done, is_done), (leave, may_leave)) = (mpsc::channel(), mpsc::channel::<()>());
    std::thread::scope(|scope| {
        let (shared, resolve) = (&shared, &resolve);
        scope.spawn(move || shared.run(|| (done.send(resolve("y^2-x^101")), may_leave.recv())));
        assert_eq!(is_done.recv().unwrap(), Ok(()));
        assert_eq!(shared.run(|| resolve("y^2-x^3")), Ok(()));
        let (impatient, handle) = {
            let context = Context::new();
            (context.clone(), context)
        };
        let waiting = scope.spawn(move || impatient.run(|| shared.run(|| resolve("y^2-x^101"))));
        std::thread::sleep(Duration::from_millis(200));
        handle.cancel();
        assert_eq!(waiting.join().unwrap(), Err(ErrorKind::Interrupted));
        drop(leave);
    });
    assert_eq!(shared.run(|| resolve("y^2-x^101")), Ok(()));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "long"]
fn sparse_generators_of_high_degree_take_little_memory() {
    use crate::support::program::{Run, after, command};

    let generator = |k: u32| format!("x^1000000+{k}*x^500000*y^500000+{}*y^1000000", k * k + 1);
    let ideal = Vec::from_iter((1..=12).map(generator)).join(", ");
    let lct = command(&["invariants", "--only", "lct", "--ideal", &ideal]);
    assert!(
        Run::of(&mut after("sh", "ulimit -d 150000", &lct), b"")
            .succeeded()
            .contains("1/500000")
    );
}

#[test]
fn an_affine_component_of_value_0_is_no_branch() {
    let graph = r#"{"self_intersections": [-3, -2, -1], "edges": [[1, 3], [2, 3], [3, 4], [1, 5]], "F": [2, 3, 6, 1, 0]}"#;
    let out = feed(&["invariants", "--graph", "-", "--format", "json"], graph).succeeded();
    let (found, cusp) = (
        &json_lines(&out.replace('\n', ""))[0],
        json(&["invariants", "--poly", "y^2-x^3"]),
    );
    for key in [
        "lct",
        "branches",
        "milnor",
        "semigroups",
        "alexander_polynomial",
        "spectrum",
        "type",
    ] {
        assert!(!cusp[key].is_null() && found[key] == cusp[key], "{key}");
    }
}
