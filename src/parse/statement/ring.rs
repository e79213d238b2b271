//! The grammar of rings and fields, as the systems and mathematicians write them.
//!
//! A ring is a field, a declared name or a constructor with its arguments, and then any lists of
//! variables, quotients and methods. What does not parse so is refused, and never passed over.

use super::coefficients::{self, minimal_polynomial, refused_field};
use super::generators::{names, numbered};
use super::model::{Extension, Ring};
use super::names::Definitions;
use crate::error::Error;
use crate::hint::{Hint, Remark};
use crate::parse::formula::variables::MOST_VARIABLES;
use crate::parse::lexeme::{Class, lists};
use crate::parse::run::Run;
use crate::parse::system::System;

/// Those that lie in the algebraic numbers.
const RATIONAL: &str = "QQ ZZ QQbar AA Rationals RationalField rational_field Integers IntegerRing";
const RINGS: &str = "PolynomialRing polynomial_ring graded_polynomial_ring PowerSeriesRing \
    power_series_ring LocalPolynomialRing AffineSpace ProjectiveSpace AffinePlane ProjectivePlane \
    affine_space projective_space ring xring polygens polygen Spec Proj CoordinateRing";
const EXTENSIONS: &str = "NumberField number_field QuadraticField quadratic_field CyclotomicField \
    cyclotomic_field ext extension";
const QUOTIENTS: &str = "quo quotient quotient_ring QuotientRing";

/// What makes a field of a ring, whose variables then are parameters.
const FIELDS: &str = "AlgebraicClosure algebraic_closure FunctionField RationalFunctionField \
    rational_function_field FractionField fraction_field Frac frac toField \\overline \\bar";

/// The methods that give the variables of a ring.
const VARIABLES: &str = "gens objgens inject_variables";

/// The options that leave the ring as it is.
const OPTIONS: &str = "MonomialOrder MonomialSize Degrees DegreeRank Weights Heft Global Local \
    order ordering internal_ordering implementation sparse cached default_prec check Check";

/// The letters that stand for a field or a space on paper, which are of characteristic 0.
const PAPER: &str = "C Q R Z ℂ ℚ ℝ ℤ";
const SPACES: &str = "A P 𝔸 ℙ O 𝒪";

/// The usual names of a field that was declared elsewhere.
const UNKNOWN: &str = "k kk K KK F L";

/// The words with which Sage, Magma and Oscar describe a ring.
const DESCRIPTION: &str = "Multivariate Univariate Polynomial Ring Rational Integer Algebraic Number \
    Cyclotomic Fraction Field rational rationals field numbers order degree the of over and";

const DEEPEST: usize = 16;

pub(super) fn unread() -> Error {
    Error::input("a ring that is not understood").suggest("declare it as in R = QQ[x,y]")
}

/// A ring as far as it has been read.
#[derive(Default)]
pub(super) struct Draft<'a> {
    pub ring: Ring,
    /// What it is to be divided by.
    pub relations: Vec<Run<'a>>,
    /// The names that such a quotient gives to the variables.
    pub images: Vec<String>,
    /// Whether the last step adjoined a root, which the left side may name.
    pub is_extension: bool,
    /// Whether it is more than a letter that may as well be a variable.
    is_certain: bool,
}

impl<'a> Draft<'a> {
    fn of(ring: Ring) -> Self {
        Self {
            ring,
            is_certain: true,
            ..Self::default()
        }
    }

    fn refuse(&mut self, refusal: Error) {
        self.ring.refusal.get_or_insert(refusal);
        // It may have any variables, so the statements below must not stay in an earlier ring.
        self.ring.is_closed = true;
    }

    fn adjoin(&mut self, variables: Vec<String>) {
        if !self.relations.is_empty() || !self.ring.relations.is_empty() {
            let help = "declare all the variables first, or a number field letter by letter";
            self.refuse(Error::input("variables over a quotient ring").suggest(help));
        }
        let earlier = std::mem::replace(&mut self.ring.variables, variables);
        self.ring.parameters.extend(earlier);
        self.is_extension = false;
    }

    /// Adjoins the variables of a list, which may end with options.
    fn adjoin_list(&mut self, list: Run<'_>) {
        let mut variables = Vec::new();
        for entry in list.split(",") {
            match (entry.first(), names(entry)) {
                (["vars", "("], _) => {}
                ([option, "=>"], _) if lists(OPTIONS, option) => {}
                ([_, "=>"], _) => self.refuse(unread()),
                (_, Some(names)) if variables.len() < MOST_VARIABLES => variables.extend(names),
                _ => self.refuse(
                    Error::input("a subring, or no list of variables").with_hint(Hint::GiveGraph),
                ),
            }
        }
        self.adjoin(variables);
    }

