//! What the page can ask about a query.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "snake_case")]
pub enum Question {
    Understood,
    Jumps {
        page: usize,
        jump: Option<String>,
    },
    Generators {
        after: String,
        last: String,
    },
    Graph {
        jump: Option<String>,
        /// Only on a rational singularity does a jump have a minimal jumping divisor.
        is_marked: bool,
        labels: Labels,
    },
    Common {
        labels: Labels,
    },
    Invariants {
        only: Option<Vec<String>>,
    },
    Bernstein,
    Branches,
    Points {
        tjurina: bool,
    },
    Walls,
    Region {
        point: [String; 2],
    },
    Export(Export),
}

/// What the dual graph shows at each component.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Labels {
    Names,
    SelfIntersections,
    F,
    K,
    /// The names, and at each arrow the typed factor that it lies on.
    Factors,
    /// The Enriques diagram is drawn in its place.
    Enriques,
}

#[derive(Deserialize)]
pub struct Export {
    /// What a part of the page asked for. The export has all of that, where the part may show less.
    pub of: Box<Question>,
    pub extension: String,
    pub generators: bool,
    pub key: bool,
}
