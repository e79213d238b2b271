use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::Ideal;

fn raw(resolution: &Resolution) -> RawResolution {
    let graph = resolution.graph();
    let affine = graph.exceptional()..graph.len();
    let mut edges = graph.edges();
    edges.retain(|edge| !affine.contains(&edge[1]));
    RawResolution {
        self_intersections: graph.self_intersections.clone(),
        genera: (0..graph.exceptional()).map(|i| graph.genus(i)).collect(),
        edges,
        arrows: affine.flat_map(|j| graph.neighbours(j)).collect(),
        ideals: vec![RawIdeal {
            values: resolution.divisor().values().to_vec(),
            index: Integer::ONE,
        }],
    }
}

/// Blows up a free point, a corner or the foot of an arrow, and swaps the new component with another.
fn blow_up(raw: &mut RawResolution, [kind, place, other]: [usize; 3]) {
    let new = raw.genera.len();
    let values = &mut raw.ideals[0].values;
    let (met, value) = match kind % 3 {
        0 if !raw.edges.is_empty() => {
            let edge = raw.edges.swap_remove(place % raw.edges.len());
            (edge.to_vec(), &values[edge[0]] + &values[edge[1]])
        }
        1 if !raw.arrows.is_empty() => {
            let arrow = place % raw.arrows.len();
            let foot = std::mem::replace(&mut raw.arrows[arrow], new);
            (vec![foot], &values[foot] + &values[new + arrow])
        }
        _ => {
            let value = values[place % new].clone();
            raw.arrows.push(new);
            values.push(Integer::ZERO);
            (vec![place % new], value)
        }
    };
    values.insert(new, value);
    raw.self_intersections.push(Integer::NEG_ONE);
    raw.genera.push(0);
    for i in met {
        raw.self_intersections[i] -= 1;
        raw.edges.push([i, new]);
    }
    let other = other % new;
    values.swap(other, new);
    raw.self_intersections.swap(other, new);
    raw.genera.swap(other, new);
    for end in raw.edges.iter_mut().flatten().chain(&mut raw.arrows) {
        if [other, new].contains(end) {
            *end = other + new - *end;
        }
    }
}

fn graph(squares: &[i32], genera: &[u64], edges: &[[usize; 2]], values: &[i32]) -> Resolution {
    let squares = squares.iter().map(|&square| square.into()).collect();
    let graph = DualGraph::with_genera(squares, genera.to_vec(), values.len(), edges).unwrap();
    let surface = Arc::new(Surface::new(graph).unwrap());
    Resolution::on(surface, values.iter().copied().collect()).unwrap()
}

fn not_rational() -> [Resolution; 4] {
    let star = [[0, 1], [0, 2], [0, 3], [3, 4]];
    [
        graph(&[-1, -2, -3, -7], &[0; 4], &star, &[6, 3, 2, 1, 1]),
        graph(&[-1], &[1], &[[0, 1]], &[1, 1]),
        graph(&[-5, -1], &[0; 2], &[[0, 1], [0, 1]], &[1, 2]),
        graph(&[-3; 3], &[0; 3], &[[0, 1], [1, 2], [0, 2]], &[2, 2, 3]),
    ]
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn further_blow_ups_and_another_order_change_nothing(
        steps in prop::collection::vec([0..1000usize, 0..1000, 0..1000], 0..25),
    ) {
        let plane = ["(x^2-y^3)*(y^2-x^3)^2", "x*y", "x^3, x*y, y^4"]
            .map(|text| (Ideal::parse(text).unwrap().resolve().unwrap(), false));
        let named = ["A1", "A4", "D4", "D7", "E6", "E7", "E8", "1/7(1,5)", "1/7(1,3)"]
            .map(|name| (Resolution::of_surface(name).unwrap(), true));
        let others = not_rational().map(|given| {
            let minimal = raw(&given).minimal(None).unwrap().resolutions.remove(0);
            assert_eq!(minimal.graph().len(), given.graph().len());
            (minimal, false)
        });
        for (expected, is_named) in plane.into_iter().chain(named).chain(others) {
            let mut raw = raw(&expected);
            steps.iter().for_each(|&step| blow_up(&mut raw, step));
            let values = raw.ideals[0].values.clone();
            let found = raw.minimal(is_named.then_some(&expected)).unwrap();
            prop_assert_eq!(&found.resolutions[0], &expected);
            let at_origins = Vec::from_iter(found.origins.iter().map(|&i| values[i].clone()));
            prop_assert_eq!(at_origins, expected.divisor().values());
        }
    }
}

/// μ + 1 = 12 p_g + K² + χ(E), on x²+y³+z⁷, x²+y³+z⁶, x²+y³+z⁷+xyz and x⁴+y⁴+z⁴+xyz.
#[test]
fn laufers_formula_holds_on_minimally_elliptic_hypersurfaces() {
    for (resolution, milnor) in not_rational().into_iter().zip([12, 10, 11, 11]) {
        let surface = resolution.surface();
        assert!(!surface.is_rational && surface.is_numerically_gorenstein());
        let sum = surface.canonical_square() + surface.graph.euler_characteristic();
        assert_eq!(sum, Integer::from(milnor + 1 - 12).into());
    }
}

#[test]
fn a_divisor_that_is_not_antinef_is_an_internal_error() {
    let mut raw = raw(&Resolution::of_surface("A3").unwrap());
    raw.ideals[0].values[1] = Integer::ZERO;
    assert_eq!(raw.minimal(None).unwrap_err().kind(), ErrorKind::Internal);
}
