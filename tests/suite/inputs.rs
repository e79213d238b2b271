//! What people bring, through the command line: the corpus of inputs, names, and `--let`.

use serde_json::{Value, json};

use crate::support::program::{Run, command, feed, json, run};
use crate::support::{corpus, json_lines};

fn strings(list: &Value) -> Vec<&str> {
    list.as_array()
        .into_iter()
        .flatten()
        .map(|word| word.as_str().unwrap())
        .collect()
}

/// The corpus gives the gist of a message. Its options and calls must stand there as they are.
fn assert_says(message: &str, gist: &str) {
    let words = gist.split([' ', ';', ',']);
    for word in words.filter(|word| {
        word.starts_with("--")
            || [
                "maxideal(3)",
                "adjoint",
                "minpoly",
                "characteristic",
                "subring",
                "lct",
            ]
            .contains(word)
    }) {
        assert!(message.contains(word), "{gist}: {message}");
    }
}

#[test]
fn every_script_of_the_corpus_means_what_its_system_says_or_is_refused_by_name() {
    let (folder, mut refused) = (tempfile::tempdir().unwrap(), 0);
    for case in corpus(&["scripts"]) {
        let mut arguments = strings(&case["args"]);
        if let (Some(name), Some(text)) = (case["file"].as_str(), case["text"].as_str()) {
            std::fs::write(folder.path().join(name), text).unwrap();
            arguments = vec!["batch", name];
        }
        if let (Some(lct), [option, text]) = (case["lct"].as_str(), arguments.as_slice()) {
            let found = json(&["invariants", "--only", "lct", option, text]);
            assert_eq!(found["lct"], lct, "{case}");
            continue;
        }
        arguments.extend(["--format", "json"]);
        let result = Run::of(command(&arguments).current_dir(&folder), b"");
        let records = serde_json::Deserializer::from_str(&result.out).into_iter::<Value>();
        let found = records.filter_map(|record| record.unwrap().get("resolution").cloned());
        let found = Vec::from_iter(found);
        let meant = strings(&case["means"]).into_iter();
        let meant = Vec::from_iter(meant.map(|text| json(&["--ideal", text])["resolution"].take()));
        if case["means"].is_null() && case["error"].is_null() {
            result.assert_refused(0, "note: `(2)`");
        } else if let (Some(gist), true) = (case["error"].as_str(), meant.is_empty()) {
            result.assert_refused(2, "help: ");
            assert_says(&result.err, gist);
        } else if result.code == Some(0) {
            assert_eq!(found, meant, "{case}");
        } else {
            // The records that a file still gives are among the right ones.
            assert_eq!(case["may_refuse"], true, "{case}: {result:?}");
            assert!(found.iter().all(|found| meant.contains(found)), "{case}");
            refused += 1;
        }
    }
    assert_eq!(refused, 8);
}

#[test]
fn every_input_of_the_corpus_means_what_it_should_or_is_refused_with_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    for case in corpus(&["inputs"]) {
        let mut arguments = match (case["file"].as_str(), case["graph"].as_str()) {
            (Some(name), _) => vec!["batch", name],
            (_, Some(name)) => vec!["--graph", name],
            _ => Vec::new(),
        };
        if let Some(text) = case["text"].as_str() {
            std::fs::write(folder.path().join(arguments[1]), text).unwrap();
        }
        arguments.extend(
            strings(&case["args"])
                .into_iter()
                .chain(["--format", "json"]),
        );
        let result = Run::of(command(&arguments).current_dir(&folder), b"");
        if let Some(gist) = case["error"].as_str() {
            assert_eq!(result.code, Some(2), "{case}");
            assert_says(&result.err, gist);
            continue;
        }
        let records = serde_json::Deserializer::from_str(&result.out).into_iter::<Value>();
        let records = Vec::from_iter(records.map(Result::unwrap));
        let found = Vec::from_iter(
            records
                .iter()
                .filter(|record| record.get("error").is_none())
                .map(|record| &record["resolution"]),
        );
        let meant = Vec::from_iter(
            strings(&case["means"])
                .iter()
                .map(|text| json(&["--ideal", text])["resolution"].take()),
        );
        let is_refused = case["may_refuse"] == true && result.code == Some(1);
        assert!(
            found.iter().copied().eq(&meant) || (is_refused && found.is_empty()),
            "{case}: {result:?}"
        );
        assert!(result.code == Some(0) || is_refused, "{case}: {result:?}");
        if case["note"].is_string() {
            assert!(
                result.err.contains("note: ") && result.err.contains("one generator"),
                "{case}: {result:?}"
            );
        }
    }
}

