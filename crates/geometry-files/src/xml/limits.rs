//! Limits that keep the time and memory of parsing in proportion to the length of a document.

use std::collections::HashSet;

use super::at;
use super::markup::{Markup, pieces};
use crate::error::{Error, Result, check_limit};

/// The most levels of elements, so that the reader of a document may use recursion.
const MAX_DEPTH: usize = 256;

/// The most attributes of an element. The parser compares each with all the others.
pub const MAX_ATTRIBUTES: usize = 256;

/// The most namespace prefixes. The parser copies them for each element that declares one.
pub const MAX_PREFIXES: usize = 128;

const MAX_ENTITIES: usize = 64;

/// The most bytes that all references to entities may expand to.
const MAX_ENTITY_BYTES: usize = 1 << 24;

/// Checks the limits on elements. If the document ends inside one, returns the name of the innermost.
pub fn check_elements(text: &str) -> Result<Option<&str>> {
    let (mut open, mut prefixes) = (Vec::new(), HashSet::new());
    for piece in pieces(text) {
        match piece {
            Markup::Start { name, attributes, is_empty } => {
                prefixes.extend(attributes.iter().filter_map(|(key, _)| key.strip_prefix("xmlns:")));
                check_limit(open.len() + 1, MAX_DEPTH, "nested elements")
                    .and_then(|()| check_limit(attributes.len(), MAX_ATTRIBUTES, "attributes"))
                    .and_then(|()| check_limit(prefixes.len(), MAX_PREFIXES, "namespace prefixes"))
                    .map_err(|error| at(error, text, name))?;
                if !is_empty {
                    open.push(name);
                }
            }
            // The parser stops at these too, and says why.
            Markup::End(name) if open.pop() != Some(name) => return Ok(None),
            Markup::Malformed => return Ok(None),
            // The document ends in the start tag of its root.
            Markup::Unfinished(tag) if open.is_empty() && !tag[1..].starts_with(['!', '?', '/']) => {
                return Ok(tag[1..].split_ascii_whitespace().next());
            }
            _ => {}
        }
    }
    Ok(open.pop())
}

/// Allows only a few entities, which stand for plain text.
pub fn check_entities(text: &str) -> Result<()> {
    let mut references = None;
    let mut count = 0;
    // Every declaration precedes the root element.
    for (start, declaration) in text[..prolog_length(text)].match_indices("<!ENTITY") {
        let rest = text[start..].trim_start_matches(|c| c != '"' && c != '\'');
        let value = rest.chars().next().and_then(|quote| rest[1..].split(quote).next()).unwrap_or("");
        if value.contains(['&', '<']) {
            let message = "an entity holds markup or references, and the limit is plain text";
            return Err(at(Error::Limit(message.into()), text, declaration));
        }
        count += 1;
        let references: usize = *references.get_or_insert_with(|| text.matches('&').count());
        check_limit(count, MAX_ENTITIES, "entities")
            .and_then(|()| {
                check_limit(references.saturating_mul(value.len()), MAX_ENTITY_BYTES, "bytes from entities")
            })
            .map_err(|error| at(error, text, declaration))?;
    }
    Ok(())
}

/// The number of bytes before the name of the root element.
fn prolog_length(text: &str) -> usize {
    let root = pieces(text).find_map(|piece| match piece {
        Markup::Start { name, .. } => Some(name),
        _ => None,
    });
    root.map_or(text.len(), |name| super::markup::offset(text, name))
}
