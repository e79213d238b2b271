//! The coordinates that a surface's name stands for.

use num_integer::Integer as _;

use super::surface::Name;
use crate::algebra::{Element, Field, Integer, Multivariate};
use crate::context;
use crate::error::Result;
use crate::graph::Resolution;
use crate::ideals::{Presentation, SurfaceIdeal};

/// The exponents of the terms after x².
fn du_val(letter: char, rank: u32) -> [[u32; 3]; 2] {
    match (letter, rank) {
        ('A', _) => [[0, 2, 0], [0, 0, rank + 1]],
        ('D', _) => [[0, 2, 1], [0, 0, rank - 1]],
        (_, 6) => [[0, 3, 0], [0, 0, 4]],
        (_, 7) => [[0, 3, 0], [0, 1, 3]],
        _ => [[0, 3, 0], [0, 0, 5]],
    }
}

impl SurfaceIdeal {
    /// The maximal ideal of a Du Val singularity such as `E6`, in x, y and z, or of a cyclic
    /// quotient such as `1/7(1,5)`, in the coordinates u and v of the plane above it.
    ///
    /// Resolutions on it keep the numbering of [`Resolution::of_surface`].
    ///
    /// ```
    /// let surface = mult_ideals::SurfaceIdeal::named("E7")?;
    /// assert_eq!(surface.equations()[0].to_string(), "x^2+y^3+y*z^3");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn named(name: &str) -> Result<Self> {
        let graph = Resolution::of_surface(name)?;
        let (name, variables, surface) = match Name::read(name)? {
            Name::DuVal(letter, rank) => {
                let exponents = [[2, 0, 0]]
                    .into_iter()
                    .chain(du_val(letter, context::exponent(rank)?));
                let terms = exponents.map(|e| (e.into_iter().collect(), Element::one()));
                let equations = vec![Multivariate::from_iter(terms)];
                (
                    format!("{letter}{rank}"),
                    "xyz",
                    Presentation::Equations(equations),
                )
            }
            Name::Fraction(_) => {
                let [n, q] = graph.graph().continued_fraction()?.unwrap_or_default();
                context::exponent(&n)?;
                return Self::named(&format!("1/{n}(1,{q})"));
            }
            Name::Cyclic(n, [a, b]) => {
                let reduced =
                    |weight: &Integer| context::exponent((weight - 1u8).mod_floor(&n) + 1u8);
                let (order, weights) = (context::exponent(&n)?, [reduced(&a)?, reduced(&b)?]);
                (
                    format!("1/{n}({a},{b})"),
                    "uv",
                    Presentation::Cyclic { order, weights },
                )
            }
        };
        Ok(Self {
            variables: variables.chars().map(String::from).collect(),
            field: Field::default(),
            surface,
            name: Some(name),
            generators: Vec::new(),
            point: None,
            remarks: Vec::new(),
        })
    }
}