#[test]
fn a_branch_or_a_surface_can_be_named_for_any_command() {
    let branch = json(&["--poly", "(y^2-x^3)^2-x^5*y"]);
    for named in [
        ["--semigroup", "4,6,13"],
        ["--semigroup", "<13, 6, 4>"],
        ["--exponents", "(4; 6, 7)"],
    ] {
        assert_eq!(json(&named), branch);
    }
    assert_eq!(json(&["invariants", "--semigroup", "3,5"])["type"], "E8");
    assert_eq!(json(&["invariants", "--surface", "E8"])["lct"], "1/6");
    assert_eq!(
        json(&["resolve", "--surface", "1/7(1,5)", "--values", "2,3,2"])["resolution"]["excess"],
        json!([1, 2, 3])
    );
    for (arguments, cause) in [
        (&["--semigroup", "4,6,11"][..], "must exceed"),
        (&["--semigroup", "4,-6"], "positive integers"),
        (
            &["--exponents", "2,3", "--point", "1,1"],
            "leave out --point",
        ),
        (&["--surface", "E9"], "no Du Val"),
        (
            &["closure", "--surface", "A1", "--arrows", "1"],
            "no coordinates",
        ),
        (&["--surface", "A1", "--let", "t=1"], "no coordinates"),
    ] {
        run(arguments).assert_refused(2, cause);
    }
}

#[test]
fn values_reach_the_field_the_point_and_each_other() {
    let milnor = |options: &[&str]| {
        json(&[&["invariants", "y^2-(x-c)^(n+1)"], options].concat())["milnor"].take()
    };
    assert_eq!(milnor(&["--let", "c=0,n=4"]), 4);
    assert_eq!(
        milnor(&["--let", "c=2", "--let", "n=c^3", "--point", "c,0"]),
        8
    );
    assert_eq!(
        milnor(&[
            "--let", "n=2", "--field", "a^2-n", "--let", "c=a+1", "--point", "1+a,0"
        ]),
        2
    );
    for (value, cause) in [
        ("n=3..5", "batch"),
        ("n=0,5", "batch"),
        ("n", "as in t=1/2"),
        ("n=5..3", "increasing"),
    ] {
        run(&["y^2-x^n", "--let", value]).assert_refused(2, cause);
    }
    run(&["y^2-x^3", "--let", "t=1"]).assert_refused(0, "note: ");
}

#[test]
fn a_family_has_a_record_for_each_member_in_every_shard() {
    let family = [
        "batch",
        "-",
        "--let",
        "p=2,3",
        "--let",
        "q=4..6,9",
        "--invariants",
        "--only",
        "milnor",
        "--format",
        "json",
    ];
    let records = |shard| {
        json_lines(&feed(&[&family[..], &["--shard", shard]].concat(), "c: y^p-x^q\n").succeeded())
    };
    let all = records("1/1");
    let milnor = Vec::from_iter(all.iter().map(|record| record["milnor"].as_u64().unwrap()));
    assert_eq!(milnor, [3, 4, 5, 8, 6, 8, 10, 16]);
    assert_eq!(
        (&all[7]["name"], &all[7]["let"]),
        (&json!("c"), &json!(["p=3", "q=9"]))
    );
    assert_eq!(records("2/3"), [1, 4, 7].map(|k| all[k].clone()));
    let typed = run(&["batch", "y^2-x^n", "--let", "n=-1..3", "--numbers-only"]);
    typed.assert_refused(1, "inputs: 5, ");
    assert!(typed.out.contains("n=3: y^2-x^3"), "{typed:?}");
}

#[test]
fn several_equations_share_their_variables_whichever_comes_first() {
    let lct_polytope = |first, second| json(&["mixed", first, second])["lct_polytope"].take();
    assert_eq!(lct_polytope("v", "v^2-u^3"), lct_polytope("y", "y^2-x^3"));
    assert_eq!(
        json(&["w", "--over", "v"])["input"]["variables"],
        json!(["v", "w"])
    );
    run(&["(y^3+x^5)/x"]).assert_refused(2, "--over");
}

#[test]
fn help_fits_80_columns() {
    let overview = run(&["--help"]).succeeded();
    let commands = overview
        .split("Commands:\n")
        .nth(1)
        .unwrap()
        .lines()
        .take_while(|line| !line.is_empty());
    let names = commands
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    let mut pages = vec![overview.clone()];
    for name in names.filter(|&name| name != "help") {
        pages.extend(["-h", "--help"].map(|flag| run(&[name, flag]).succeeded()));
    }
    assert!(pages.len() > 20);
    assert_eq!(
        pages
            .iter()
            .flat_map(|page| page.lines())
            .find(|line| line.chars().count() > 80),
        None
    );
}
