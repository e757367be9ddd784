//! A lenient division of XML into its pieces, for the checks and repairs that precede parsing.

/// A piece of a document. All its strings are slices of the document.
pub enum Markup<'a> {
    Text(&'a str),
    /// What stands between `<!--` and `-->`.
    Comment(&'a str),
    /// A whole processing instruction, or the XML declaration.
    Instruction(&'a str),
    /// A start tag or an empty element, with the name and the value of each attribute.
    Start {
        name: &'a str,
        attributes: Vec<(&'a str, &'a str)>,
        is_empty: bool,
    },
    End(&'a str),
    /// A CDATA section or a part of a DOCTYPE.
    Other,
    /// A tag that no parser would accept. Nothing follows it.
    Malformed,
    /// Markup that the end of the document interrupts.
    Unfinished(&'a str),
}

/// The pieces of a document.
pub fn pieces(text: &str) -> impl Iterator<Item = Markup<'_>> {
    let mut cursor = Cursor(text);
    std::iter::from_fn(move || {
        let start = cursor.0;
        if start.is_empty() {
            return None;
        }
        let piece = cursor.piece().unwrap_or(Markup::Unfinished(start));
        if matches!(piece, Markup::Malformed | Markup::Unfinished(_)) {
            cursor.0 = "";
        }
        Some(piece)
    })
}

/// The position of a slice in the text that it was taken from.
pub fn offset(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr() - text.as_ptr().addr()
}

/// The rest of a document. Methods return `None` if it ends too soon.
struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    fn piece(&mut self) -> Option<Markup<'a>> {
        let start = self.0;
        Some(if !self.skip("<") {
            Markup::Text(self.take(start.find('<').unwrap_or(start.len())))
        } else if self.skip("!--") {
            Markup::Comment(self.through("-->")?)
        } else if self.skip("![CDATA[") {
            self.through("]]>").map(|_| Markup::Other)?
        } else if self.skip("?") {
            self.through("?>")?;
            Markup::Instruction(&start[..offset(start, self.0)])
        } else if self.skip("!DOCTYPE") || self.skip("!ENTITY") {
            // The declarations in a DOCTYPE's brackets are pieces of their own.
            loop {
                self.take(self.0.find(['"', '\'', '[', '>'])?);
                match self.take(1) {
                    "[" | ">" => break Markup::Other,
                    quote => self.through(quote)?,
                };
            }
        } else if self.skip("!") {
            self.through(">").map(|_| Markup::Other)?
        } else if self.skip("/") {
            Markup::End(self.through(">")?.trim_ascii_end())
        } else {
            self.start_tag()?
        })
    }

    fn start_tag(&mut self) -> Option<Markup<'a>> {
        let name = self.name()?;
        let mut attributes = Vec::new();
        loop {
            self.skip_space()?;
            let is_empty = self.skip("/");
            self.skip_space()?;
            if self.skip(">") {
                return Some(Markup::Start { name, attributes, is_empty });
            }
            let key = self.name()?;
            self.skip_space()?;
            let has_value = self.skip("=");
            self.skip_space()?;
            if is_empty || !has_value || !self.0.starts_with(['"', '\'']) {
                return Some(Markup::Malformed);
            }
            let quote = self.take(1);
            attributes.push((key, self.through(quote)?));
            // One attribute too many is enough to refuse the tag, whatever follows.
            if attributes.len() > super::limits::MAX_ATTRIBUTES {
                return Some(Markup::Start { name, attributes, is_empty });
            }
        }
    }

    fn name(&mut self) -> Option<&'a str> {
        let ends = |byte: u8| byte.is_ascii_whitespace() || b"<>/=\"'".contains(&byte);
        Some(self.take(self.0.bytes().position(ends)?))
    }

    fn skip_space(&mut self) -> Option<()> {
        self.0 = self.0.trim_ascii_start();
        (!self.0.is_empty()).then_some(())
    }

    fn skip(&mut self, prefix: &str) -> bool {
        self.0.strip_prefix(prefix).inspect(|rest| self.0 = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(length);
        taken
    }

    /// Moves past `end`, and returns what precedes it.
    fn through(&mut self, end: &str) -> Option<&'a str> {
        let taken;
        (taken, self.0) = self.0.split_once(end)?;
        Some(taken)
    }
}
