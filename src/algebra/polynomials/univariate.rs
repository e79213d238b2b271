//! Polynomials in one variable over a tower, up to constant factors.

use num_traits::One;

use crate::algebra::factoring::coprime::GcdDomain;
use crate::algebra::modular::{FiniteRing, Halt, Residues, dense, modulo, reconstruct};
use crate::algebra::number::{self, Integer};
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::{Ring, Stop};
use crate::error::Error;

/// Coefficients from the constant term up, the last one not zero.
pub(crate) type Univariate = Vec<Element>;

/// Below this many coordinates, Euclid's algorithm is faster than the modular one.
const MODULAR_LENGTH: usize = 6;

pub(crate) fn trimmed(mut polynomial: Univariate) -> Univariate {
    while polynomial.pop_if(|c| c.is_zero()).is_some() {}
    polynomial
}

/// The polynomial whose coordinates stand under their exponent and their place, in that order.
pub(crate) fn gathered(coordinates: Vec<(Place, Integer)>) -> Univariate {
    let mut polynomial = Vec::new();
    for (exponent, coefficient) in Element::gathered(coordinates) {
        polynomial.resize(exponent, Element::default());
        polynomial.push(coefficient);
    }
    polynomial
}

/// The one of two complementary factors of a polynomial that is lifted from its images.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Gcd,
    Cofactor,
}

/// An exponent, and the place of a coordinate in its coefficient.
type Place = (usize, usize);

/// The monic gcd modulo a prime, or its monic cofactor in `b` if that has a far lower degree. Its
/// coefficients are then far shorter as a rule, as for a high power and its derivative.
fn part_modulo<R: FiniteRing>(
    finite: &R,
    [a, b]: [&[Element]; 2],
    ring: Ring<'_>,
) -> Result<Residues<(Part, Place)>, Halt> {
    ring.pay(
        a.len() + b.len(),
        Size::of(a.iter().chain(b)),
        Size::default(),
    )?;
    let (a, b) = (dense::image(finite, a)?, dense::image(finite, b)?);
    let gcd = dense::gcd(finite, a, b.clone(), ring.budget)?;
    let (part, factor) = match b.last() {
        Some(leading) if gcd.len() >= MODULAR_LENGTH.max(b.len() - b.len() / 3) => {
            let scale = finite.reciprocal(leading)?;
            let cofactor = dense::divide(finite, b, &gcd, ring.budget)?.0;
            (Part::Cofactor, dense::scaled(finite, &cofactor, &scale))
        }
        _ => (Part::Gcd, gcd),
    };
    let coordinates = dense::coordinates::<R>(&factor).into_iter();
    Ok(coordinates.map(|(key, c)| ((part, key), c)).collect())
}

/// A remainder of Euclid's algorithm, and its Bézout cofactor, which undergoes the same operations.
#[derive(Default)]
struct Remainder {
    polynomial: Univariate,
    cofactor: Univariate,
}

impl Remainder {
    fn new(polynomial: Univariate) -> Self {
        let cofactor = Vec::new();
        Self {
            polynomial,
            cofactor,
        }
    }

    fn coefficients(&mut self) -> impl Iterator<Item = &mut Element> {
        self.polynomial.iter_mut().chain(&mut self.cofactor)
    }

    fn size(&self) -> Size {
        Size::of(self.polynomial.iter().chain(&self.cofactor))
    }
}

