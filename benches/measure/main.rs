//! Measures the whole product, checks the answers, and prints Markdown tables.
//!
//! `cargo bench` runs the sections of [`USUAL`], and `cargo bench -- NAME` runs any one of [`main`].
//! It needs git, Bash and GNU time, and leaves out the rows of a peer that is not installed.

mod bernstein;
mod branches;
mod campaign;
mod clock;
#[path = "../../tests/suite/support/curves.rs"]
mod curves;
#[path = "../../tests/suite/support/deformations.rs"]
mod deformations;
mod global;
mod growth;
mod mixed;
mod peers;
mod plane;
mod release;
mod surfaces;
mod targets;
mod whole_curves;

const USUAL: &[&str] = &[
    "peers",
    "last-release",
    "targets",
    "growth",
    "plane",
    "whole-curves",
    "global",
    "mixed",
    "surfaces",
    "surface-peers",
    "bernstein",
    "branches",
];

fn main() {
    let mut names: Vec<String> = std::env::args()
        .skip(1)
        .filter(|name| !name.starts_with('-'))
        .collect();
    if names.is_empty() && std::env::args().any(|flag| flag == "--bench") {
        names = USUAL.iter().copied().map(String::from).collect();
    }
    // Output goes to a file in memory, unless TMPDIR names another place.
    let in_memory = std::env::var_os("TMPDIR")
        .is_none()
        .then(|| tempfile::tempdir_in("/dev/shm").ok());
    let scratch = in_memory
        .flatten()
        .unwrap_or_else(|| tempfile::tempdir().expect("a scratch folder"));
    std::env::set_current_dir(&scratch).expect("a scratch folder");
    for name in names {
        match name.as_str() {
            "peers" => peers::all(),
            "peers-quick" => peers::quick(),
            "last-release" => release::last(),
            "surfaces" => surfaces::all(),
            "surface-peers" => surfaces::beside_singular(),
            "first-minutes" => release::first_minutes(),
            "targets" => targets::all(),
            "growth" => growth::all(),
            "plane" => plane::all(),
            "whole-curves" => whole_curves::all(),
            "plane-campaign" => plane::campaign(),
            "global" => global::all(),
            "mixed" => mixed::all(),
            "branches" => branches::all(),
            "bernstein" => bernstein::all(),
            "bernstein-campaign" => bernstein::campaign(),
            "campaign" => campaign::run(),
            _ => panic!("no benchmark is called {name}"),
        }
    }
}
