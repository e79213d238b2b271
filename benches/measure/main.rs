//! Measures the whole product, checks the answers, and prints Markdown tables.
//!
//! `cargo bench` runs `peers`, `release`, `targets`, `growth`, `plane` and `mixed`. `cargo bench -- NAME`
//! runs one of them, or `first-minutes`, `campaign`, `plane-campaign`, or `peers-quick`, which leaves out
//! Macaulay2. It needs git and GNU time, and leaves out the rows of a peer that is not installed.

mod campaign;
mod clock;
#[path = "../../tests/suite/support/curves.rs"]
mod curves;
mod growth;
mod mixed;
mod peers;
mod plane;
mod release;
mod targets;

fn main() {
    let mut names: Vec<String> = std::env::args()
        .skip(1)
        .filter(|name| !name.starts_with('-'))
        .collect();
    if names.is_empty() && std::env::args().any(|flag| flag == "--bench") {
        names = ["peers", "release", "targets", "growth", "plane", "mixed"]
            .map(String::from)
            .into();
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
            "release" => release::all(),
            "first-minutes" => release::first_minutes(),
            "targets" => targets::all(),
            "growth" => growth::all(),
            "plane" => plane::all(),
            "plane-campaign" => plane::campaign(),
            "mixed" => mixed::all(),
            "campaign" => campaign::run(),
            _ => panic!("no benchmark is called {name}"),
        }
    }
}
