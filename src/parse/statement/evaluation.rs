//! Evaluating statements, after the definitions that they rest on, in one ring.

use super::goal::Goal;
use super::model::{Fault, Statement};
use super::program::Program;
use super::setting::Setting;
use crate::algebra::Field;
use crate::context::Limit;
use crate::error::Result;
use crate::hint::{Hint, Remark};
use crate::parse::formula::ideals::Generated;
use crate::parse::formula::operand::Operand;
use crate::parse::formula::scope::Scope;
use crate::parse::formula::token::{at, hinted, mistake};
use crate::parse::formula::value::{Sort, Value};
use crate::parse::formula::variables::{self, Names, Space};
use crate::parse::formula::{equality, suspects};
use crate::parse::system::Habit;

impl Program<'_> {
    /// The scope in which the statements have been evaluated, and whether its variables were declared.
    fn run<P: Operand>(
        &self,
        last: &Statement,
        setting: &Setting,
        field: Field,
        space: Space,
        remarks: &mut Vec<Remark>,
    ) -> Result<(Scope<P>, bool), Fault> {
        let blame = |error| self.blame(error, self.place(last));
        let mut names = Names::new(&setting.variables, &field).map_err(blame)?;
        let whole = self.span(self.place(last));
        if setting.variables.is_empty() {
            let declared = self.declared(last, &names, space, remarks).map_err(blame)?;
            names = Names::new(&declared, &field)
                .map_err(at(&whole))
                .map_err(blame)?;
        }
        self.check_defined(&names)?;
        self.remark_on_letters(setting, &names, remarks);
        let (variables, least) = variables::choose(
            variables::used(self.tokens(), names.letters()),
            &names,
            space,
        )
        .map_err(blame)?;
        Names::new(&variables, &field)
            .map_err(at(&whole))
            .map_err(blame)?;
        let third = least.filter(|_| variables.len() == 3 && space != Space::Any);
        if let Some((name, span)) = third.as_ref().filter(|_| space == Space::Affine) {
            return Err(blame(variables::extra(2, name, span)));
        }
        let mut scope = Scope::new(variables, field);
        scope.third = third;
        scope.is_embedded = last.ring.is_embedded;
        scope.free_letters();
        let mut size = 0;
        for (place, reading) in self.readings.iter().enumerate() {
            let statement = reading.statement;
            let is_integer = |used: &&Statement| {
                !used.is_constant || !matches!(used.keyword(), Some("number" | "poly"))
            };
            scope.system = statement.passage.system;
            scope.is_integral = scope.system.has(Habit::RoundsQuotients)
                && statement.ring.parameters.is_empty()
                && reading.uses.iter().all(is_integer);
            let value =
                equality::unwrapped(&reading.tokens).and_then(|list| list.evaluate(&mut scope));
            let value = match (
                value.map_err(|error| self.blame(error, place))?,
                statement.keyword(),
            ) {
                (value, Some("ideal")) => Value::Several(Sort::Ideal, value.into_ideal()),
                (
                    value,
                    Some("matrix" | "vector" | "module" | "intvec" | "intmat" | "list" | "map"),
                ) => Value::Several(Sort::Matrix, value.into_ideal()),
                (value, _) => value,
            };
            size += value.bytes();
            (Limit::ExpansionSize.check(size))
                .map_err(|error| self.blame(error.at(self.span(place)), place))?;
            scope.defined.push(value);
        }
        Ok((scope, !names.variables().is_empty()))
    }

    /// The ideal of a goal, and what there is to say about how it was written.
    fn collect<P: Operand>(
        &self,
        goal: &Goal,
        scope: &Scope<P>,
        remarks: &mut Vec<Remark>,
    ) -> Result<Generated<P>, Fault> {
        let (mut ideal, mut last) = (Generated::default(), 0);
        let letters = Vec::from_iter(
            scope
                .field
                .declared
                .iter()
                .map(|declared| declared.0.clone()),
        );
        for statement in &goal.statements {
            last = self.place(statement);
            let reading = &self.readings[last];
            if let [argument] = statement.arguments() {
                let cause = format!(
                    "a function of `{argument}` alone, which may mean its graph or its zeros"
                );
                return Err(statement.blame(mistake(
                    &statement.span,
                    cause,
                    "write an equation, as in y = x^2",
                )));
            }
            remarks.extend(
                statement
                    .passage
                    .remarks
                    .iter()
                    .chain(&statement.ring.remark)
                    .cloned(),
            );
            if statement.name() == Some("x") && statement.formula().has("=") {
                let remark = Remark::new("`x` is read as the name of the equation after it");
                remarks.push(remark.suggest("for a branch, put a comma between its coordinates"));
            }
            let value = scope.defined[last].clone().into_ideal();
            let list = equality::unwrapped(&reading.tokens)
                .ok()
                .filter(|_| !goal.is_curve);
            remarks.extend(
                list.and_then(|list| suspects::remark(list, value.generators.len() == 1, &letters)),
            );
            let is_list = matches!(statement.formula().at(0), "[" | "{")
                && statement
                    .name()
                    .is_some_and(|name| !name.starts_with(['I', 'J']));
            if is_list && value.generators.len() > 1 {
                let remark = Remark::new("the list is read as the generators of one ideal");
                remarks.push(remark.suggest("for several curves, give each a line of a file"));
            }
            ideal.add(value);
        }
        if ideal.is_abridged {
            remarks.push(Remark::abridged());
        }
        let span = self.span(last);
        if ideal.generators.iter().all(P::is_zero) {
            let cause = if ideal.generators.len() == 1 {
                "the zero polynomial"
            } else {
                "the zero ideal"
            };
            return Err(self.blame(
                mistake(&span, cause, "give a polynomial that is not zero"),
                last,
            ));
        } else if goal.is_curve && ideal.generators.len() > 1 {
            let cause = "an ideal with several generators, where one polynomial is asked for";
            return Err(self.blame(hinted(&span, cause, Hint::GiveIdeal), last));
        }
        Ok(ideal)
    }
}

