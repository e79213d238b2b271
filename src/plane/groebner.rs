//! The Gröbner basis of the forms that meet some conditions, modulo a prime.
//!
//! The order is the graded reverse lexicographic one. The conditions are imposed one functional at a
//! time (Kötter; Marinari, Möller and Mora). On the ideal so far, the next functional takes a product
//! with a variable to the product with its value at the point. So its values on the basis tell all
//! others, and the linear algebra is only as large as the field of the point.

use std::collections::BinaryHeap;

use super::condition::{Binomials, Layer, Point, Weights};
use super::tails::{Columns, Lead, Summand, Tail};
use crate::algebra::modular::{Echelon, Halt, Matrix, Prime};
use crate::algebra::{Bivariate, Ring};
use crate::context::Budget;
use crate::error::Result;

pub(super) struct Member {
    pub lead: Lead,
    pub tail: Tail,
    is_reduced: bool,
}

pub(super) fn degree([i, j, k]: Lead) -> u32 {
    i + j + k
}

/// What monomials are sorted by.
fn rank(monomial @ [i, j, _]: Lead) -> [u32; 3] {
    [degree(monomial), i + j, i]
}

fn times(mut monomial: Lead, variable: usize) -> Lead {
    monomial[variable] += 1;
    monomial
}

/// A form of the ideal so far, and the value of the next functional on it.
type Valued = (Member, Vec<u64>);

/// The forms of one degree whose values are independent, in increasing order. Their leads are the
/// ones that the ideal loses.
struct Pivots {
    forms: Vec<(Summand, Vec<u64>)>,
    values: Echelon,
}

pub(super) struct Basis {
    pub prime: Prime,
    /// Forms of higher degree are dropped.
    last: u32,
    /// The number of layers that have been imposed.
    layers: usize,
    pub columns: Columns,
    /// A minimal basis, in increasing order.
    pub members: Vec<Member>,
    binomials: Binomials,
}

impl Basis {
    /// That of the unit ideal.
    pub fn new(prime: Prime, last: u32, ring: Ring<'_>) -> Self {
        Self {
            prime,
            last,
            layers: 0,
            columns: Columns::new(&ring.tower.modulo(prime)),
            members: vec![Member {
                lead: [0; 3],
                tail: Tail::new(),
                is_reduced: true,
            }],
            binomials: Binomials::new(prime),
        }
    }

    pub fn leads(&self) -> impl Iterator<Item = Lead> {
        self.members.iter().map(|member| member.lead)
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        let tails = self.members.iter().map(|member| 8 * member.tail.len() + 48);
        (tails.sum::<usize>() + 32 * self.columns.monomials.len()) as u64
    }

    /// The dimension of the forms of a degree in the ideal.
    pub fn dimension(&self, degree: u32) -> usize {
        let mut leads = Vec::from_iter(self.leads());
        leads.sort_unstable_by_key(|lead| lead[1]);
        let mut count = 0;
        for i in 0..=degree {
            // With this power of x, the multiples of a lead have an interval of powers of y.
            let mut covered = 0;
            for [_, j, k] in leads.iter().filter(|lead| lead[0] <= i) {
                let end = (degree - i + 1).saturating_sub(*k);
                if end > covered.max(*j) {
                    count += (end - covered.max(*j)) as usize;
                    covered = end;
                }
            }
        }
        count
    }