    /// Takes what only matters if it names a field that is refused.
    fn pass_over(&mut self, run: Run<'_>) {
        coefficients::refusal(run)
            .into_iter()
            .for_each(|refusal| self.refuse(refusal));
    }

    fn extend(&mut self, letter: Option<String>, polynomial: String) {
        let letter = letter.unwrap_or_default();
        self.ring.extensions.push(Extension { letter, polynomial });
        self.ring.variables.clear();
        self.is_extension = true;
    }
}

/// What rings are read against.
#[derive(Clone, Copy)]
pub(super) struct Rings<'a> {
    pub definitions: &'a Definitions,
    pub system: System,
    /// Whether any name before a list of variables is that of a field.
    pub is_expected: bool,
}

impl Rings<'_> {
    /// The ring that a run is, unless it may be a formula.
    pub fn declared<'a>(self, run: Run<'a>) -> Option<Draft<'a>> {
        self.whole(run, 0).filter(|draft| draft.is_certain)
    }

    /// The ring that stands where nothing else can, as it does after `∈`.
    pub fn expected<'a>(self, run: Run<'a>) -> Draft<'a> {
        let rings = Self {
            is_expected: true,
            ..self
        };
        let found = rings.whole(run, 0).or_else(|| described(run));
        found.unwrap_or_else(|| Draft::of(Ring::refused(unread())))
    }

    /// The polynomial that an argument is, or names.
    pub fn polynomial(self, function: &str, argument: Run<'_>) -> Option<String> {
        let argument = argument
            .from(usize::from(argument.at(0) == "ideal"))
            .opened();
        let defined = self.definitions.get(argument.source());
        let polynomial = defined.map_or(argument, |statement| statement.formula());
        let is_written_out =
            (polynomial.words()).all(|word| self.definitions.get(word.1).is_none());
        minimal_polynomial(function, polynomial, self.system).filter(|_| is_written_out)
    }

    fn whole<'a>(self, run: Run<'a>, depth: usize) -> Option<Draft<'a>> {
        let (mut draft, mut rest) = self.primary(run, Some(depth + 1).filter(|&d| d < DEEPEST)?)?;
        let after_primary = rest.len();
        for _ in 0..DEEPEST {
            let Some(after) = self.step(&mut draft, rest) else {
                break;
            };
            rest = after;
        }
        // `R*(x,y)`, `R.ideal(f)` and `QQ(1/2)*x` begin with a ring, and are formulas.
        let is_formula = draft.ring.refusal.is_none() || run.len() == rest.len() + 1;
        if !rest.is_empty() && (!draft.is_certain || (rest.len() == after_primary && is_formula)) {
            return None;
        } else if !rest.is_empty() {
            draft.refuse(unread());
        }
        Some(draft)
    }

    fn primary<'a>(self, run: Run<'a>, depth: usize) -> Option<(Draft<'a>, Run<'a>)> {
        let (name, rest) = (run.at(0), run.from(1));
        if let Some((inner, rest)) = run.bracket().filter(|_| name != "[") {
            // A germ, as in (C^2, 0).
            let is_germ = inner.from(inner.len().max(2) - 2).first() == [",", "0"];
            return Some((
                self.whole(inner.inner(0, 2 * usize::from(is_germ)), depth)?,
                rest,
            ));
        } else if let Some(ring) = self.definitions.ring(name) {
            return Some((Draft::of(Ring::clone(ring)), rest));
        } else if self.definitions.get(name).is_some() {
            return None;
        }
        let is_unknown =
            |name: &str| !lists(PAPER, name) && !lists(SPACES, name) && !name.starts_with("𝒪_");
        let is_styled = run.is(0, Class::Styled) || !name.is_ascii();
        let call = match rest.first() {
            ["(" | "{"] => rest.bracket(),
            ["<"] if run.last() == ">" => Some((rest.inner(1, 1), rest.to(0))),
            _ => None,
        };
        if let Some(refusal) = refused_field(run) {
            let mut draft = Draft::of(Ring::refused(refusal));
            draft.is_certain = name.chars().take_while(|c| c.is_alphabetic()).count() > 1
                || is_styled
                || (run.has("[") && run.has(","));
            // Its variables tell whether it is the ring of the statements below.
            return Some((draft, run.from(run.find("[").unwrap_or(run.len()))));
        } else if lists(RATIONAL, name) {
            let call = call.filter(|call| call.0.is_empty());
            return Some((Draft::of(Ring::default()), call.map_or(rest, |call| call.1)));
        } else if !is_unknown(name)
            || lists(UNKNOWN, name)
            || (self.is_expected && rest.at(0) == "[")
        {
            let mut draft = Draft::of(Ring::default());
            draft.ring.remark = is_unknown(name).then(|| undeclared(name));
            if name.starts_with(['O', '𝒪']) && run.to(4).source().contains(['X', 'S', 'Y']) {
                let remark = Remark::new("the local ring is taken to be that of a smooth point");
                draft.ring.remark = Some(remark);
                return Some((
                    draft,
                    run.from(1 + usize::from(run.at(1).starts_with("_{"))),
                ));
            }
            draft.is_certain = is_styled && !lists(SPACES, name);
            return Some((draft, rest));
        }
        // Macaulay2 needs no brackets.
        let (inner, rest) = call.or(lists(FIELDS, name).then(|| (rest, rest.to(0))))?;
        let parts = inner
            .split("|")
            .into_iter()
            .flat_map(|part| part.split(";"));
        let mut arguments = Vec::from_iter(parts.flat_map(|part| part.split(",")));
        if !([RINGS, EXTENSIONS, QUOTIENTS, FIELDS].iter()).any(|list| lists(list, name)) {
            return None;
        }
        let has_base = !lists(EXTENSIONS, name) || name == "ext";
        let mut bases = (0..arguments.len().min(2)).filter(|_| has_base);
        let mut draft = match bases.find_map(|k| Some((k, self.whole(arguments[k], depth)?))) {
            Some((place, draft)) => {
                arguments.remove(place);
                draft
            }
            // A field by a name of the user's, which the text does not declare.
            None if has_base && arguments[0].len() == 1 && arguments[0].is_word(0) => {
                let (mut draft, base) = (Draft::default(), arguments.remove(0).at(0));
                draft.ring.remark = Some(undeclared(base));
                draft.ring.refusal = self.definitions.get(base).map(|_| unread());
                draft
            }
            None => Draft::default(),
        };
        draft.is_certain = true;
        if self.apply(&mut draft, name, inner, &arguments).is_none() {
            draft.refuse(unread());
        }
        Some((draft, rest))
    }

    /// Applies a constructor or a method to a ring. Its other `arguments` are parts of `all`.
    fn apply<'a>(
        self,
        draft: &mut Draft<'a>,
        name: &str,
        all: Run<'a>,
        arguments: &[Run<'a>],
    ) -> Option<()> {
        let (mut given, mut count, mut operands) = (Vec::new(), None, Vec::new());
        for &argument in arguments.iter().filter(|argument| !argument.is_empty()) {
            match argument.first::<6>() {
                ["embedding", "=", ..] => draft.ring.is_embedded = true,
                ["names" | "name", "=", ..] => given = names(argument.from(2))?,
                [option, "=" | "=>", ..] if lists(OPTIONS, option) => {}
                [":", name, "=>", "1", ":", n] => given = numbered(name, n.parse().ok()?, true),
                [_, "=" | "=>", ..] => return None,
                ["'" | "\"" | ":", ..] | ["[" | "(", "'" | "\"" | ":", ..] if given.is_empty() => {
                    given = names(argument)?;
                }
                [n, "", ..] if lists(RINGS, name) && argument.is(0, Class::Number) => {
                    count = count.or(n.parse().ok());
                }
                _ => operands.push(argument),
            }
        }
        if lists(EXTENSIONS, name) {
            draft.extend(given.pop(), self.polynomial(name, *operands.first()?)?);
        } else if lists(QUOTIENTS, name) {
            // Magma lists the relations after a bar, and the others give them as one argument.
            let relations = all.find("|").map(|bar| all.from(bar + 1));
            self.divide(draft, relations.or(operands.first().copied())?, given)?;
        } else if lists(FIELDS, name) {
            let is_extension = draft.is_extension && given.is_empty();
            draft.adjoin(given);
            draft.adjoin(Vec::new());
            draft.is_extension = is_extension;
        } else if let ([word], Some(count @ 2..)) = (given.as_slice(), count) {
            let letters = Vec::from_iter(word.chars().map(String::from));
            draft.adjoin(match self.system {
                // Magma's string is the order.
                System::Magma => Vec::new(),
                _ if letters.len() == count as usize => letters,
                system => numbered(word, count, system == System::Julia),
            });
        } else if let (Some(count), System::Julia, true) = (count, self.system, given.is_empty()) {
            draft.adjoin(numbered("x", count, true));
        } else if !given.is_empty() || count.is_some() || name == "PolynomialRing" {
            draft.adjoin(given);
        }
        // What is left may only be an order, or weights.
        let is_read = !lists(RINGS, name)
            || operands
                .iter()
                .all(|operand| operand.len() <= 3 || operand.words().next().is_none());
        is_read.then_some(())
    }

    fn divide<'a>(
        self,
        draft: &mut Draft<'a>,
        relations: Run<'a>,
        mut names: Vec<String>,
    ) -> Option<()> {
        match draft.ring.variables.as_slice() {
            [letter] => {
                let letter = names.pop().unwrap_or_else(|| letter.clone());
                draft.extend(Some(letter), self.polynomial("", relations)?);
            }
            _ if relations.is_empty() => return None,
            _ => {
                draft.relations.push(relations);
                draft.images = names;
            }
        }
        Some(())
    }

    /// Applies what a run begins with to a ring, and gives the rest.
    fn step<'a>(self, draft: &mut Draft<'a>, run: Run<'a>) -> Option<Run<'a>> {
        let is_bare = draft.ring.variables.is_empty() && draft.ring.place.is_none();
        match run.first::<3>() {
            // `Q(√2)` is a field, but `QQ(1/2)` and `R(f)` are elements.
            ["(", ..] if is_bare && (!draft.is_certain || run.has("[ \\sqrt √ i")) => {
                let (inner, rest) = run.bracket()?;
                draft.pass_over(inner);
                Some(rest)
            }
            ["[" | "{", ..] => {
                let (inner, rest) = run.bracket()?;
                draft.is_certain |= inner.is_empty() || inner.has(", ..");
                // The roots that a formula holds are adjoined in any case.
                let is_unit =
                    self.system == System::Paper && inner.source() == "i" && rest.at(0) == "[";
                if !is_unit && !inner.has("\\sqrt √ sqrt") {
                    draft.adjoin_list(inner.opened());
                }
                Some(rest)
            }
            ["/", ..] if !is_bare => {
                let is_end = |found: &(usize, &str)| found.0 > 1 && lists("[ /", found.1);
                let end = (run.outside().find(is_end)).map_or(run.len(), |found| found.0);
                let relations = run.part(1, end);
                (lists("> \"", relations.last()) || relations.find("+ - *").is_none())
                    .then_some(())?;
                self.divide(draft, relations, Vec::new())?;
                Some(run.from(end))
            }
            [".", name, "("]
                if [VARIABLES, EXTENSIONS, QUOTIENTS, FIELDS]
                    .iter()
                    .any(|list| lists(list, name)) =>
            {
                let (inner, rest) = run.from(2).bracket()?;
                self.apply(draft, name, inner, &inner.split(","))?;
                Some(rest)
            }
            // The dimension of a space, its field, or the point of a local ring.
            ["^" | "_", "{", _] if is_bare && !draft.is_certain => {
                let (inner, rest) = run.from(1).bracket()?;
                draft.pass_over(inner);
                Some(rest)
            }
            ["^", ..] if is_bare => Some(run.from(2)),
            _ if is_bare && run.is(0, Class::Raised) => Some(run.from(1)),
            // On a field that is not known, an index would be its characteristic.
            [index, ..] if is_bare && index.starts_with('_') && draft.ring.remark.is_none() => {
                Some(run.from(1))
            }
            _ => None,
        }
    }
}

