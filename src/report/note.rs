//! What a report says beside its answer.

use std::fmt;

use super::input::Input;
use crate::algebra::Polynomial;
use crate::graph::Resolution;
use crate::hint::Hint;
use crate::plane::SingularPoint;
use crate::surface::SurfacePoint;

/// A note prints as a clause that names no option. Its [`Note::hint`] is for the front end to word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    kind: Kind,
    words: String,
    hint: Option<Hint>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// It explains the answer.
    Remark,
    /// It explains what nobody would miss, so a table leaves it out.
    Aside,
    /// It doubts the question.
    Warning,
    /// It warns that the input does not vanish at the point.
    Miss,
}

impl Note {
    /// Whether it says that the question may not be the one that was meant. A front end shows such a
    /// note itself, whatever the format. The table shows the others.
    pub fn is_warning(&self) -> bool {
        matches!(self.kind, Kind::Warning | Kind::Miss)
    }

    #[cfg(feature = "render")]
    pub(crate) fn is_remark(&self) -> bool {
        self.kind == Kind::Remark
    }

    /// Whether it is the warning that a single curve or ideal does not vanish at the point.
    pub fn misses_point(&self) -> bool {
        self.kind == Kind::Miss
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<Hint> {
        self.hint.clone()
    }

    fn new(kind: Kind, words: impl Into<String>, hint: Option<Hint>) -> Self {
        let words = words.into();
        Self { kind, words, hint }
    }

    pub(super) fn remark(sentence: impl Into<String>) -> Self {
        Self::new(Kind::Remark, sentence, None)
    }

    pub(super) fn aside(sentence: impl Into<String>) -> Self {
        Self::new(Kind::Aside, sentence, None)
    }

    pub(super) fn warning(clause: impl Into<String>) -> Self {
        Self::new(Kind::Warning, clause, None)
    }

    /// Where the text of an input may have been meant otherwise than it was read.
    pub(super) fn of_reading(input: &Input) -> Vec<Self> {
        let guessed = (input.ideals().first()).filter(|ideal| !ideal.are_variables_declared);
        let mut letters = guessed.iter().flat_map(|ideal| &ideal.variables);
        let letter = letters.find(|name| matches!(name.as_str(), "i" | "I"));
        let mut notes = Vec::from_iter(letter.map(|letter| Self::not_imaginary(letter)));
        let remarks = input.remarks();
        notes.extend(
            remarks.map(|said| Self::new(Kind::Warning, &said.sentence, said.hint.clone())),
        );
        notes.dedup();
        notes
    }

    /// This letter, `i` or `I`, was read as a variable.
    fn not_imaginary(letter: &str) -> Self {
        let hint = Hint::Advice("for the imaginary unit, write sqrt(-1)".into());
        Self::new(
            Kind::Warning,
            format!("`{letter}` is read as a variable"),
            Some(hint),
        )
    }

    /// Generators were not asked for, and are too many or too slow to show all the same.
    pub(super) fn generators_left_out() -> Self {
        Self::new(
            Kind::Remark,
            "Generators are left out",
            Some(Hint::AskGenerators),
        )
    }

    pub(super) fn divisors_left_out() -> Self {
        let sentence = "The divisors are too long for a table, and the other formats have them";
        Self::new(Kind::Remark, sentence, Some(Hint::AskIdealAt("C".into())))
    }

    /// Nothing is blown up at the point. `elsewhere` has the singular points, if they were sought and
    /// found in time.
    pub(super) fn not_singular(
        input: &Input,
        resolution: &Resolution,
        elsewhere: Option<&[SingularPoint]>,
    ) -> Self {
        let point = listed(&input.point_or_origin(), input.separator());
        let (kind, here) = if resolution.is_unit_ideal() {
            let here = format!("the input does not vanish at ({point}), so it has no jumps there");
            (Kind::Miss, here)
        } else {
            let subject = match resolution.is_reduced_curve() {
                true => "the input",
                false => "the reduced curve",
            };
            (Kind::Warning, format!("{subject} is smooth at ({point})"))
        };
        let each = |point: &SingularPoint| {
            (
                described(&point.point, &point.field, point.count),
                point.count,
            )
        };
        Self::pointing(kind, here, elsewhere, each)
    }

    /// The surface is smooth at the origin. `elsewhere` is as for a curve.
    pub(super) fn smooth_surface(input: &Input, elsewhere: Option<&[SurfacePoint]>) -> Self {
        let here = format!(
            "the surface is smooth at ({})",
            listed(&input.point_or_origin(), ", ")
        );
        let each = |point: &SurfacePoint| {
            (
                described(&point.point, &point.field, point.count),
                point.count,
            )
        };
        Self::pointing(Kind::Warning, here, elsewhere, each)
    }

    /// Adds where the singular points are. `each` gives the words for some, and their number.
    fn pointing<P>(
        kind: Kind,
        here: String,
        elsewhere: Option<&[P]>,
        each: impl Fn(&P) -> (String, usize),
    ) -> Self {
        const NAMED: usize = 6;
        match elsewhere {
            None => Self::new(kind, here, Some(Hint::ChoosePoint)),
            Some([]) => Self::new(kind, here + "; it has no singular point", None),
            Some(points) => {
                let mut named =
                    Vec::from_iter(points.iter().take(NAMED).map(|point| each(point).0));
                let rest: usize = points.iter().skip(NAMED).map(|point| each(point).1).sum();
                named.extend((rest > 0).then(|| format!("{rest} more")));
                let words = format!("{here}; it is singular at {}", named.join(", and "));
                Self::new(kind, words, Some(Hint::ChoosePoint))
            }
        }
    }
}

fn listed(items: &[impl ToString], separator: &str) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(separator)
}

/// A point as it can be typed, if that is short. Its coordinates are homogeneous.
fn described(point: &[impl ToString], field: &[Polynomial], count: usize) -> String {
    const SHORT: usize = 70;
    let mut text = match point.split_last() {
        Some((last, affine)) if last.to_string() == "1" => format!("({})", listed(affine, ", ")),
        _ => format!("({}) at infinity", listed(point, ":")),
    };
    if !field.is_empty() {
        text += &format!(" where {} = 0", listed(field, " = "));
    }
    match count {
        _ if text.len() <= SHORT => text,
        1 => "a point with long coordinates".into(),
        count => format!("{count} conjugate points"),
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words)
    }
}