    /// The layers that it has not seen.
    pub fn pending<'a>(&self, layers: &'a [Layer]) -> &'a [Layer] {
        &layers[self.layers..]
    }

    /// Imposes those. `room` is told the bytes that it takes.
    pub fn descend(
        &mut self,
        layers: &[Layer],
        room: impl Fn(u64) -> Result<()>,
        budget: &Budget,
    ) -> Result<(), Halt> {
        for alike in self.pending(layers).chunk_by(Layer::has_site_of) {
            let point = alike[0].modulo(self.prime, self.columns.width(), budget)?;
            for functional in alike.iter().flat_map(|layer| &layer.functionals) {
                room(
                    self.bytes()
                        + 64 * (point.degree() * (point.degree() + self.columns.monomials.len()))
                            as u64,
                )?;
                let weights = point.weights(functional, &mut self.binomials, budget)?;
                let values = self.values(&point, &weights, budget)?;
                self.impose(&point, values, budget)?;
            }
        }
        self.layers = layers.len();
        Ok(())
    }

    /// The value of a functional on each member.
    fn values(
        &mut self,
        point: &Point,
        weights: &Weights,
        budget: &Budget,
    ) -> Result<Vec<Vec<u64>>> {
        let (width, mut values) = (self.columns.width(), Vec::with_capacity(self.members.len()));
        // At infinity, what a column stands for depends on the degree.
        let are_alike =
            |a: &Member, b: &Member| point.chart == 2 || degree(a.lead) == degree(b.lead);
        for alike in self.members.chunk_by(are_alike) {
            let top = degree(alike[alike.len() - 1].lead);
            let length = alike
                .iter()
                .map(|member| member.tail.len() / width)
                .fold(0, usize::max);
            // A column of too high a degree holds only zeros.
            let columns = self.columns.monomials[..length].iter();
            let columns =
                columns.map(|&[i, j]| top.checked_sub(i + j).map_or([0; 3], |k| [i, j, k]));
            let monomials = columns.chain(alike.iter().map(|member| member.lead));
            let monomials = Vec::from_iter(monomials.map(|m| Bivariate::others(m, point.chart)));
            let table = point.values(weights, &monomials, &mut self.binomials, budget)?;
            let (on_columns, on_leads) = table.split_at(length * point.degree());
            let mut entries = Vec::with_capacity(on_columns.len() * width);
            for value in on_columns.chunks(point.degree()) {
                entries.extend(value);
                entries.extend(point.basis.iter().flat_map(|factor| factor.times(value)));
            }
            let matrix = Matrix::of_columns(self.prime, point.degree(), &entries);
            budget.spend((100 + matrix.cost) * (alike.len() + width) as u64)?;
            for (member, on_lead) in alike.iter().zip(on_leads.chunks(point.degree())) {
                let mut value = matrix.times(&member.tail);
                self.prime.add_multiple(&mut value, on_lead, 1);
                values.push(value);
            }
        }
        Ok(values)
    }

    /// Goes to the kernel of a functional with these values, one degree at a time.
    fn impose(
        &mut self,
        point: &Point,
        values: Vec<Vec<u64>>,
        budget: &Budget,
    ) -> Result<(), Halt> {
        let mut old = std::mem::take(&mut self.members)
            .into_iter()
            .zip(values)
            .peekable();
        let mut pivots = Pivots {
            forms: Vec::new(),
            values: Echelon::new(self.prime, point.degree()),
        };
        loop {
            let lost = Vec::from_iter(pivots.forms.iter().map(|pivot| pivot.0.lead));
            let next = lost.first().map(|&lead| degree(lead) + 1);
            let next = next.or_else(|| Some(degree(old.peek()?.0.lead)));
            let Some(next) = next.filter(|&next| next <= self.last) else {
                return Ok(());
            };
            let own = std::iter::from_fn(|| old.next_if(|form| degree(form.0.lead) == next));
            for form in self.candidates(own.collect(), &mut pivots, point, budget)? {
                self.visit(form, &mut pivots, point, budget)?;
            }
            // From here on the pivots would only be multiplied by the variable that is 1 at the point.
            let multiples = lost.into_iter().map(|lead| times(lead, point.chart));
            if old.peek().is_none() && multiples.eq(pivots.forms.iter().map(|pivot| pivot.0.lead)) {
                return Ok(());
            }
        }
    }

    /// The forms of the next degree whose leads no member divides, in increasing order: its `own`,
    /// and multiples of the pivots. Those by z stay pivots if they come first and keep their values.
    fn candidates(
        &mut self,
        mut own: Vec<Valued>,
        pivots: &mut Pivots,
        point: &Point,
        budget: &Budget,
    ) -> Result<Vec<Valued>> {
        let count = pivots.forms.len();
        budget.spend(200 + 6 * (count * (self.members.len() + 50)) as u64)?;
        let mut multiples = Vec::new();
        for variable in (0..3).rev() {
            for (place, (pivot, _)) in pivots.forms.iter().enumerate() {
                let product = times(pivot.lead, variable);
                if !self
                    .leads()
                    .any(|lead| (0..3).all(|k| lead[k] <= product[k]))
                {
                    multiples.push((product, place, variable));
                }
            }
        }
        multiples.sort_by_key(|multiple| rank(multiple.0));
        multiples.dedup_by_key(|multiple| multiple.0);
        let precedes_own = |lead| {
            own.first()
                .is_none_or(|form| rank(lead) < rank(form.0.lead))
        };
        let first = multiples.iter().take(count);
        let stay = point.chart == 2
            && first
                .filter(|multiple| multiple.2 == 2 && precedes_own(multiple.0))
                .count()
                == count;
        for &(lead, place, variable) in &multiples[if stay { count } else { 0 }..] {
            let (pivot, value) = &pivots.forms[place];
            let [a, b, _] = times([0; 3], variable);
            let tail = self.columns.shifted(&pivot.tails[0], [a, b], budget)?;
            let is_reduced = false;
            own.push((
                Member {
                    lead,
                    tail,
                    is_reduced,
                },
                point.times_variable(value, variable),
            ));
        }
        own.sort_by_key(|form| rank(form.0.lead));
        if stay {
            (pivots.forms.iter_mut()).for_each(|pivot| pivot.0.lead[2] += 1);
        } else {
            pivots.forms.clear();
            pivots.values.clear();
        }
        Ok(own)
    }

    /// Makes a form a pivot, or else cancels its value and makes it a member.
    fn visit(
        &mut self,
        (mut form, value): Valued,
        pivots: &mut Pivots,
        point: &Point,
        budget: &Budget,
    ) -> Result<(), Halt> {
        if value.iter().any(|&c| c != 0) {
            let Some(relation) = pivots.values.insert(value.clone(), budget)? else {
                for factor in &point.basis {
                    budget.spend(factor.cost + (form.tail.len() * point.basis.len()) as u64)?;
                    if pivots
                        .values
                        .insert(factor.times(&value), budget)?
                        .is_some()
                    {
                        return Err(Halt::Unlucky);
                    }
                }
                pivots
                    .forms
                    .push((self.columns.summand(form.lead, form.tail), value));
                return Ok(());
            };
            let summands = pivots.forms.iter().map(|pivot| &pivot.0);
            self.columns
                .add(&mut form.tail, &relation, summands, budget)?;
            form.is_reduced = false;
        }
        self.members.push(form);
        Ok(())
    }

    /// Makes the basis reduced, by clearing one column after another from the highest down.
    pub fn reduce(&mut self, budget: &Budget) -> Result<()> {
        let mut pending = Vec::from_iter(0..self.members.len());
        pending.retain(|&k| !std::mem::replace(&mut self.members[k].is_reduced, true));
        pending.retain(|&k| !self.members[k].tail.is_empty());
        let (mut reducible, mut seen) = (BinaryHeap::new(), 0);
        while !pending.is_empty() {
            for &[i, j] in &self.columns.monomials[seen..] {
                budget.spend(2 * self.members.len() as u64)?;
                let divisors = self
                    .leads()
                    .zip(0usize..)
                    .filter(|([a, b, _], _)| *a <= i && *b <= j);
                let divisor = divisors.min_by_key(|(lead, _)| lead[2]);
                reducible.extend(divisor.map(|(_, member)| (i + j, i, member)));
            }
            seen = self.columns.monomials.len();
            let Some((total, i, divisor)) = reducible.pop() else {
                break;
            };
            budget.spend(10 * pending.len() as u64)?;
            let (j, [a, b, c], mut multiple) = (total - i, self.members[divisor].lead, None);
            for &k in &pending {
                let Member { lead, tail, .. } = &self.members[k];
                let coefficient = self.columns.coefficient(tail, [i, j]).unwrap_or_default();
                if total + c > degree(*lead) || coefficient.iter().all(|&c| c == 0) {
                    continue;
                }
                let factor = Vec::from_iter(coefficient.iter().map(|&c| self.prime.minus(0, c)));
                if multiple.is_none() {
                    let tail = &self.members[divisor].tail;
                    let tail = self.columns.shifted(tail, [i - a, j - b], budget)?;
                    multiple = Some(self.columns.summand([i, j, c], tail));
                }
                (self.columns).add(&mut self.members[k].tail, &factor, multiple.iter(), budget)?;
            }
        }
        Ok(())
    }
}
