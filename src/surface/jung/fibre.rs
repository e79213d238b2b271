//! The surface above one toric point of the plane: its sheets, and each function's monomial there.

use std::sync::Arc;

use super::lattice::{Lattice, Ray};
use super::reduction::{Function, Reduction};
use super::series::{Exponent, Series, Truncated, small};
use super::sheet::{self, Sheet};
use super::stage::Stage;
use crate::algebra::modular::{Galois, Halt};
use crate::context::Budget;

/// The point of a stage between the divisors of two rays.
#[derive(Clone)]
pub(super) struct Cone {
    pub surface: Arc<Reduction>,
    pub stage: Arc<Stage>,
    pub rays: [Ray; 2],
    pub field: Galois,
}

/// x and y on a cone, with the sheets above it, in some window.
pub(super) struct Expansion {
    pub plane: [Series; 2],
    pub sheets: Vec<Sheet>,
}

impl Expansion {
    /// The value of a polynomial in x, y and z on a sheet, as far as its root is known.
    pub fn value(&self, sheet: &Sheet, f: &[Series], budget: &Budget) -> Result<Series, Halt> {
        let (field, window) = (&sheet.field, sheet.precision());
        let ring = Truncated {
            field,
            window,
            budget,
        };
        let [x, y] = self.plane.each_ref().map(|f| {
            ring.moved(&sheet.twist.applied(f, [0, 0], ring)?, |e| {
                e.map(|e| e * sheet.scale)
            })
        });
        ring.value(&ring.all_composed(f, &[x?, y?])?, &sheet.tails[0])
    }
}

impl Cone {
    fn expansion(&self, window: Exponent, budget: &Budget) -> Result<Option<Expansion>, Halt> {
        let (field, window) = (&self.field, [small(window[0])?, small(window[1])?]);
        let ring = Truncated {
            field,
            window,
            budget,
        };
        let slack = self.stage.slack(&self.surface.equation);
        let mut plane = self.stage.plane_in(self.rays, slack, ring)?;
        let equation = ring.all_composed(&self.surface.equation, &plane)?;
        let lattice = Lattice::of_cone(self.rays)?;
        let Some(sheets) = sheet::sheets(equation, self.surface.sheets, lattice, ring)? else {
            return Ok(None);
        };
        // Other functions need x and y as far as the roots are known.
        let losses = sheets
            .iter()
            .map(|s| (window[0] * s.scale - s.precision()[0]) / s.scale);
        if let Some(loss) = losses.min().filter(|&loss| loss < slack) {
            plane = self.stage.plane_in(self.rays, loss, ring)?;
        }
        Ok(Some(Expansion { plane, sheets }))
    }
}

pub(super) struct Fibre {
    pub cone: Cone,
    /// The window that showed all this.
    window: Exponent,
    pub sheets: Vec<Sheet>,
    /// On each sheet, each function is a unit times the monomial with this exponent.
    pub exponents: Vec<Vec<Exponent>>,
}

impl Fibre {
    pub fn new(cone: Cone, budget: &Budget) -> Result<Self, Halt> {
        let (surface, n) = (&cone.surface, cone.surface.sheets as i64);
        let orders = [
            cone.stage.orders(cone.rays[0])?,
            cone.stage.orders(cone.rays[1])?,
        ];
        let exponent = |product: &[(usize, i64)]| -> Result<Exponent, Halt> {
            let order = |orders: &[i64]| {
                small((product.iter().map(|&(k, e)| i128::from(orders[k] * e))).sum::<i128>())
            };
            Ok([order(&orders[0])?, order(&orders[1])?])
        };
        let d = exponent(&surface.discriminant)?;
        let norms = surface
            .functions
            .iter()
            .map(|function| exponent(&function.norm));
        let norms = norms.collect::<Result<Vec<_>, _>>()?;
        let with_z = (surface.functions.iter().zip(&norms)).filter(|pair| pair.0.holds_z());
        let g = with_z.fold([0, 0], |g, (_, norm)| [0, 1].map(|k| g[k].max(norm[k])));
        // A root loses the order of the derivative, and must show the differences and the functions.
        // Their averages over the sheets give a first guess, and their sums a bound.
        let first = d.map(|d| d / (n - 1).max(1) + 1);
        let mut window = first;
        let bound = [0, 1].map(|k| 2 * d[k] + g[k] + 1);
        loop {
            let mut wider = [0, 1].map(|k| 2 * window[k] - first[k] + first[k] / n / 2 + 1);
            if let Some(expansion) = cone.expansion(window, budget)? {
                if let Some(exponents) = measured(&expansion, &surface.functions, &norms, budget)? {
                    let sheets = expansion.sheets;
                    return Ok(Self {
                        cone,
                        window,
                        sheets,
                        exponents,
                    });
                }
                let guess = [0, 1].map(|k| window[k].max((d[k] + g[k]) / n + 1));
                if guess != window {
                    wider = guess;
                }
            }
            if window == bound {
                return Err(Halt::Unlucky);
            }
            window = [0, 1].map(|k| wider[k].min(bound[k]));
        }
    }

    /// The same sheets in a window that is so much wider.
    pub fn widened(&self, by: Exponent, budget: &Budget) -> Result<Expansion, Halt> {
        let window = [0, 1].map(|k| self.window[k] + by[k]);
        self.cone.expansion(window, budget)?.ok_or(Halt::Unlucky)
    }
}

/// The exponent of each function on each sheet, if the window shows them all.
fn measured(
    expansion: &Expansion,
    functions: &[Function],
    norms: &[Exponent],
    budget: &Budget,
) -> Result<Option<Vec<Vec<Exponent>>>, Halt> {
    let mut exponents = vec![Vec::new(); expansion.sheets.len()];
    for (sheet, exponents) in expansion.sheets.iter().zip(&mut exponents) {
        for (function, norm) in functions.iter().zip(norms) {
            if !function.holds_z() {
                exponents.push([small(norm[0] * sheet.scale)?, small(norm[1] * sheet.scale)?]);
                continue;
            }
            let value = expansion.value(sheet, &function.polynomial, budget)?;
            match value.corner() {
                None => return Ok(None),
                corner if corner != value.exponents().next() => return Err(Halt::Unlucky),
                corner => exponents.extend(corner),
            }
        }
    }
    Ok(Some(exponents))
}
