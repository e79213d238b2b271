//! The variables and the field of a formula, from what is declared inside and outside its text.

use super::head;
use super::model::{Fault, Statement};
use super::program::Program;
use crate::algebra::Field;
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};
use crate::parse::constant;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::{Kind, mistake};
use crate::parse::formula::variables::{self, Names, Space};

/// What is declared outside the text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Setting {
    pub variables: Vec<String>,
    /// Its declared letters include those that were given values.
    pub field: Field,
    /// The letters that were given values, and that no other value has used.
    pub values: Vec<String>,
}

impl Statement {
    /// The field of its ring over the given one.
    pub(super) fn field(&self, mut field: Field, variables: &[String]) -> Result<Field, Fault> {
        let (coefficients, place) = (&self.ring.coefficients, &self.ring.place);
        let in_ring = |error: Error| match place {
            Some((passage, span)) => Fault::new(passage, error.at(span.clone())),
            None => self.blame(error),
        };
        if let Some(refusal) = &coefficients.refusal {
            return Err(in_ring(refusal.clone()));
        }
        for extension in &coefficients.extensions {
            let (letter, degree) = (&extension.letter, field.tower.degree());
            let is_new = field.declared.iter().all(|declared| declared.0 != *letter);
            field = constant::extended(&field, &extension.polynomial, Some(letter), variables)
                .map_err(in_ring)?;
            if is_new && field.tower.degree() == degree {
                let cause = format!("the polynomial of `{letter}` has degree 1, or is not defined");
                return Err(in_ring(
                    Error::input(cause).suggest("write it out, as in a^2-2"),
                ));
            }
        }
        Ok(field)
    }
}

impl Program<'_> {
    /// The variables that the text declares for a formula: its arguments, or those of its ring.
    pub fn declared(
        &self,
        last: &Statement,
        names: &Names,
        space: Space,
        remarks: &mut Vec<Remark>,
    ) -> Result<Vec<String>> {
        let arguments = |statement: &Statement| {
            let free = statement
                .arguments()
                .iter()
                .filter(|name| !names.letters().contains(name));
            Some(Vec::from_iter(free.cloned())).filter(|free| {
                matches!(free.len(), 2 | 3) || (space == Space::Any && free.len() > 3)
            })
        };
        if let Some(arguments) = arguments(last) {
            return Ok(arguments);
        }
        let used = Vec::from_iter(
            variables::used(self.tokens(), names.letters())
                .iter()
                .map(|used| used.0),
        );
        let maximal = self.tokens().find(|token| {
            matches!(
                token.kind,
                Kind::MaximalIdeal | Kind::Function(Function::Maximal)
            )
        });
        let ring = &last.ring;
        if space == Space::Any && ring.is_closed {
            let free = ring
                .variables
                .iter()
                .filter(|name| !names.letters().contains(name));
            return Ok(free.cloned().collect());
        }
        let is_plane = space != Space::Any;
        let Some(variables) = ring
            .variables_for(&used, names.letters(), maximal.is_some())
            .filter(|_| is_plane)
        else {
            let mut earlier = self
                .readings
                .iter()
                .filter_map(|reading| arguments(reading.statement));
            return Ok(earlier.next().unwrap_or_default());
        };
        let count = ring
            .variables
            .iter()
            .filter(|name| !names.letters().contains(name))
            .count();
        if ring.is_closed && count > variables.len() {
            if let Some(token) = maximal {
                let cause = format!("the maximal ideal of a ring in {count} variables");
                return Err(mistake(
                    &token.span,
                    cause,
                    "write its generators, as in (x,y)^3",
                ));
            }
            let sentence = format!(
                "of the {count} variables of the ring, only {} are used",
                variables.join(" and ")
            );
            remarks.push(Remark::new(sentence));
        }
        if ring.is_closed && used.contains(&"I") && !variables.iter().any(|name| name == "I") {
            remarks.push(Remark::new(
                "`I` is not defined, and is read as the imaginary unit",
            ));
        }
        Ok(variables)
    }

    /// Refuses `poly h = f*g` where f is neither defined nor declared.
    pub fn check_defined(&self, names: &Names) -> Result<(), Fault> {
        for (place, reading) in self.readings.iter().enumerate() {
            let head = reading.statement.head.as_ref();
            let used = variables::used(&reading.tokens, names.all());
            let missing = used
                .iter()
                .find(|used| matches!(head::stem(used.0), "f" | "g" | "h"));
            if let Some((name, span)) =
                missing.filter(|_| head.is_some_and(|head| head.keyword.is_some()))
            {
                let help = "define it first, or declare it as a variable of a ring";
                return Err(self.blame(
                    mistake(span, format!("`{name}` is not defined"), help),
                    place,
                ));
            }
        }
        Ok(())
    }

    /// The remarks on letters that may have been meant as something else.
    pub fn remark_on_letters(&self, setting: &Setting, names: &Names, remarks: &mut Vec<Remark>) {
        let occurs = |name: &str| self.tokens().any(|token| token.is_variable(name));
        let is_in_field = |name: &str| {
            let mut extensions = self
                .readings
                .iter()
                .flat_map(|reading| &reading.statement.ring.coefficients.extensions);
            extensions.any(|extension| {
                constant::letters_in(&extension.polynomial, &setting.field)
                    .iter()
                    .any(|letter| letter == name)
            })
        };
        let unused = setting
            .values
            .iter()
            .filter(|name| !occurs(name) && !is_in_field(name));
        remarks.extend(unused.map(|name| constant::unused(name)));
        let used = variables::used(self.tokens(), names.all());
        for (name, _) in &used {
            if matches!(head::stem(name), "f" | "g" | "h" | "J" | "o") {
                remarks.push(Remark::new(format!(
                    "`{name}` is not defined, and is read as a variable"
                )));
            } else if *name == "m" {
                remarks.push(Remark {
                    hint: Some(Hint::MaximalIdeal),
                    ..Remark::new("`m` is read as a variable")
                });
            }
        }
        let is_doubtful = |statement: &&Statement| {
            statement.is_constant && statement.head.as_ref().is_some_and(|head| !head.is_certain)
        };
        let mut constants = self
            .readings
            .iter()
            .flat_map(|reading| reading.uses.iter().copied());
        if let Some(constant) = constants
            .rfind(is_doubtful)
            .filter(|_| used.len() < 2 && names.variables().is_empty())
        {
            remarks.push(Remark::new(format!(
                "`{}` is read as a definition, and not as an equation",
                constant.code()
            )));
        }
    }
}
