//! Strict JSON on top of serde: no field is repeated, integers stay exact, and an error names its path.

use std::iter::zip;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};

use crate::base::error::Error;
use crate::base::number;

/// The most characters of a path or a cause that are shown. Both can quote the file.
const MAX_SHOWN: usize = 200;

/// What is wrong with a value, and where in it.
#[derive(Debug)]
pub struct FormatError {
    path: String,
    cause: String,
}

impl FormatError {
    /// An error in the value as a whole.
    pub fn new(cause: impl Into<String>) -> Self {
        Self { path: String::new(), cause: cause.into() }
    }
}

/// The error for a file of some kind.
pub fn damaged(kind: &str, FormatError { path, cause }: FormatError) -> Error {
    let shown = |text: &str| text.chars().take(MAX_SHOWN).collect::<String>().replace(char::is_control, " ");
    let path = match path.trim_start_matches('.') {
        "" => String::new(),
        path => format!(" at `{}`", shown(path)),
    };
    Error::Invalid(format!("the {kind} is damaged{path}: {}", shown(&cause)))
}

/// The number of fields in all the objects of a value.
fn fields(value: &Value) -> usize {
    match value {
        Value::Array(items) => items.iter().map(fields).sum(),
        Value::Object(object) => object.len() + object.values().map(fields).sum::<usize>(),
        _ => 0,
    }
}

/// Reads JSON in which no field is repeated, since readers differ on which of the two counts.
pub fn parse(text: &str) -> Result<Value, FormatError> {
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

/// The JSON form of plain data.
pub fn to_value(data: &impl Serialize) -> Value {
    serde_json::to_value(data).expect("plain data has no map, and so has a JSON form")
}

/// The path to the first part of `given` that is an object where `written` has none, or the reverse. Serde would take a
/// list for a struct, and `{"path": null}` for `"path"`, and the formats allow neither.
fn wrong_shape(given: &Value, written: &Value) -> Option<String> {
    match (given, written) {
        (Value::Array(given), Value::Array(written)) => {
            zip(given, written).enumerate().find_map(|(index, (given, written))| {
                wrong_shape(given, written).map(|path| format!("[{index}]{path}"))
            })
        }
        (Value::Object(given), Value::Object(written)) => written.iter().find_map(|(key, written)| {
            wrong_shape(given.get(key)?, written).map(|path| format!(".{key}{path}"))
        }),
        _ => (given.is_object() != written.is_object()).then(String::new),
    }
}

/// Reads plain data. This is the only deserializer that the derived code is compiled for.
///
/// It reads text, because the deserializer of a `Value` hands on an integer such as 10^40 as a double.
pub fn from_value<T: Serialize + DeserializeOwned>(value: &Value) -> Result<T, FormatError> {
    let data = serde_path_to_error::deserialize(&mut serde_json::Deserializer::from_str(&value.to_string()))
        .map_err(|error| {
            // The position is in the text that was made here, and not in the user's file.
            let (path, error) = (error.path().to_string(), error.into_inner());
            let position = format!(" at line {} column {}", error.line(), error.column());
            FormatError { path, cause: error.to_string().trim_end_matches(&position).into() }
        })?;
    match wrong_shape(value, &to_value(&data)) {
        Some(path) => Err(FormatError { path, cause: "it is the wrong kind of value".into() }),
        None => Ok(data),
    }
}

/// Reads a field that may be any object.
pub fn object<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Value, D::Error> {
    Map::deserialize(deserializer).map(Value::Object)
}

/// Reads an optional field that may be any object.
pub fn optional_object<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Value>, D::Error> {
    Ok(Option::deserialize(deserializer)?.map(Value::Object))
}

/// Stores an integer of any size as a JSON number.
pub mod integer {
    use rug::Integer;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
    use serde_json::Number;

    pub fn serialize<S: Serializer>(integer: &Integer, serializer: S) -> Result<S::Ok, S::Error> {
        integer.to_string().parse::<Number>().map_err(ser::Error::custom)?.serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Integer, D::Error> {
        Number::deserialize(deserializer)?
            .as_str()
            .parse()
            .map_err(|_| de::Error::custom("expected an integer"))
    }
}

/// Stores an optional integer of any size.
pub mod optional_integer {
    use rug::Integer;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    #[derive(Serialize, Deserialize)]
    #[serde(transparent)]
    struct Stored(#[serde(with = "super::integer")] Integer);

    pub fn serialize<S: Serializer>(integer: &Option<Integer>, serializer: S) -> Result<S::Ok, S::Error> {
        integer.clone().map(Stored).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Integer>, D::Error> {
        Ok(Option::<Stored>::deserialize(deserializer)?.map(|stored| stored.0))
    }
}
