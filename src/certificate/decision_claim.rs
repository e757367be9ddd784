//! The answers of `sample`, `signs` and `euler` as plain data, in the form that the commands print and that a certificate claims.

use ridgewalk_certify::Point;
use ridgewalk_certify::exact_text;
use rug::{Integer, Rational};
use serde::{Deserialize, Serialize};

use super::claim::GuaranteeName;
use super::json;
use crate::base::guarantee::Guarantee;

/// The claim of `sample`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SampleClaim {
    pub empty: bool,
    #[serde(with = "GuaranteeName")]
    pub guarantee: Guarantee,
    /// Remarks for people, which claim nothing.
    pub bounds: Vec<String>,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    pub point: Option<Point>,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    pub point_radius: Option<Rational>,
}

/// A point at which the polynomials have some signs, or one within a radius of such a point.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SignedPoint {
    pub signs: String,
    #[serde(with = "exact_text")]
    pub point: Point,
    #[serde(default, with = "exact_text", skip_serializing_if = "Option::is_none")]
    pub point_radius: Option<Rational>,
}

/// The claim of `signs`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SignsClaim {
    pub signs: Vec<String>,
    #[serde(with = "GuaranteeName")]
    pub guarantee: Guarantee,
    pub points: Vec<SignedPoint>,
}

/// The claim of `euler`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EulerClaim {
    #[serde(with = "json::integer")]
    pub euler: Integer,
    #[serde(with = "json::integer")]
    pub euler_compact: Integer,
    #[serde(with = "GuaranteeName")]
    pub guarantee: Guarantee,
}
