//! What formulas are read as: ideals of the plane, a surface, or ideals on a surface.

use super::constant;
use super::formula::ideals::Generated;
use super::formula::operand::{Factored, Operand};
use super::formula::variables::Space;
use super::statement::evaluation::{Evaluated, evaluate};
use super::statement::goal::Goal;
use super::statement::model::{Fault, Statement};
use super::statement::setting::Setting;
use crate::algebra::Field;
use crate::error::Error;
use crate::hint::Hint;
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

fn statements(goals: &[Goal]) -> impl Iterator<Item = &Statement> {
    goals
        .iter()
        .flat_map(|goal| &goal.statements)
        .map(|statement| &**statement)
}

/// A statement that lies in a quotient ring.
fn in_quotient(goals: &[Goal]) -> Option<&Statement> {
    statements(goals).find(|statement| !statement.ring.relations.is_empty())
}

pub(super) fn in_plane(
    goals: &[Goal],
    setting: &Setting,
    space: Space,
) -> Result<Vec<PlaneIdeal>, Fault> {
    if let Some(statement) = in_quotient(goals) {
        let error = Error::input("a quotient ring, where the plane is asked for");
        return Err(statement.blame_ring(error.with_hint(Hint::GiveGraph)));
    }
    let found = evaluate(goals, setting, space)?;
    let ideal = |(ideal, remarks): (Generated<_>, _)| {
        let (products, generators) = match ideal.reduction {
            Some(reduction) => (reduction, Some(ideal.generators.into())),
            None => (ideal.generators, None),
        };
        PlaneIdeal {
            parametrised: None,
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
    let Some(Statement { ring, .. }) = in_quotient(goals) else {
        let ideals = in_plane(goals, setting, Space::Plane)?;
        return Ok(ideals.into_iter().map(AnyIdeal::Plane).collect());
    };
    // A text that declares no ring lies where the others do.
    let is_apart = |other: &&Statement| {
        other.ring.is_closed && !(other.ring.is_under(ring) && ring.is_under(&other.ring))
    };
    if let Some(other) = statements(goals).find(is_apart) {
        let help = "declare the quotient ring in the first text, and no ring in the others";
        return Err(other.blame_ring(Error::input("ideals of two different rings").suggest(help)));
    }
    let relations = Goal {
        statements: ring.relations.clone(),
        is_curve: false,
        remarks: Vec::new(),
    };
    let all = [goals, std::slice::from_ref(&relations)].concat();
    let mut found = evaluate(&all, setting, Space::Any)?;
    let surface = cut_out(&relations, &mut found)?;
    let ideals = lying_on(&surface, found, &Setting::default());
    Ok(ideals.into_iter().map(AnyIdeal::Surface).collect())
}

/// The surface whose equations are the generators of a goal and the relations of its ring, with its
/// maximal ideal.
pub(super) fn surface(goal: &Goal, setting: &Setting) -> Result<SurfaceIdeal, Fault> {
    let mut all = [goal.clone()];
    all[0]
        .statements
        .splice(..0, goal.statements[0].ring.relations.clone());
    cut_out(goal, &mut evaluate(&all, setting, Space::Any)?)
}

/// Takes the last ideal, that of the goal, for the equations of a surface.
fn cut_out(goal: &Goal, found: &mut Evaluated<Factored>) -> Result<SurfaceIdeal, Fault> {
    let (ideal, remarks) = found.ideals.pop().unwrap_or_default();
    let generators = ideal.generators.iter().filter(|f| !f.is_zero());
    let equations = generators.map(|f| f.expand(found.scope.ring()));
    let equations: Result<_, Error> = equations.collect();
    Ok(SurfaceIdeal {
        surface: Presentation::Equations(
            equations.map_err(|error| goal.statements[0].blame(error))?,
        ),
        variables: found.scope.variables.clone(),
        field: found.scope.field.clone(),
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
    if let Some(statement) = in_quotient(goals) {
        let error = Error::input("a quotient ring, where a surface is given already");
        return Err(statement.blame_ring(error.suggest("give the surface in one of the two ways")));
    }
    Ok(lying_on(surface, evaluate(goals, setting, space)?, setting))
}

fn lying_on(
    surface: &SurfaceIdeal,
    found: Evaluated<Factored>,
    setting: &Setting,
) -> Vec<SurfaceIdeal> {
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
    found.ideals.into_iter().map(ideal).collect()
}
