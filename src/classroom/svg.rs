//! A drawing as a tree, which the page mounts and the export writes out. Text is only ever text.

use std::fmt::{self, Display};

#[derive(Clone, Debug, PartialEq)]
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

    /// Sets a length or an opacity, to as many digits as an eye can see.
    pub(super) fn at(self, name: &'static str, value: f64) -> Self {
        self.with(name, (value * 100.0).round() / 100.0)
    }

    pub(super) fn saying(self, text: &str) -> Self {
        Self { text: Some(text.to_owned()), ..self }
    }

    pub(super) fn holding(mut self, children: impl IntoIterator<Item = Node>) -> Self {
        self.children.extend(children);
        self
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
        write!(out, "<{}", self.name)?;
        self.attributes.iter().try_for_each(|(name, value)| write!(out, " {name}=\"{}\"", escaped(value)))?;
        write!(out, ">{}", escaped(self.text.as_deref().unwrap_or_default()))?;
        self.children.iter().try_for_each(|child| child.fmt(out))?;
        write!(out, "</{}>", self.name)
    }
}

fn escaped(text: &str) -> String {
    let is_forbidden_in_xml = |c: char| (c.is_control() && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(is_forbidden_in_xml, "\u{fffd}")
}

/// Shortens `text` to `most` characters.
pub fn clipped(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
    }
}