impl Ring<'_> {
    /// Scales a remainder so that its leading coefficient is a positive integer, as small as can be.
    fn normalise(self, remainder: &mut Remainder) -> Result<(), Stop> {
        if let Some(leading) = remainder
            .polynomial
            .last()
            .filter(|leading| !leading.is_integer())
        {
            let inverse = self.inverse(leading)?;
            let count = remainder.polynomial.len() + remainder.cofactor.len();
            self.pay(count, remainder.size(), inverse.size())?;
            (remainder.coefficients()).for_each(|c| *c = self.tower.times(c, &inverse));
        }
        if remainder
            .polynomial
            .last()
            .is_some_and(Element::is_negative)
        {
            remainder.coefficients().for_each(Element::negate);
        }
        let height = remainder.size().bits;
        self.budget.multiplications(64, height, height)?;
        Element::remove_content(remainder.coefficients());
        Ok(())
    }

    /// Adds the product of two polynomials to `sum`.
    pub fn add_product(
        self,
        sum: &mut Univariate,
        a: &[Element],
        b: &[Element],
    ) -> Result<(), Error> {
        let size = Size::of(b);
        for (shift, factor) in a.iter().enumerate().filter(|term| !term.1.is_zero()) {
            self.pay(b.len(), factor.size(), size)?;
            self.add_shifted(sum, b, shift, factor);
        }
        Ok(())
    }

    /// Whether a normalised polynomial that is not zero divides another.
    pub fn divides(self, divisor: &[Element], polynomial: Univariate) -> Result<bool, Stop> {
        Ok(self.remainder(polynomial, divisor)?.0.is_empty())
    }

    /// The remainder by a normalised polynomial that is not zero, and the integer that it must be
    /// divided by.
    pub fn remainder(
        self,
        polynomial: Univariate,
        divisor: &[Element],
    ) -> Result<(Univariate, Integer), Stop> {
        let mut remainder = Remainder::new(polynomial);
        remainder.cofactor.push(Element::one());
        self.reduce(&mut remainder, &Remainder::new(divisor.to_vec()))?;
        Ok((remainder.polynomial, remainder.cofactor[0].coordinate(0)))
    }

    /// The gcd over a field, from its images. Each bounds its degree from above, so a common divisor
    /// of that degree is the gcd.
    fn modular_gcd(self, mut pair: [&[Element]; 2]) -> Result<Univariate, Error> {
        pair.sort_by_key(|polynomial| std::cmp::Reverse(polynomial.len()));
        let field = self.tower.part(Size::of(pair.into_iter().flatten()).length);
        let image = |prime| modulo!(field, prime, finite => part_modulo(finite, pair, self));
        reconstruct(self.budget, image, |(coordinates, _)| {
            let is_cofactor = coordinates
                .iter()
                .any(|((part, _), _)| *part == Part::Cofactor);
            let coordinates = coordinates.into_iter().map(|((_, key), c)| (key, c));
            let mut gcd = gathered(coordinates.collect());
            if is_cofactor {
                let (quotient, remainder) = self.divide(pair[1], gcd)?;
                if !remainder.is_empty() {
                    return Ok(None);
                }
                gcd = self.normalised(quotient)?;
            }
            for polynomial in pair.into_iter().filter(|_| gcd.len() > 1) {
                if !self.divides(&gcd, polynomial.to_vec())? {
                    return Ok(None);
                }
            }
            Ok(Some(gcd))
        })
    }

    /// Minus the quotient, and the remainder, by a normalised polynomial that is not zero. Both are
    /// multiplied by a positive integer, unless the divisor is monic.
    pub(in crate::algebra) fn divide(
        self,
        polynomial: &[Element],
        divisor: Univariate,
    ) -> Result<(Univariate, Univariate), Stop> {
        let mut divisor = Remainder::new(divisor);
        divisor.cofactor.push(Element::one());
        let mut remainder = Remainder::new(polynomial.to_vec());
        self.reduce(&mut remainder, &divisor)?;
        Ok((remainder.cofactor, remainder.polynomial))
    }

    /// The primitive multiple of the polynomial whose leading coefficient is a positive integer.
    pub fn normalised(self, polynomial: Univariate) -> Result<Univariate, Stop> {
        let mut remainder = Remainder::new(polynomial);
        self.normalise(&mut remainder)?;
        Ok(remainder.polynomial)
    }

    /// Replaces `remainder` by a multiple of its remainder by a normalised, non-zero `divisor`.
    fn reduce(self, remainder: &mut Remainder, divisor: &Remainder) -> Result<(), Stop> {
        let leading = divisor
            .polynomial
            .last()
            .map_or(Integer::ONE, |c| c.coordinate(0));
        let (length, size) = (divisor.polynomial.len(), divisor.size());
        while let Some(top) = remainder
            .polynomial
            .last()
            .filter(|_| remainder.polynomial.len() >= length)
        {
            let shift = remainder.polynomial.len() - length;
            let common = number::content(std::iter::once(&leading).chain(top.iter()));
            let scale = number::quotient(&leading, &common);
            let mut factor = top.clone();
            factor.divide(&-common);
            let count = length + divisor.cofactor.len();
            self.pay(count, factor.size(), size)?;
            if !scale.is_one() {
                self.pay(
                    remainder.polynomial.len(),
                    factor.size(),
                    Size {
                        bits: scale.bits(),
                        length: 1,
                    },
                )?;
                remainder.coefficients().for_each(|c| c.scale(&scale));
            }
            self.add_shifted(
                &mut remainder.polynomial,
                &divisor.polynomial,
                shift,
                &factor,
            );
            self.add_shifted(&mut remainder.cofactor, &divisor.cofactor, shift, &factor);
        }
        Ok(())
    }

    fn add_shifted(self, sum: &mut Univariate, other: &[Element], shift: usize, factor: &Element) {
        if !other.is_empty() && sum.len() < other.len() + shift {
            sum.resize(other.len() + shift, Element::default());
        }
        for (ours, theirs) in sum.iter_mut().skip(shift).zip(other) {
            self.tower.add_product(ours, theirs, factor);
        }
        while sum.pop_if(|c| c.is_zero()).is_some() {}
    }

    /// Euclid's algorithm. `b` is not zero.
    fn euclid(self, mut a: Remainder, mut b: Remainder) -> Result<Remainder, Stop> {
        loop {
            self.normalise(&mut b)?;
            if b.polynomial.len() <= 1 {
                return Ok(b);
            }
            self.reduce(&mut a, &b)?;
            if a.polynomial.is_empty() {
                return Ok(b);
            }
            std::mem::swap(&mut a, &mut b);
        }
    }

    /// The normalised gcd `g` of `a` and a non-zero `b`, and `s` with `s b = g` modulo `a`.
    pub fn extended_gcd(
        self,
        a: Univariate,
        b: Univariate,
    ) -> Result<(Univariate, Univariate), Stop> {
        let mut b = Remainder::new(b);
        b.cofactor.push(Element::one());
        let gcd = self.euclid(Remainder::new(a), b)?;
        Ok((gcd.polynomial, gcd.cofactor))
    }
}

