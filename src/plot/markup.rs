//! Escapes, shortens and wraps users' text for SVG and HTML.

/// Escapes text for an element or a quoted attribute. Control characters, characters that XML forbids and bidirectional
/// overrides become replacement characters.
pub fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        match character {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\'' => safe.push_str("&#39;"),
            '\t' | '\n' | '\r' => safe.push(' '),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => {
                safe.push('\u{fffd}')
            }
            _ if character.is_control() => safe.push('\u{fffd}'),
            _ => safe.push(character),
        }
    }
    safe
}

/// At most so many characters.
pub fn shortened(text: &str, max: usize) -> String {
    if text.chars().nth(max).is_none() {
        text.into()
    } else {
        text.chars().take(max - 1).chain(['…']).collect()
    }
}

/// Lines of at most `width` characters, broken at spaces. A longer word is cut short.
pub fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace().map(|word| shortened(word, width)) {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < width) {
            Some(line) => *line = format!("{line} {word}"),
            None => lines.push(word),
        }
    }
    lines
}
