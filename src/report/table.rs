//! The form of the table of invariants in `invariant.rs`.

use super::domain::{AtPoint, InPlane};

/// What a row says about an invariant.
#[derive(Clone, Copy)]
pub(super) struct About {
    pub key: &'static str,
    pub local: Option<AtPoint>,
    pub global: Option<InPlane>,
    /// Its name for people, unless that is its key in words.
    pub title: Option<&'static str>,
    /// Whether it is left out unless it is asked for by name.
    pub on_request: bool,
    /// For a record, the keys that get a column each in a survey.
    pub parts: &'static [&'static str],
}

/// Makes `Invariant` and `Invariants` from rows of this form:
///
/// ```text
/// /// One line of documentation.
/// Variant("key", option: setting, ...) => field: Type {
///     local(at: AtPoint) = how to compute a `Type` or an `Option` of it from a `Local`;
///     global(whole: InPlane) = the same from a `Global`;
///     value = a function from `Type` to `Value`, in the place of `From`;
/// }
/// ```
///
/// The options are the last three fields of [`About`]. A row needs `local`, `global` or both. One
/// that shares the field of an earlier row has no type.
macro_rules! invariants {
    ($(
        #[doc = $doc:literal]
        $variant:ident($key:literal $(, $option:ident: $setting:expr)*) => $field:ident $(: $type:ty)? {
            $(local($at:ident: $at_point:ident) = $local:expr;)?
            $(global($whole:ident: $in_plane:ident) = $global:expr;)?
            $(value = $value:expr;)?
        }
    )*) => {
        /// The name of a field of [`Invariants`]. It is parsed from its JSON key.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Invariant {
            $(#[doc = concat!("`", $key, "`.")] $variant,)*
        }

        /// An invariant is `None` if it was not asked for, is not defined, or is omitted. Those that
        /// can be very long are shared.
        #[derive(Clone, Debug, Default)]
        #[non_exhaustive]
        pub struct Invariants {
            /// Those that are reported, in order.
            pub keys: Vec<Invariant>,
            /// Those of them that were too large to compute, each with its limit.
            pub omitted: Vec<(Invariant, Error)>,
            /// Whether the keys were asked for by name.
            #[cfg_attr(not(feature = "render"), allow(dead_code, reason = "only a table asks"))]
            pub(crate) are_chosen: bool,
            /// Those of the keys that are not defined, each with the reason.
            pub(crate) undefined: Vec<(Invariant, &'static str)>,
            /// The polynomials that people see in factors.
            pub(super) factored: Vec<(Invariant, Factored)>,
            $($(#[doc = $doc] pub $field: Option<$type>,)?)*
        }

        const TABLE: &[About] = &[$({
            let mut about = About {
                key: $key,
                local: None,
                global: None,
                title: None,
                on_request: false,
                parts: &[],
            };
            $(about.local = Some(AtPoint::$at_point);)?
            $(about.global = Some(InPlane::$in_plane);)?
            $(about.$option = $setting;)*
            about
        },)*];

        impl Invariant {
            /// Every invariant, in the order of a report.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];
        }

        #[allow(clippy::useless_conversion, reason = "a row may give an option already")]
        impl Invariants {
            /// Computes an invariant whose domain holds.
            pub(super) fn compute_local(&mut self, key: Invariant, at: &Local<'_>) -> Result<()> {
                match key {
                    $(Invariant::$variant => {$(
                        let $at = at;
                        self.$field = $local.into();
                    )?})*
                }
                Ok(())
            }

            pub(super) fn compute_global(&mut self, key: Invariant, whole: &Global<'_>) -> Result<()> {
                match key {
                    $(Invariant::$variant => {$(
                        let $whole = whole;
                        self.$field = $global.into();
                    )?})*
                }
                Ok(())
            }

            #[doc(hidden)]
            #[allow(clippy::clone_on_copy, reason = "the fields have many types")]
            pub fn value(&self, key: Invariant) -> Value {
                let value = match key {
                    $(Invariant::$variant => self.$field.clone()$(.map($value))?.into(),)*
                };
                match self.factored.iter().find(|factored| factored.0 == key) {
                    Some((_, factored)) => Value::either(factored.clone(), value),
                    None => value,
                }
            }
        }
    };
}

pub(super) use invariants;