impl GcdDomain for Ring<'_> {
    type Element = Univariate;
    type Error = Stop;

    fn is_unit(&self, a: &Univariate) -> bool {
        a.len() == 1
    }

    fn gcd(&self, a: &Univariate, b: &Univariate) -> Result<Univariate, Stop> {
        let length = Size::of(a.iter().chain(b)).length;
        let is_long = a.len().max(b.len()).saturating_mul(length) >= MODULAR_LENGTH;
        if is_long && self.tower.is_field_up_to(length) {
            return Ok(self.modular_gcd([a, b])?);
        }
        Ok(self
            .euclid(Remainder::new(a.clone()), Remainder::new(b.clone()))?
            .polynomial)
    }

    fn quotient(&self, a: &Univariate, b: &Univariate) -> Result<Univariate, Stop> {
        let mut quotient = match self.is_unit(b) {
            true => a.clone(),
            false => self.divide(a, self.normalised(b.clone())?)?.0,
        };
        Element::remove_content(&mut quotient);
        Ok(quotient)
    }

    fn cancel(
        &self,
        [a, b]: [&Univariate; 2],
        divisor: &Univariate,
    ) -> Result<[Univariate; 2], Stop> {
        if self.is_unit(divisor) {
            return Ok([a.clone(), b.clone()]);
        }
        // A quotient's leading coefficient is a rational multiple of its dividend's.
        let top = |f: &Univariate| {
            let coordinate = f.last().and_then(|c| c.last()).cloned();
            coordinate.ok_or_else(|| Error::internal("zero has no leading coefficient"))
        };
        let (ours, theirs) = (self.quotient(a, divisor)?, self.quotient(b, divisor)?);
        let scales = [top(a)? * top(&theirs)?, top(b)? * top(&ours)?];
        let mut pair = [ours, theirs];
        for (quotient, scale) in pair.iter_mut().zip(&scales) {
            quotient.iter_mut().for_each(|c| c.scale(scale));
        }
        Element::remove_content(pair.iter_mut().flatten());
        Ok(pair)
    }

    fn is_smooth(&self, a: &Univariate) -> bool {
        a.len() == 2
    }

    fn derivative(&self, a: &Univariate) -> Univariate {
        a.iter()
            .enumerate()
            .skip(1)
            .map(|(k, c)| c.scaled(&k.into()))
            .collect()
    }

    fn difference(&self, mut a: Univariate, b: &Univariate) -> Option<Univariate> {
        self.add_shifted(&mut a, b, 0, &Integer::NEG_ONE.into());
        Some(a).filter(|difference| !difference.is_empty())
    }
}
