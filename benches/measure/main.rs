//! Measures the whole product, checks the answers, and prints Markdown tables.
//!
//! `cargo bench` runs `peers`, `targets`, `growth`, `plane` and `mixed`; `cargo bench -- NAME` runs one of
//! them, or `campaign`, `plane-campaign`, or `peers-quick`, which leaves out Macaulay2. It needs GNU
//! time, and leaves out the rows of a peer that is not installed.

mod campaign;
mod clock;
#[path = "../../tests/suite/support/curves.rs"]
mod curves;
mod growth;
mod mixed;
mod peers;
mod plane;
mod targets;

fn main() {
    let mut names: Vec<String> = std::env::args()
        .skip(1)
        .filter(|name| !name.starts_with('-'))
        .collect();
    if names.is_empty() && std::env::args().any(|flag| flag == "--bench") {
        names = ["peers", "targets", "growth", "plane", "mixed"]
            .map(String::from)
            .into();
    }
    let scratch = tempfile::tempdir().expect("a scratch folder");
    std::env::set_current_dir(&scratch).expect("a scratch folder");
    for name in names {
        match name.as_str() {
            "peers" => peers::all(),
            "peers-quick" => peers::quick(),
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
