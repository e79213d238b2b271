//! Reading polynomials, equation files and graph files. `grammar/` has the grammar.

mod constant;
mod cursor;
mod decode;
mod envelope;
mod equality;
mod equations;
mod expression;
mod graph_file;
mod graph_keys;
mod lexer;
mod notation;
mod scope;
mod suspects;
mod token;
mod variables;
mod word;

pub use constant::parse_rational;
pub use equations::{Equation, EquationFile};
pub use notation::Notation;
