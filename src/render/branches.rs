//! A Puiseux branch as a record, and as equations.

use num_traits::One;

use super::latex::mathematics::Latex;
use crate::algebra::{Algebraic, Integer, Plain, Rational, Spelling, TruncatedSeries};
use crate::puiseux::PuiseuxBranch;
use crate::value::{Fields, Value};

pub(super) const KEYS: [&str; 10] = [
    "components",
    "count",
    "factor",
    "x",
    "y",
    "field",
    "order",
    "exponent",
    "parameter",
    "series",
];

pub(super) fn record(branch: &PuiseuxBranch) -> Fields {
    let values = [
        branch.components.clone().into(),
        branch.components.components().len().into(),
        branch.factor.clone().into(),
        branch.x.clone().into(),
        branch.y.clone().into(),
        Value::list(branch.field.clone()),
        branch.order.into(),
        branch.exponent.into(),
        branch.parameter.as_str().into(),
        branch.series().into(),
    ];
    KEYS.into_iter().zip(values).collect()
}

// Writing to memory cannot fail.
fn letter(name: &str, spelling: &impl Spelling) -> String {
    let mut text = String::new();
    let _ = spelling.letter(name, &mut text);
    text
}

impl PuiseuxBranch {
    /// A number times a power, with its sign in front.
    fn term<S: Spelling>(&self, c: &Algebraic, power: &str, spelling: &S) -> String {
        let number = self.terms.field.number(c);
        let sign = if number.is_negative() { "-" } else { "+" };
        match (
            number.clone().unsigned().spelled(spelling),
            number.terms().len(),
        ) {
            _ if power.is_empty() && number.is_negative() => number.spelled(spelling),
            (size, _) if power.is_empty() => format!("+{size}"),
            (size, _) if size == "1" => format!("{sign}{power}"),
            (size, 1) => format!("{sign}{size}{}{power}", S::TIMES),
            (size, _) => format!("{sign}({size}){}{power}", S::TIMES),
        }
    }

    /// An equation for a coordinate, in the n-th root of a base.
    fn equation(&self, k: usize, base: &str, n: u128, spelling: &impl Spelling) -> String {
        let power = |k: u128| {
            let (mut text, exponent) = (base.to_owned(), Rational::new(k.into(), Integer::from(n)));
            let _ = match exponent.is_integer() {
                _ if k == 0 => return String::new(),
                true if exponent.is_one() => Ok(()),
                true => spelling.exponent(&exponent, &mut text),
                false => spelling.fractional_exponent(&exponent, &mut text),
            };
            text
        };
        let series: &TruncatedSeries = &self.terms.coordinates[k];
        let terms =
            (series.terms.keys()).map(|&k| self.term(&series.coefficient(k), &power(k), spelling));
        let rest = self
            .order
            .filter(|_| k == 1)
            .map(|order| format!("+O({})", power(order.into())));
        let sum = String::from_iter(terms.chain(rest));
        let sum = Some(sum.trim_start_matches('+')).filter(|sum| !sum.is_empty());
        format!(
            "{} = {}",
            letter(&self.terms.variables[k], spelling),
            sum.unwrap_or("0")
        )
    }

    /// The equation of each coordinate.
    pub(super) fn coordinates(&self, spelling: &impl Spelling) -> [String; 2] {
        let parameter = letter(&self.terms.field.parameter(&self.terms.variables), spelling);
        [0, 1].map(|k| self.equation(k, &parameter, 1, spelling))
    }

    /// The second coordinate in powers of t = ((x - x₀)/c)^(1/n).
    pub(super) fn in_roots(&self, spelling: &impl Spelling) -> Option<String> {
        let x = &self.terms.coordinates[0];
        let (n, mut base) = (
            Some(x.degree()).filter(|&n| n > 0)?,
            letter(&self.terms.variables[0], spelling),
        );
        let (start, c) = (x.coefficient(0), x.coefficient(n));
        if !start.is_zero() {
            base = format!("({base}{})", self.term(&start.negated(), "", spelling));
        }
        let (number, inverse) = (self.terms.field.number(&c), c.rational().map(|c| c.recip()));
        let sign = if number.is_negative() { "-" } else { "" };
        base = match (inverse, number.unsigned().spelled(spelling)) {
            _ if c.is_one() => base,
            (Some(inverse), _) if inverse.numer().bits() > 1 || inverse.is_integer() => {
                format!(
                    "({})",
                    self.term(&inverse.into(), &base, spelling)
                        .trim_start_matches('+')
                )
            }
            (_, size) if size.chars().all(char::is_alphanumeric) => {
                format!("({sign}{base}/{size})")
            }
            (_, size) => format!("({sign}{base}/({size}))"),
        };
        Some(self.equation(1, &base, n, spelling))
    }

    /// Both coordinates for people, as in `x = t^2, y = t^3+1/2*t^5+O(t^6)`. It can be read back.
    pub fn parametrisation(&self) -> String {
        self.coordinates(&Plain).join(", ")
    }

    /// The same in fractional powers, as in `y = x^(3/2)+1/2*x^(5/2)+O(x^3)`. A vertical line has none.
    pub fn series(&self) -> Option<String> {
        self.in_roots(&Plain)
    }

    /// The [parametrisation](Self::parametrisation) and the [series](Self::series) for LaTeX's mathematics mode.
    pub fn latex(&self) -> (String, Option<String>) {
        (self.coordinates(&Latex).join(",\\ "), self.in_roots(&Latex))
    }
}
