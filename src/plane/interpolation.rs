//! The forms that meet some conditions, from their Gröbner bases modulo primes.
//!
//! Conditions that are independent modulo a prime are so over the field, which bounds the ideal from
//! above. A lifted form meets every condition modulo each prime whose basis it agrees with. By the
//! product formula, a number that is not zero has at least the height of any integer that divides
//! it. So enough such primes prove that the form is in the ideal, which bounds it from below.

use std::sync::{Mutex, PoisonError};

use super::condition::Layer;
use super::groebner::{Basis, degree};
use crate::algebra::modular::{Lift, Prime, lucky};
use crate::algebra::{Bivariate, Element, Integer, Monomial, Ring};
use crate::context::Limit;
use crate::error::{Error, Result};

/// A form, with its third variable set to 1, and its degree.
pub(super) type Form = (Bivariate, u32);

pub(super) struct Interpolation {
    /// Forms of higher degree are left out.
    last: u32,
    layers: Vec<Layer>,
    /// The memory that those take.
    bytes: u64,
    primes: Box<dyn Iterator<Item = Prime> + Send>,
    /// Each goes on from where it was when it is next needed.
    bases: Vec<Basis>,
    /// So many of the first meet all conditions, and have the same leads.
    current: usize,
}

impl Interpolation {
    /// With no condition yet.
    pub fn up_to(last: u32) -> Self {
        Self {
            last,
            layers: Vec::new(),
            bytes: 0,
            primes: Box::new(Prime::descending()),
            bases: Vec::new(),
            current: 0,
        }
    }

    pub fn clear(&mut self) {
        *self = Self::up_to(self.last);
    }

    pub fn push(&mut self, layer: Layer) -> Result<()> {
        self.bytes += layer.functionals.iter().map(|f| f.bytes()).sum::<u64>();
        self.layers.push(layer);
        self.current = 0;
        Limit::ResolverMemory.check(self.bytes)
    }

    /// Makes more bases current. If the leads of one differ from the others', it is the only one that
    /// stays so, and the answer is `false`. Only finitely many primes give wrong leads.
    fn advance(&mut self, ring: Ring<'_>) -> Result<bool> {
        // Once many primes have been needed, several are taken at a time.
        let count = if self.current < 4 {
            1
        } else {
            2 + self.current / 32 * 2
        };
        while self.bases.len() < self.current + count {
            ring.budget.spend(10_000)?;
            let prime =
                (self.primes.next()).ok_or_else(|| Error::internal("the primes ran out"))?;
            self.bases.push(Basis::new(prime, self.last, ring));
        }
        let held = self.bytes + self.bases.iter().map(Basis::bytes).sum::<u64>();
        let room = |bytes: u64| Limit::ResolverMemory.check(held + count as u64 * bytes);
        let pending = self.bases[self.current].pending(&self.layers);
        let cost =
            pending.iter().map(Layer::dimension).sum::<usize>() as u64 * self.bases[0].bytes();
        let next = Vec::from_iter(
            self.bases[self.current..][..count]
                .iter_mut()
                .map(Mutex::new),
        );
        let layers = &self.layers;
        let outcomes = ring.budget.each(&next, cost, |basis, budget| {
            let mut basis = basis.lock().unwrap_or_else(PoisonError::into_inner);
            lucky(basis.descend(layers, room, budget))
        })?;
        let mut all_agree = true;
        for outcome in outcomes {
            if outcome.is_none() {
                self.bases.remove(self.current);
                continue;
            }
            if !self.bases[self.current].leads().eq(self.bases[0].leads()) {
                self.bases.drain(..std::mem::take(&mut self.current));
                all_agree = false;
            }
            self.current += 1;
        }
        Ok(all_agree)
    }

    fn first(&mut self, ring: Ring<'_>) -> Result<&Basis> {
        while self.current == 0 {
            self.advance(ring)?;
        }
        Ok(&self.bases[0])
    }

    /// At most so many of the conditions on forms of a degree are superfluous. It is their exact
    /// number once the [forms](Self::forms) have been found.
    pub fn superabundance_bound(&mut self, degree: i64, ring: Ring<'_>) -> Result<usize> {
        let colength =
            self.layers.iter().map(Layer::dimension).sum::<usize>() / ring.tower.degree();
        let Ok(degree) = u32::try_from(degree) else {
            return Ok(colength);
        };
        let monomials = (degree as usize + 1) * (degree as usize + 2) / 2;
        Ok(colength + self.first(ring)?.dimension(degree) - monomials)
    }

