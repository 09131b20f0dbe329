//! A drawing as a tree, which the page mounts and the export writes out. Text is only ever text.

use std::fmt::{self, Display};

use compact_str::{CompactString, format_compact};

use crate::text::escape_markup;

/// Few elements have more.
const USUAL_ATTRIBUTES: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SvgNode {
    pub name: &'static str,
    pub attributes: Vec<(&'static str, CompactString)>,
    pub text: Option<CompactString>,
    pub children: Vec<SvgNode>,
}

impl SvgNode {
    pub(super) fn new(name: &'static str, class: &str) -> Self {
        let mut node = Self {
            name,
            attributes: Vec::with_capacity(USUAL_ATTRIBUTES),
            ..Self::default()
        };
        if !class.is_empty() {
            node.attributes.push(("class", class.into()));
        }
        node
    }

    /// An `<svg>` whose units are `zoom` pixels.
    pub(super) fn canvas(class: &str, size: Size, zoom: f64) -> Self {
        Self::new("svg", class)
            .with_number("width", size.width * zoom)
            .with_number("height", size.height * zoom)
            .with("viewBox", format!("0 0 {} {}", size.width, size.height))
    }

    pub(super) fn group(children: impl IntoIterator<Item = Self>) -> Self {
        Self::new("g", "").with_children(children)
    }

    /// A group whose origin is `x` units to the right.
    pub(super) fn shifted(x: f64) -> Self {
        Self::new("g", "").with("transform", format!("translate({})", svg_number(x)))
    }

    /// Centred on its height by an offset, since many drawing programs ignore `dominant-baseline`.
    pub(super) fn label(class: &str, at: Point, text: &str) -> Self {
        Self::new("text", class)
            .with_number("x", at.x)
            .with_number("y", at.y)
            .with("dy", ".35em")
            .with_text(text)
    }

    pub(super) fn circle(class: &str, centre: Point, radius: f64) -> Self {
        Self::new("circle", class)
            .with_number("cx", centre.x)
            .with_number("cy", centre.y)
            .with_number("r", radius)
    }

    pub(super) fn rounded_rectangle(class: &str, top_left: Point, size: Size, radius: f64) -> Self {
        Self::new("rect", class)
            .with_number("x", top_left.x)
            .with_number("y", top_left.y)
            .with_number("width", size.width)
            .with_number("height", size.height)
            .with_number("rx", radius)
    }

    pub(super) fn set(&mut self, name: &'static str, value: impl Display) {
        self.attributes.push((name, format_compact!("{value}")));
    }

    pub(super) fn add(&mut self, child: Self) {
        self.children.push(child);
    }

    pub(super) fn with(mut self, name: &'static str, value: impl Display) -> Self {
        self.set(name, value);
        self
    }

    /// Sets a length or an opacity.
    pub(super) fn with_number(mut self, name: &'static str, value: f64) -> Self {
        self.attributes.push((name, svg_number(value)));
        self
    }

    pub(super) fn with_text(mut self, text: &str) -> Self {
        self.text = Some(text.into());
        self
    }

    pub(super) fn with_children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    /// For a drawing whose content a screen reader gets in another form.
    pub fn hidden_from_readers(self) -> Self {
        self.with("aria-hidden", true)
    }

    fn write_to(&self, markup: &mut String) {
        markup.extend(["<", self.name]);
        for (name, value) in &self.attributes {
            markup.extend([" ", name, "=\""]);
            escape_markup(value, markup);
            markup.push('"');
        }
        markup.push('>');
        if let Some(text) = &self.text {
            escape_markup(text, markup);
        }
        for child in &self.children {
            child.write_to(markup);
        }
        markup.extend(["</", self.name, ">"]);
    }
}

impl Display for SvgNode {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut markup = String::new();
        self.write_to(&mut markup);
        out.write_str(&markup)
    }
}

/// A number to as many digits as an eye can see. It is written as two integers, because that is
/// far quicker than formatting a float.
pub fn svg_number(value: f64) -> CompactString {
    let hundredths = (value.abs() * 100.0).round() as u32;
    let mut text = CompactString::default();
    if value < 0.0 && hundredths > 0 {
        text.push('-');
    }
    let mut digits = itoa::Buffer::new();
    text.push_str(digits.format(hundredths / 100));
    let fraction = hundredths % 100;
    if fraction > 0 {
        text.push_str(if fraction < 10 { ".0" } else { "." });
        text.push_str(digits.format(fraction));
    }
    text
}

/// Shortens `text` to `most` characters.
pub fn clipped(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars()
            .take(most.saturating_sub(1))
            .chain(['…'])
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_two_decimals_or_none() {
        let numbers = [0.0, -0.001, 12.0, -12.5, 0.045, 1.999, 340_000.25];
        assert_eq!(
            numbers.map(svg_number),
            ["0", "0", "12", "-12.50", "0.05", "2", "340000.25"]
        );
    }
}
