//! Access to the children, attributes and references of COLLADA's elements.

use std::borrow::Cow;
use std::collections::HashMap;

use roxmltree::Node;

use crate::error::{Error, Result, invalid, quote};
use crate::text::{Words, natural};

/// The error, on the line where an element starts.
pub fn at(element: Node, error: Error) -> Error {
    error.at_line(element.document().text_pos_at(element.range().start).row as usize)
}

pub fn unsupported(element: Node) -> Error {
    at(element, invalid(format!("the element {} is not supported", quote(element.tag_name().name()))))
}

pub fn children<'a>(element: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    element.children().filter(move |child| child.has_tag_name(name))
}

/// The only child of that name.
pub fn child<'a>(element: Node<'a, 'a>, name: &'static str) -> Result<Node<'a, 'a>> {
    only(children(element, name)).ok_or_else(|| needs(element, &format!("one `{name}`")))
}

/// The only `input` with that semantic.
pub fn input<'a>(element: Node<'a, 'a>, semantic: &str) -> Result<Node<'a, 'a>> {
    only(children(element, "input").filter(|input| input.attribute("semantic") == Some(semantic)))
        .ok_or_else(|| needs(element, &format!("one input `{semantic}`")))
}

pub fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

pub fn needs(element: Node, what: &str) -> Error {
    at(element, invalid(format!("the element {} needs {what}", quote(element.tag_name().name()))))
}

/// An attribute that is a count or an index, if it is present.
pub fn natural_attribute(element: Node, name: &str) -> Result<Option<usize>> {
    let value = element.attribute(name).map(|value| natural(value.trim_ascii().as_bytes()));
    value.transpose().map_err(|error| at(element, error))
}

/// The values in an element's text, which comments may interrupt.
pub fn list<T>(element: Node, parse: impl Fn(&[u8]) -> Result<T>) -> Result<Vec<T>> {
    let mut text = Cow::Borrowed("");
    for part in element.children() {
        if part.is_element() {
            return Err(unsupported(part));
        }
        if part.is_text() {
            text += part.text().unwrap_or("");
        }
    }
    Words(text.as_bytes()).map(parse).collect::<Result<_>>().map_err(|error| at(element, error))
}

/// The elements within one, by their names and ids. An id that two of a name share maps to `None`.
pub struct Ids<'a>(HashMap<(&'a str, &'a str), Option<Node<'a, 'a>>>);

impl<'a> Ids<'a> {
    pub fn new(scope: Node<'a, 'a>) -> Self {
        let mut ids = HashMap::new();
        for element in scope.descendants() {
            if let Some(id) = element.attribute("id") {
                ids.entry((element.tag_name().name(), id))
                    .and_modify(|first| *first = None)
                    .or_insert(Some(element));
            }
        }
        Self(ids)
    }

    /// The element called `name` to which an attribute refers.
    pub fn resolve(&self, element: Node<'a, 'a>, attribute: &str, name: &'a str) -> Result<Node<'a, 'a>> {
        let url = element.attribute(attribute).ok_or_else(|| needs(element, &format!("a `{attribute}`")))?;
        let message = match self.0.get(&(name, url.strip_prefix('#').unwrap_or(url))) {
            Some(Some(target)) => return Ok(*target),
            Some(None) => format!("{} refers to more than one `{name}`", quote(url)),
            None if url.starts_with('#') => format!("{} refers to no `{name}`", quote(url)),
            None => format!("references to other files, such as {}, are not supported", quote(url)),
        };
        Err(at(element, invalid(message)))
    }
}
