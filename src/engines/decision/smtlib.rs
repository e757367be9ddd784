//! The faces of a set, as a script for SMT solvers.

use rug::Rational;

use super::cover::{PartitionCover, Run};
use super::reduced_set::{Powers, truth};
use crate::algebra::formula::{PolynomialFormula, SignSet};
use crate::algebra::polynomial::{Polynomial, PolynomialAlgebra};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::limits;

/// The words that SMT-LIB, z3 or cvc5 give a meaning. Quoting does not free them.
const RESERVED: &str = "_ as let exists forall match par lambda assert echo exit pop push reset simplify include \
    BINARY DECIMAL HEXADECIMAL NUMERAL STRING Real Int Bool true false not and or xor ite distinct implies iff if equals \
    equiv div mod rem div0 mod0 abs to_real to_int is_int divisible pi euler exp sqrt sin cos tan sec csc cot asin acos \
    atan sinh cosh tanh asinh acosh atanh arcsin arccos arctan arcsec arccsc arccot select store const";

/// The symbol for a name from the input: the name itself where that is safe, and else one made from its index. No
/// kept name has a `!`, so the symbols are distinct.
fn symbol(name: &str, index: usize) -> String {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    if !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        || !name.chars().all(|c| is_word(c) || "[]'".contains(c))
        || RESERVED.split(' ').any(|word| word == name)
    {
        format!("name!{index}")
    } else if name.chars().all(is_word) {
        name.into()
    } else {
        format!("|{name}|")
    }
}

/// Text in printable ASCII, on one line.
fn comment(text: &str) -> String {
    format!("; {}\n", text.chars().flat_map(char::escape_default).collect::<String>())
}

fn applied(operator: &str, mut operands: Vec<String>, neutral: &str) -> String {
    match operands.len() {
        0 => neutral.into(),
        1 => operands.swap_remove(0),
        _ => format!("({operator} {})", operands.join(" ")),
    }
}

fn polynomial(p: &Polynomial, names: &[&str]) -> String {
    let term = |(exponents, c): (&Vec<u16>, &Rational)| {
        let size = c.clone().abs();
        let scale =
            if c.is_negative() { Some(format!("(- {size})")) } else { (size != 1).then(|| size.to_string()) };
        let powers = names.iter().zip(exponents).flat_map(|(name, &e)| vec![name.to_string(); e.into()]);
        applied("*", scale.into_iter().chain(powers).collect(), "1")
    };
    applied("+", p.primitive().terms().iter().rev().map(term).collect(), "0")
}

fn product(powers: &Powers, names: &[&str]) -> String {
    // Only the parity of an exponent affects the sign.
    let factors =
        powers.iter().flat_map(|(p, exponent)| vec![polynomial(p, names); 2 - *exponent as usize % 2]);
    applied("*", factors.collect(), "1")
}

fn formula(condition: &PolynomialFormula, names: &[&str]) -> String {
    let each = |parts: &[PolynomialFormula]| parts.iter().map(|part| formula(part, names)).collect();
    match condition {
        PolynomialFormula::All(parts) => applied("and", each(parts), "true"),
        PolynomialFormula::Any(parts) => applied("or", each(parts), "false"),
        PolynomialFormula::Atom(powers, sign) => {
            let relation = match SignSet::EACH.map(|single| sign.meets(single)) {
                [true, false, false] => "<",
                [true, true, false] => "<=",
                [false, true, false] => "=",
                [false, true, true] => ">=",
                [false, false, true] => ">",
                _ => "distinct",
            };
            format!("({relation} {} 0)", product(powers, names))
        }
    }
}

/// A script in QF_NRA that is satisfiable for just those values of the parameters for which the set has a point.
pub fn script(cover: &PartitionCover, budget: &Budget) -> Result<String> {
    let description = &cover.description;
    let names: Vec<&String> = description.variables.iter().chain(&description.parameters).collect();
    let symbols: Vec<String> = names.iter().enumerate().map(|(index, name)| symbol(name, index)).collect();
    let values: Vec<String> = (1..=limits::FACE_VARIABLES).map(|k| format!("value!{k}")).collect();
    let (faces, mut cases) = (cover.faces()?, String::new());
    let (mut used, mut kept, mut max_values) = (std::collections::BTreeSet::new(), 0, 0);
    used.extend(description.variables.len()..names.len());
    for (done, face) in faces.iter().enumerate() {
        budget.report("partitions", done, Some(faces.len()))?;
        let runs = cover.runs(face, &Rational::new());
        let reduced_set = cover.reduced_set(&runs, budget)?;
        if truth(&reduced_set.formula) == Some(false) {
            continue;
        }
        let (mut face_names, mut point, mut next) = (Vec::<&str>::new(), Vec::new(), 0);
        for Run { length, start, value, block } in &runs {
            if let Some(value) = value {
                point.push(format!("{value} * {length}"));
            } else if block.is_some() {
                face_names.push(&values[next]);
                point.push(format!("{} * {length}", values[next]));
                next += 1;
            } else {
                face_names.push(&symbols[*start]);
                point.push(symbols[*start].clone());
                used.insert(*start);
            }
        }
        face_names.extend(symbols[description.variables.len()..].iter().map(String::as_str));
        cases +=
            &format!("  {}  {}\n", comment(&point.join(", ")), formula(&reduced_set.formula, &face_names));
        (kept, max_values) = (kept + 1, max_values.max(next));
        if cases.len() > limits::SCRIPT_BYTES {
            return Err(Error::Limit(format!(
                "the script is past the limit of {} bytes",
                limits::SCRIPT_BYTES
            )));
        }
    }
    let mut script: String = cover.explained().iter().map(|line| comment(line)).collect();
    script += "(set-logic QF_NRA)\n";
    for index in used {
        if symbols[index].contains('!') {
            script += &comment(&format!("{} stands for {}", symbols[index], names[index]));
        }
        script += &format!("(declare-const {} Real)\n", symbols[index]);
    }
    script.extend(values[..max_values].iter().map(|value| format!("(declare-const {value} Real)\n")));
    Ok(match kept {
        0 => script + "(assert false)\n(check-sat)",
        1 => script + "(assert\n" + &cases + ")\n(check-sat)",
        _ => script + "(assert (or\n" + &cases + "))\n(check-sat)",
    })
}
