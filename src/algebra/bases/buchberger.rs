//! Buchberger's algorithm, with sugar and the criteria of Gebauer and Möller.
//!
//! In a local order it works modulo a power of the maximal ideal, where reduction ends as it does
//! in a global one. It finishes one degree before the next, and that power drops as soon as the
//! leads show that the ideal holds a lower one.

use std::collections::BTreeMap;

use super::coefficients::{Coefficients, Terms};
use super::order::{Key, Order};
use super::staircase::Staircase;
use super::sum::Sum;
use crate::algebra::modular::Halt;
use crate::algebra::{Element, Multivariate, Powers};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// Past this degree the weights of a product could overflow.
const HIGHEST_DEGREE: u32 = 1 << 24;

/// A common factor is sought each time that a remainder has been scaled so often.
const SCALINGS: u32 = 8;

#[derive(Clone, Debug)]
struct Member<N> {
    terms: Vec<(Key, N)>,
    /// The degree that it would have if the generators were made homogeneous.
    sugar: u32,
    /// Whether the lead of a later one divides its own.
    is_redundant: bool,
}

/// A polynomial that has yet to be reduced.
enum Task<N> {
    Generator(Vec<(Key, N)>),
    /// The later member comes first.
    Pair([usize; 2]),
}

/// The tasks under their sugar and their lead. In a local order the sugar is the degree of the lead.
type Tasks<N> = BTreeMap<(u32, Key), Vec<Task<N>>>;

/// A standard basis with coefficients of type `N`.
#[derive(Clone, Debug)]
pub(super) struct Basis<N> {
    pub order: Order,
    /// For a local order, the degree from which terms are dropped.
    cut: Option<u32>,
    members: Vec<Member<N>>,
    /// The members that each component leads. An ideal has only component 0.
    components: Vec<Vec<usize>>,
}

impl<N: Clone> Basis<N> {
    /// The basis of the zero ideal.
    pub fn empty(order: Order, cut: Option<u32>, rank: usize) -> Self {
        Self {
            order,
            cut,
            members: Vec::new(),
            components: vec![Vec::new(); rank + 1],
        }
    }

    /// The members whose leads may divide a monomial.
    fn near(&self, key: &Key) -> impl Iterator<Item = usize> + Clone {
        let own = self.components[1..].get(key.component().wrapping_sub(1));
        self.components[0]
            .iter()
            .chain(own.into_iter().flatten())
            .copied()
    }

    fn lead(&self, member: usize) -> &Key {
        &self.members[member].terms[0].0
    }

    /// The sum of the numerators of some polynomials, each in its own component.
    pub fn terms<'a, C: Coefficients<Number = N>>(
        &self,
        parts: impl IntoIterator<Item = (usize, &'a Multivariate)>,
        field: C,
    ) -> Terms<C> {
        let terms = parts.into_iter().flat_map(|(component, f)| {
            (f.terms().iter()).map(move |(m, c)| (self.order.key(m, component), field.number(c)))
        });
        let mut terms = Vec::from_iter(terms.filter(|term| !C::is_zero(&term.1)));
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms
    }

    /// The polynomials of a minimal basis.
    pub fn minimal(&self) -> impl Iterator<Item = &Vec<(Key, N)>> {
        let needed = self.members.iter().filter(|member| !member.is_redundant);
        needed.map(|member| &member.terms)
    }

    /// Their leads, each with its component.
    pub fn leads(&self) -> Vec<(usize, Powers)> {
        let lead = |key: &Key| (key.component(), self.order.powers(key));
        Vec::from_iter(self.minimal().map(|terms| lead(&terms[0].0)))
    }

    pub fn staircase(&self) -> Option<Staircase> {
        Staircase::of_module(
            self.leads(),
            self.order.variables,
            self.components.len() - 1,
        )
    }

    fn keeps(&self, key: &Key) -> bool {
        self.cut.is_none_or(|cut| self.order.degree(key) < cut)
    }

    /// Adds a term times a polynomial to a sum.
    fn add<C: Coefficients<Number = N>>(
        &self,
        sum: &mut Sum<N>,
        (shift, factor): (&Key, &N),
        terms: &[(Key, N)],
        field: C,
    ) -> Result<()> {
        let mut count = 0;
        for (key, c) in terms {
            let key = key.times(shift);
            if !self.keeps(&key) {
                break;
            }
            count += 1;
            sum.add_product(key, factor, c, field);
        }
        Limit::ResolverMemory.check(256 * sum.len() as u64)?;
        (terms.first()).map_or(Ok(()), |term| field.pay(count, factor, &term.1))
    }

