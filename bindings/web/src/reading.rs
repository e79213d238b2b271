//! From the boxes to the library's input.

use mult_ideals::{
    AnyIdeal, Component, Error, GivenDivisor, Hint, Ideal, Input, MixedResolution, Notation,
    PlaneIdeal, Polynomial, Rational, Resolution, SurfaceIdeal, Text, TextError,
};

use crate::fault::{Fault, Outcome};
use crate::name::Name;
use crate::query::{Kind, Piece, Query};

pub struct Reading {
    /// What the main box turned out to be.
    pub kind: Kind,
    pub input: Input,
    /// The name of a surface alone is its graph, which is quicker. These are for its generators.
    pub equations: Option<Input>,
}

pub fn read(query: &Query) -> Outcome<Reading> {
    let (notation, surface) = (notation(query)?, query.get(Name::Surface));
    let Some(main) = query.get(Name::Text) else {
        let nothing = || Fault::new("no input").suggest("type a curve, such as y^2-x^3");
        let reading = surface_alone(query, &notation, surface.ok_or_else(nothing)?)?;
        let kind = Kind::Input;
        return Ok(Reading { kind, ..reading });
    };
    let surface = surface.map(|piece| read_surface(&notation, piece));
    let surface = surface.transpose()?;
    let kind = match query.kind {
        Kind::Input => recognise(main.text, &notation, surface.as_ref()),
        kind => kind,
    };
    if !matches!(kind, Kind::Poly | Kind::Ideal) {
        refuse_any(
            query,
            &[Name::Surface],
            "only a curve or an ideal can lie on a surface",
        )?;
    }
    let input = match kind {
        Kind::Surface => return surface_alone(query, &notation, main),
        Kind::Graph => graph(query, main)?,
        _ => equations(query, &notation, Some((kind, main)), surface.as_ref())?,
    };
    Ok(Reading {
        kind,
        input,
        equations: None,
    })
}

/// The surface of its own box, with no curve and no point.
pub fn bare_surface(query: &Query) -> Outcome<Option<SurfaceIdeal>> {
    let read = |piece| read_surface(&notation(query)?, piece);
    query.get(Name::Surface).map(read).transpose()
}

/// Whether the text would be read otherwise, if the query did not say what it is.
pub fn is_forced(query: &Query) -> Outcome<bool> {
    let Some(main) = query.get(Name::Text).filter(|_| query.kind != Kind::Input) else {
        return Ok(false);
    };
    Ok(recognise(main.text, &notation(query)?, bare_surface(query)?.as_ref()) != query.kind)
}

/// The branches of the first curve, if it was given by them.
pub fn parametrisations(input: &Input) -> Vec<[Polynomial; 2]> {
    (input.ideals().first()).map_or_else(Vec::new, PlaneIdeal::parametrisations)
}

fn read_surface(notation: &Notation, piece: Piece<'_>) -> Outcome<SurfaceIdeal> {
    (notation.surface(piece.text)).map_err(|error| piece.blame(error))
}

