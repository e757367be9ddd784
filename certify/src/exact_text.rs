//! Stores exact numbers as strings. A field that holds such numbers has `#[serde(with = "exact_text")]`.

use rug::Rational;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::number::{self, MAX_DIGITS, NumberError};

/// A number that is stored as a string.
pub struct Quoted(Rational);

impl Serialize for Quoted {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&number::format(&self.0))
    }
}

impl<'de> Deserialize<'de> for Quoted {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        number::parse(&String::deserialize(deserializer)?).map(Self).map_err(|cause| match cause {
            NumberError::TooLong => {
                Error::custom(format!("the number is past the limit of {MAX_DIGITS} digits"))
            }
            _ => Error::custom("expected an exact number in quotes"),
        })
    }
}

/// A rational number, or lists and options of them.
pub trait Exact {
    /// The same structure, with each number [`Quoted`].
    type Stored: Serialize + DeserializeOwned;
    /// The form in which it is stored.
    fn stored(&self) -> Self::Stored;
    /// The value of that form.
    fn restored(stored: Self::Stored) -> Self;
}

impl Exact for Rational {
    type Stored = Quoted;

    fn stored(&self) -> Quoted {
        Quoted(self.clone())
    }

    fn restored(stored: Quoted) -> Self {
        stored.0
    }
}

impl<T: Exact> Exact for Vec<T> {
    type Stored = Vec<T::Stored>;

    fn stored(&self) -> Self::Stored {
        self.iter().map(T::stored).collect()
    }

    fn restored(stored: Self::Stored) -> Self {
        stored.into_iter().map(T::restored).collect()
    }
}

impl<T: Exact> Exact for Option<T> {
    type Stored = Option<T::Stored>;

    fn stored(&self) -> Self::Stored {
        self.as_ref().map(T::stored)
    }

    fn restored(stored: Self::Stored) -> Self {
        stored.map(T::restored)
    }
}

/// Writes a field.
pub fn serialize<T: Exact, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    value.stored().serialize(serializer)
}

/// Reads a field.
pub fn deserialize<'de, T: Exact, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::Stored::deserialize(deserializer).map(T::restored)
}
