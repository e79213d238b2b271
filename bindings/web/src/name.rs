//! The boxes of the page.

use serde::{Deserialize, Serialize};

/// The name of a box, or of a choice that the core reads like one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Name {
    Text,
    Surface,
    Over,
    Vars,
    Field,
    Let,
    Point,
    Where,
    /// A point that was chosen in the list. It takes the place of `Point`.
    At,
    /// The minimal polynomials of its further letters.
    AtWhere,
    Values,
    Arrows,
    From,
    To,
    Order,
    Second,
    BoxFrom,
    Box,
}
