//! Reading polynomials, equation files and graph files. `grammar/` has the grammar.

mod cursor;
mod decode;
mod envelope;
mod equations;
mod expression;
mod graph_file;
mod graph_keys;
mod lexer;
mod notation;
mod suspects;
mod token;
mod variables;
mod word;

pub use equations::{Equation, EquationFile};
pub use notation::{Notation, parse_rational};
