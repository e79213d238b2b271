//! Refusals, notes and hints in the words of the page.

use mult_ideals::{Error, ErrorKind, Hint, Note, Stage};
use serde::Serialize;

use crate::name::Name;

const HIGHER_LIMITS: &str = "some limits are higher in the command-line program";

pub type Outcome<T> = Result<T, Fault>;

#[derive(Serialize)]
pub struct Place {
    pub name: Name,
    /// In UTF-16 code units.
    pub span: Option<[usize; 2]>,
}

/// A refusal or a note.
#[derive(Serialize)]
pub struct Fault {
    message: String,
    hint: Option<String>,
    place: Option<Place>,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            hint: None,
            place: None,
        }
    }

    pub fn suggest(self, hint: &str) -> Self {
        let hint = Some(hint.into());
        Self { hint, ..self }
    }

    pub fn at(self, place: Place) -> Self {
        let place = Some(place);
        Self { place, ..self }
    }

    pub fn of_notes(notes: &[Note]) -> Vec<Self> {
        let fault = |note: &Note| Self {
            hint: note.hint().as_ref().map(wording),
            ..Self::new(note.to_string())
        };
        notes.iter().map(fault).collect()
    }
}

impl From<&str> for Fault {
    fn from(message: &str) -> Self {
        Self::new(message)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        let past_limit = || (error.kind() == ErrorKind::Limit).then(|| HIGHER_LIMITS.into());
        Self {
            hint: error.hint().map(wording).or_else(past_limit),
            ..Self::new(error.to_string())
        }
    }
}

pub fn unexpected() -> Fault {
    Fault::new("internal error: the library answered another question")
}

pub fn wording(hint: &Hint) -> String {
    match hint {
        Hint::Advice(words) => words,
        Hint::PastLimit(stage) => {
            let own = way_round(*stage).map(|way| format!("it was met while {stage}; {way}"));
            return format!("{}; {HIGHER_LIMITS}", own.unwrap_or_else(|| hint.to_string()));
        }
        Hint::NameVariables(None) => {
            "name the variables under Options, as in x1, x2; or write indices as x_1 and powers with ^"
        }
        Hint::NameVariables(Some([u, v])) => {
            return format!("use one of them, or give {u}, {v} as the variables under Options");
        }
        Hint::OtherVariables(names) => {
            let names = names.join(" and ");
            return format!("the variables are {names}; name others under Options");
        }
        Hint::GiveIdeal => "write a decimal point, as in 0.5, or read the text as an ideal, under Options",
        Hint::GiveGraph => {
            "equations are read in two variables, or in three if they are homogeneous; type \
             those of a surface in the box “On the surface”, or its dual graph here"
        }
        Hint::GiveValue(letter) => {
            return format!(
                "under Options, give it a value, as in {letter}=2, or a field, as in {letter}^2-2; \
                 the equation of a surface goes in the box “On the surface”"
            );
        }
        Hint::GiveQuotient => "clear the denominators, or give the denominator under Options",
        Hint::GiveSemigroup => {
            "for a branch, read the text as a semigroup or as exponents, under Options"
        }
        Hint::MaximalIdeal => {
            "write maxideal(3) for the cube of the maximal ideal; or, under Options, give m a \
             value or name it as a variable"
        }
        Hint::GiveValues => "give the values of F under Options, as in 2, 3, 6, 1 or fundamental-cycle",
        Hint::GiveEquations => "type equations in place of the graph",
        Hint::DeclareField => "give the letter's minimal polynomial under Options, as in a^2-2",
        Hint::Projective => "choose one of the singular points, or give a point A:B:C under Options; \
             for the cone over the curve, use the box “On the surface”",
        Hint::ChoosePoint => "choose one of the singular points, or give a point under Options",
        Hint::AskGenerators => "tick “with generators” to have the ideals as polynomials",
        Hint::AskIdealAt(c) => return format!("a range from {c} to {c} gives that one ideal"),
        Hint::AskResolution => "export the dual graph",
        Hint::AskByCommand(_) => "type the argument alone",
        _ => "the command-line program has an option for this",
    }
    .into()
}

/// What can still be asked past a limit, where the library's words name an option or a command.
fn way_round(stage: Stage) -> Option<&'static str> {
    Some(match stage {
        Stage::Resolution => {
            "terms of high order can often be left out, or a known dual graph typed in place of the equations"
        }
        Stage::Points => "one point can still be studied: give it under Options",
        Stage::Unloading => "the dual graph is still shown",
        Stage::Critical => "the jumps do not need them",
        Stage::Generators | Stage::GlobalGenerators => {
            "the jumps do not need them, and can be exported without"
        }
        Stage::Branches => "a lower order takes less",
        Stage::Facets => "fewer ideals take less",
        Stage::Regions => "choose a smaller box",
        _ => return None,
    })
}