/// Reads curves and ideals on a surface, or else wherever their own rings put them.
fn read_ideals(
    notation: &Notation,
    surface: Option<&SurfaceIdeal>,
    texts: &[Text<'_>],
) -> Result<Vec<Input>, TextError> {
    let ideals = match surface {
        Some(surface) => Vec::from_iter(
            notation
                .on(surface, texts)?
                .into_iter()
                .map(AnyIdeal::Surface),
        ),
        None => notation.anywhere(texts)?,
    };
    Ok(ideals.into_iter().map(Input::from).collect())
}

/// The kind under which the text is read, or else the kind whose error will help most.
fn recognise(text: &str, notation: &Notation, surface: Option<&SurfaceIdeal>) -> Kind {
    if surface.is_none() && matches!(notation.surface_name(text), Ok(Some(_))) {
        return Kind::Surface;
    }
    let mut is_parametrised = false;
    let [ideal, curve] = [Text::Ideal(text), Text::Curve(text)].map(|text| {
        let input = read_ideals(notation, surface, &[text]).ok()?.pop()?;
        let on_surface = input
            .surface_ideals()
            .iter()
            .flat_map(SurfaceIdeal::remarks);
        let in_plane = input.ideals().iter().flat_map(|ideal| ideal.remarks());
        let remarks = on_surface.chain(in_plane);
        let remarks =
            Vec::from_iter(remarks.map(|(words, hint)| (words.to_owned(), hint.cloned())));
        is_parametrised |= !parametrisations(&input).is_empty();
        Some((input.generators().concat(), remarks))
    });
    let mut generators = ideal.iter().chain(&curve).flat_map(|reading| &reading.0);
    let has_variable = generators.any(|generator| generator.rational().is_none());
    if is_parametrised {
        Kind::Param
    } else if surface.is_none() && !has_variable && is_like_a_graph(text) {
        Kind::Graph
    } else if curve.is_some() && (ideal.is_none() || ideal == curve) {
        Kind::Poly
    } else {
        Kind::Ideal
    }
}

fn is_like_a_graph(text: &str) -> bool {
    let is_json = (text.trim_start().strip_prefix('{'))
        .is_some_and(|rest| rest.trim_start().starts_with('"'));
    let is_of_numbers = !text.contains(char::is_alphabetic)
        && text.contains(['-', '−'])
        && text.trim().contains(['[', '{', ',', '\n']);
    let is_declared = ["matrix", "Matrix", "intmat"].map(|word| text.contains(word));
    let lacks_values = |error: Error| error.hint() == Some(&Hint::GiveValues);
    is_json
        || is_of_numbers
        || is_declared.contains(&true)
        || Resolution::read(text.as_bytes())
            .map_or_else(|error| text.contains('[') && lacks_values(error), |_| true)
}

fn notation(query: &Query) -> Outcome<Notation> {
    let names = Vec::from_iter(query.list(Name::Vars).iter().map(|name| name.text.trim()));
    let mut notation = match query.get(Name::Vars) {
        None => Notation::default(),
        Some(all) if names.len() < 2 => {
            let cause = "name two variables, or three homogeneous ones, or all those of a surface";
            return Err(all.refuse(cause));
        }
        Some(all) => Notation::with_all_variables(&names).map_err(|error| all.refuse(error))?,
    };
    let mut polynomials = query.list(Name::Field);
    if query.get(Name::At).is_none() {
        polynomials.extend(query.list(Name::Where));
    }
    for piece in polynomials {
        notation = (notation.over(piece.text)).map_err(|error| piece.blame(error))?;
    }
    for piece in query.list(Name::Let) {
        let (name, value) = (piece.text.split_once('='))
            .ok_or_else(|| piece.refuse("give a letter and its value, as in t=1/2"))?;
        let valued = notation.with_value(name.trim(), value);
        notation = valued.map_err(|error| piece.refuse(error))?;
    }
    Ok(notation)
}

/// Refuses what is typed in a box that does not apply, as ignoring it would be a misreading.
fn refuse_any(query: &Query, names: &[Name], reason: &str) -> Outcome<()> {
    let typed = names.iter().find_map(|&name| query.get(name));
    typed.map_or(Ok(()), |piece| {
        Err(piece.refuse(reason).suggest("clear what is marked"))
    })
}

/// F for a graph, if it was typed, and the box that has it.
fn divisor(query: &Query) -> Outcome<Option<(GivenDivisor, Piece<'_>)>> {
    if let Some(typed) = query.get(Name::Values) {
        refuse_any(query, &[Name::Arrows], "the values give F already")?;
        let listed = || query.numbers(Name::Values).map(GivenDivisor::Values);
        return Ok(Some((
            GivenDivisor::named(typed.text).map_or_else(listed, Ok)?,
            typed,
        )));
    }
    let component = |piece: Piece<'_>| {
        let number = piece.text.trim().trim_start_matches('E').parse().ok();
        (number.and_then(Component::new))
            .ok_or_else(|| piece.refuse("list the component that each branch meets, as in 1, 1, 3"))
    };
    let arrows = query.list(Name::Arrows).into_iter().map(component);
    let arrows = GivenDivisor::Arrows(arrows.collect::<Outcome<_>>()?);
    Ok(query.get(Name::Arrows).map(|typed| (arrows, typed)))
}

const COORDINATES: [Name; 7] = [
    Name::Over,
    Name::Vars,
    Name::Field,
    Name::Point,
    Name::Where,
    Name::At,
    Name::Second,
];

/// The maximal ideal of a surface, or a divisor on the graph of its name.
fn surface_alone(query: &Query, notation: &Notation, typed: Piece<'_>) -> Outcome<Reading> {
    let by_equations = || equations(query, notation, None, Some(&read_surface(notation, typed)?));
    let name = notation.surface_name(typed.text);
    let (name, divisor) = (name.map_err(|error| typed.blame(error))?, divisor(query)?);
    let is_placed = COORDINATES.iter().any(|&name| query.get(name).is_some());
    let (input, equations) = match name.filter(|_| !is_placed || divisor.is_some()) {
        Some(name) => {
            refuse_any(query, &COORDINATES, "a graph has no coordinates")?;
            if name == typed.text {
                refuse_any(
                    query,
                    &[Name::Let],
                    "the name has no letter to give a value",
                )?;
            }
            let maximal = Resolution::of_surface(&name).map_err(|error| typed.blame(error))?;
            let (resolution, equations) = match divisor {
                Some((given, piece)) => {
                    let other = maximal.with(&given).map_err(|error| piece.refuse(error))?;
                    (other, None)
                }
                None => (maximal, by_equations().ok()),
            };
            let name = name.trim().into();
            (Input::Graph { name, resolution }, equations)
        }
        None => (by_equations()?, None),
    };
    Ok(Reading {
        kind: Kind::Surface,
        input,
        equations,
    })
}

