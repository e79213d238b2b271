//! The JSON of a graph file, read as a stream and in bounded memory.
//!
//! A saved chain can be far larger than memory, so the keys that we do not need are skipped and
//! count towards no limit.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::io::{self, BufReader, Read};
use std::marker::PhantomData;

use num_traits::{Signed, Zero};
use serde::de::{
    self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor,
};
use serde_json::value::{RawValue, Value};

use super::constant::parse_rational;
use crate::algebra::{Integer, Rational, number};
use crate::context::{self, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::GivenDivisor;

#[derive(Default)]
pub(super) struct Keys {
    pub format: Option<u64>,
    pub resolution: Option<Box<Keys>>,
    pub self_intersections: Option<List<Number>>,
    pub edges: Option<List<[Number; 2]>>,
    pub matrix: Option<List<MatrixRow>>,
    pub divisor: Option<Values>,
    pub excess: Option<List<Number>>,
    /// It is not read unless it is wanted, as a file with one ideal may put anything there.
    pub divisors: Option<Box<RawValue>>,
    /// These three may hold anything too, as a file may use their names for its own ends.
    pub genus: Option<Value>,
    pub index: Option<Box<RawValue>>,
    pub indices: Option<Box<RawValue>>,
}

/// A list no longer than twice the limit on components. That leaves the exact limit to the graph.
pub(super) struct List<T>(pub Vec<T>);

/// An exact number. It may be in quotes, as it must be for programs whose numbers have 53 bits.
pub(super) struct Number(pub Rational);

/// F, by its values or its name.
pub(super) struct Values(pub GivenDivisor);

/// A row of an intersection matrix.
pub(super) struct MatrixRow {
    pub length: usize,
    /// The columns that hold a number of points, with that number.
    pub meetings: Vec<(usize, usize)>,
    /// The first two other entries that are not 0. Only the diagonal may hold one.
    pub others: Vec<(usize, Rational)>,
}

thread_local! {
    /// A refusal of ours on its way through serde, which carries only text.
    static REFUSAL: RefCell<Option<Error>> = const { RefCell::new(None) };
}

fn carried(error: Error) -> String {
    let text = error.to_string();
    REFUSAL.set(Some(error));
    text
}

fn list<'de, A: SeqAccess<'de>, T: Deserialize<'de>>(mut items: A) -> Result<Vec<T>, A::Error> {
    let mut list = Vec::new();
    while let Some(item) = items.next_element()? {
        list.push(item);
        Limit::Components
            .check(list.len() / 2)
            .map_err(|error| de::Error::custom(carried(error)))?;
    }
    Ok(list)
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Items<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Items<T> {
            type Value = Vec<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a list")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Vec<T>, A::Error> {
                list(items)
            }
        }
        deserializer.deserialize_seq(Items(PhantomData)).map(Self)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = Box::<RawValue>::deserialize(deserializer)?;
        let text = raw.get().trim_matches('"').trim();
        let value = match text.parse::<i64>() {
            Ok(small) => Ok(number::ratio(small.into(), Integer::ONE)),
            Err(_) if text.contains(['[', '{', '^', '√']) || text.contains(char::is_alphabetic) => {
                Err(Error::input(""))
            }
            Err(_) => parse_rational(text),
        };
        value.map(Self).map_err(|error| match error.kind() {
            ErrorKind::Input => de::Error::custom("expected an integer with all its digits"),
            _ => de::Error::custom(carried(error)),
        })
    }
}

impl MatrixRow {
    /// The entries come with their columns, and those that are 0 may be left out.
    pub fn new(length: usize, entries: impl Iterator<Item = (usize, Rational)>) -> Self {
        let (mut meetings, mut others) = (Vec::new(), Vec::new());
        for (column, entry) in entries.filter(|entry| !entry.1.is_zero()) {
            if entry.is_integer() && entry.is_positive() {
                meetings.push((column, entry.numer().try_into().unwrap_or(usize::MAX)));
            } else if others.len() < 2 {
                others.push((column, entry));
            }
        }
        Self {
            length,
            meetings,
            others,
        }
    }
}

impl<'de> Deserialize<'de> for MatrixRow {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let List(entries) = List::<Number>::deserialize(deserializer)?;
        Ok(Self::new(
            entries.len(),
            entries.into_iter().map(|entry| entry.0).enumerate(),
        ))
    }
}

impl Values {
    pub fn listed(numbers: Vec<Number>) -> Self {
        Self(GivenDivisor::Values(
            numbers.into_iter().map(|number| number.0).collect(),
        ))
    }
}

impl<'de> Deserialize<'de> for Values {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct ListOrName;
        impl<'de> Visitor<'de> for ListOrName {
            type Value = Values;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a list of values, \"maximal-ideal\" or \"fundamental-cycle\"")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Values, A::Error> {
                list(items).map(Values::listed)
            }

            fn visit_str<E: de::Error>(self, name: &str) -> Result<Values, E> {
                let refuse = || E::invalid_value(de::Unexpected::Other("another word"), &self);
                GivenDivisor::named(name).map(Values).ok_or_else(refuse)
            }
        }
        deserializer.deserialize_any(ListOrName)
    }
}

/// Reads an object. Only the outer one may hold another under `resolution`.
#[derive(Clone, Copy)]
struct Object<'a> {
    is_skipping: &'a Cell<bool>,
    is_outer: bool,
}

