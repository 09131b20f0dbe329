//! Text with `{placeholders}` and `**bold**` parts, as messages are written.

/// A stretch of text in one weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextRun {
    pub text: String,
    pub is_bold: bool,
}

/// Splits a template at its stars, and replaces each placeholder by its `value`. A value is never
/// read as markup.
pub fn fill(template: &str, value: impl Fn(&str) -> String) -> Vec<TextRun> {
    let mut runs = Vec::new();
    for (position, mut rest) in template.split("**").enumerate() {
        let mut text = String::new();
        while let Some((before, opened)) = rest.split_once('{')
            && let Some((placeholder, after)) = opened.split_once('}')
        {
            text.push_str(before);
            text.push_str(&value(placeholder));
            rest = after;
        }
        text.push_str(rest);
        if !text.is_empty() {
            runs.push(TextRun {
                text,
                is_bold: position % 2 == 1,
            });
        }
    }
    runs
}

/// What stands between each pair of braces.
#[cfg(test)]
pub fn placeholders(template: &str) -> impl Iterator<Item = &str> {
    let opened = template.split('{').skip(1);
    opened.filter_map(|rest| Some(rest.split_once('}')?.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_not_markup() {
        let runs = fill("a **{0}** b", |_| "**{0}**".into());
        let runs: Vec<_> = runs
            .iter()
            .map(|run| (run.text.as_str(), run.is_bold))
            .collect();
        assert_eq!(runs, [("a ", false), ("**{0}**", true), (" b", false)]);
    }
}
