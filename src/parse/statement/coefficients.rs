//! The fields that the systems declare: those that are read, and those that are refused by name.

use crate::error::Error;
use crate::parse::lexeme::{Class, lists};
use crate::parse::run::Run;
use crate::parse::system::{Habit, System};

const FINITE: &str = "GF FF FiniteField finite_field GaloisField Zmod IntegerModRing ResidueRing \
    residue_ring ResidueClassRing";
const FLOATING: &str = "RR CC RDF CDF RIF CIF RBF CBF RealField ComplexField RealDoubleField \
    ComplexDoubleField ArbField AcbField Float64";
const P_ADIC: &str = "Qp Zp pAdicField pAdicRing padic_field";

/// The words that tell the same in a description or an option.
const SAID_FINITE: &str = "Finite modulo mod modulus Modulus";
const SAID_FLOATING: &str = "Real Complex real complex";

pub(super) fn positive_characteristic() -> Error {
    Error::input("positive characteristic").suggest(
        "only characteristic 0 is read; declare the ring over the rationals if that is meant",
    )
}

fn floating(name: &str) -> Error {
    let help = "declare the ring over the rationals: decimals are then read exactly, and the geometry is still complex";
    Error::input(format!("a field of floating-point numbers, `{name}`")).suggest(help)
}

/// The refusal of the field that a run begins with, if it is no field of exact algebraic numbers.
pub(super) fn refused_field(run: Run<'_>) -> Option<Error> {
    let [name, next, third] = run.first();
    let name = name.trim_start_matches('\\');
    let (letter, index) = name.split_at(name.chars().next().map_or(0, char::len_utf8));
    let has_index = index.starts_with(|c: char| c.is_numeric() || c == '_')
        || lists("p q", index)
        || (index.is_empty() && next.starts_with('_'));
    let is_finite = match name {
        "ZZ" | "Z" | "ℤ" if next == "/" => true,
        "Integers" | "IntegerRing" => next == "(" && third != ")",
        _ => {
            lists(FINITE, name.trim_end_matches(char::is_numeric))
                || (lists("F 𝔽 Z ℤ", letter) && has_index && name != "Zp")
        }
    };
    if is_finite {
        Some(positive_characteristic())
    } else if lists(FLOATING, name.split('_').next().unwrap_or(name)) {
        Some(floating(name))
    } else {
        let help = "declare the ring over the rationals or a number field";
        (lists(P_ADIC, name) || (lists("Q ℚ", letter) && has_index))
            .then(|| Error::input("a field of p-adic numbers").suggest(help))
    }
}

/// The same for any field that a description or a list of options names.
pub(super) fn refusal(run: Run<'_>) -> Option<Error> {
    (0..run.len()).find_map(|at| match run.at(at) {
        word if lists(SAID_FINITE, word) => Some(positive_characteristic()),
        word if lists(SAID_FLOATING, word) => Some(floating(word)),
        _ => refused_field(run.from(at)),
    })
}

/// The n-th cyclotomic polynomial, as the product of the (1-t^d)^μ(n/d) for n > 1.
fn cyclotomic(n: usize) -> Option<String> {
    let primes = (2..=n).filter(|&p| n.is_multiple_of(p) && (2..p).all(|q| !p.is_multiple_of(q)));
    let mut divisors = vec![(n, true)];
    for p in primes {
        divisors.extend(
            divisors
                .clone()
                .iter()
                .map(|&(d, is_factor)| (d / p, !is_factor)),
        );
    }
    divisors.sort_by_key(|divisor| !divisor.1);
    let mut series = vec![0i64; n + 1];
    series[0] = 1;
    for (d, is_factor) in divisors {
        for step in d..=n {
            let (k, sign) = if is_factor {
                (n + d - step, -1)
            } else {
                (step, 1)
            };
            series[k] = series[k].checked_add(sign * series[k - d])?;
        }
    }
    let terms = series.iter().enumerate().filter(|term| *term.1 != 0);
    Some(terms.map(|(k, c)| format!("{c:+}*ζ^{k}")).collect())
}

/// An integer without its square factors, if it is small enough to find them.
fn square_free(number: Run<'_>) -> Option<i64> {
    let mut n = i64::from(number.source().replace(' ', "").parse::<i32>().ok()?);
    for p in 2..=n.abs().isqrt() {
        while n % (p * p) == 0 {
            n /= p * p;
        }
    }
    Some(n)
}

/// The polynomial of the number field that a function makes of its first argument.
pub(super) fn minimal_polynomial(function: &str, first: Run<'_>, system: System) -> Option<String> {
    const MOST: usize = 5000;
    match function {
        "QuadraticField" | "quadratic_field" if system.has(Habit::DropsSquares) => {
            Some(format!("ζ^2-({})", square_free(first)?))
        }
        "QuadraticField" | "quadratic_field" => Some(format!("ζ^2-({first})")),
        "CyclotomicField" | "cyclotomic_field" => match first.source().parse().ok()? {
            ..2 => None,
            n @ 2..=MOST => cyclotomic(n),
            // Then φ(n) is past the limit on the degree, and this multiple is refused for that.
            n => Some(format!("ζ^{n}-1")),
        },
        // Magma's list of coefficients, from the lowest.
        _ if matches!(first.first(), ["Polynomial", "(", "["]) => {
            let list = first.from(1).opened().opened().split(",");
            let term = |(k, c)| format!("+({c})*ζ^{k}");
            Some(list.into_iter().enumerate().map(term).collect())
        }
        _ if first.is(0, Class::Word) || first.len() > 1 => {
            Some(first.to_string().replace("_Z", "ζ"))
        }
        _ => None,
    }
}