fn undeclared(field: &str) -> Remark {
    Remark::new(format!(
        "the field `{field}` is not declared, and is taken to have characteristic 0"
    ))
}

/// The ring of words such as `Multivariate Polynomial Ring in x, y over Rational Field`.
fn described(mut run: Run<'_>) -> Option<Draft<'_>> {
    let mut draft = Draft::of(Ring::default());
    if let (["Quotient", "of"], Some(by)) = (run.first(), run.find("by")) {
        draft.relations.push(run.from(by + 2));
        run = run.part(2, by);
    }
    if let Some(refusal) = coefficients::refusal(run) {
        return Some(Draft::of(Ring::refused(refusal)));
    }
    // The rest gives the polynomial of a number field, whose letter is left a parameter.
    let mut rest = run.to(run.find("with").unwrap_or(run.len()));
    let ring = &mut draft.ring;
    while !rest.is_empty() {
        let mut length = 1;
        if rest.at(1) == "in" {
            length = rest.find("over").unwrap_or(rest.len());
            let is_first = rest.at(0) == "Ring" && ring.variables.is_empty();
            let list = if is_first {
                &mut ring.variables
            } else {
                &mut ring.parameters
            };
            list.extend(names(rest.part(2, length))?);
        }
        (lists(DESCRIPTION, rest.at(0)) || rest.is(0, Class::Number)).then_some(())?;
        rest = rest.from(length);
    }
    // Sage prints the image of x in a quotient as `xbar`.
    (ring.origins).push(
        ring.variables
            .iter()
            .map(|name| format!("{name}bar"))
            .collect(),
    );
    Some(draft)
}
