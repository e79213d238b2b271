//! The canonical order of infinitely near points, which depends on the weighted tree alone.

use smallvec::SmallVec;

use super::point::Point;

/// The points depth first, with the larger subtree first.
///
/// Subtrees of one size are compared by the weights at their roots, and then by their own ranked
/// subtrees. Those that still tie are isomorphic, so their order does not show.
pub(super) fn canonical_order(points: &[Point]) -> Vec<usize> {
    let mut depths = vec![0; points.len()];
    let mut children = vec![SmallVec::<[usize; 2]>::new(); points.len()];
    for (i, point) in points.iter().enumerate() {
        if let Some(parent) = point.parent {
            depths[i] = depths[parent] + 1;
            children[parent].push(i);
        }
    }
    let mut sizes = vec![0; points.len()];
    for i in (0..points.len()).rev() {
        sizes[i] = 1 + children[i].iter().map(|&child| sizes[child]).sum::<usize>();
    }

    let mut by_size: Vec<usize> = (0..points.len()).collect();
    by_size.sort_by_key(|&i| sizes[i]);
    let mut ranks = vec![0; points.len()];
    let mut rank = 0;
    for group in by_size.chunk_by(|&i, &j| sizes[i] == sizes[j]) {
        for &i in group {
            children[i].sort_by_key(|&child| ranks[child]);
        }
        if let &[only] = group {
            rank += 1;
            ranks[only] = rank;
            continue;
        }
        let mut keyed = Vec::with_capacity(group.len());
        for &i in group {
            let below: SmallVec<[usize; 2]> =
                children[i].iter().map(|&child| ranks[child]).collect();
            let reach = points[i].satellite.map(|j| depths[i] - depths[j]);
            let arrows = Vec::from_iter(points[i].arrows.iter().map(|arrow| &arrow.values));
            keyed.push(((&points[i].values, arrows, reach, below), i));
        }
        keyed.sort();
        for alike in keyed.chunk_by(|a, b| a.0 == b.0) {
            rank += 1;
            alike.iter().for_each(|&(_, i)| ranks[i] = rank);
        }
    }

    let mut order = Vec::with_capacity(points.len());
    let mut pending = Vec::from_iter((!points.is_empty()).then_some(0));
    while let Some(i) = pending.pop() {
        order.push(i);
        pending.extend(&children[i]);
    }
    order
}
