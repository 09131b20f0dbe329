//! A drawing as a tree, which the page mounts and the export writes out. Text is only ever text.

use std::fmt::{self, Display};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    pub name: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub text: Option<String>,
    pub children: Vec<Node>,
}

impl Node {
    /// For a drawing whose content a screen reader gets in another form.
    pub fn hidden_from_readers(self) -> Self {
        self.with("aria-hidden", true)
    }

    pub(super) fn new(name: &'static str, class: &str) -> Self {
        Self { name, attributes: Vec::new(), text: None, children: Vec::new() }
            .maybe("class", Some(class).filter(|class| !class.is_empty()))
    }

    /// Centred on `y` by an offset, since many drawing programs ignore `dominant-baseline`.
    pub(super) fn label(class: &str, (x, y): (f64, f64), text: &str) -> Self {
        Self::new("text", class).at("x", x).at("y", y).with("dy", ".35em").saying(text)
    }

    pub(super) fn with(mut self, name: &'static str, value: impl Display) -> Self {
        self.attributes.push((name, value.to_string()));
        self
    }

    pub(super) fn maybe(self, name: &'static str, value: Option<impl Display>) -> Self {
        value.into_iter().fold(self, |node, value| node.with(name, value))
    }

    /// Sets a length or an opacity.
    pub(super) fn at(mut self, name: &'static str, value: f64) -> Self {
        self.attributes.push((name, Self::number(value)));
        self
    }

    /// To as many digits as an eye can see. Whole numbers are written far sooner than floats are.
    pub(super) fn number(value: f64) -> String {
        let hundredths = (value.abs() * 100.0).round() as u32;
        let mut text = String::with_capacity(8) + if value < 0.0 && hundredths > 0 { "-" } else { "" };
        text.push_str(itoa::Buffer::new().format(hundredths / 100));
        if !hundredths.is_multiple_of(100) {
            text.extend([
                '.',
                char::from(b'0' + (hundredths / 10 % 10) as u8),
                char::from(b'0' + (hundredths % 10) as u8),
            ]);
        }
        text
    }

    /// A group whose origin is `x` units to the right.
    pub(super) fn shifted(x: f64) -> Self {
        Self::new("g", "").with("transform", format!("translate({})", Self::number(x)))
    }

    pub(super) fn saying(self, text: &str) -> Self {
        Self { text: Some(text.to_owned()), ..self }
    }

    pub(super) fn holding(mut self, children: impl IntoIterator<Item = Node>) -> Self {
        self.children.extend(children);
        self
    }

    fn write_to(&self, markup: &mut String) {
        markup.extend(["<", self.name]);
        for (name, value) in &self.attributes {
            markup.extend([" ", name, "=\""]);
            escape(value, markup);
            markup.push('"');
        }
        markup.push('>');
        escape(self.text.as_deref().unwrap_or_default(), markup);
        self.children.iter().for_each(|child| child.write_to(markup));
        markup.extend(["</", self.name, ">"]);
    }

    /// An `<svg>` whose units are `zoom` pixels.
    pub(super) fn canvas(class: &str, (width, height): (f64, f64), zoom: f64) -> Self {
        Self::new("svg", class)
            .at("width", width * zoom)
            .at("height", height * zoom)
            .with("viewBox", format!("0 0 {width} {height}"))
    }

    /// An arrowhead for `marker-end`, `size` units long, whose colour its `class` sets.
    pub(super) fn arrowhead(id: &str, class: &str, size: f64) -> Self {
        let marker = Self::new("marker", "")
            .with("id", id)
            .with("viewBox", "0 0 10 10")
            .with("refX", 1)
            .with("refY", 5)
            .with("orient", "auto");
        let marker = marker.with("markerUnits", "userSpaceOnUse").at("markerWidth", size).at("markerHeight", size);
        marker.holding([Self::new("path", class).with("d", "M0 0.5L10 5L0 9.5z")])
    }
}

impl Display for Node {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut markup = String::new();
        self.write_to(&mut markup);
        out.write_str(&markup)
    }
}

fn escape(text: &str, markup: &mut String) {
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

/// Shortens `text` to `most` characters.
pub fn clipped(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_two_decimals_or_none() {
        let numbers = [0.0, -0.001, 12.0, -12.5, 0.045, 1.999, 340_000.25];
        assert_eq!(numbers.map(Node::number), ["0", "0", "12", "-12.50", "0.05", "2", "340000.25"]);
    }
}
