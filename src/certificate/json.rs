//! Plain data to JSON and back. Exact numbers are strings. A field that is not known is an error.

use rug::{Integer, Rational};
use serde_json::{Map, Value};

use crate::base::error::{Error, quoted};
use crate::base::number;

/// What is wrong with a value, and where in it.
#[derive(Debug)]
pub struct FormatError {
    place: String,
    cause: String,
}

impl FormatError {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { place: String::new(), cause: cause.into() }
    }

    fn inside(self, step: String) -> Self {
        Self { place: step + &self.place, ..self }
    }
}

/// The error for a file of some kind.
pub fn damaged(kind: &str, FormatError { place, cause }: FormatError) -> Error {
    let place = if place.is_empty() { place } else { format!(" at `{}`", place.trim_start_matches('.')) };
    Error::Invalid(format!("the {kind} is damaged{place}: {cause}"))
}

pub type Read<T> = Result<T, FormatError>;

fn fields(value: &Value) -> usize {
    match value {
        Value::Array(items) => items.iter().map(fields).sum(),
        Value::Object(own) => own.len() + own.values().map(fields).sum::<usize>(),
        _ => 0,
    }
}

/// Reads JSON in which no field is repeated, since readers differ on which of the two counts.
pub fn parse(text: &str) -> Read<Value> {
    number::check_exponents(text).map_err(|error| FormatError::new(error.to_string()))?;
    let value: Value = serde_json::from_str(text).map_err(|error| {
        FormatError::new(if error.is_eof() {
            "it is truncated".into()
        } else {
            format!("it is not JSON: {error}")
        })
    })?;
    // Outside the strings, each field has one colon.
    let (mut colons, mut quoted, mut escaped) = (0, false, false);
    for byte in text.bytes() {
        colons += usize::from(byte == b':' && !quoted);
        quoted ^= byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
    }
    if colons == fields(&value) { Ok(value) } else { Err(FormatError::new("a field is repeated")) }
}

/// A type with a JSON form. A field whose form is null is left out.
pub trait Json: Sized {
    fn write(&self) -> Value;
    fn read(value: &Value) -> Read<Self>;
}

pub fn expected<T>(what: &str, value: &Value, read: Option<T>) -> Read<T> {
    read.ok_or_else(|| {
        FormatError::new(if value.is_null() { "it is missing".into() } else { format!("expected {what}") })
    })
}

macro_rules! scalar {
    ($($Type:ty: $what:literal, $write:expr, $read:expr;)+) => {$(
        impl Json for $Type {
            fn write(&self) -> Value {
                let write: fn(&Self) -> Value = $write;
                write(self)
            }

            fn read(value: &Value) -> Read<Self> {
                let read: fn(&Value) -> Option<Self> = $read;
                expected($what, value, read(value))
            }
        }
    )+};
}

scalar! {
    bool: "true or false", |&own| own.into(), Value::as_bool;
    u32: "a small natural number", |&own| own.into(), |value| value.as_u64()?.try_into().ok();
    u64: "a natural number", |&own| own.into(), Value::as_u64;
    usize: "a natural number", |&own| own.into(), |value| value.as_u64()?.try_into().ok();
    i64: "an integer", |&own| own.into(), Value::as_i64;
    f64: "a number", |&own| own.into(), Value::as_f64;
    String: "text", |own| own.as_str().into(), |value| value.as_str().map(Into::into);
    Value: "an object", Value::clone, |value| value.is_object().then(|| value.clone());
    Integer: "an integer",
        |own| own.to_string().parse().map_or(Value::Null, Value::Number),
        |value| value.as_number()?.as_str().parse().ok();
    Rational: "an exact number in quotes",
        |own| number::format(own).into(),
        |value| number::parse(value.as_str()?).ok();
}

impl<T: Json> Json for Option<T> {
    fn write(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::write)
    }

    fn read(value: &Value) -> Read<Self> {
        (!value.is_null()).then(|| T::read(value)).transpose()
    }
}

impl<T: Json> Json for Box<T> {
    fn write(&self) -> Value {
        T::write(self)
    }

    fn read(value: &Value) -> Read<Self> {
        T::read(value).map(Self::new)
    }
}

impl<T: Json> Json for Vec<T> {
    fn write(&self) -> Value {
        self.iter().map(T::write).collect()
    }

    fn read(value: &Value) -> Read<Self> {
        let items = expected("a list", value, value.as_array())?.iter().enumerate();
        items
            .map(|(place, item)| T::read(item).map_err(|damage| damage.inside(format!("[{place}]"))))
            .collect()
    }
}

impl<T: Json> Json for [T; 2] {
    fn write(&self) -> Value {
        self.iter().map(T::write).collect()
    }

    fn read(value: &Value) -> Read<Self> {
        expected("a list of two", value, Vec::read(value)?.try_into().ok())
    }
}

pub fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    let given = fields.into_iter().filter(|field| !field.1.is_null());
    given.map(|(name, value)| (name.to_owned(), value)).collect::<Map<_, _>>().into()
}

/// Checks that a value is an object with no fields but these.
pub fn has_only(value: &Value, names: &[&str]) -> Read<()> {
    let mut own = expected("an object", value, value.as_object())?.keys();
    own.find(|name| !names.contains(&name.as_str()))
        .map_or(Ok(()), |name| Err(FormatError::new(format!("the field {} is not known", quoted(name)))))
}

pub fn field<T: Json>(value: &Value, name: &str) -> Read<T> {
    T::read(&value[name]).map_err(|damage| damage.inside(format!(".{name}")))
}

/// A struct is an object with the same fields.
macro_rules! record {
    ($Type:ident { $($name:ident),+ }) => {
        impl $crate::certificate::Json for $Type {
            fn write(&self) -> serde_json::Value {
                $crate::certificate::json::object([$((stringify!($name), self.$name.write())),+])
            }

            fn read(value: &serde_json::Value) -> $crate::certificate::json::Read<Self> {
                $crate::certificate::json::has_only(value, &[$(stringify!($name)),+])?;
                Ok(Self { $($name: $crate::certificate::json::field(value, stringify!($name))?),+ })
            }
        }
    };
}
pub(super) use record;

/// A variant without data is its name. One with data is an object with its name as the only field.
macro_rules! choice {
    ($Type:ident { $($Plain:ident = $word:literal),* $(; $($Full:ident(_) = $key:literal),+)? }) => {
        impl $crate::certificate::Json for $Type {
            fn write(&self) -> serde_json::Value {
                match self {
                    $(Self::$Plain => $word.into(),)*
                    $($(Self::$Full(data) => $crate::certificate::json::object([($key, data.write())]),)+)?
                }
            }

            fn read(value: &serde_json::Value) -> $crate::certificate::json::Read<Self> {
                $(if value == $word {
                    return Ok(Self::$Plain);
                })*
                $($(if value.get($key).is_some() {
                    $crate::certificate::json::has_only(value, &[$key])?;
                    return $crate::certificate::json::field(value, $key).map(Self::$Full);
                })+)?
                let words = [$($word,)* $($($key,)+)?].join("`, `");
                $crate::certificate::json::expected(&format!("one of `{words}`"), value, None)
            }
        }
    };
}
pub(super) use choice;
