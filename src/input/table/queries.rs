//! Files of queries.

use rug::Rational;

use super::{Names, Record, read_records};
use crate::base::error::{Result, SyntaxError};

/// The start and the goal in each row of a table, all passed by `check`.
pub fn read_queries(
    file: &str,
    variables: &[String],
    check: impl Fn(&'static str, &[Rational]) -> Result<()>,
) -> Result<Vec<[Vec<Rational>; 2]>> {
    let meaning = format!("a start and a goal in {} variables", variables.len());
    let query = |Record { start, numbers: mut from }| {
        let to = from.split_off(variables.len());
        let checked = check("the start", &from).and_then(|()| check("the goal", &to));
        checked.map(|()| [from, to]).map_err(|error| SyntaxError::at(file, start, error.to_string()))
    };
    read_records(file, Some(&Names::of_query(variables)), "query", &meaning)?.into_iter().map(query).collect()
}
