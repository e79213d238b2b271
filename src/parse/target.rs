//! What formulas are read as: ideals of the plane, a surface, or ideals on a surface.

use super::constant;
use super::formula::ideals::Generated;
use super::formula::operand::{Factored, Operand};
use super::formula::variables::Space;
use super::statement::evaluation::evaluate;
use super::statement::goal::Goal;
use super::statement::model::Fault;
use super::statement::setting::Setting;
use crate::algebra::Field;
use crate::error::Error;
use crate::ideals::{PlaneIdeal, Presentation, SurfaceIdeal};

/// What a text gives that may declare a quotient ring.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyIdeal {
    /// A curve or an ideal of the plane.
    Plane(PlaneIdeal),
    /// A curve or an ideal of a quotient ring.
    Surface(SurfaceIdeal),
}

pub(super) fn in_plane(
    goals: &[Goal],
    setting: &Setting,
    space: Space,
) -> Result<Vec<PlaneIdeal>, Fault> {
    let found = evaluate(goals, setting, space)?;
    let ideal = |(ideal, remarks): (Generated<_>, _)| {
        let (products, generators) = match ideal.reduction {
            Some(reduction) => (reduction, Some(ideal.generators.into())),
            None => (ideal.generators, None),
        };
        PlaneIdeal {
            variables: found.scope.variables.clone(),
            are_variables_declared: found.are_variables_declared,
            field: found.scope.field.clone(),
            products,
            generators,
            remarks,
            point: None,
        }
    };
    Ok(found.ideals.into_iter().map(ideal).collect())
}

pub(super) fn anywhere(goals: &[Goal], setting: &Setting) -> Result<Vec<AnyIdeal>, Fault> {
    let ideals = in_plane(goals, setting, Space::Plane)?;
    Ok(ideals.into_iter().map(AnyIdeal::Plane).collect())
}

/// The surface whose equations are the generators of a goal, with its maximal ideal.
pub(super) fn surface(goal: &Goal, setting: &Setting) -> Result<SurfaceIdeal, Fault> {
    let found = evaluate::<Factored>(std::slice::from_ref(goal), setting, Space::Any)?;
    let (ideal, remarks) = found.ideals.into_iter().next().unwrap_or_default();
    let generators = ideal.generators.iter().filter(|f| !f.is_zero());
    let equations = generators.map(|f| f.expand(found.scope.ring()));
    let equations: Result<_, Error> = equations.collect();
    Ok(SurfaceIdeal {
        surface: Presentation::Equations(
            equations.map_err(|error| goal.statements[0].blame(error))?,
        ),
        variables: found.scope.variables,
        field: found.scope.field,
        name: None,
        generators: Vec::new(),
        point: None,
        remarks,
    })
}

impl Setting {
    /// The setting of what lies on a surface. A cyclic quotient takes any two letters.
    pub(super) fn on(&self, surface: &SurfaceIdeal) -> Self {
        let mut setting = self.clone();
        if matches!(surface.surface, Presentation::Equations(_)) || !surface.generators.is_empty() {
            setting.variables.clone_from(&surface.variables);
        }
        if surface.field != Field::default() {
            setting.field = surface.field.clone();
            (setting.values).retain(|name| surface.remarks.contains(&constant::unused(name)));
        }
        setting
    }
}

/// The ideals of the goals on a surface, in its [setting](Setting::on).
pub(super) fn on_surface(
    goals: &[Goal],
    setting: &Setting,
    surface: &SurfaceIdeal,
) -> Result<Vec<SurfaceIdeal>, Fault> {
    let space = match surface.surface {
        Presentation::Equations(_) => Space::Any,
        Presentation::Cyclic { .. } => Space::Affine,
    };
    let found = evaluate::<Factored>(goals, setting, space)?;
    let mut earlier = surface.remarks.clone();
    earlier.retain(|remark| (setting.values.iter()).all(|name| *remark != constant::unused(name)));
    let ideal = |(ideal, remarks): (Generated<Factored>, _)| {
        let generators = ideal.generators.into_iter().filter(|f| !f.is_zero());
        SurfaceIdeal {
            variables: found.scope.variables.clone(),
            field: found.scope.field.clone(),
            generators: generators.map(Factored::into_factors).collect(),
            remarks: [std::mem::take(&mut earlier), remarks].concat(),
            ..surface.clone()
        }
    };
    Ok(found.ideals.into_iter().map(ideal).collect())
}
