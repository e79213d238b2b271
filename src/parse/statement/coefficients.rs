//! The fields that the systems declare: those that are read, and those that are refused by name.

use crate::error::Error;
use crate::hint::Remark;
use crate::parse::scan::{self, Word};

const FINITE: &str = "GF FF FiniteField finite_field GaloisField Zmod IntegerModRing ResidueRing \
    residue_ring ResidueClassRing Finite modulo mod pmod bmod modulus Modulus";
const FLOATING: &str = "RR CC RDF CDF RIF CIF RBF CBF RealField ComplexField RealDoubleField \
    ComplexDoubleField ArbField AcbField Float64 Real Complex real complex";
const P_ADIC: &str = "Qp Zp pAdicField pAdicRing padic_field";

/// Those that lie in the algebraic numbers, or have parameters beside them.
const RATIONAL: &str = "QQ ZZ QQbar AA Rationals RationalField rational_field Integers IntegerRing \
    AlgebraicClosure algebraic_closure FunctionField RationalFunctionField rational_function_field \
    FractionField fraction_field Frac frac toField";
const EXTENSIONS: &str = "NumberField number_field QuadraticField quadratic_field CyclotomicField \
    cyclotomic_field";

/// Whether a word names a field, or makes one.
pub(super) fn is_field(word: &str) -> bool {
    let word = word
        .strip_prefix("RR_")
        .or(word.strip_prefix("CC_"))
        .map_or(word, |_| "RR");
    let is_prose = scan::lists(
        "Finite modulo mod pmod bmod modulus Modulus Real Complex real complex",
        word,
    );
    !is_prose
        && [FINITE, FLOATING, P_ADIC, RATIONAL, EXTENSIONS]
            .iter()
            .any(|list| scan::lists(list, word))
}

pub(super) fn positive_characteristic() -> Error {
    Error::input("positive characteristic").suggest(
        "only characteristic 0 is read; declare the ring over the rationals if that is meant",
    )
}

/// The refusal of the field that a text names, if it is no field of exact algebraic numbers.
pub(super) fn refusal(text: &str) -> Option<Error> {
    scan::words(text).find_map(|Word { name, after, .. }| {
        let after = after.trim_start_matches(['}', ' ']);
        let is_numbered = |rest: Option<&str>| {
            rest.is_some_and(|rest| rest.trim_start_matches(['(', '{', ' ']).starts_with(|c: char| c.is_alphanumeric()))
        };
        let is_finite = match name {
            "ZZ" | "Z" | "ℤ" => is_numbered(after.strip_prefix('/')),
            "Integers" | "IntegerRing" => is_numbered(after.strip_prefix('(')),
            "F" | "𝔽" => is_numbered(after.strip_prefix('_')),
            _ => scan::lists(FINITE, name) || name.starts_with("F_") || name.starts_with("𝔽_"),
        };
        if is_finite {
            Some(positive_characteristic())
        } else if scan::lists(FLOATING, name) || name.starts_with("RR_") || name.starts_with("CC_") {
            let help = "declare the ring over the rationals: decimals are then read exactly, and the geometry is still complex";
            Some(Error::input(format!("a field of floating-point numbers, `{name}`")).suggest(help))
        } else {
            let help = "declare the ring over the rationals or a number field";
            scan::lists(P_ADIC, name).then(|| Error::input("a field of p-adic numbers").suggest(help))
        }
    })
}

/// A letter, and a polynomial in any one letter of which it is a root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Extension {
    pub letter: String,
    pub polynomial: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Coefficients {
    pub extensions: Vec<Extension>,
    pub refusal: Option<Error>,
    pub remark: Option<Remark>,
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

/// The polynomial of the number field that a word makes, if it makes one.
pub(super) fn minimal_polynomial(word: Word<'_>) -> Option<String> {
    const MOST: usize = 5000;
    if word.name == "ext" {
        return Some(word.after.strip_suffix('>')?.split_once('|')?.1.into());
    }
    let first = *scan::parts(scan::bracketed(word.after)?.0, ',').first()?;
    match word.name.to_lowercase().replace('_', "").as_str() {
        "numberfield" | "extension" => Some(first.into()),
        "quadraticfield" => Some(format!("ζ^2-({first})")),
        "cyclotomicfield" => match first.parse().ok()? {
            ..2 => None,
            n @ 2..=MOST => cyclotomic(n),
            // Then φ(n) is past the limit on the degree, and this multiple is refused for that.
            n => Some(format!("ζ^{n}-1")),
        },
        _ => None,
    }
}