fn graph(query: &Query, main: Piece<'_>) -> Outcome<Input> {
    let reason = "a graph has no coordinates";
    refuse_any(query, &[&COORDINATES[..], &[Name::Let]].concat(), reason)?;
    let (name, file) = ("graph".into(), main.text.as_bytes());
    let ideals = match divisor(query)? {
        Some((given, _)) => Resolution::read_given(file, &given).map(|one| vec![one]),
        None => Resolution::read_together(file),
    };
    Ok(
        match <[_; 1]>::try_from(ideals.map_err(|error| main.blame(error))?) {
            Ok([resolution]) => Input::Graph { name, resolution },
            Err(several) => Input::MixedGraph {
                name,
                resolution: MixedResolution::new(&several)?,
            },
        },
    )
}

/// The equation of a branch with the invariants in the main box.
fn branch(query: &Query, kind: Kind, main: Piece<'_>) -> Outcome<String> {
    use Name::{Field, Let, Point, Vars, Where};
    let reason = "a branch that is given by numbers lies at the origin of the (x, y)-plane";
    refuse_any(query, &[Vars, Field, Let, Point, Where], reason)?;
    let natural = |number: Rational| {
        let natural = u64::try_from(number.numer()).ok();
        (natural.filter(|_| number.is_integer()))
            .ok_or_else(|| main.refuse("give whole numbers below 2^64, as in 4, 6, 13"))
    };
    let numbers = query.numbers(Name::Text)?.into_iter().map(natural);
    let numbers = numbers.collect::<Outcome<Vec<_>>>()?;
    let branch = match kind {
        Kind::Semigroup => Ideal::with_semigroup(&numbers),
        _ => Ideal::with_exponents(&numbers),
    };
    Ok(branch.map_err(|error| main.blame(error))?.to_string())
}

/// The ideal at the point that was chosen, or else at the one that was typed.
fn placed(query: &Query, ideal: Input) -> Outcome<Input> {
    match (query.get(Name::At), query.get(Name::Point)) {
        (Some(at), _) => {
            let further = Vec::from_iter(query.list(Name::AtWhere).iter().map(|piece| piece.text));
            let placed = (ideal.in_own_letters(&further)).and_then(|ideal| ideal.at(at.text));
            placed.map_err(|error| at.refuse(error))
        }
        (None, Some(point)) => ideal.at(point.text).map_err(|error| point.blame(error)),
        (None, None) => Ok(ideal),
    }
}

/// On a surface, no `main` text stands for its maximal ideal.
fn equations(
    query: &Query,
    notation: &Notation,
    main: Option<(Kind, Piece<'_>)>,
    surface: Option<&SurfaceIdeal>,
) -> Outcome<Input> {
    let (over, second) = (query.get(Name::Over), query.get(Name::Second));
    let equation;
    let first = match main {
        None => None,
        Some((kind @ (Kind::Semigroup | Kind::Exponents), main)) => {
            equation = branch(query, kind, main)?;
            Some((Text::Curve(&equation), main))
        }
        Some((Kind::Param, main)) => Some((Text::Branches(main.text), main)),
        Some((kind, main)) if kind == Kind::Poly || over.is_some() => {
            Some((Text::Curve(main.text), main))
        }
        Some((_, main)) => Some((Text::Ideal(main.text), main)),
    };
    if over.is_some() {
        refuse_any(query, &[Name::Second], "a quotient has no walls")?;
    }
    let read = |second: Option<Piece<'_>>| -> Outcome<Vec<Input>> {
        let (texts, pieces): (Vec<_>, Vec<_>) = (first.into_iter())
            .chain(over.map(|over| (Text::Curve(over.text), over)))
            .chain(second.map(|second| (Text::Ideal(second.text), second)))
            .unzip();
        let mut ideals = read_ideals(notation, surface, &texts)
            .map_err(|fault| pieces[fault.index].blame(fault.error))?;
        if main.is_none() && !texts.is_empty() {
            ideals.splice(..0, surface.cloned().map(Input::from));
        }
        let reason = "equations give their own F";
        refuse_any(query, &[Name::Values, Name::Arrows], reason)?;
        let placed = ideals.into_iter().map(|ideal| placed(query, ideal));
        placed.collect()
    };
    let mut ideals = match (read(second), second) {
        // The point may bring letters, and a point at infinity a third variable.
        (Err(fault), Some(second)) => {
            let first = read(None)?.remove(0);
            let beside = match &first {
                Input::Equations(ideal) if ideal.point().is_some() => {
                    ideal.beside(second.text).map(Input::from)
                }
                Input::Surface(ideal) if first.point().is_some() => {
                    ideal.beside(second.text).map(Input::from)
                }
                _ => return Err(fault),
            };
            vec![first, beside.map_err(|error| second.blame(error))?]
        }
        (ideals, _) => ideals?,
    };
    Ok(match (over, second) {
        (Some(over), _) => {
            let [above, below] = [0, 1].map(|k| {
                let part = ideals[k].equations("quotients").cloned();
                part.map_err(|error| over.refuse(error))
            });
            Input::Quotient([above?, below?].into())
        }
        (_, Some(_)) => Input::mixed(ideals)?,
        _ => ideals.remove(0),
    })
}
