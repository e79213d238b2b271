//! The coefficient of t^(α-1) in the periods of a form, over the cycles near one component.
//!
//! It is the class of the residue of f^(-α) g dx∧dy along the component, in the cohomology of the
//! component less the other curves, twisted by F₀^(-α) (Varchenko, Math. USSR Izv. 18, 1982). By the
//! binomial series, that residue is a sum of the forms z^j F₀^(-α-k) dz/z. Their classes, the
//! moments, obey one recurrence.

use num_integer::Integer as _;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::expansion::Expansion;
use crate::algebra::{Bivariate, Element, Integer, Monomial, Rational, Ring, Size};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// The coordinates of a class, up to the multiples of [`Moments::relation`].
pub(super) type Class = Vec<Element>;

fn add_multiple(sum: &mut Class, class: &Class, factor: &Element, ring: Ring<'_>) -> Result<()> {
    if !factor.is_zero() {
        ring.pay(class.len(), Size::of(class), factor.size())?;
        sum.resize(sum.len().max(class.len()), Element::default());
        (sum.iter_mut().zip(class)).for_each(|(s, c)| ring.tower.add_product(s, c, factor));
    }
    Ok(())
}

fn combination(classes: &[Class], factors: &[Element], ring: Ring<'_>) -> Result<Class> {
    let mut sum = Class::new();
    for (class, factor) in classes.iter().zip(factors) {
        add_multiple(&mut sum, class, factor, ring)?;
    }
    Ok(sum)
}

fn multiply(class: &mut Class, factor: &Element, ring: Ring<'_>) -> Result<()> {
    ring.pay(class.len(), Size::of(&*class), factor.size())?;
    (class.iter_mut()).for_each(|c| ring.tower.multiply(c, factor));
    Ok(())
}

fn unit(place: usize) -> Class {
    let mut class = vec![Element::default(); place];
    class.push(Element::one());
    class
}

pub(super) struct Moments {
    /// Nα - k - 1, for the discrepancy k. A function of higher value has no residue.
    order: u32,
    /// For each k, the class of z^j F₀^(-α-k) dz/z at the place j/q. Only one j occurs at a place.
    levels: Vec<Vec<Class>>,
    /// The binomial coefficients of -α, over one denominator.
    binomials: Vec<Element>,
    /// A class that is zero, unless it is empty. It arises where infinity has no monodromy.
    pub relation: Class,
    /// The residues of the terms t^n z^j that have been met.
    known: FxHashMap<Monomial, Class>,
}

impl Moments {
    /// Nα must be the integer `order` more than the log discrepancy.
    pub fn new(f: &Expansion<'_>, alpha: &Rational, order: u32) -> Result<Self> {
        let (ring, along) = (f.ring, f.along);
        let reaches = |power: &&Bivariate| power.terms()[0].0[0] <= order;
        let top = f.powers.iter().take_while(reaches).count() as u64 - 1;

        // At the level k, the exponents j are those of v in the monomials of one weight.
        let [q, p, lowest] = [along.q, along.p, f.lowest].map(u64::from);
        let weight = u64::from(order + along.log_discrepancy);
        let inverse = p.cast_signed().extended_gcd(&q.cast_signed()).x;
        let inverse = inverse.rem_euclid(q.cast_signed()).cast_unsigned();
        let first = |k: u64| (weight * inverse + k * lowest) % q;
        let count = |k: u64| ((weight + k * u64::from(f.strict_value)) / p + q - first(k)) / q;

        let numerator = |k: u64| alpha.numer() + alpha.denom() * k;
        let (mut above, relation) = solution(f, count(top), |place, i| {
            alpha.denom() * (first(top) + q * place) - numerator(top) * (lowest + q * i)
        })?;
        let (mut levels, size) = (Vec::new(), Budget::new(Limit::ResolverMemory));
        for k in (0..=top).rev() {
            let start = if k == top { 0 } else { (first(k) + lowest) / q };
            let windows = above.windows(f.form.len()).skip(start as usize);
            let level = (windows.take(count(k) as usize)).map(|w| combination(w, &f.form, ring));
            let level: Vec<Class> = level.collect::<Result<_>>()?;
            size.spend(level.iter().flatten().map(|c| c.size().bytes()).sum())?;
            levels.push(std::mem::replace(&mut above, level));
        }
        levels.push(above);
        levels.reverse();

        let mut binomial: Integer = (1..=top).map(|k| alpha.denom() * k).product();
        let mut binomials = vec![binomial.clone().into()];
        for k in 1..=top {
            binomial = binomial / (alpha.denom() * k) * -numerator(k - 1);
            binomials.push(binomial.clone().into());
        }
        Ok(Self {
            order,
            levels,
            binomials,
            relation,
            known: FxHashMap::default(),
        })
    }

