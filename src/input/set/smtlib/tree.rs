//! Parses text into S-expressions.

use crate::base::error::{Result, SyntaxError};
use crate::base::limits;

/// An S-expression, and where it is in the text.
pub struct Tree<'a> {
    pub start: usize,
    /// As written, with any bars, quotation marks or brackets.
    pub text: &'a str,
    /// `None` for an atom.
    pub items: Option<Vec<Tree<'a>>>,
}

impl<'a> Tree<'a> {
    /// An atom's name. `|x|` and `x` are the same.
    pub fn name(&self) -> Option<&'a str> {
        self.items.is_none().then(|| self.text.trim_matches('|'))
    }

    /// The name at the head of a list, and the rest of the list.
    pub fn application(&self) -> Option<(&'a str, &[Self])> {
        let (head, rest) = self.items.as_ref()?.split_first()?;
        Some((head.name()?, rest))
    }
}

/// A chain of `let`s can be too deep to drop by recursion.
impl Drop for Tree<'_> {
    fn drop(&mut self) {
        let mut pending = self.items.take().unwrap_or_default();
        while let Some(mut tree) = pending.pop() {
            pending.extend(tree.items.take().unwrap_or_default());
        }
    }
}

/// The expressions at the top of `text`. The body of a `let` does not count as nested in it.
pub fn trees(text: &str) -> Result<Vec<Tree<'_>>> {
    let (mut open, mut items, mut start) = (Vec::new(), Vec::<Tree>::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let error = |message: String| SyntaxError::at(text, start, message);
        let mut atom = |length: usize| {
            items.push(Tree { start, text: &rest[..length], items: None });
            length
        };
        start += match first {
            ';' => rest.find('\n').unwrap_or(rest.len()),
            '(' => {
                let is_body = matches!(&items[..], [head, _] if head.name() == Some("let"));
                let depth = open.last().map_or(0, |&(_, _, depth)| depth + usize::from(!is_body));
                if depth > limits::NESTING {
                    return Err(error(format!("the nesting is past the limit of {}", limits::NESTING)));
                }
                open.push((start, std::mem::take(&mut items), depth));
                1
            }
            ')' => {
                let (from, outer, _) =
                    open.pop().ok_or_else(|| error("this bracket closes nothing".into()))?;
                let inner = std::mem::replace(&mut items, outer);
                items.push(Tree { start: from, text: &text[from..=start], items: Some(inner) });
                1
            }
            '|' | '"' => atom(
                2 + rest[1..].find(first).ok_or_else(|| error(format!("this `{first}` is not closed")))?,
            ),
            _ if first.is_whitespace() => first.len_utf8(),
            _ => atom(rest.find(|c: char| c.is_whitespace() || "();|\"".contains(c)).unwrap_or(rest.len())),
        };
    }
    match open.first() {
        Some(&(start, ..)) => Err(SyntaxError::at(text, start, "this bracket is not closed")),
        None => Ok(items),
    }
}
