//! Buchberger's algorithm, with sugar and the criteria of Gebauer and Möller.
//!
//! In a local order it works modulo a power of the maximal ideal, where reduction ends as it does
//! in a global one. That power drops as soon as the leads show that the ideal holds a lower one.

use std::collections::BTreeMap;

use super::coefficients::{Coefficients, Terms};
use super::order::{Key, Order};
use super::staircase::Staircase;
use crate::algebra::modular::Halt;
use crate::algebra::{Element, Multivariate, Powers};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// Past this degree the weights of a product could overflow.
const HIGHEST_DEGREE: u32 = 1 << 24;

/// A common factor is sought each time that a remainder has been scaled so often.
const SCALINGS: u32 = 8;

/// A polynomial that is being added up. Some of its terms may be zero.
pub(super) type Sum<N> = BTreeMap<Key, N>;

#[derive(Clone, Debug)]
struct Member<N> {
    terms: Vec<(Key, N)>,
    /// The degree that it would have if the generators were made homogeneous.
    sugar: u32,
    /// Whether the lead of a later one divides its own.
    is_redundant: bool,
}

enum Source<N> {
    Generator(Vec<(Key, N)>),
    Pair([usize; 2]),
}

/// A polynomial that has yet to be reduced.
struct Task<N> {
    sugar: u32,
    lead: Key,
    source: Source<N>,
}

/// A standard basis with coefficients of type `N`.
#[derive(Clone, Debug)]
pub(super) struct Basis<N> {
    pub order: Order,
    /// For a local order, the degree from which terms are dropped.
    cut: Option<u32>,
    /// So many of the last variables stand for the generators of a module.
    rank: usize,
    members: Vec<Member<N>>,
}

impl<N: Clone> Basis<N> {
    /// The basis of the zero ideal.
    pub fn empty(order: Order, cut: Option<u32>, rank: usize) -> Self {
        let members = Vec::new();
        Self {
            order,
            cut,
            rank,
            members,
        }
    }

    /// The numerator of a polynomial.
    pub fn terms<C: Coefficients<Number = N>>(&self, f: &Multivariate, field: C) -> Terms<C> {
        let terms = (f.terms().iter()).map(|(m, c)| (self.order.key(m), field.number(c)));
        let mut terms = Vec::from_iter(terms.filter(|term| !C::is_zero(&term.1)));
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms
    }

    /// The polynomials of a minimal basis.
    pub fn minimal(&self) -> impl Iterator<Item = &Vec<(Key, N)>> {
        let needed = self.members.iter().filter(|member| !member.is_redundant);
        needed.map(|member| &member.terms)
    }

    pub fn leads(&self) -> Vec<Powers> {
        Vec::from_iter(self.minimal().map(|terms| self.order.powers(&terms[0].0)))
    }

    pub fn staircase(&self) -> Option<Staircase> {
        Staircase::of_module(
            &self.leads(),
            self.order.variables - self.rank..self.order.variables,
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
            (sum.entry(key))
                .and_modify(|known| field.add_product(known, factor, c))
                .or_insert_with(|| field.product(factor, c));
        }
        Limit::ResolverMemory.check(256 * sum.len() as u64)?;
        (terms.first()).map_or(Ok(()), |term| field.pay(count, factor, &term.1))
    }