    /// The reduced Gröbner basis of the saturated ideal of the conditions, in increasing order.
    pub fn forms(&mut self, ring: Ring<'_>) -> Result<Vec<Form>> {
        let (mut forms, mut growth) = (Vec::new(), None);
        while let Some(member) = self.first(ring)?.members.get(forms.len()) {
            let degree = degree(member.lead);
            let bits = match growth {
                Some((known, bits)) if known == degree => bits,
                _ => self
                    .layers
                    .iter()
                    .map(|layer| layer.growth(degree))
                    .fold(0, u64::max),
            };
            growth = Some((degree, bits));
            match self.lifted(forms.len(), bits, ring)? {
                Some(form) => forms.push((form.primitive().1, degree)),
                None => forms.clear(),
            }
        }
        Ok(forms)
    }

    /// The reduced basis modulo one of the primes in turn, unless its leads are others.
    fn reduced(&mut self, index: usize, ring: Ring<'_>) -> Result<Option<&Basis>> {
        while index == self.current {
            if !self.advance(ring)? {
                return Ok(None);
            }
        }
        self.bases[index].reduce(ring.budget)?;
        Ok(Some(&self.bases[index]))
    }

    /// One member of the basis, whose values may be higher than its norm by `growth` bits.
    /// It is `None` if the leads have turned out to be in doubt.
    fn lifted(&mut self, member: usize, growth: u64, ring: Ring<'_>) -> Result<Option<Bivariate>> {
        let (budget, width) = (ring.budget, ring.tower.degree());
        let mut support: Vec<Monomial> = Vec::new();
        // The primes that the lift has taken in, and those that the guess from it agrees with.
        let (mut lift, mut lifted, mut agreed, mut due) = (Lift::new(0), 0, 0, 0);
        let mut guess: Option<Guess> = None;
        loop {
            if let Some(guess) =
                guess.take_if(|guess| guess.norm + growth <= Prime::BITS * agreed as u64)
            {
                return Ok(Some(guess.form));
            }
            let Some(basis) = self.reduced(agreed, ring)? else {
                return Ok(None);
            };
            let (columns, prime) = (&basis.columns, basis.prime);
            let ([i, j, _], tail) = (basis.members[member].lead, &basis.members[member].tail);
            budget.spend(200 + 20 * tail.len() as u64)?;
            let unseen = columns.terms(tail).map(|term| term.0);
            let unseen = Vec::from_iter(unseen.filter(|m| support.binary_search(m).is_err()));
            if !unseen.is_empty() {
                support.extend(unseen);
                support.sort_unstable();
                (lift, lifted, agreed, due) = (Lift::new(support.len() * width), 0, 0, 0);
                guess = None;
                continue;
            }
            let image = support.iter().flat_map(|&monomial| {
                let coefficient = columns.coefficient(tail, monomial);
                (0..width).map(move |place| coefficient.map_or(0, |c| c[place]))
            });
            if let Some(known) = &guess {
                budget.multiplications(known.numerators.len(), known.norm, 64)?;
                agreed += 1;
                if !known.agrees(prime, image) {
                    (guess, agreed) = (None, lifted);
                }
                continue;
            }
            lift.absorb(prime, image, budget)?;
            lifted += 1;
            agreed = lifted;
            if lifted >= due {
                due = lifted + lifted / 8;
                guess = (lift.guess(budget)?)
                    .map(|fractions| Guess::new(fractions, [i, j], &support, ring));
            }
        }
    }
}

/// A form that may be a member of the basis.
struct Guess {
    /// The coordinates of its tail, over its leading coefficient.
    numerators: Vec<Integer>,
    denominator: Integer,
    form: Bivariate,
    /// The bits of its norm.
    norm: u64,
}

impl Guess {
    fn new(
        (numerators, denominator): (Vec<Integer>, Integer),
        lead: Monomial,
        support: &[Monomial],
        ring: Ring<'_>,
    ) -> Self {
        let coefficients = numerators.chunks(ring.tower.degree());
        let coefficients = coefficients.map(|c| Element::from_iter(c.iter().cloned()));
        let tail = support.iter().copied().zip(coefficients);
        let form = Bivariate::from_iter(tail.chain([(lead, denominator.clone().into())]));
        Self {
            norm: ring.tower.norm_bits(form.coefficients()),
            numerators,
            denominator,
            form,
        }
    }

    fn agrees(&self, prime: Prime, image: impl Iterator<Item = u64>) -> bool {
        let denominator = prime.reduce(&self.denominator);
        (self.numerators.iter().zip(image))
            .all(|(c, wanted)| prime.reduce(c) == prime.times(wanted, denominator))
    }
}
