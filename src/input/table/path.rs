//! Files that hold a path.

use rug::Rational;
use serde_json::Value;

use super::{Names, read_records};
use crate::base::error::{Error, Result};
use crate::base::number;

/// Reads a table with a point in each row, a JSON list of points, or the JSON that `connected` and `plan` print.
/// If the file names its columns, the coordinates come in the order of `names`. Without `names` they stay as written.
pub fn read_path(text: &str, names: Option<&[String]>) -> Result<Vec<Vec<Rational>>> {
    let names = names.map(Names::of_point);
    let start: String = text.chars().filter(|c| !c.is_whitespace()).take(2).collect();
    if start.starts_with('{') || start == "[[" || start == "[{" {
        return from_json(text, names.as_ref());
    }
    let records = read_records(text, names.as_ref(), "point", "the coordinates of a point")?;
    Ok(records.into_iter().map(|record| record.numbers).collect())
}

/// The number of an object's `joints`, and the index among them of each wanted name.
fn joint_columns(joints: &Value, names: &Names) -> Result<(usize, Vec<usize>)> {
    let labels =
        joints.as_array().and_then(|list| list.iter().map(Value::as_str).collect::<Option<Vec<_>>>());
    let labels = labels.ok_or_else(|| Error::Invalid("`joints` must be a list of names".into()))?;
    let columns = names.columns(&labels).unwrap_or_else(|| names.numbered_joints(labels.len()));
    Ok((labels.len(), columns.map_err(|cause| Error::Invalid(format!("`joints` {cause}")))?))
}

fn from_json(text: &str, names: Option<&Names>) -> Result<Vec<Vec<Rational>>> {
    number::check_exponents(text)?;
    let value: Value =
        serde_json::from_str(text).map_err(|error| Error::Invalid(format!("this is not JSON: {error}")))?;
    let wrong = || Error::Invalid("expected a list of points, or an object with one as its `path`".into());
    let points = value.get("path").unwrap_or(&value).as_array().ok_or_else(wrong)?;
    let columns = match (names, &value["joints"]) {
        (None, _) => None,
        (Some(names), Value::Null) => Some((names.width(), (0..names.width()).collect())),
        (Some(names), joints) => Some(joint_columns(joints, names)?),
    };
    let point = |(index, point): (usize, &Value)| {
        let invalid = |cause: String| Error::Invalid(format!("point {index} of the path: {cause}"));
        let coordinate = |value: &Value| {
            let number = value.as_str().map_or_else(|| number::parse(&value.to_string()), number::parse);
            number.map_err(|error| invalid(error.to_string()))
        };
        let values = point.as_array().ok_or_else(wrong)?;
        match &columns {
            None => values.iter().map(coordinate).collect(),
            Some((width, _)) if *width != values.len() => {
                Err(invalid(format!("expected {width} coordinates, found {}", values.len())))
            }
            Some((_, columns)) => columns.iter().map(|&column| coordinate(&values[column])).collect(),
        }
    };
    points.iter().enumerate().map(point).collect()
}
