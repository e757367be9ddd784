//! A YAML document as a tree with lines, and numbers as they are written.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use rug::Rational;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use super::{measure, mistake, within};
use crate::base::error::{Error, Result, quoted};
use crate::base::limits;

enum Content {
    Null,
    Text(String),
    List(Vec<Value>),
    Map(BTreeMap<String, Value>),
}

/// A node. Aliases share it.
#[derive(Clone)]
pub struct Value {
    content: Rc<Content>,
    pub line: usize,
    /// The number of nodes in it, with aliases written out. A long text counts as several.
    pub size: usize,
}

struct Loader<'a> {
    parser: Parser<std::str::Chars<'a>>,
    anchors: HashMap<usize, Value>,
}

impl Loader<'_> {
    /// The next node, or `None` at the end of a list, a map or the text.
    fn value(&mut self, depth: usize) -> Result<Option<Value>> {
        let (event, mark) = self.parser.next_token().map_err(|error| {
            let (line, column) = (error.marker().line(), error.marker().col() + 1);
            if error.info().contains("recursion limit") {
                return Error::Limit(format!(
                    "line {line}: the nesting is past the limit of {}",
                    limits::NESTING
                ));
            }
            Error::Invalid(format!("line {line}, column {column}: this is not YAML: {}", error.info()))
        })?;
        within("levels of nesting", depth, limits::NESTING)?;
        let (line, mut items) = (mark.line(), Vec::new());
        let mut size = 1 + if let Event::Scalar(text, ..) = &event { text.len() / 64 } else { 0 };
        if matches!(event, Event::SequenceStart(..) | Event::MappingStart(..)) {
            while let Some(item) = self.value(depth + 1)? {
                size += item.size;
                within("values", size, limits::EXPRESSION_SIZE)?;
                items.push(item);
            }
        }
        let (content, anchor) = match event {
            Event::Scalar(text, TScalarStyle::Plain, anchor, _) if ["", "~", "null"].contains(&&*text) => {
                (Content::Null, anchor)
            }
            Event::Scalar(text, _, anchor, _) => (Content::Text(text), anchor),
            Event::SequenceStart(anchor, _) => (Content::List(items), anchor),
            Event::MappingStart(anchor, _) => {
                let mut map = BTreeMap::new();
                for [key, value] in items.as_chunks().0 {
                    if map.insert(key.text()?.to_owned(), value.clone()).is_some() {
                        return Err(mistake(key.line, format!("{} is given twice", quoted(key.text()?))));
                    }
                }
                (Content::Map(map), anchor)
            }
            Event::Alias(anchor) => {
                return self
                    .anchors
                    .get(&anchor)
                    .cloned()
                    .map(Some)
                    .ok_or_else(|| mistake(line, "the alias refers to itself"));
            }
            Event::StreamStart | Event::DocumentStart | Event::DocumentEnd | Event::Nothing => {
                return self.value(depth + 1);
            }
            Event::SequenceEnd | Event::MappingEnd | Event::StreamEnd => return Ok(None),
        };
        let value = Value { content: Rc::new(content), line, size };
        self.anchors.extend((anchor > 0).then(|| (anchor, value.clone())));
        Ok(Some(value))
    }
}

impl Value {
    /// The one document of a text.
    pub fn read(text: &str) -> Result<Self> {
        within("bytes", text.len(), limits::TEXT_BYTES)?;
        // The parser stores all that is in brackets before it reports any of it.
        within("values", text.matches(',').count(), limits::EXPRESSION_SIZE)?;
        if let Some(at) = text.find('\0') {
            return Err(mistake(
                text[..at].matches('\n').count() + 1,
                "the text has a zero byte; save the file as UTF-8",
            ));
        }
        let (mut loader, mut documents) =
            (Loader { parser: Parser::new_from_str(text), anchors: HashMap::new() }, Vec::new());
        while let Some(value) = loader.value(0)? {
            documents.extend((!matches!(*value.content, Content::Null)).then_some(value));
            if let [_, second] = &documents[..] {
                return Err(second.wrong("a second document starts here; keep just one"));
            }
        }
        documents.pop().ok_or_else(|| Error::Invalid("the file is empty".into()))
    }

    /// An error that names the line of this node.
    pub fn wrong(&self, message: impl std::fmt::Display) -> Error {
        mistake(self.line, message)
    }

    /// The text of a scalar.
    pub fn text(&self) -> Result<&str> {
        match &*self.content {
            Content::Text(text) => Ok(text),
            Content::Null => Ok(""),
            _ => Err(self.wrong("expected a single value")),
        }
    }

    /// A scalar as an exact number.
    pub fn number(&self) -> Result<Rational> {
        measure(self.text()?, self.line)
    }

    /// A scalar as a Boolean.
    pub fn truth(&self) -> Result<bool> {
        match self.text()?.to_ascii_lowercase().as_str() {
            "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" => Ok(false),
            other => Err(self.wrong(format!("expected true or false, not {}", quoted(other)))),
        }
    }

    /// The items of a list.
    pub fn items(&self) -> Result<&[Self]> {
        match &*self.content {
            Content::List(items) => Ok(items),
            Content::Null => Ok(&[]),
            _ => Err(self.wrong("expected a list")),
        }
    }

    /// Whether this is a map.
    pub fn is_map(&self) -> bool {
        matches!(*self.content, Content::Map(_))
    }

    /// Checks that this is a map with no other keys, so that nothing misspelt is passed over.
    pub fn only(&self, keys: &[&str]) -> Result<&Self> {
        let Content::Map(map) = &*self.content else {
            return Err(self.wrong(format!("expected a map with keys such as `{}`", keys[0])));
        };
        match map.iter().find(|entry| !keys.contains(&entry.0.as_str())) {
            Some((key, value)) => Err(value.wrong(format!(
                "{} is not read here; the keys are {}",
                quoted(key),
                keys.join(", ")
            ))),
            None => Ok(self),
        }
    }

    /// The value under a key, if it is there.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Content::Map(map) = &*self.content else { return None };
        map.get(key).filter(|value| !matches!(*value.content, Content::Null))
    }

    /// The value under a key that must be there.
    pub fn required(&self, key: &str) -> Result<&Self> {
        self.get(key).ok_or_else(|| self.wrong(format!("`{key}` is missing")))
    }

    /// The list under a key, which is empty if it is missing.
    pub fn list(&self, key: &str) -> Result<&[Self]> {
        self.get(key).map_or(Ok(&[]), Self::items)
    }

    /// Two lists that belong together item by item.
    pub fn paired(&self, first: &str, second: &str) -> Result<impl Iterator<Item = (&Self, &Self)>> {
        let (left, right) = (self.list(first)?, self.list(second)?);
        if left.len() != right.len() {
            return Err(self.wrong(format!(
                "`{first}` has {} entries, but `{second}` has {}",
                left.len(),
                right.len()
            )));
        }
        Ok(left.iter().zip(right))
    }

    /// Refuses a key whose list is not empty.
    pub fn refuse(&self, key: &str, why: &str) -> Result<()> {
        self.list(key)?
            .first()
            .map_or(Ok(()), |first| Err(first.wrong(format!("`{key}` cannot be modelled: {why}"))))
    }
}
