//! An XML document as a tree of elements with their lines.

use ridgewalk_geometry_files::roxmltree::Node;
use ridgewalk_geometry_files::{parse_xml, repair_xml};

use super::{file_error, mistake, within};
use crate::base::error::{Error, Result, quoted};
use crate::base::limits;

/// An XML element, with its attributes and its children.
pub struct Element {
    /// The name as it is written, with any prefix.
    pub name: String,
    /// The attributes that have no prefix. The others belong to vendors.
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Element>,
    pub line: usize,
}

impl Element {
    /// `counted` is an offset in the text that is not past the node, and the line there.
    fn new(node: Node, counted: &mut (usize, usize)) -> Self {
        let (text, start) = (node.document().input_text(), node.range().start.max(counted.0));
        *counted = (start, counted.1 + text[counted.0..start].matches('\n').count());
        let line = counted.1;
        let mut words = text[node.range()].split(|c: char| c.is_whitespace() || "</>".contains(c));
        let attributes = node.attributes().filter(|attribute| attribute.namespace().is_none());
        Self {
            name: words.nth(1).unwrap_or_default().into(),
            attributes: attributes
                .map(|attribute| (attribute.name().into(), attribute.value().into()))
                .collect(),
            children: node
                .children()
                .filter(Node::is_element)
                .map(|child| Self::new(child, counted))
                .collect(),
            line,
        }
    }

    /// An error that names the line of this element.
    pub fn wrong(&self, message: impl std::fmt::Display) -> Error {
        mistake(self.line, message)
    }

    /// The value of an attribute, if it is there.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1.as_str())
    }

    /// The value of an attribute that must be there.
    pub fn required(&self, name: &str) -> Result<&str> {
        self.attribute(name).ok_or_else(|| self.wrong(format!("{} has no `{name}`", quoted(&self.name))))
    }

    /// The children that have this name.
    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The child of this name, of which there must not be two.
    pub fn child<'a>(&'a self, name: &'a str) -> Result<Option<&'a Self>> {
        let mut all = self.all(name);
        match (all.next(), all.next()) {
            (child, None) => Ok(child),
            _ => Err(self.wrong(format!("the {} has more than one `{name}`", quoted(&self.name)))),
        }
    }

    /// The first xacro element in it.
    pub fn first_macro(&self) -> Option<&Self> {
        if self.name.starts_with("xacro:") {
            Some(self)
        } else {
            self.children.iter().find_map(Self::first_macro)
        }
    }
}

/// Parses a document, and returns its root element.
pub fn root(text: &str) -> Result<Element> {
    within("bytes", text.len(), limits::TEXT_BYTES)?;
    Ok(Element::new(parse_xml(&repair_xml(text)).map_err(file_error)?.root_element(), &mut (0, 1)))
}

/// The `robot` element that a URDF or an SRDF file consists of.
pub fn robot(text: &str) -> Result<Element> {
    let root = root(text)?;
    if let Some(element) = root.first_macro() {
        return Err(
            element.wrong(format!("{} is a macro; expand the file with xacro first", quoted(&element.name)))
        );
    } else if root.name != "robot" {
        return Err(Error::Invalid("the file must consist of one `robot` element".into()));
    }
    Ok(root)
}
