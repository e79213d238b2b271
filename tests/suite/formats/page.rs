//! LaTeX and TikZ on the page of a default `article`.

use std::process::Command;

use super::samples::{BATCHES, LONG, WALLS, every_command, large_commands, lines, pictures, words};
use crate::support::program::{Run, feed, formatted, json};
use crate::support::{fixture, installed};

/// Typesets the parts, and checks that nothing sticks out of the page.
fn assert_fits(parts: &[String]) {
    let folder = tempfile::tempdir().unwrap();
    let document = format!(
        "\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{}\\end{{document}}",
        parts.join("\n")
    );
    std::fs::write(folder.path().join("all.tex"), &document).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-halt-on-error", "-interaction=nonstopmode", "all.tex"]);
    let log = Run::of(pdflatex.current_dir(&folder), b"").succeeded();
    assert!(
        !log.contains("Overfull") && !log.contains("too large"),
        "{log}"
    );
}

fn batch(options: &str, lines: &str) -> String {
    let run = feed(&words(&format!("batch - --format latex {options}")), lines);
    assert!(run.err.contains("succeeded"), "{run:?}");
    run.out
}

#[test]
fn tables_fit() {
    if installed("pdflatex") {
        let mut parts = Vec::from_iter(every_command().iter().map(|call| formatted(call, "latex")));
        parts.extend(
            large_commands()
                .iter()
                .map(|call| formatted(&words(call), "latex")),
        );
        assert_fits(&parts);
    }
}

#[test]
fn batches_fit() {
    if installed("pdflatex") {
        let mut parts = Vec::from(BATCHES.map(|options| batch(options, &lines())));
        parts.push(batch("--to 1", &"x*y\n".repeat(100)));
        parts.push(batch("--at 1.9", LONG));
        parts.push(batch("--to 1", "x^40+y^47"));
        assert_fits(&parts);
    }
}

#[test]
fn pictures_fit_and_have_every_component() {
    let (graph, mut parts) = (fixture("bench/thirty-five.json"), pictures("tikz"));
    for call in [
        &format!("resolve --graph {graph}"),
        "resolve --poly y^2-x^201",
        "resolve --poly x^50-y^50",
        "resolve --poly (x^7-y^7)*(y^3-x^31)*(x^5-y^23) --labels names,F,K,self-intersections --at 1",
    ] {
        let picture = formatted(&words(call), "tikz");
        let count = json(&words(call))["resolution"]["F"]
            .as_array()
            .unwrap()
            .len();
        assert!(
            (1..=count).all(|k| picture.contains(&format!("E_{{{k}}}"))),
            "{call}"
        );
        parts.push(picture);
    }
    let huge = format!(
        r#"{{"self_intersections":[-{}],"edges":[],"F":[1]}}"#,
        "9".repeat(3000)
    );
    let call = words("resolve --graph - --format tikz --labels self-intersections,K");
    parts.push(feed(&call, huge).succeeded());
    if installed("pdflatex") {
        assert_fits(&parts);
    }
}

#[test]
#[ignore = "long"]
fn walls_fit_a_float_with_its_caption() {
    if installed("pdflatex") {
        let float = |call| {
            let picture = formatted(&words(call), "tikz");
            format!("\\begin{{figure}}\n{picture}\\caption{{The walls}}\\end{{figure}}")
        };
        assert_fits(&WALLS.map(float));
    }
}

#[test]
fn a_long_chain_loses_no_row() {
    let call = words("--poly x^7+y^11 --to 2");
    let (table, result) = (formatted(&call, "latex"), json(&call));
    let jumps = result["jumps"].as_array().unwrap();
    assert!(table.matches("\\begin{tabular}").count() > 1);
    for lambda in jumps.iter().map(|jump| jump["lambda"].as_str().unwrap()) {
        assert_eq!(
            table.matches(&format!("\n${lambda}$ &")).count(),
            1,
            "{lambda}"
        );
    }
}

#[test]
fn a_batch_is_one_table_until_a_page_is_full() {
    let tables = |rows: usize| batch("--to 1", &"x*y\n".repeat(rows));
    assert_eq!(tables(30).matches("\\begin{tabular}").count(), 1);
    assert_eq!(tables(100).matches("\\begin{tabular}").count(), 3);
    assert_eq!(tables(100).matches("$xy$").count(), 100);
}

#[test]
fn an_equation_is_typeset_as_it_was_typed() {
    let typed = [
        ("(x^2+y^2)^3 - 27*x**2*y²", "(x^{2}+y^{2})^{3}-27x^{2}y^{2}"),
        ("x^13 = 2*3*y^2", "x^{13}=2\\cdot 3y^{2}"),
        ("x^3+1/2*y^2", "x^{3}+\\frac{1}{2}y^{2}"),
        ("x^3/2*y+y^2", "x^{3}/2\\cdot y+y^{2}"),
        ("y^2-sqrt(2)*x^3", "y^{2}-\\sqrt{2}x^{3}"),
        // These are shown as they were understood.
        ("x3+y2", "y^{2}+x^{3}"),
        ("jacob(x^3+y^3)", "3x^{2}$, $3y^{2}"),
    ];
    let lines = String::from_iter(typed.map(|pair| format!("{}\n", pair.0)));
    let table = batch("--columns input,lct", &lines);
    for (_, latex) in typed {
        assert!(
            table.contains(&format!("\n${latex}$ &")),
            "{latex}: {table}"
        );
    }
    if installed("pdflatex") {
        assert_fits(&[table]);
    }
}

#[test]
fn a_name_is_text_or_on_request_harmless_mathematics() {
    let names = [
        ("A2", "$A_{2}$"),
        ("E_6", "$E_{6}$"),
        ("$A_2$", "$A_2$"),
        ("Z_{1,0}", "$Z_{1,0}$"),
        ("$\\tilde{E}_6^{1}$", "$\\tilde{E}_6^{1}$"),
        ("$W^\\sharp_{1,1}$", "$W^\\sharp_{1,1}$"),
        ("two $\\mathrm{A}_2'$", "two $\\mathrm{A}_2'$"),
        ("cusp2", "cusp2"),
        ("$A_2_3$", "\\$A\\_2\\_3\\$"),
        ("$A_{2$", "\\$A\\_\\{2\\$"),
        ("$$", "\\$\\$"),
        ("$\\input{a}$", "\\$\\texttt{\\char92}input\\{a\\}\\$"),
    ];
    let lines = String::from_iter(names.map(|name| format!("\"{}\",x*y\n", name.0)));
    let table = |options| batch(options, &format!("name,equation\n{lines}"));
    let (text, typeset) = (
        table("--columns name"),
        table("--columns name --math-names"),
    );
    assert!(!text.replace("\\$", "").contains('$'), "{text}");
    for (name, latex) in names {
        assert!(
            typeset.contains(&format!("\n{latex} \\\\")),
            "{name}: {typeset}"
        );
    }
    if installed("pdflatex") {
        assert_fits(&[text, typeset]);
    }
}
