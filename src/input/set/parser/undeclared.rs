//! The variables of a text without declarations. A name that may have meant something else is refused.

use std::collections::HashSet;

use super::statements::{DECLARATIONS, is_keyword};
use super::{Meaning, Parser};
use crate::base::error::{Result, quoted};
use crate::base::limits;
use crate::input::set::lexer::{Kind, Token};

/// What other systems call their constants.
const CONSTANTS: &str =
    "pi Pi PI π ℯ E I im oo zoo inf Inf infinity Infinity nan NaN Degree true True false False";

/// Functions, in lower case, that are not variables even with a space before the bracket.
const FUNCTIONS: &str = "sin cos tan cot sec csc asin acos atan arcsin arccos arctan sinh cosh tanh exp log ln \
    sqrt cbrt root abs sign min max floor ceil sum prod all rational";

/// Words that are variables, not prose, when they stand next to another name.
const GREEK: &str = "alpha beta gamma delta epsilon eps zeta eta theta kappa lambda mu nu xi rho sigma tau phi \
    chi psi omega";

fn listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|word| word == name)
}

/// Why `name` is no variable, if it is one of the usual constants.
pub(super) fn constant_advice(name: &str) -> Option<&'static str> {
    let advice = "is a constant in other systems, and only rational ones are read; write a fraction or a \
        decimal, or declare the name with `vars`";
    listed(CONSTANTS, name).then_some(advice)
}

/// A key that sorts `x2` before `x10`, also with subscripts.
fn natural_order(name: &str) -> (Vec<(usize, Vec<u8>)>, &str) {
    let plain =
        |c| if matches!(c, '₀'..='₉') { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
    let plain: String = name.chars().map(plain).collect();
    let runs = plain.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
        let significant = &run[run.iter().take_while(|&&byte| byte == b'0').count()..];
        if run[0].is_ascii_digit() {
            (significant.len(), significant.to_vec())
        } else {
            (usize::MAX, run.to_vec())
        }
    });
    (runs.collect(), name)
}

/// Whether `name` is several known names in a row, each one letter with any digits, as `xy` and `x1x2` can be.
pub(super) fn is_run_together(name: &str, known: impl Fn(&str) -> bool) -> bool {
    let cuts: Vec<_> = name.match_indices(char::is_alphabetic).map(|cut| cut.0).chain([name.len()]).collect();
    cuts.len() > 2 && cuts[0] == 0 && cuts.windows(2).all(|cut| known(&name[cut[0]..cut[1]]))
}

impl<'a> Parser<'a> {
    /// Makes one name of each `x[12]`. A capitalised word is a function of Mathematica's instead.
    fn merge_subscripts(&mut self) {
        let mut merged = Vec::with_capacity(self.tokens.len());
        for &token in &self.tokens {
            merged.push(token);
            if let [.., name, open, number, close] = merged[..]
                && (name.kind, open.text, close.text) == (Kind::Name, "[", "]")
                && number.text.parse::<u32>().is_ok_and(|value| value.to_string() == number.text)
                && close.end - name.start == name.text.len() + number.text.len() + 2
                && (name.text.len() == 1 || !name.text.starts_with(char::is_uppercase))
                && !listed(FUNCTIONS, name.text)
            {
                merged.truncate(merged.len() - 4);
                merged.push(Token { text: &self.text[name.start..close.end], end: close.end, ..name });
            }
        }
        self.tokens = merged;
    }

    /// Refuses two neighbours that are more likely prose, or one number, than a product.
    fn check_neighbours(&self, left: Token, right: Token) -> Result<()> {
        let is_word = |name: &str| {
            name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic()) && !listed(GREEK, name)
        };
        let exponent =
            right.text.strip_prefix(['f', 'd', 'D']).is_some_and(|rest| rest.parse::<u8>().is_ok());
        let doubtful = right.kind == Kind::Name
            && match left.kind {
                Kind::Name => !is_keyword(left.text) && (is_word(left.text) || is_word(right.text)),
                Kind::Number => left.end == right.start && (exponent || right.text == "e"),
                _ => false,
            };
        if !doubtful {
            return Ok(());
        }
        let advice = "for a product, write `*` or declare the names with `vars`; a comment starts with `#`";
        Err(self.error(left, format!("{} is ambiguous: {advice}", quoted(&self.text[left.start..right.end]))))
    }

    /// With no declaration, the variables are the names that are neither defined nor called.
    pub(super) fn declare_implicitly(&mut self) -> Result<()> {
        if self.tokens.iter().any(|token| DECLARATIONS.contains(&token.text)) {
            return Ok(());
        }
        self.merge_subscripts();
        let pairs = || self.tokens.windows(2).map(|pair| (pair[0], pair[1]));
        pairs().try_for_each(|(left, right)| self.check_neighbours(left, right))?;
        let defined = pairs().filter_map(|(left, right)| match (left.text, right.text) {
            ("let", name) | (name, ":=") => Some(name),
            _ => None,
        });
        let mut seen: HashSet<&str> = defined.chain(["let"]).collect();
        let is_called = |name: Token, next: Token| {
            next.text == "["
                || next.text == "("
                    && (name.end == next.start || listed(FUNCTIONS, &name.text.to_lowercase()))
        };
        let names = pairs().filter(|&(name, next)| name.kind == Kind::Name && !is_called(name, next));
        let names = names.map(|pair| pair.0).filter(|name| seen.insert(name.text));
        let mut names: Vec<Token<'a>> = names.take(limits::VARIABLES + 1).collect();
        names.sort_by_cached_key(|token| natural_order(token.text));
        let variables: HashSet<&str> = names.iter().map(|name| name.text).collect();
        for name in names {
            let joined = "is ambiguous: for a product write `*`, and for one variable declare it with `vars`";
            let joined = is_run_together(name.text, |part| variables.contains(part)).then_some(joined);
            if let Some(advice) = constant_advice(name.text).or(joined) {
                return Err(self.error(name, format!("{} {advice}", quoted(name.text))));
            }
            self.warn_of_constant(name);
            let variable = self.located(name, |ast_builder| ast_builder.real(name.text))?;
            self.names.insert(name.text, Meaning::Variable(variable));
        }
        Ok(())
    }
}
