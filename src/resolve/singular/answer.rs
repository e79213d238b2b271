//! From Singular's matrices to a resolution. Nothing in them is taken on trust.

use num_traits::Zero;

use super::failure::failed;
use super::question::Question;
use super::transcript::Transcript;
use crate::algebra::{Element, Integer, linear};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::graph::{Cluster, Resolution};

/// The resolution of the reduced curve that Singular was given.
struct Curve {
    self_intersections: Vec<Integer>,
    /// Between exceptional components, by index.
    edges: Vec<[usize; 2]>,
    branches: Vec<Branch>,
}

struct Branch {
    /// The exceptional component that it meets.
    meets: usize,
    /// Its value on each exceptional component.
    values: Vec<i64>,
}

fn inconsistent(what: &str) -> Error {
    failed(format!("its answer is inconsistent: {what}"))
}

impl Curve {
    fn new(transcript: &Transcript) -> Result<Self> {
        let Transcript { graph, values, .. } = transcript;
        let rows: Vec<usize> = (0..graph.len()).filter(|&i| graph[i][i] > 0).collect();
        if rows.len() + values[0].len() != graph.len() {
            return Err(inconsistent("the branches are miscounted"));
        }
        let met = |row: usize| {
            let rows = &rows;
            (0..rows.len()).filter(move |&j| rows[j] != row && graph[row][rows[j]] != 0)
        };
        let mut branches = Vec::new();
        for (column, mark) in (0..values[0].len()).zip(1..) {
            let row = (0..graph.len()).find(|&i| graph[i][i] == -mark);
            let &[meets] = Vec::from_iter(row.into_iter().flat_map(met)).as_slice() else {
                return Err(inconsistent("a branch does not meet one component"));
            };
            let values = rows.iter().map(|&i| values[i][column].into()).collect();
            branches.push(Branch { meets, values });
        }

        // Each branch's total transform has product 0 with every component. One branch gives the
        // self-intersection, and all must agree, which no overflow of Singular's `int` survives.
        let mut self_intersections = Vec::new();
        for (i, &row) in rows.iter().enumerate() {
            let mut squares = branches.iter().map(|Branch { meets, values }| {
                let around = met(row).map(|j| values[j]).sum::<i64>() + i64::from(*meets == i);
                (values[i] > 0 && around % values[i] == 0).then(|| -around / values[i])
            });
            match squares.next().flatten() {
                Some(square) if squares.all(|other| other == Some(square)) => {
                    self_intersections.push(square.into());
                }
                _ => return Err(inconsistent("F·E is not 0 for a curve")),
            }
        }
        let edges = (0..rows.len()).flat_map(|i| met(rows[i]).map(move |j| [i, j]));
        let edges = edges.filter(|[i, j]| i < j).collect();
        Ok(Self {
            self_intersections,
            edges,
            branches,
        })
    }

    /// The part of the question that each branch belongs to.
    ///
    /// An expanded branch crosses its component where the true one does. So a part's order on it is
    /// that part's value on the component, plus some c > 0 if the part is the owner; and c is the
    /// sum of the orders less the value of the whole curve. These are linear equations for which
    /// branches a part owns, and their matrix is positive definite.
    fn owners(&self, question: &Question, orders: &[Vec<i32>]) -> Result<Vec<usize>> {
        let (parts, count) = (question.parts.len(), self.branches.len());
        if parts == 1 {
            return Ok(vec![0; count]);
        }
        let unowned = || inconsistent("a branch belongs to no factor");
        if orders.len() != count
            || orders
                .iter()
                .any(|row| row.len() != parts + question.generators.len())
        {
            return Err(unowned());
        }
        let mut columns = vec![Vec::new(); count + parts];
        for (index, (branch, orders)) in self.branches.iter().zip(orders).enumerate() {
            let mut row: Vec<i64> = self
                .branches
                .iter()
                .map(|b| b.values[branch.meets])
                .collect();
            let whole: i64 = row.iter().sum();
            row.extend(
                orders[..parts]
                    .iter()
                    .map(|&order| if order < 0 { whole + 1 } else { order.into() }),
            );
            let contact = row[count..].iter().sum::<i64>() - whole;
            if contact <= 0 {
                return Err(unowned());
            }
            row[index] += contact;
            (columns.iter_mut().zip(row))
                .for_each(|(column, entry)| column.push(Integer::from(entry)));
        }
        let columns: Vec<Element> = columns.into_iter().map(Element::from_iter).collect();
        let budget = Budget::new(Limit::ResolverWork);
        let mut owners = vec![None; count];
        for (part, orders) in columns[count..].iter().enumerate() {
            let system = [&columns[..count], std::slice::from_ref(orders)].concat();
            let relation = linear::relation(&system, &budget)?.ok_or_else(unowned)?;
            for (owner, share) in owners
                .iter_mut()
                .zip(relation.iter())
                .filter(|o| !o.1.is_zero())
            {
                if -share != relation.coordinate(count) || owner.replace(part).is_some() {
                    return Err(unowned());
                }
            }
        }
        owners
            .into_iter()
            .collect::<Option<_>>()
            .ok_or_else(unowned)
    }
}

