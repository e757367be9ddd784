//! The input files of msolve: variables, the characteristic, and polynomials that are to vanish.

use super::Parser;
use crate::base::error::Result;
use crate::input::set::lexer::{Kind, Token, continues_name, starts_name};
use crate::input::set::{Relation, SetAst};

/// Whether `text` starts with a line of names and a line with a whole number, and has no relation.
pub fn is_msolve(text: &str) -> bool {
    let lines = text.lines().map(|line| line.split('#').next().unwrap_or_default().trim());
    let mut lines = lines.filter(|line| !line.is_empty());
    let is_name = |name: &str| {
        name.starts_with(starts_name) && name.chars().all(|c| continues_name(c) || matches!(c, '[' | ']'))
    };
    lines.next().is_some_and(|line| line.split(',').map(str::trim).all(is_name))
        && lines.next().is_some_and(|line| line.bytes().all(|byte| byte.is_ascii_digit()))
        && !lines.any(|line| line.contains(['<', '>', '=']))
}

/// Makes one name of each `x[1]` or `a[0][2]`, since msolve has no blocks.
fn merge_indices(parser: &mut Parser) {
    let mut merged = Vec::with_capacity(parser.tokens.len());
    for &token in &parser.tokens {
        merged.push(token);
        if let [.., name, open, index, close] = merged[..]
            && (name.kind, open.text, close.text) == (Kind::Name, "[", "]")
            && close.end - name.end == index.text.len() + 2
        {
            merged.truncate(merged.len() - 4);
            merged.push(Token { text: &parser.text[name.start..close.end], end: close.end, ..name });
        }
    }
    parser.tokens = merged;
}

/// Reads the set of real solutions of an msolve file.
pub fn parse_msolve(text: &str) -> Result<SetAst> {
    Parser::run(text, |parser| {
        if parser.tokens.is_empty() {
            return Ok(());
        }
        merge_indices(parser);
        parser.declarations("vars")?;
        parser.end_of_statement("a comma or the end of the line")?;
        let Some(&characteristic) = parser.tokens.get(parser.at) else { return Ok(()) };
        if characteristic.text != "0" {
            let message =
                "the second line must be the characteristic 0, since sets are over the real numbers";
            return Err(parser.error(characteristic, message));
        }
        parser.at += 1;
        parser.end_of_statement("the end of the line")?;
        // From here on only commas separate, and the last break ends the file.
        let mut rest = parser.tokens.split_off(parser.at);
        let Some(last) = rest.pop() else { return Ok(()) };
        parser.tokens.extend(rest.into_iter().filter(|token| !token.text.is_empty()).chain([last]));
        while parser.peek().kind != Kind::Break {
            let (first, polynomial) = (parser.peek(), parser.polynomial(Parser::sum)?);
            let equation = parser.comparison(first, polynomial, Some(Relation::Equal))?;
            parser.ast_builder.require(equation);
            if !parser.take(",") {
                break;
            }
        }
        if parser.at + 1 < parser.tokens.len() {
            return Err(parser.expected("an operator or a comma"));
        }
        Ok(())
    })
}