    /// The remainder of a rational multiple of the sum. The number `scale` is multiplied alike.
    /// A local order reduces the lead alone.
    pub fn reduce<C: Coefficients<Number = N>>(
        &self,
        mut sum: Sum<N>,
        sugar: &mut u32,
        mut scale: Option<&mut N>,
        field: C,
    ) -> Result<Terms<C>> {
        let (mut remainder, mut scalings): (Terms<C>, _) = (Vec::new(), 0);
        while let Some((key, c)) = sum.pop_last() {
            if C::is_zero(&c) || !self.keeps(&key) {
                continue;
            }
            if self.order.degree(&key) > HIGHEST_DEGREE {
                return Err(Limit::Degree.refusal());
            }
            field.budget().spend(10 + 4 * self.members.len() as u64)?;
            let is_done = self.cut.is_some() && !remainder.is_empty();
            let reducers = (self.members.iter().filter(|_| !is_done))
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
                (found.chain(sum.values_mut()).chain(scale.as_deref_mut()))
                    .for_each(|c| *c = field.product(c, multiple));
                scalings += 1;
            }
            self.add(&mut sum, (&shift, &factor), &reducer.terms[1..], field)?;
            *sugar = (*sugar).max(reducer.sugar.saturating_add(self.order.degree(&shift)));
            if scalings == SCALINGS {
                let found = remainder.iter_mut().map(|term| &mut term.1);
                field.shorten(found.chain(sum.values_mut()).chain(scale.as_deref_mut()));
                scalings = 0;
            }
        }
        Ok(remainder)
    }

    /// The basis of its ideal together with more generators.
    pub fn with<C: Coefficients<Number = N>>(
        mut self,
        generators: &[Multivariate],
        field: C,
    ) -> Result<Self, Halt> {
        let mut tasks = Vec::from_iter(generators.iter().filter_map(|f| {
            let terms = self.terms(f, field);
            Some(Task {
                sugar: terms.iter().map(|term| self.order.degree(&term.0)).max()?,
                lead: terms[0].0.clone(),
                source: Source::Generator(terms),
            })
        }));
        let size = Budget::new(Limit::ResolverMemory);
        while let Some(next) = self.most_urgent(&tasks) {
            field.budget().spend(20 * tasks.len() as u64)?;
            let mut task = tasks.swap_remove(next);
            let sum = match task.source {
                Source::Generator(terms) => terms.into_iter().collect(),
                Source::Pair(pair) => self.s_polynomial(pair, &task.lead, field)?,
            };
            let mut terms = self.reduce(sum, &mut task.sugar, None, field)?;
            if !terms.is_empty() {
                field.normalise(&mut terms)?;
                size.spend(terms.len() as u64 * (48 + C::bytes(&terms[0].1)))?;
                self.insert(terms, task.sugar, &mut tasks, field.budget())?;
                if self.cut.is_none() {
                    self.reduce_tails(field)?;
                }
            }
        }
        Ok(self)
    }

    fn most_urgent(&self, tasks: &[Task<N>]) -> Option<usize> {
        (0..tasks.len()).min_by_key(|&k| match self.cut {
            Some(_) => (self.order.degree(&tasks[k].lead), &tasks[k].lead),
            None => (tasks[k].sugar, &tasks[k].lead),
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
        let mut sum = Sum::new();
        self.add(&mut sum, (&lcm.over(&a[0].0), &multiple), &a[1..], field)?;
        self.add(&mut sum, (&lcm.over(&b[0].0), &factor), &b[1..], field)?;
        Ok(sum)
    }

    /// Takes in a reduced polynomial, with those of its pairs that no criterion rules out.
    fn insert(
        &mut self,
        terms: Vec<(Key, N)>,
        sugar: u32,
        tasks: &mut Vec<Task<N>>,
        budget: &Budget,
    ) -> Result<()> {
        let (order, lead, index) = (&self.order, &terms[0].0, self.members.len());
        let lcms = Vec::from_iter(self.members.iter().map(|m| order.lcm(&m.terms[0].0, lead)));
        tasks.retain(|task| match task.source {
            Source::Generator(_) => true,
            Source::Pair(pair) => {
                !order.divides(lead, &task.lead) || pair.iter().any(|&k| lcms[k] == task.lead)
            }
        });
        let needed = (0..index).filter(|&k| !self.members[k].is_redundant);
        let mut partners = Vec::from_iter(needed.map(|k| {
            let is_shared = lcms[k] != self.members[k].terms[0].0.times(lead);
            (order.degree(&lcms[k]), is_shared, k)
        }));
        partners.sort_unstable();
        let mut least: Vec<&Key> = Vec::new();
        for (degree, is_shared, k) in partners {
            budget.spend(100 + 4 * least.len() as u64)?;
            if least.iter().any(|lcm| order.divides(lcm, &lcms[k])) {
                continue;
            }
            least.push(&lcms[k]);
            if is_shared && self.keeps(&lcms[k]) {
                let other = &self.members[k];
                let excess = |sugar: u32, lead| sugar.saturating_sub(order.degree(lead));
                let excess = excess(sugar, lead).max(excess(other.sugar, &other.terms[0].0));
                tasks.push(Task {
                    sugar: degree.saturating_add(excess),
                    lead: lcms[k].clone(),
                    source: Source::Pair([index, k]),
                });
            }
        }
        for member in &mut self.members {
            member.is_redundant |= order.divides(lead, &member.terms[0].0);
        }
        self.members.push(Member {
            terms,
            sugar,
            is_redundant: false,
        });
        if let Some(cut) = self.cut {
            budget.spend(100 * (index as u64).pow(2))?;
            self.cut = Some(self.staircase().map_or(cut, |found| found.height.min(cut)));
        }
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