    /// The remainder of a rational multiple of the sum. The number `scale` is multiplied alike.
    /// A local order reduces the lead alone, and only while its degree is the sugar.
    pub fn reduce<C: Coefficients<Number = N>>(
        &self,
        mut sum: Sum<N>,
        sugar: &mut u32,
        mut scale: Option<&mut N>,
        field: C,
    ) -> Result<Terms<C>> {
        let (mut remainder, mut scalings): (Terms<C>, _) = (Vec::new(), 0);
        while let Some((key, c)) = sum.pop() {
            if C::is_zero(&c) || !self.keeps(&key) {
                continue;
            }
            if self.order.degree(&key) > HIGHEST_DEGREE {
                return Err(Limit::Degree.refusal());
            }
            if self.cut.is_some() && (!remainder.is_empty() || self.order.degree(&key) > *sugar) {
                remainder.push((key, c));
                continue;
            }
            field
                .budget()
                .spend(10 + 4 * self.near(&key).size_hint().0 as u64)?;
            let reducers = (self.near(&key).map(|k| &self.members[k]))
                .filter(|m| !m.is_redundant && self.order.divides(&m.terms[0].0, &key));
            let Some(reducer) = reducers.min_by_key(|member| member.terms.len()) else {
                remainder.push((key, c));
                continue;
            };
            let (lead, leading) = &reducer.terms[0];
            let (shift, (multiple, factor)) = (key.over(lead), field.cancel(&c, leading));
            if let Some(multiple) = &multiple {
                field.pay(sum.len() + remainder.len(), multiple, &c)?;
                let found = remainder.iter_mut().map(|term| &mut term.1);
                (found.chain(sum.coefficients()).chain(scale.as_deref_mut()))
                    .for_each(|c| *c = field.product(c, multiple));
                scalings += 1;
            }
            self.add(&mut sum, (&shift, &factor), &reducer.terms[1..], field)?;
            *sugar = (*sugar).max(reducer.sugar.saturating_add(self.order.degree(&shift)));
            if scalings == SCALINGS {
                let found = remainder.iter_mut().map(|term| &mut term.1);
                field.shorten(found.chain(sum.coefficients()).chain(scale.as_deref_mut()));
                scalings = 0;
            }
        }
        Ok(remainder)
    }

    fn postpone(&self, terms: Vec<(Key, N)>, tasks: &mut Tasks<N>) {
        let counted = (terms.iter()).take(if self.cut.is_some() { 1 } else { usize::MAX });
        if let Some(sugar) = counted.map(|term| self.order.degree(&term.0)).max() {
            let alike = tasks.entry((sugar, terms[0].0.clone())).or_default();
            alike.push(Task::Generator(terms));
        }
    }

    pub fn with_polynomials<C: Coefficients<Number = N>>(
        self,
        generators: &[Multivariate],
        field: C,
    ) -> Result<Self, Halt> {
        let generators = generators
            .iter()
            .map(|f| self.terms([(0, f)], field))
            .collect();
        self.with(generators, field)
    }

    /// The basis with more generators.
    pub fn with<C: Coefficients<Number = N>>(
        mut self,
        generators: Vec<Terms<C>>,
        field: C,
    ) -> Result<Self, Halt> {
        let mut tasks = Tasks::new();
        (generators.into_iter()).for_each(|terms| self.postpone(terms, &mut tasks));
        let (size, mut degree, mut measured) = (Budget::new(Limit::ResolverMemory), 0, 0);
        while let Some(((sugar, lead), alike)) = tasks.pop_first() {
            if let Some(cut) = self
                .cut
                .filter(|_| sugar > degree && measured < self.members.len())
            {
                measured = self.members.len();
                field
                    .budget()
                    .spend(100 * (measured * self.near(&lead).count()) as u64)?;
                self.cut = Some(self.staircase().map_or(cut, |found| found.height.min(cut)));
            }
            degree = sugar;
            if !self.keeps(&lead) {
                break;
            }
            for task in alike {
                field
                    .budget()
                    .spend(200 + 8 * self.near(&lead).size_hint().0 as u64)?;
                let sum = match task {
                    Task::Generator(terms) => terms.into_iter().collect(),
                    Task::Pair(pair) if self.is_chained(pair, &lead) => continue,
                    Task::Pair(pair) => self.s_polynomial(pair, &lead, field)?,
                };
                let mut sugar = sugar;
                let mut terms = self.reduce(sum, &mut sugar, None, field)?;
                let Some((lead, _)) = terms.first() else {
                    continue;
                };
                if self.cut.is_some() && self.order.degree(lead) > degree {
                    field.shorten(terms.iter_mut().map(|term| &mut term.1));
                    self.postpone(terms, &mut tasks);
                    continue;
                }
                field.normalise(&mut terms)?;
                size.spend(terms.len() as u64 * (48 + C::bytes(&terms[0].1)))?;
                self.insert(terms, sugar, &mut tasks, field.budget())?;
                Limit::ResolverMemory.check(256 * tasks.len())?;
                if self.cut.is_none() {
                    self.reduce_tails(field)?;
                }
            }
        }
        Ok(self)
    }

