//! Every limit of the library. `docs/limits.md` lists them for users.

use crate::error::{Error, ErrorKind};
use crate::hint::Hint;
use crate::stage::Stage;

/// What a limit is there to bound.
#[derive(Clone, Copy)]
pub(super) enum Resource {
    /// The shape of an input.
    Form,
    /// Time. One unit takes about as long as this many products of machine words.
    Time(u64),
    /// Memory. One unit takes that long to fill.
    Memory(u64),
}

macro_rules! limits {
    ($($(#[$doc:meta])* $variant:ident = $name:literal, $most:literal, $unit:literal, $resource:expr;)*) => {
        /// A quantity that has a bound. Past it, the library refuses with [`ErrorKind::Limit`].
        /// A [`Context`](crate::Context) can lower each of them.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Limit {
            $($(#[$doc])* $variant,)*
        }

        /// The name, the value, the unit and the resource of each limit.
        const TABLE: &[(&str, u64, &str, Resource)] = &[$(($name, $most, $unit, $resource),)*];
    };
}

limits! {
    /// The bytes of one equation.
    InputSize = "input size", 4_000_000, " bytes in one equation", Resource::Form;
    /// The bytes that are read of a graph file.
    GraphSize = "graph file size", 32_000_000, " bytes", Resource::Form;
    /// The bytes that are kept of the definitions in a file.
    Definitions = "the definitions of a file", 100_000_000, " bytes", Resource::Form;
    /// The brackets that are open at once, or the signs in a row.
    Nesting = "nesting", 10_000, " brackets or signs", Resource::Form;
    // Keeps exponents within `u32`, and with `Components` the resolver's values within `u128`.
    /// Every exponent and degree.
    Degree = "exponents and degrees", 1_000_000, "", Resource::Form;
    /// The decimal digits of a number.
    Digits = "the size of a number", 100_000, " digits", Resource::Form;
    /// The bytes of polynomials that are multiplied out.
    ExpansionSize = "expansion size", 100_000_000, " bytes", Resource::Memory(1);
    /// The operations spent on multiplying out.
    ExpansionWork = "expansion work", 4_000_000_000, " operations", Resource::Time(1);
    /// The components of a resolution.
    Components = "components", 250_000, "", Resource::Memory(1);
    /// The operations spent on one resolution or one set of generators.
    ResolverWork = "resolver work", 50_000_000_000, " operations", Resource::Time(1);
    /// The bytes that the resolver holds at one time.
    ResolverMemory = "resolver memory", 250_000_000, " bytes", Resource::Memory(1);
    /// The degree of a number field over the rationals.
    FieldDegree = "the degree of a field", 1_000, "", Resource::Form;
    /// The degree of a square-free factor of a curve or an ideal, in the whole plane.
    CurveDegree = "the degree of a whole curve", 1_000, "", Resource::Form;
    /// The operations spent on finding the singular points, or on one ideal of the whole plane.
    PlaneWork = "work on the whole plane", 50_000_000_000, " operations", Resource::Time(1);
    /// The steps of one antinef closure, or of the search for one jump.
    Unloading = "unloading", 2_000_000_000, " steps", Resource::Time(8);
    /// The numbers in a result that is held whole. A chain is streamed, and has no limit.
    ResultSize = "result size", 5_000_000, " numbers", Resource::Memory(64);
    /// The bytes of one record of a survey, which waits in memory for its turn.
    RecordSize = "one record of a batch", 50_000_000, " bytes", Resource::Memory(1);
}

impl Limit {
    pub(super) const COUNT: usize = TABLE.len();

    /// The values that hold unless a context lowers them.
    pub(super) const STATED: [u64; Self::COUNT] = {
        let (mut values, mut index) = ([0; Self::COUNT], 0);
        while index < Self::COUNT {
            values[index] = TABLE[index].1;
            index += 1;
        }
        values
    };

    #[inline]
    pub(super) fn resource(self) -> Resource {
        TABLE[self as usize].3
    }

    /// The part of the work that meets it, unless a larger one is [running](Stage::run).
    fn stage(self) -> Stage {
        match self {
            Self::InputSize | Self::Definitions | Self::Nesting => Stage::Reading,
            Self::GraphSize => Stage::Graph,
            Self::Degree | Self::Digits | Self::ExpansionSize | Self::ExpansionWork => {
                Stage::Expansion
            }
            Self::FieldDegree => Stage::Field,
            Self::Components | Self::ResolverWork | Self::ResolverMemory => Stage::Resolution,
            Self::CurveDegree | Self::PlaneWork => Stage::Points,
            Self::Unloading => Stage::Unloading,
            Self::ResultSize => Stage::Holding,
            Self::RecordSize => Stage::Record,
        }
    }

    pub(super) fn refusal_at(self, most: u64) -> Error {
        let (name, _, unit, _) = TABLE[self as usize];
        let cause = format!("past the limit on {name} ({most}{unit})");
        Error::new(ErrorKind::Limit, cause).with_hint(Hint::PastLimit(self.stage()))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_manual_states_every_limit_with_its_value() {
        let manual = include_str!("../../docs/limits.md").replace(',', "");
        for (name, most, unit, _) in super::TABLE {
            let row = format!("| {name} | {most}{unit} |");
            assert!(manual.contains(&row), "{row}");
        }
    }
}
