//! Reading polynomials, equation files and graph files. `grammar/` has the grammar.
//!
//! Text passes through five stages. `decode` makes it of bytes, and `lexeme` cuts it into words and
//! signs. `layout` groups those into passages, without what belongs to the page. `statement` tells
//! declarations, definitions and commands apart. `formula` evaluates expressions. Only the last does
//! arithmetic, and only when it is asked to. `system` has what differs from one system to another.
//! A text that has no reading as an ideal may have one as `branches`.

mod branches;
mod built;
mod constant;
mod decode;
mod equations;
mod formula;
mod graph_file;
mod graph_keys;
mod layout;
mod lexeme;
mod notation;
mod parametrisation;
mod passage;
mod run;
mod shape;
mod statement;
mod surface_name;
mod system;
mod target;

pub(crate) use constant::declare_letters;
pub use constant::parse_rational;
pub use equations::{Equation, EquationFile};
pub use notation::{Notation, Text, TextError};
pub use target::AnyIdeal;