    /// The residue for a monomial g in x and y. Its value must be within the expansion's depth of
    /// the order, or above.
    pub fn residue(&mut self, f: &mut Expansion<'_>, g: Monomial) -> Result<Class> {
        let (ring, mut sum) = (f.ring, Class::new());
        let Some(depth) = u64::from(self.order).checked_sub(f.along.weight(g)) else {
            return Ok(sum);
        };
        let (constant, series) = f.monomial(g).map(|(c, series)| (c, series.clone()))?;
        let terms = series.terms().iter();
        for &([n, j], ref c) in terms.take_while(|term| u64::from(term.0[0]) <= depth) {
            let key = [depth as u32 - n, j];
            if !self.known.contains_key(&key) {
                self.known.insert(key, self.of_term(f, key)?);
            }
            add_multiple(&mut sum, &self.known[&key], c, ring)?;
        }
        multiply(&mut sum, &constant, ring)?;
        Ok(sum)
    }

    /// The residue for z^j times the power of t that falls short of the order by `depth`.
    fn of_term(&self, f: &Expansion<'_>, [depth, j]: Monomial) -> Result<Class> {
        let mut sum = Class::new();
        for ((power, level), binomial) in f.powers.iter().zip(&self.levels).zip(&self.binomials) {
            let (terms, mut part) = (power.terms(), Class::new());
            let terms = &terms[terms.partition_point(|term| term.0[0] < depth)..];
            for ([_, i], c) in terms.iter().take_while(|term| term.0[0] == depth) {
                let moment = &level[((i + j + 1) / f.along.q) as usize];
                add_multiple(&mut part, moment, c, f.ring)?;
            }
            add_multiple(&mut sum, &part, binomial, f.ring)?;
        }
        Ok(sum)
    }
}

/// The general solution M of `count` equations Σ factor(s, i) Eᵢ M(s + i) = 0, for the coefficients
/// Eᵢ of F₀, and the relation that its coordinates obey. The equations say that d(z^j F₀^(-γ)) is
/// exact. They tell apart all classes of the level γ, as a primitive has no higher poles than its form.
///
/// Nothing is divided, as the tower may be a product of fields.
fn solution(
    f: &Expansion<'_>,
    count: u64,
    factor: impl Fn(u64, u64) -> Integer,
) -> Result<(Vec<Class>, Class)> {
    let (ring, degree) = (f.ring, f.form.len() - 1);
    let (mut classes, mut relation) = (Vec::from_iter((0..degree).map(unit)), Class::new());
    let (mut scales, size) = (Vec::new(), Budget::new(Limit::ResolverMemory));
    for place in 0..count {
        let factors = (f.form.iter().zip(0..)).map(|(c, i)| c.scaled(&factor(place, i)));
        let mut factors = Vec::from_iter(factors.take(degree));
        factors.iter_mut().for_each(Element::negate);
        let window = &mut classes[place as usize..];
        let mut next = combination(window, &factors, ring)?;
        let last = factor(place, degree as u64);
        let scale = match last.is_zero() {
            true => {
                relation = std::mem::replace(&mut next, unit(degree));
                Element::one()
            }
            false => f.form[degree].scaled(&last),
        };
        for class in &mut window[1..] {
            multiply(class, &scale, ring)?;
        }
        size.spend(2 * next.iter().map(|c| c.size().bytes()).sum::<u64>())?;
        classes.push(next);
        scales.push(scale);
    }
    // A class that has left the window has missed the later scales.
    let mut missed = Element::one();
    for (class, scale) in classes.iter_mut().zip(scales).rev() {
        missed = ring.times(&missed, &scale)?;
        multiply(class, &missed, ring)?;
    }
    Ok((classes, relation))
}
