//! Finds the tags of XML and HTML in a text that need not be well formed.

use html_escape::decode_html_entities;

/// A longer stretch between `<` and `>` is text. That keeps the search linear.
const LONGEST_TAG: usize = 4000;

pub struct MarkupTag<'a> {
    /// From `<` to `>`.
    pub whole: &'a str,
    /// In lower case, and without its namespace.
    pub name: String,
    pub is_closing: bool,
    pub is_empty: bool,
}

impl<'a> MarkupTag<'a> {
    /// The tag that `text` starts with.
    pub fn at_start(text: &'a str) -> Option<Self> {
        let inner = text.strip_prefix('<')?;
        let named = inner.strip_prefix(['/', '?', '!']).unwrap_or(inner);
        if !named.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return None;
        }
        let length = named
            .bytes()
            .take(LONGEST_TAG)
            .position(|byte| byte == b'>' || byte == b'<')?;
        let body = named[..=length].strip_suffix('>')?;
        let name = body.split(|c: char| c.is_whitespace() || c == '/').next()?;
        // Mail puts addresses between angle brackets.
        if !name
            .chars()
            .all(|c| c.is_alphanumeric() || "_-:".contains(c))
            || name.ends_with(':')
        {
            return None;
        }
        let after_name = body[name.len()..].trim_end_matches('/');
        let is_closing = inner.starts_with('/');
        if after_name.starts_with('/') || (is_closing && !after_name.trim().is_empty()) {
            return None;
        }
        Some(Self {
            whole: &text[..text.len() - named.len() + length + 1],
            name: name.rsplit(':').next()?.to_lowercase(),
            is_closing,
            is_empty: body.ends_with('/'),
        })
    }

    /// Each name with its value. Anything else within the tag is a name with no value.
    pub fn attributes(&self) -> Vec<(&'a str, String)> {
        let body = self.whole.trim_end_matches('>').trim_end_matches('/');
        let mut rest = body
            .trim_start_matches(|c: char| !c.is_whitespace())
            .trim_start();
        let mut attributes = Vec::new();
        while !rest.is_empty() {
            let (name, after) = rest.split_once('=').unwrap_or((rest, ""));
            let after = after.trim_start();
            let (value, next) = match after.chars().next() {
                Some(quote @ ('"' | '\'')) => {
                    after[1..].split_once(quote).unwrap_or((&after[1..], ""))
                }
                _ => after.split_once(char::is_whitespace).unwrap_or((after, "")),
            };
            attributes.push((name.trim(), decode_html_entities(value).into_owned()));
            rest = next.trim_start();
        }
        attributes
    }
}