/// The minimal log-resolution of the ideal, or `None` if the members were not general.
pub(super) fn resolution(
    question: &Question,
    transcript: &Transcript,
) -> Result<Option<Resolution>> {
    if transcript.graph == [[-1]] {
        return smooth_branch(question).map(Some);
    }
    let curve = Curve::new(transcript)?;
    let owners = curve.owners(question, &transcript.orders)?;
    let exceptional = curve.self_intersections.len();
    let mut parts = vec![vec![0; exceptional]; question.parts.len()];
    for (branch, &owner) in curve.branches.iter().zip(&owners) {
        (parts[owner].iter_mut().zip(&branch.values)).for_each(|(sum, value)| *sum += value);
    }
    let common = question.multiplicities.len();
    let mut is_general = parts.get(common) == parts.get(common + 1);
    for ((branch, &owner), orders) in curve.branches.iter().zip(&owners).zip(&transcript.orders) {
        // On a branch of one general member, no generator vanishes less than the other member.
        let generators = orders
            .iter()
            .skip(parts.len())
            .filter(|&&order| order != -1);
        let least = generators.min().map(|&order| i64::from(order));
        is_general &= owner < common || least == Some(parts[common][branch.meets]);
    }
    if !is_general {
        return Ok(None);
    }

    let mut values = vec![Integer::ZERO; exceptional];
    for (part, &multiplicity) in parts.iter().zip(question.multiplicities.iter().chain(&[1])) {
        (values.iter_mut().zip(part)).for_each(|(sum, &v)| *sum += Integer::from(v) * multiplicity);
    }
    let mut edges = curve.edges;
    for (branch, &owner) in curve.branches.iter().zip(&owners).filter(|b| *b.1 < common) {
        edges.push([branch.meets, values.len()]);
        values.push(question.multiplicities[owner].into());
    }
    let edges = edges.into_iter().map(|edge| edge.map(|i| i + 1));
    let resolution = Resolution::new(curve.self_intersections, edges, values)
        .map_err(|error| inconsistent(&error.to_string()))?;
    let (cluster, places) =
        Cluster::of(&resolution).ok_or_else(|| inconsistent("the graph does not contract"))?;
    let origin = places.iter().position(Zero::is_zero).unwrap_or(0);
    if (question.parts.iter().zip(&parts))
        .any(|(part, values)| values[origin] != i64::from(part.order()))
    {
        return Err(inconsistent("a branch is missing"));
    }
    Ok(Some(cluster.minimal().numbered()?.resolution(0)?))
}

fn smooth_branch(question: &Question) -> Result<Resolution> {
    match (
        question.parts.as_slice(),
        question.multiplicities.as_slice(),
    ) {
        ([part], &[multiplicity]) if part.order() == 1 => {
            Resolution::new([0; 0], [], [multiplicity])
        }
        _ => Err(inconsistent("the curve is not smooth")),
    }
}
