//! Why equations do not define a normal surface at the point.

use crate::error::Error;
use crate::hint::Hint;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    MissesThePoint,
    TooSmall,
    TooLarge,
    NotReduced,
    SingularCurve,
    Shallow,
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        const NORMAL: &str = "multiplier ideals need a normal surface; give the normalisation";
        let (cause, advice) = match fault {
            Fault::MissesThePoint => {
                return Self::input("the point is not on the surface").with_hint(Hint::ChoosePoint);
            }
            Fault::TooSmall => (
                "the equations do not define a surface: their zeros have dimension less than 2 at the point",
                "a surface in n variables has codimension n - 2; check that every variable is named",
            ),
            Fault::TooLarge => (
                "the equations do not define a surface: their zeros have dimension more than 2 at the point",
                "a surface in n variables needs at least n - 2 equations; for a projective surface, set one variable to 1",
            ),
            Fault::NotReduced => (
                "the surface is not reduced at the point",
                "give equations without a repeated component",
            ),
            Fault::SingularCurve => (
                "the surface is singular along a curve through the point, so it is not normal",
                NORMAL,
            ),
            Fault::Shallow => (
                "the surface is not normal at the point: it is not Cohen-Macaulay there",
                "it may be pinched, or have a second or embedded component through the point; give the normalisation",
            ),
        };
        Self::input(cause).suggest(advice)
    }
}
