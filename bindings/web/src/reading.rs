//! From the boxes to the library's input.

use mult_ideals::{
    Error, Hint, Ideal, Input, MixedResolution, Notation, PlaneIdeal, Rational, Resolution, Text,
};

use crate::fault::{Fault, Outcome};
use crate::name::Name;
use crate::query::{Kind, Piece, Query};

/// What the main box turned out to be, and the input that it makes with the others.
pub fn read(query: &Query) -> Outcome<(Kind, Input)> {
    let main = query
        .get(Name::Text)
        .ok_or_else(|| Fault::new("no input").suggest("type a curve, such as y^2-x^3"))?;
    let kind = match query.kind {
        Kind::Input => recognise(main.text, &notation(query)?),
        kind => kind,
    };
    let input = match kind {
        Kind::Graph | Kind::Surface => graph(query, kind, main)?,
        _ => equations(query, kind, main)?,
    };
    Ok((kind, input))
}

/// The kind under which the text is read, or else the kind whose error will help most.
fn recognise(text: &str, notation: &Notation) -> Kind {
    if Resolution::of_surface(text).is_ok() {
        return Kind::Surface;
    }
    let (ideal, curve) = (notation.plane_ideal(text), notation.plane_curve(text));
    let has_variable = |reading: &Result<PlaneIdeal, Error>| {
        let mut generators = reading.iter().flat_map(PlaneIdeal::polynomials);
        generators.any(|generator| generator.rational().is_none())
    };
    if !has_variable(&ideal) && !has_variable(&curve) && is_like_a_graph(text) {
        return Kind::Graph;
    }
    match (ideal, curve) {
        (Ok(ideal), Ok(curve))
            if ideal.polynomials() == curve.polynomials()
                && ideal.remarks().eq(curve.remarks()) =>
        {
            Kind::Poly
        }
        (Err(_), Ok(_)) => Kind::Poly,
        _ => Kind::Ideal,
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
        Some(all) => match names[..] {
            [u, v] => Notation::with_variables(u, v),
            [u, v, w] => Notation::with_homogeneous_variables(u, v, w),
            _ => return Err(all.refuse("name two variables, or three homogeneous ones")),
        }
        .map_err(|error| all.refuse(error))?,
    };
    for piece in [Name::Field, Name::Where]
        .map(|name| query.list(name))
        .concat()
    {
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
        Err(piece.refuse(reason).suggest("empty this box"))
    })
}

fn graph(query: &Query, kind: Kind, main: Piece<'_>) -> Outcome<Input> {
    use Name::{Field, Let, Over, Point, Second, Values, Vars, Where};
    let of_equations = [Over, Vars, Field, Let, Point, Where, Second];
    refuse_any(query, &of_equations, "a graph has no coordinates")?;
    let (file, typed) = (main.text.as_bytes(), query.get(Values));
    let listed = typed.filter(|values| values.text.trim() != "maximal-ideal");
    let values = listed.map(|_| query.numbers(Values)).transpose()?;
    let one = |resolution| vec![resolution];
    let ideals = match (kind, typed, values.as_deref()) {
        (Kind::Surface, _, None) => Resolution::of_surface(main.text).map(one),
        (Kind::Surface, _, Some(values)) => Resolution::of_surface(main.text)
            .and_then(|surface| surface.with_values(values))
            .map(one),
        (_, None, _) => Resolution::read_together(file),
        (_, Some(_), values) => Resolution::read_with(file, values).map(one),
    };
    let name = if kind == Kind::Surface {
        main.text.trim()
    } else {
        "graph"
    }
    .into();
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

fn equations(query: &Query, kind: Kind, main: Piece<'_>) -> Outcome<Input> {
    let (over, second) = (query.get(Name::Over), query.get(Name::Second));
    let equation;
    let mut texts = vec![match kind {
        Kind::Poly => Text::Curve(main.text),
        Kind::Semigroup | Kind::Exponents => {
            equation = branch(query, kind, main)?;
            Text::Curve(&equation)
        }
        _ if over.is_some() => Text::Curve(main.text),
        _ => Text::Ideal(main.text),
    }];

    if over.is_some() {
        refuse_any(query, &[Name::Second], "a quotient has no walls")?;
    }
    texts.extend(over.map(|over| Text::Curve(over.text)));
    texts.extend(second.map(|second| Text::Ideal(second.text)));
    let mut ideals = notation(query)?.together(&texts).map_err(|fault| {
        let other = over.or(second).filter(|_| fault.index > 0);
        other.unwrap_or(main).blame(fault.error)
    })?;
    refuse_any(query, &[Name::Values], "equations give their own F")?;
    if let Some(point) = query.get(Name::Point) {
        let placed = ideals.remove(0).at(point.text);
        ideals.insert(0, placed.map_err(|error| point.blame(error))?);
    }
    Ok(match <[_; 2]>::try_from(ideals) {
        Ok(parts) if over.is_some() => Input::Quotient(parts.into()),
        Ok(both) => Input::Mixed(both.into()),
        Err(mut one) => Input::Equations(one.remove(0)),
    })
}
