//! The systems whose scripts are read, and the one table of their differences.

use std::fmt;

use super::lexeme::lists;
use super::run::Run;

/// Whose text it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum System {
    /// Nobody's in particular: it is read as mathematics on paper.
    #[default]
    Paper,
    Singular,
    Macaulay2,
    Sage,
    Python,
    Magma,
    Julia,
    Maple,
    Mathematica,
}

/// A way in which some systems differ from paper.
#[derive(Clone, Copy)]
pub(crate) enum Habit {
    /// `p = ...` gives `p` a value, and is never an equation.
    Assigns,
    /// A statement goes on until its `;`.
    EndsAtSemicolon,
    /// A statement that is whole ends with its line.
    EndsAtLine,
    /// `xy^2` is (xy)², and `2x^2` is (2x)².
    RaisesMonomials,
    /// `n/2` is rounded down, where `n` is an integer.
    RoundsQuotients,
    /// `(x,y)` is two values in a row, and no ideal.
    HasSequences,
    /// A polynomial is known only in the ring in which it was defined.
    KeepsNamesInRings,
    /// `**` is a tensor product.
    HasTensors,
    /// `diff(x, f)` has the variable first, and any polynomial there is an operator.
    HasOperators,
    /// `^` is the exclusive or of integers.
    HasExclusiveOr,
    /// `I` is no number.
    HasNoImaginaryUnit,
    /// `+` puts one list after another.
    JoinsLists,
    /// `QuadraticField(8)` has the generator √2.
    DropsSquares,
    /// After a quotient ring is made, the variables are its own.
    EntersQuotients,
}

impl System {
    pub fn has(self, habit: Habit) -> bool {
        use System::{Julia, Macaulay2, Magma, Maple, Mathematica, Paper, Python, Sage, Singular};
        match habit {
            Habit::Assigns | Habit::EndsAtLine => {
                matches!(self, Macaulay2 | Sage | Python | Julia | Mathematica)
            }
            Habit::EndsAtSemicolon => matches!(self, Singular | Magma | Maple),
            Habit::RaisesMonomials
            | Habit::RoundsQuotients
            | Habit::HasSequences
            | Habit::KeepsNamesInRings => self == Singular,
            Habit::HasTensors | Habit::HasOperators => self == Macaulay2,
            Habit::HasExclusiveOr => self == Python,
            Habit::HasNoImaginaryUnit => matches!(self, Singular | Macaulay2 | Magma | Julia),
            Habit::JoinsLists => matches!(self, Sage | Python),
            Habit::DropsSquares => self == Magma,
            Habit::EntersQuotients => matches!(self, Singular | Macaulay2 | Paper),
        }
    }

    /// The marks that begin a comment, and those that are operators which are not evaluated.
    pub fn marks(self) -> [&'static str; 2] {
        match self {
            Self::Paper => ["#", ""],
            Self::Singular => ["// #", "%"],
            Self::Macaulay2 => ["--", "// % #"],
            Self::Sage | Self::Python => ["#", "// %"],
            Self::Magma => ["//", "#"],
            Self::Julia | Self::Maple | Self::Mathematica => ["#", "%"],
        }
    }

    /// The system that a statement shows itself to be from, by its ring or by how it begins.
    pub fn of(statement: Run<'_>) -> Option<Self> {
        let sign = statement.find("= :=").unwrap_or(statement.len());
        let (left, right) = (statement.to(sign), statement.from(sign + 1));
        let is_sage = |word| lists("PolynomialRing NumberField QuadraticField var", word);
        Some(match (left.first(), statement.at(sign), right.first()) {
            (["ring" | "qring" | "setring", _, ""], ..) if left.is_word(1) => Self::Singular,
            (["LIB", "\"", _], ..) => Self::Singular,
            (["needsPackage" | "loadPackage", ..], ..) => Self::Macaulay2,
            (["using", "Oscar" | "Singular" | "Nemo", _], ..) => Self::Julia,
            (["from" | "import", "sympy", _], ..) | (_, "=", ["symbols" | "Symbol", "("]) => {
                Self::Python
            }
            (["var", "(", "'" | "\""] | [_, ".", "<"], ..) => Self::Sage,
            ([_, "<", _], ":=", _) | (_, ":=", ["PolynomialRing", "("]) => Self::Magma,
            (["with" | "alias", "(", _], ..) => Self::Maple,
            (_, "=", [word, "("]) if is_sage(word) && !left.has(",") => Self::Sage,
            (_, "=", ["polynomial_ring", "("]) => Self::Julia,
            ([_, ",", _], "=", ["QQ", "["]) => Self::Julia,
            ([_, "", _], "=", ["QQ", "["]) if lists("' \"", right.at(2)) => Self::Sage,
            ([_, "", _], "=", ["QQ" | "ZZ" | "kk", "["] | ["toField", _]) => Self::Macaulay2,
            (["QQ", "[", _], ..) if statement.is_word(2) => Self::Macaulay2,
            _ => return None,
        })
    }
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
