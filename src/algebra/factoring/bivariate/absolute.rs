//! One component over the complex numbers of an irreducible curve, and the field that it needs.
//!
//! Modulo each prime, the [traces](super::traces) give a function that tells the components apart,
//! and the points where it has one value are lifted to a factor. The traces bound the number of
//! components from above, and an exact division by that factor bounds it from below.

use super::hensel;
use super::irreducible::{is_plainly_irreducible, main_variable};
use super::polygon::{self, Segment};
use super::traces::Traces;
use crate::algebra::modular::{
    Algebra, Echelon, FiniteRing, Halt, Prime, Residues, dense, lucky, modulo, reconstruct,
};
use crate::algebra::number::Integer;
use crate::algebra::numbers::algebraic::Algebraic;
use crate::algebra::numbers::element::Element;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::tower::Ring;
use crate::algebra::polynomials::bivariate::{Bivariate, Monomial};
use crate::algebra::polynomials::univariate::{Univariate, gathered};
use crate::context::Budget;
use crate::error::Result;

/// An absolutely irreducible factor of a polynomial that is irreducible over `field`, and the least
/// field that holds it, with the new `letter` if it takes one. The others are its conjugates, and
/// there are as many as the degree of the extension.
pub(crate) fn absolute_factor(
    f: &Bivariate,
    field: &Field,
    letter: &str,
    budget: &Budget,
) -> Result<(Field, Bivariate)> {
    let (ring, itself) = (Ring::new(&field.tower, budget), || {
        (field.clone(), f.clone())
    });
    if f.degree() <= 1 || polygon::divisibility(f) == 1 {
        return Ok(itself());
    }
    // The last coefficient of the factor is rational. So the numbers are shortest if that of f is least.
    let (transposed, last) = (f.transposed(), |f: &Bivariate| {
        f.coefficients().last().map(|c| field.tower.norm(c))
    });
    if last(&transposed) < last(f) {
        let (field, factor) = absolute_factor(&transposed, field, letter, budget)?;
        return Ok((field, factor.transposed()));
    }
    if let Some(segment) = Segment::new(f) {
        // In the two monomials, au + v is a factor if -a is a root of the form.
        let mut minimal = segment.form.clone();
        minimal.iter_mut().step_by(2).for_each(Element::negate);
        let (field, root) = field.adjoin(letter, &minimal, budget)?;
        let binomial = vec![root.numerator, root.denominator.into()];
        return Ok((field, segment.polynomial(binomial)));
    }
    if is_plainly_irreducible(f, ring)? {
        return Ok(itself());
    }
    let main = main_variable(f);
    let (rows, mut least) = (f.rows(main)?, 0);
    let image = |prime| {
        let (order, found) = modulo!(ring.tower, prime, finite => {
            let mut traces = Traces::new(finite, &rows, budget)?;
            traces.narrow(&polygon::heights(f, main), least)?;
            (traces.order, lucky(factor_modulo(&traces, f, &rows, prime, ring))?.flatten())
        });
        // Too few terms leave weights that belong to no components.
        found.ok_or_else(|| {
            least = 2 * order;
            Halt::Unlucky
        })
    };
    reconstruct(budget, image, |(coordinates, _)| {
        let mut polynomials = coordinates.chunk_by(|a, b| a.0.0 == b.0.0).map(|chunk| {
            let coordinates = chunk.iter().map(|((_, place), c)| (*place, c.clone()));
            (chunk[0].0.0, gathered(coordinates.collect()))
        });
        let Some((_, minimal)) = polynomials.next() else {
            return Ok(Some(itself()));
        };
        let larger = field.adjoin(letter, &minimal, budget)?.0;
        let (monomials, values): (Vec<_>, Vec<_>) = polynomials
            .filter_map(|(part, c)| Some((part.monomial()?, larger.tower.at_top_root(&c))))
            .unzip();
        let terms = monomials
            .into_iter()
            .zip(Algebraic::over_one_denominator(&values).0);
        let factor = Bivariate::from_iter(terms).primitive().1;
        let divides = factor.degree_in(main) as usize * (minimal.len() - 1) == rows.len() - 1
            && f.divide(&factor, Ring::new(&larger.tower, budget))?
                .is_some();
        Ok(divides.then_some((larger, factor)))
    })
}

