//! Decodes the bytes of an input file, and unifies its line ends.

use crate::base::error::{Error, Result};
use crate::base::limits;

/// Reads UTF-8, or UTF-16 that starts with a byte-order mark or in ASCII. Old Macintosh line ends become line feeds.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let utf16 = |body: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = body.as_chunks();
        let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
        let text = String::from_utf16(&units).ok().filter(|_| rest.is_empty());
        text.ok_or_else(|| {
            Error::Invalid("the text starts as UTF-16 but is damaged; save it as UTF-8".into())
        })
    };
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Error::Invalid("the text is in UTF-32; save it as UTF-8".into()));
        }
        [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes)?,
        [0xff, 0xfe, body @ ..] => utf16(body, u16::from_le_bytes)?,
        [0xfe, 0xff, body @ ..] => utf16(body, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let line =
                bytes[..error.utf8_error().valid_up_to()].iter().filter(|&&byte| byte == b'\n').count() + 1;
            Error::Invalid(format!("line {line} is not valid UTF-8; save the file as UTF-8"))
        })?,
    };
    Ok(unify_lines(&text))
}

/// A problem's text as the readers take it, if it is within the limit.
pub(super) fn prepared(text: &str) -> Result<String> {
    if text.len() > limits::TEXT_BYTES {
        return Err(Error::Limit(format!("the text is past the limit of {} bytes", limits::TEXT_BYTES)));
    }
    Ok(unify_lines(text))
}

/// The text without a byte-order mark or the end mark of DOS, and with a line feed for every kind of line end.
fn unify_lines(text: &str) -> String {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n")
}