impl<'de> DeserializeSeed<'de> for Object<'_> {
    type Value = Keys;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Keys, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Object<'_> {
    type Value = Keys;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with the keys of a graph")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Keys, A::Error> {
        let mut keys = Keys::default();
        while let Some(key) = map.next_key::<String>()? {
            let is_repeated = match key.as_str() {
                "format" => keys.format.replace(map.next_value()?).is_some(),
                "self_intersections" => {
                    keys.self_intersections.replace(map.next_value()?).is_some()
                }
                "edges" => keys.edges.replace(map.next_value()?).is_some(),
                "matrix" => keys.matrix.replace(map.next_value()?).is_some(),
                "F" => keys.divisor.replace(map.next_value()?).is_some(),
                "excess" => keys.excess.replace(map.next_value()?).is_some(),
                "divisors" => keys.divisors.replace(map.next_value()?).is_some(),
                "genus" | "genera" | "genuses" => {
                    keys.genus = Some(map.next_value()?);
                    false
                }
                "index" | "indices" => {
                    let slot = if key == "index" {
                        &mut keys.index
                    } else {
                        &mut keys.indices
                    };
                    *slot = Some(map.next_value()?);
                    false
                }
                "resolution" if self.is_outer => {
                    let inner = map.next_value_seed(Self {
                        is_outer: false,
                        ..self
                    })?;
                    keys.resolution.replace(Box::new(inner)).is_some()
                }
                _ => {
                    self.is_skipping.set(true);
                    map.next_value::<IgnoredAny>()?;
                    self.is_skipping.set(false);
                    false
                }
            };
            if is_repeated {
                return Err(de::Error::custom(format!(
                    "the key \"{key}\" is given twice"
                )));
            }
        }
        Ok(keys)
    }
}

/// Keeps a file within the limits on size and nesting, and gives it one kind of line end and space.
struct Guard<'a, R> {
    file: R,
    is_skipping: &'a Cell<bool>,
    size: usize,
    depth: usize,
    in_string: bool,
    previous: u8,
}

impl<R: Read> Read for Guard<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let refuse = |error: Error| io::Error::other(carried(error));
        let length = self.file.read(buffer)?;
        if !self.is_skipping.get() {
            self.size += length;
        }
        (Limit::GraphSize
            .check(self.size)
            .and_then(|()| context::check()))
        .map_err(refuse)?;
        for byte in &mut buffer[..length] {
            let (previous, is_escaped) = (self.previous, self.previous == b'\\');
            self.previous = if is_escaped { 0 } else { *byte };
            match *byte {
                b'"' if !is_escaped => self.in_string = !self.in_string,
                _ if self.in_string => {}
                b'[' | b'{' => {
                    self.depth += 1;
                    Limit::Nesting.check(self.depth).map_err(refuse)?;
                }
                b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                b'\r' => *byte = b'\n',
                b'\n' if previous == b'\r' => *byte = b' ',
                // A no-break space in UTF-8 or Windows-1252, and the end-of-file mark of DOS.
                0xc2 | 0xa0 | 0x1a => *byte = b' ',
                _ => {}
            }
        }
        Ok(length)
    }
}

impl Keys {
    pub fn divisors(&self) -> Result<Option<Vec<Values>>> {
        let list = self
            .divisors
            .as_ref()
            .map(|raw| serde_json::from_str(raw.get()));
        let refuse = |_| {
            let error = || Error::input("\"divisors\" is not a list of lists of integers");
            REFUSAL.take().unwrap_or_else(error)
        };
        Ok(list.transpose().map_err(refuse)?.map(|List(all)| all))
    }

    /// The `index` as a list of one, or else the `indices`. What is not made of integers is ignored.
    pub fn indices(&self, of_several: bool) -> Vec<Integer> {
        let numbers = match (of_several, &self.index, &self.indices) {
            (false, Some(raw), _) => serde_json::from_str(raw.get()).map(|one| vec![one]).ok(),
            (true, _, Some(raw)) => serde_json::from_str(raw.get()).map(|List(all)| all).ok(),
            _ => None,
        };
        let whole = |Number(number)| number.is_integer().then(|| number.into_raw().0);
        let integers = numbers.and_then(|all| all.into_iter().map(whole).collect());
        integers.unwrap_or_default()
    }

    pub fn read(file: impl Read) -> Result<Self> {
        let is_skipping = &Cell::new(false);
        let guard = Guard {
            file,
            is_skipping,
            size: 0,
            depth: 0,
            in_string: false,
            previous: 0,
        };
        let mut json = serde_json::Deserializer::from_reader(BufReader::new(guard));
        let keys = Object {
            is_skipping,
            is_outer: true,
        }
        .deserialize(&mut json);
        let keys = keys.and_then(|keys| json.end().map(|()| keys));
        let refusal = REFUSAL.take();
        keys.map_err(|error| {
            let (line, column) = (error.line().max(1), error.column().max(1));
            let text = error.to_string();
            let cause = text.rsplit_once(" at line ").map_or(text.as_str(), |parts| parts.0);
            let cause: String = cause.chars().take(200).collect();
            let help = r#"a graph file is one JSON object, such as {"self_intersections": [-2, -1], "edges": [[1, 2]], "F": [1, 2]}"#;
            (refusal.unwrap_or_else(|| Error::input(format!("not a graph file: {cause}")).suggest(help)))
                .at_position(line, column)
        })
    }
}
