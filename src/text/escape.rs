//! Keeps the user's text plain text within markup.

/// For XML and HTML alike.
pub fn escape_markup(text: &str, markup: &mut String) {
    for c in text.chars() {
        match c {
            '&' => markup.push_str("&amp;"),
            '<' => markup.push_str("&lt;"),
            '>' => markup.push_str("&gt;"),
            '"' => markup.push_str("&quot;"),
            // XML forbids these.
            '\u{fffe}' | '\u{ffff}' => markup.push(char::REPLACEMENT_CHARACTER),
            _ if c.is_control() && c != '\n' => markup.push(char::REPLACEMENT_CHARACTER),
            _ => markup.push(c),
        }
    }
}

pub fn escape_latex(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped.push_str("\\textbackslash{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            '<' => escaped.push_str("\\textless{}"),
            '>' => escaped.push_str("\\textgreater{}"),
            '|' => escaped.push_str("\\textbar{}"),
            'ʻ' | '‘' => escaped.push('`'),
            'ʼ' | '’' => escaped.push('\''),
            _ if c.is_control() => {}
            _ => escaped.push(c),
        }
    }
    escaped
}
