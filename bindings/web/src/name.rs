//! The boxes of the page.

use serde::{Deserialize, Serialize};

/// The name of a box.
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
    Values,
    Arrows,
    From,
    To,
    Second,
    BoxFrom,
    Box,
}