    /// Whether a later member makes two lower pairs that stand for this one.
    fn is_chained(&self, pair: [usize; 2], lcm: &Key) -> bool {
        let mut later = self
            .near(lcm)
            .filter(|&k| k > pair[0])
            .map(|k| self.lead(k));
        later.any(|lead| {
            let is_lower = |&k: &usize| self.order.lcm(self.lead(k), lead).as_ref() != Some(lcm);
            self.order.divides(lead, lcm) && pair.iter().all(is_lower)
        })
    }

    fn s_polynomial<C: Coefficients<Number = N>>(
        &self,
        pair: [usize; 2],
        lcm: &Key,
        field: C,
    ) -> Result<Sum<N>> {
        let [a, b] = pair.map(|k| &self.members[k].terms);
        let (multiple, factor) = field.cancel(&a[0].1, &b[0].1);
        let multiple = multiple.unwrap_or_else(|| field.number(&Element::one()));
        let mut sum = Sum::from_iter([]);
        self.add(&mut sum, (&lcm.over(&a[0].0), &multiple), &a[1..], field)?;
        self.add(&mut sum, (&lcm.over(&b[0].0), &factor), &b[1..], field)?;
        Ok(sum)
    }

    /// Takes in a reduced polynomial, with those of its pairs that no criterion rules out.
    fn insert(
        &mut self,
        terms: Vec<(Key, N)>,
        sugar: u32,
        tasks: &mut Tasks<N>,
        budget: &Budget,
    ) -> Result<()> {
        let (order, lead, index) = (&self.order, &terms[0].0, self.members.len());
        let mut needed = match lead.component() {
            0 => Vec::from_iter(0..index),
            _ => Vec::from_iter(self.near(lead)),
        };
        needed.retain(|&k| !self.members[k].is_redundant);
        let mut partners = Vec::from_iter(needed.iter().filter_map(|&k| {
            let lcm = order.lcm(self.lead(k), lead)?;
            let is_shared = lcm != self.lead(k).times(lead);
            Some(((order.degree(&lcm), lcm.component()), is_shared, k, lcm))
        }));
        partners.sort_unstable();
        let mut least: Vec<&Key> = Vec::new();
        for &((degree, _), is_shared, k, ref lcm) in &partners {
            budget.spend(100 + 4 * least.len() as u64)?;
            if least.iter().any(|known| order.divides(known, lcm)) {
                continue;
            }
            least.push(lcm);
            if is_shared && self.keeps(lcm) {
                let other = &self.members[k];
                let excess = |sugar: u32, lead| sugar.saturating_sub(order.degree(lead));
                let excess = excess(sugar, lead).max(excess(other.sugar, &other.terms[0].0));
                let alike = tasks.entry((degree.saturating_add(excess), lcm.clone()));
                alike.or_default().push(Task::Pair([index, k]));
            }
        }
        for k in needed {
            self.members[k].is_redundant = order.divides(lead, self.lead(k));
        }
        self.components[lead.component()].push(index);
        self.members.push(Member {
            terms,
            sugar,
            is_redundant: false,
        });
        Ok(())
    }

    /// Keeps a basis in a global order reduced, and so its coefficients short.
    fn reduce_tails<C: Coefficients<Number = N>>(&mut self, field: C) -> Result<(), Halt> {
        let newest = self.members.len() - 1;
        for k in 0..newest {
            let (member, lead) = (&self.members[k], &self.members[newest].terms[0].0);
            field.budget().spend(4 * member.terms.len() as u64)?;
            let mut keys = member.terms.iter().map(|term| &term.0);
            if member.is_redundant || !keys.any(|key| self.order.divides(lead, key)) {
                continue;
            }
            let (mut first, tail) = (member.terms[0].clone(), member.terms[1..].iter().cloned());
            let mut terms = self.reduce(tail.collect(), &mut 0, Some(&mut first.1), field)?;
            terms.insert(0, first);
            field.normalise(&mut terms)?;
            self.members[k].terms = terms;
        }
        Ok(())
    }
}
