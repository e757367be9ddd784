//! Repairs of the mistakes that lenient XML parsers, such as those of ROS, let pass.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::limits::MAX_PREFIXES;
use super::markup::{Markup, offset, pieces};

/// The text with common mistakes repaired, for [`parse_xml`](crate::parse_xml). Everything stays on its line.
///
/// - An XML declaration that is not at the very start is removed.
/// - A comment with `--` in it is emptied.
/// - A namespace prefix that the root element does not declare is declared there, with itself as its URI.
/// - An `&` that starts no reference, and a `<` in the value of an attribute, are escaped.
pub fn repair_xml(text: &str) -> Cow<'_, str> {
    let mut edits = Edits { original: text, repaired: String::new(), done: 0 };
    let mut declarations = missing_declarations(text);
    for piece in pieces(text) {
        match piece {
            Markup::Instruction(whole) if is_late_declaration(text, whole) => edits.remove(whole),
            Markup::Comment(content) if content.contains("--") || content.ends_with('-') => {
                edits.remove(content)
            }
            Markup::Text(content) => edits.escape(content),
            Markup::Start { name, attributes, .. } => {
                if !declarations.is_empty() {
                    edits.replace(&name[name.len()..], &std::mem::take(&mut declarations));
                }
                attributes.iter().for_each(|(_, value)| edits.escape(value));
            }
            _ => {}
        }
    }
    if edits.done == 0 { Cow::Borrowed(text) } else { Cow::Owned(edits.repaired + &text[edits.done..]) }
}

fn is_late_declaration(text: &str, instruction: &str) -> bool {
    instruction.strip_prefix("<?xml").is_some_and(|rest| rest.starts_with(char::is_whitespace))
        && !matches!(&text[..offset(text, instruction)], "" | "\u{feff}")
}

/// The attributes that the root needs to declare every prefix in use. Declarations further in override them.
fn missing_declarations(text: &str) -> String {
    let (mut used, mut declared) = (BTreeSet::new(), None);
    for piece in pieces(text) {
        let Markup::Start { name, attributes, .. } = piece else { continue };
        let keys = attributes.iter().map(|(key, _)| *key);
        declared.get_or_insert_with(|| keys.clone().filter_map(|key| key.strip_prefix("xmlns:")).collect());
        used.extend(keys.chain([name]).filter_map(|name| Some(name.split_once(':')?.0)));
        if used.len() > 2 * MAX_PREFIXES {
            break;
        }
    }
    let declared: BTreeSet<&str> = declared.unwrap_or_default();
    used.difference(&declared)
        .filter(|prefix| !matches!(**prefix, "" | "xml" | "xmlns"))
        .map(|prefix| format!(" xmlns:{prefix}=\"{prefix}\""))
        .collect()
}

/// A copy of a text in which slices are replaced, from first to last.
struct Edits<'a> {
    original: &'a str,
    repaired: String,
    /// The length of the part of the original that `repaired` stands for.
    done: usize,
}

impl Edits<'_> {
    fn replace(&mut self, slice: &str, replacement: &str) {
        let start = offset(self.original, slice);
        self.repaired.push_str(&self.original[self.done..start]);
        self.repaired.push_str(replacement);
        self.done = start + slice.len();
    }

    /// Removes all of a slice but its line breaks.
    fn remove(&mut self, slice: &str) {
        self.replace(slice, &slice.matches('\n').collect::<String>());
    }

    fn escape(&mut self, slice: &str) {
        for (start, _) in slice.bytes().enumerate().filter(|(_, byte)| matches!(byte, b'&' | b'<')) {
            let (character, rest) = slice[start..].split_at(1);
            let after_name = rest.trim_start_matches(|c: char| c.is_alphanumeric() || "#_-.:".contains(c));
            if character == "<" {
                self.replace(character, "&lt;");
            } else if after_name.len() == rest.len() || !after_name.starts_with(';') {
                self.replace(character, "&amp;");
            }
        }
    }
}
