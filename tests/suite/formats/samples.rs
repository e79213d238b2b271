//! Calls of the program that every format must bear.

use crate::support::program::formatted;
use crate::support::{TWO_CUSPS, fixture};

/// Its branches have long equations, which recur in its generators.
pub const LONG: &str = "((y^2-x^3)^2-4*x^5*y-x^7)^2-x^13*y^2";

pub const CHAIN: [&str; 6] = [
    "--poly",
    TWO_CUSPS,
    "--to",
    "1",
    "--generators",
    "--critical",
];
pub const PICTURE: [&str; 7] = [
    "resolve",
    "--ideal",
    "x*y^2, x^4, x^3*y",
    "--labels",
    "names,F",
    "--at",
    "2/3",
];
/// The closure's generators vanish at (1, 1) too, which must not show in a polynomial ring.
pub const MOVED: [&str; 5] = ["closure", "--ideal", "(x-1)-y^2-y^3, y^4", "--point", "1,0"];

/// One call of each command, with awkward variables and values.
pub fn every_command() -> Vec<Vec<&'static str>> {
    vec![
        CHAIN.into(),
        vec!["--poly", "1+x", "--generators"],
        vec!["--poly", "x_1^2", "--from", "10^20", "--numbers-only"],
        vec![
            "--poly",
            "ring^2-mod_a^3/7",
            "--vars",
            "ring,mod_a",
            "--to",
            "20",
            "--generators",
        ],
        vec!["resolve", "--poly", "α^2-β^5"],
        vec!["invariants", "--poly", TWO_CUSPS],
        vec!["invariants", "--ideal", "x^3, x*y, y^4"],
        vec!["unload", "--poly", "x*y", "--divisor", "0,1,10^30"],
        vec![
            "contribution",
            "--poly",
            "x*y",
            "--at",
            "1",
            "--components",
            "1",
        ],
        words("mixed --poly y^2-x^3 --ideal x,y --at 1/2,1 --to 1,1 --generators"),
        words("mixed x y x+y"),
        words("--poly y^3+x^5 --over x --generators"),
        words("resolve --poly y^3+x^5 --over x"),
        vec!["threshold", "--poly", "x*y", "--of", "x"],
        vec!["adjoint", "--poly", "x1^3-x2^7", "--vars", "x1,x2"],
    ]
}

pub fn pictures(format: &str) -> Vec<String> {
    let graph = fixture("bench/thirty-five.json");
    let large = [
        "resolve",
        "--graph",
        &graph,
        "--labels",
        "names,self-intersections,F,K",
    ];
    let all = [
        &PICTURE[..],
        &large,
        &["resolve", "--poly", "x^2"],
        &["resolve", "--poly", "1"],
        &words("resolve --poly y^3+x^5 --over x --labels names,F --at 2/3"),
        &words("mixed y^2-x^3 x"),
    ];
    all.map(|arguments| formatted(arguments, format)).into()
}

/// Calls with long polynomials, divisors, lists and numbers. No argument has a space.
pub fn large_commands() -> Vec<String> {
    let graph = fixture("bench/thirty-five.json");
    let on_graph = [
        "--to 1/40",
        "resolve",
        "invariants --only lct,fundamental_cycle,colength,zariski_factors",
    ];
    let others = [
        format!("--poly {LONG} --from 1.8 --to 2 --generators --critical"),
        format!("closure --poly ({LONG})*(1+x+y)^9-3^70/7^40*x^30"),
        "--poly y^2-x^3 --from 10^200/7 --to 10^200/7+1".into(),
        "--poly y^2-x^1201 --at 0.9".into(),
        "--poly x^7+y^11 --to 2".into(),
        "resolve --poly x^50-y^50".into(),
        format!("mixed {LONG} x^2-y^5 --to 1,0.05 --generators"),
        "invariants --poly (y^3-x^7)*(y^4-x^5)*(x^2-y^9)*(x^3+y^3) --only topological_zeta,multivariable_alexander".into(),
        "invariants --poly x^17+y^23".into(),
        "unload --poly x*y --divisor 0,1,7^3000".into(),
        "points --poly (y^2-x^5+x+1)*(x^3+y^3-7*x*y+2)*(x^2-2)".into(),
        "points --ideal x^2*(x^2-2)^2,y^3".into(),
        "--global --poly y^2-(x^2-2)^3 --generators".into(),
        "invariants --global --poly x^9-y^9".into(),
        "adjoint --global --poly (y^2-x^5+x+1)*(x^3+y^3-7*x*y+2)".into(),
        "closure --ideal averyveryverylongnameofavariable_12345678901234567890^3,WWWWWWWWWWWW^2 --vars averyveryverylongnameofavariable_12345678901234567890,WWWWWWWWWWWW".into(),
    ];
    on_graph
        .iter()
        .map(|call| format!("{call} --graph {graph}"))
        .chain(others)
        .collect()
}

/// Boxes with few regions and with many, and with awkward numbers, names and ideals.
pub const WALLS: [&str; 8] = [
    "mixed y-x^6 y^2-x^3 --at 1/2,1/2 --to 1,1",
    "mixed y^2-x^5 y^4+x^5 --to 1.7,1.4",
    "mixed y^5-x^7 x^4-y^9 --to 2,1.5",
    "mixed 1+x 1 --to 1,1",
    "mixed x^2*y --ideal x^3,x*y^2 --to 1.000000000000000000001,12345/54321",
    "mixed α_1^2-(β-sqrt(2))^3/7 α_1*β --vars α_1,β --point 0,sqrt(2) --to 1,1",
    "mixed ((y^2-x^3)^2-4*x^5*y-x^7)^2-x^13*y^2 x --to 1,0.1 --generators",
    "mixed y^2-x^3 x^2-y^5 --from 1/2,1 --to 3/2,3/2",
];

/// The options of some batches.
pub const BATCHES: [&str; 9] = [
    "--columns line,lct,name,input,type,spectrum,milnor,generators --to 1",
    "--to 2",
    "--to 1 --generators",
    "--at 1.9",
    "--invariants",
    "--invariants --only lct,milnor,delta,multiplicity,branches,spectrum,semigroups,type,colength,log_terminal",
    "--at 0.9 --numbers-only",
    "--global --invariants",
    "--from 10^90 --to 10^90+1/2",
];

pub fn lines() -> String {
    let name = "W".repeat(90);
    format!(
        "A2: y^2-x^3\n[a_b & 5% #$~^\\{{ é→α: x*y\nbad: x^\n1+x\n{name}: x^7+y^11\nx^3,y^4\nE_6: (y^2-x^3)^2-4*x^5*y-x^7\n"
    )
}

pub fn words(call: &str) -> Vec<&str> {
    call.split(' ').collect()
}
