//! The interface's words, from `content/messages.tsv`.
//!
//! In a message, `{0}` is the first argument, `{0|time|times}` is a word that agrees with it in
//! number, and `**stars**` mark bold. Arguments are never read as markup.

use hashbrown::HashMap;
use std::fmt::Display;
use std::sync::LazyLock;

const SOURCE: &str = include_str!("../../content/messages.tsv");

static MESSAGES: LazyLock<HashMap<&str, Vec<&str>>> = LazyLock::new(|| {
    let rows = SOURCE.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once('\t'));
    rows.map(|(key, texts)| (key, texts.split('\t').collect())).collect()
});

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    Uzbek,
}

/// A stretch of text in one weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub text: String,
    pub is_bold: bool,
}

/// Something to say, kept apart from the language that it will be said in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub key: String,
    arguments: Vec<String>,
}

impl Message {
    pub fn new(key: &str, arguments: &[&dyn Display]) -> Self {
        Self { key: key.to_owned(), arguments: arguments.iter().map(ToString::to_string).collect() }
    }
}

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Uzbek];

    pub fn code(self) -> &'static str {
        self.pick("en", "uz")
    }

    /// The first that we have among a browser's preferences, such as `uz-Latn-UZ`.
    pub fn preferred(tags: impl IntoIterator<Item = String>) -> Self {
        let find = |tag: String| Self::ALL.into_iter().find(|language| tag.split('-').next() == Some(language.code()));
        tags.into_iter().find_map(find).unwrap_or_default()
    }

    pub fn pick<T>(self, english: T, uzbek: T) -> T {
        if self == Self::English { english } else { uzbek }
    }

    /// A message that has no arguments.
    pub fn word(self, key: &str) -> &str {
        MESSAGES.get(key).and_then(|texts| texts.get(self as usize)).copied().unwrap_or(key)
    }

    pub fn runs(self, message: &Message) -> Vec<Run> {
        fill(self.word(&message.key), |placeholder| {
            let mut parts = placeholder.split('|');
            let argument = parts.next().and_then(|index| message.arguments.get(index.parse::<usize>().ok()?));
            let argument = argument.map_or("", String::as_str);
            isolated(parts.nth(usize::from(argument != "1")).unwrap_or(argument))
        })
    }

    pub fn plain(self, message: &Message) -> String {
        self.runs(message).into_iter().map(|run| run.text).collect()
    }
}

/// Keeps a right-to-left word from reordering the numbers and signs around it.
pub fn isolated(text: &str) -> String {
    if crate::text::is_right_to_left(&[text]) { format!("\u{2067}{text}\u{2069}") } else { text.to_owned() }
}

/// Splits a template at its stars, and replaces each `{placeholder}` by its `value`.
pub fn fill(template: &str, mut value: impl FnMut(&str) -> String) -> Vec<Run> {
    let run = |(position, mut rest): (usize, &str)| {
        let mut text = String::new();
        while let Some((before, (placeholder, after))) =
            rest.split_once('{').and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
        {
            text.extend([before, &value(placeholder)]);
            rest = after;
        }
        Run { text: text + rest, is_bold: position % 2 == 1 }
    };
    template.split("**").enumerate().map(run).filter(|run| !run.text.is_empty()).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::path::Path;

    use super::*;

    fn sources(folder: &Path) -> String {
        let read = |path: &Path| if path.is_dir() { sources(path) } else { std::fs::read_to_string(path).unwrap() };
        folder.read_dir().unwrap().map(|entry| read(&entry.unwrap().path())).collect()
    }

    #[test]
    fn every_message_is_in_both_languages_with_the_same_arguments() {
        assert_eq!(MESSAGES.len(), SOURCE.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).count());
        for (key, texts) in MESSAGES.iter() {
            let arguments =
                |text: &str| text.split('{').skip(1).map(|rest| rest[..1].to_owned()).collect::<BTreeSet<_>>();
            assert!(texts.len() == 2 && texts.iter().all(|text| !text.is_empty()), "{key}");
            assert_eq!(arguments(texts[0]), arguments(texts[1]), "{key}");
        }
    }

    #[test]
    fn the_code_and_the_file_name_the_same_messages() {
        let code = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
        let groups: BTreeSet<&str> = MESSAGES.keys().filter_map(|key| Some(key.split_once('.')?.0)).collect();
        let is_key = |text: &&str| {
            let is_plain = text.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || "-.".contains(c));
            is_plain
                && text
                    .split_once('.')
                    .is_some_and(|(group, name)| groups.contains(group) && !["", "json", "rs"].contains(&name))
        };
        let named: BTreeSet<&str> = code.split('"').filter(is_key).collect();
        // Clues, models and tests of rules are named by data, and have tests of their own.
        let defined: BTreeSet<&str> = MESSAGES
            .keys()
            .copied()
            .filter(|key| {
                named.contains(key)
                    || !["clue.", "habit.", "model.", "test."].iter().any(|group| key.starts_with(group))
            })
            .collect();
        assert_eq!(named.symmetric_difference(&defined).collect::<Vec<_>>(), Vec::<&&str>::new());
    }

    #[test]
    fn arguments_are_not_markup() {
        let runs = fill("a **{0}** b", |_| "**{0}**".into());
        assert_eq!(
            runs.iter().map(|run| (run.text.as_str(), run.is_bold)).collect::<Vec<_>>(),
            [("a ", false), ("**{0}**", true), (" b", false)]
        );
    }

    #[test]
    fn the_browsers_first_known_language_wins() {
        let preferred = |tags: &[&str]| Language::preferred(tags.iter().map(|&tag| tag.to_owned()));
        assert_eq!([preferred(&["ru", "uz-Cyrl", "en"]), preferred(&["fr"])], [Language::Uzbek, Language::English]);
    }
}
