//! Polynomials as text: series in t, and other spellings of what the library prints.

use mult_ideals::{Generators, Ideal, Integer, Rational};

use super::join;

/// The sum of the coefficients times the powers of t, in the order given.
pub fn series(terms: impl IntoIterator<Item = (Rational, Integer)>) -> String {
    let mut sum = String::new();
    for (exponent, coefficient) in terms.into_iter().filter(|term| term.1 != Integer::ZERO) {
        let power = match exponent.to_string().as_str() {
            "0" => String::new(),
            "1" => "t".into(),
            whole if exponent.is_integer() => format!("t^{whole}"),
            fraction => format!("t^({fraction})"),
        };
        let size = coefficient.magnitude().to_string();
        sum += match (coefficient < Integer::ZERO, sum.is_empty()) {
            (true, _) => "-",
            (false, true) => "",
            (false, false) => "+",
        };
        sum += &match (size.as_str(), power.as_str()) {
            (_, "") => size,
            ("1", _) => power,
            _ => format!("{size}*{power}"),
        };
    }
    if sum.is_empty() { "0".into() } else { sum }
}

/// The names, the numbers and the single signs that a formula consists of.
pub(super) fn pieces(mut formula: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = formula.chars().next()?;
        let rest = if first.is_alphabetic() {
            formula.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
        } else if first.is_ascii_digit() {
            formula.trim_start_matches(|c: char| c.is_ascii_digit() || c == '/')
        } else {
            &formula[first.len_utf8()..]
        };
        let piece = &formula[..formula.len() - rest.len()];
        formula = rest;
        Some(piece)
    })
}

/// The variables of a script for another system: the user's, unless it could mistake them.
pub(super) struct Ring {
    typed: [String; 2],
    pub names: [String; 2],
}

impl Ring {
    pub fn new(ideal: Option<&Ideal>) -> Self {
        let usual = ["x", "y"].map(String::from);
        let typed = ideal.map_or(&usual, Ideal::variables).clone();
        let stem = |name: &String| {
            name.trim_end_matches(|c: char| c.is_ascii_digit())
                .to_owned()
        };
        let [u, v] = typed.each_ref().map(stem);
        let is_letter = |stem: &str| stem.len() == 1;
        let is_indexed = |stem: &str| stem.len() == 2 && stem.ends_with('_');
        // Macaulay2 cannot have both x and x_1, and Singular would read x2 as x^2 beside x.
        let are_plain = is_letter(&u) && is_letter(&v) && !(u == v && typed.contains(&u));
        let are_indexed = is_indexed(&u)
            && is_indexed(&v)
            && typed.iter().all(|name| {
                name[2..]
                    .parse::<u32>()
                    .is_ok_and(|i| i.to_string() == name[2..])
            });
        let names = if are_plain || are_indexed {
            typed.clone()
        } else {
            usual
        };
        Self { typed, names }
    }

    /// A sentence for a comment, if the variables were renamed.
    pub fn renaming(&self) -> Option<String> {
        (self.names != self.typed)
            .then(|| format!("x and y stand for {}.", join(&self.typed, " and ")))
    }

    /// The polynomials in this ring's variables, with commas between them.
    pub fn list<'a>(&self, polynomials: impl IntoIterator<Item = &'a String>) -> String {
        let renamed = |polynomial: &String| -> String {
            let place = |piece: &str| self.typed.iter().position(|name| name == piece);
            pieces(polynomial)
                .map(|piece| place(piece).map_or(piece, |k| &self.names[k]))
                .collect()
        };
        join(polynomials.into_iter().map(renamed), ", ")
    }

    /// Generators with no isolated zero but the point, for a polynomial ring.
    pub fn global(&self, ideal: &Generators) -> String {
        self.list(ideal.polynomials.iter().chain(&ideal.isolating))
    }
}