/// A polynomial in the generator of the larger field.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// The minimal polynomial of the candidate with this number.
    Minimal(usize),
    Coefficient(Monomial),
}

impl Part {
    fn monomial(self) -> Option<Monomial> {
        match self {
            Self::Minimal(_) => None,
            Self::Coefficient(monomial) => Some(monomial),
        }
    }
}

/// The coordinates of each part, under the power of the generator and their place.
type Parts = Residues<(Part, (usize, usize))>;

/// The factor modulo a prime, if the weights belong to components. It has no parts if it is f itself.
fn factor_modulo<R: FiniteRing>(
    traces: &Traces<'_, R>,
    f: &Bivariate,
    rows: &[Univariate],
    prime: Prime,
    Ring { tower, budget }: Ring<'_>,
) -> Result<Option<Parts>, Halt> {
    let count = traces.bound();
    if count == 1 {
        return Ok(Some(Vec::new()));
    }
    if !polygon::divisibility(f).is_multiple_of(count) {
        return Ok(None);
    }
    let exact = |polynomial: &[R::Residue]| -> Univariate {
        let element = |c| {
            R::coordinates(c)
                .iter()
                .map(|&c| Integer::from(c))
                .collect()
        };
        polynomial.iter().map(element).collect()
    };
    let [weights, minimal] = traces.weights()?.map(|polynomial| exact(&polynomial));
    let larger = Algebra::new(
        prime,
        &[tower.minimal_polynomials(), vec![&minimal]].concat(),
    );
    let mut level = dense::image(&larger, &weights)?;
    let value = larger.image(&Element::basis(tower.degree()));
    larger.add_scaled(
        level.first_mut().ok_or(Halt::Unlucky)?,
        &value,
        prime.value() - 1,
    );
    let on_line = dense::image(&larger, &exact(&traces.monic))?;
    let section = dense::gcd(&larger, on_line, level, budget)?;
    if (section.len() - 1) * count != rows.len() - 1 {
        return Ok(None);
    }
    let Some(terms) = hensel::lift(
        &larger,
        (rows, main_variable(f)),
        traces.point,
        &section,
        budget,
    )?
    else {
        return Ok(None);
    };

    // The generator is a coefficient if one will do, which keeps the numbers short.
    let combination = |base: u64| {
        let coefficients = Vec::from_iter(terms.iter().map(|term| term.1.clone()));
        dense::evaluate(&larger, &coefficients, base)
    };
    let coefficients = terms.iter().rev().map(|term| term.1.clone());
    for (number, generator) in coefficients.chain((1..).map(combination)).enumerate() {
        if let Some(parts) = in_powers(
            &larger,
            tower.degree(),
            (number, &generator),
            &terms,
            budget,
        )? {
            return Ok(Some(parts));
        }
    }
    Ok(None)
}

/// The terms as polynomials in a candidate over the lowest `width` coordinates, if it generates the algebra.
fn in_powers(
    algebra: &Algebra,
    width: usize,
    (number, generator): (usize, &Vec<u64>),
    terms: &hensel::Terms<Algebra>,
    budget: &Budget,
) -> Result<Option<Parts>> {
    let prime = algebra.prime();
    let mut basis = Echelon::new(prime, algebra.degree());
    let mut power = algebra.residue([1]);
    while !basis.is_full() {
        budget.spend(algebra.cost() * (width as u64 + 1))?;
        for place in 0..width {
            let vector = algebra.product(&power, &algebra.image(&Element::basis(place)));
            if basis.insert(vector, budget)?.is_some() {
                return Ok(None);
            }
        }
        power = algebra.product(&power, generator);
    }
    let coefficients = terms
        .iter()
        .map(|(m, c)| (Part::Coefficient(*m), algebra.negated(c)));
    let mut parts = Parts::new();
    for (part, value) in [(Part::Minimal(number), power)]
        .into_iter()
        .chain(coefficients)
    {
        let mut coordinates = basis.insert(value, budget)?.unwrap_or_default();
        coordinates.extend(part.monomial().is_none().then_some(1));
        let placed = coordinates.into_iter().enumerate();
        parts.extend(placed.map(|(k, c)| ((part, (k / width, k % width)), c)));
    }
    Ok(Some(parts))
}
