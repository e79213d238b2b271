//! What a report says beside its answer.

use std::fmt;

use crate::algebra::{Polynomial, Rational};
use crate::hint::Hint;
use crate::plane::SingularPoint;

/// A note prints as a clause that names no option. Its [`Note::hint`] is for the front end to word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Note {
    /// Nothing is blown up at the point.
    #[non_exhaustive]
    NotSingular {
        /// Its coordinates.
        point: Vec<Polynomial>,
        /// Whether the input vanishes there at all.
        vanishes: bool,
        /// The singular points, if they were sought and found in time.
        elsewhere: Option<Vec<SingularPoint>>,
    },
    /// Of several ideals, the one with this number, counted from 1, does not vanish at the point.
    UnitIdeal(usize),
    /// The numerator of a quotient in lowest terms does not vanish at the point.
    NoZeros,
    /// The number that was to be marked is no jump.
    NotAJump(Rational),
    /// This letter, `i` or `I`, was read as a variable.
    NotImaginary(String),
    /// The text may have been meant otherwise than it was read. The hint settles that.
    Reading(String, Option<Hint>),
    /// Generators were not asked for, and are too many or too slow to show all the same.
    GeneratorsLeftOut,
    /// The divisors are too long to read.
    DivisorsLeftOut,
    /// A sentence that explains the answer.
    Remark(String),
}

impl Note {
    /// Whether it says that the question may not be the one that was meant. A front end shows such a
    /// note itself, whatever the format. The table shows the others.
    pub fn is_warning(&self) -> bool {
        matches!(
            self,
            Self::NotSingular { .. }
                | Self::UnitIdeal(_)
                | Self::NoZeros
                | Self::NotAJump(_)
                | Self::NotImaginary(_)
                | Self::Reading(..)
        )
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<Hint> {
        match self {
            Self::NotSingular {
                elsewhere: Some(points),
                ..
            } if points.is_empty() => None,
            Self::NotSingular { .. } => Some(Hint::ChoosePoint),
            Self::NotImaginary(_) => Some(Hint::Advice(
                "for the imaginary unit, write sqrt(-1)".into(),
            )),
            Self::Reading(_, hint) => hint.clone(),
            Self::GeneratorsLeftOut => Some(Hint::AskGenerators),
            Self::DivisorsLeftOut => Some(Hint::AskIdealAt("C".into())),
            Self::UnitIdeal(_) | Self::NoZeros | Self::NotAJump(_) | Self::Remark(_) => None,
        }
    }
}

fn listed(items: &[impl ToString], separator: &str) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(separator)
}

/// A point as it can be typed, if that is short.
fn described(point: &SingularPoint) -> String {
    const SHORT: usize = 70;
    let mut text = match point.at_infinity {
        true => format!("({}) at infinity", listed(&point.point, ":")),
        false => format!("({})", listed(&point.point[..2], ", ")),
    };
    if !point.field.is_empty() {
        text += &format!(" where {} = 0", listed(&point.field, " = "));
    }
    match point.count {
        _ if text.len() <= SHORT => text,
        1 => "a point with long coordinates".into(),
        count => format!("{count} conjugate points"),
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMED: usize = 6;
        match self {
            Self::NotSingular {
                point,
                vanishes,
                elsewhere,
            } => {
                let point = listed(point, if point.len() == 3 { ":" } else { ", " });
                match vanishes {
                    true => write!(f, "the input is smooth at ({point})")?,
                    false => write!(
                        f,
                        "the input does not vanish at ({point}), so it has no jumps there"
                    )?,
                }
                match elsewhere.as_deref() {
                    None => Ok(()),
                    Some([]) => f.write_str("; it has no singular point"),
                    Some(points) => {
                        let mut named = Vec::from_iter(points.iter().take(NAMED).map(described));
                        let rest: usize = points.iter().skip(NAMED).map(|point| point.count).sum();
                        named.extend((rest > 0).then(|| format!("{rest} more")));
                        write!(f, "; it is singular at {}", named.join(", and "))
                    }
                }
            }
            Self::UnitIdeal(number) => write!(
                f,
                "ideal {number} does not vanish at the point, so its exponent changes nothing"
            ),
            Self::NoZeros => f.write_str(
                "in lowest terms the numerator does not vanish at the point, so there are no jumps",
            ),
            Self::NotAJump(lambda) => {
                write!(f, "{lambda} is not a jumping number, so nothing is marked")
            }
            Self::NotImaginary(letter) => write!(f, "`{letter}` is read as a variable"),
            Self::GeneratorsLeftOut => f.write_str("Generators are left out"),
            Self::DivisorsLeftOut => f.write_str(
                "The divisors are too long for a table, and the other formats have them",
            ),
            Self::Remark(sentence) | Self::Reading(sentence, _) => f.write_str(sentence),
        }
    }
}
