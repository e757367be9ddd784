//! XML, for COLLADA files and robot descriptions.

mod limits;
mod markup;
mod repair;

pub use repair::repair_xml;
use roxmltree::{Document, Error as XmlError, ParsingOptions};

use crate::error::{Error, invalid, printable, quote};

/// The most elements, texts and comments in a document.
const MAX_NODES: u32 = 20_000_000;

/// The most characters taken from a message of the parser, which may quote names of any length.
const MAX_MESSAGE: usize = 160;

/// Parses well-formed XML, within limits on nesting (256 levels), attributes and entities. Nothing external is
/// loaded. The message of an error starts with `line N: `.
///
/// To accept what lenient parsers accept, pass the text through [`repair_xml`] first:
///
/// ```
/// use ridgewalk_geometry_files::{parse_xml, repair_xml};
///
/// let text = repair_xml("\n<?xml version='1.0'?><robot><!-- a -- b --><sensor:camera/></robot>");
/// assert!(parse_xml(&text)?.root_element().has_tag_name("robot"));
/// # Ok::<(), ridgewalk_geometry_files::Error>(())
/// ```
pub fn parse_xml(text: &str) -> Result<Document<'_>, Error> {
    limits::check_entities(text)?;
    let unclosed = limits::check_elements(text)?;
    let options = ParsingOptions { allow_dtd: true, nodes_limit: MAX_NODES, ..Default::default() };
    Document::parse_with_options(text, options).map_err(|error| explain(&error, text, unclosed))
}

fn explain(error: &XmlError, text: &str, unclosed: Option<&str>) -> Error {
    let last_line = text.lines().count().max(1);
    let line = match error {
        XmlError::NodesLimitReached | XmlError::AttributesLimitReached | XmlError::NamespacesLimitReached => {
            return Error::Limit("the document exceeds the limit on the size of XML".into())
                .at_line(last_line);
        }
        // These errors have no position of their own.
        XmlError::UnclosedRootNode | XmlError::UnexpectedEndOfStream | XmlError::NoRootNode => last_line,
        _ => error.pos().row as usize,
    };
    if let Some(name) = unclosed.filter(|_| line >= last_line) {
        let message = format!("the element {} is never closed; the file may be cut short", quote(name));
        return at(invalid(message), text, name);
    }
    let message = error.to_string().replace(&format!(" at {}", error.pos()), "");
    invalid(format!("invalid XML: {}", printable(&message, MAX_MESSAGE))).at_line(line)
}

/// The error, on the line where a slice of the text starts.
fn at(error: Error, text: &str, slice: &str) -> Error {
    error.at_line(1 + text[..markup::offset(text, slice)].matches('\n').count())
}