/// The curve or ideal of each goal with its remarks, all in the same variables and over the same field.
pub(crate) struct Evaluated<P> {
    pub scope: Scope<P>,
    pub are_variables_declared: bool,
    pub ideals: Vec<(Generated<P>, Vec<Remark>)>,
}

pub(crate) fn evaluate<P: Operand>(
    goals: &[Goal],
    setting: &Setting,
    space: Space,
) -> Result<Evaluated<P>, Fault> {
    let statements = || goals.iter().flat_map(|goal| &goal.statements);
    let Some(last) = statements()
        .rfind(|statement| !statement.ring.relations.is_empty())
        .or(statements().find(|statement| statement.arguments().len() > 1))
        .or(statements().next_back())
    else {
        return Ok(Evaluated {
            scope: Scope::new(setting.variables.clone(), setting.field.clone()),
            are_variables_declared: false,
            ideals: Vec::new(),
        });
    };
    let mut field = setting.field.clone();
    for statement in statements() {
        field = statement.field(field, &setting.variables)?;
    }
    let names = Names::new(&setting.variables, &field).map_err(|error| last.blame(error))?;
    let program = Program::new(goals, &last.ring, &names, space)?;
    let curves = goals
        .iter()
        .filter(|goal| goal.is_curve)
        .flat_map(|goal| &goal.statements);
    program.check(
        &Vec::from_iter(curves.map(|statement| program.place(statement))),
        &names,
    )?;
    let mut shared = Vec::from_iter(
        program
            .readings
            .iter()
            .flat_map(|reading| reading.remarks.clone()),
    );
    let (scope, are_variables_declared) = program.run(last, setting, field, space, &mut shared)?;
    let ideal = |goal: &Goal| {
        let mut remarks = [goal.remarks.clone(), std::mem::take(&mut shared)].concat();
        let ideal = program.collect(goal, &scope, &mut remarks)?;
        remarks.dedup();
        Ok((ideal, remarks))
    };
    let ideals = goals.iter().map(ideal).collect::<Result<_, _>>()?;
    Ok(Evaluated {
        scope,
        are_variables_declared,
        ideals,
    })
}
