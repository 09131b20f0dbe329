//! The languages of the interface, and its messages from the files in `content`.
//!
//! In a message, `{0}` is the first argument, `{0|time|times}` is a word that agrees with it in
//! number, and `**stars**` mark bold.

use std::fmt::Display;
use std::sync::{LazyLock, OnceLock};

use hashbrown::HashMap;

use super::template::{TextRun, fill};
use crate::remark::Remark;
use crate::text::is_right_to_left;

const MESSAGE_FILE: &str = include_str!("../../../content/messages.tsv");
/// Those of the views that a first visit does without.
const LATER_FILES: &str = concat!(
    include_str!("../../../content/classroom-messages.tsv"),
    include_str!("../../../content/annotate-messages.tsv")
);

/// Each key's texts, in the order of [`Locale::ALL`].
type Texts = HashMap<&'static str, Vec<&'static str>>;

static MESSAGES: LazyLock<Texts> = LazyLock::new(|| read_messages(MESSAGE_FILE));
static LATER_MESSAGES: OnceLock<Texts> = OnceLock::new();

/// The page calls this when it has all its views. The linker then leaves those messages out of
/// the module of a first visit, which does not.
pub fn load_later_messages() {
    LATER_MESSAGES.get_or_init(|| read_messages(LATER_FILES));
}

fn read_messages(file: &'static str) -> Texts {
    let mut messages = HashMap::new();
    for line in file.lines().filter(|line| !line.starts_with('#')) {
        if let Some((key, texts)) = line.split_once('\t') {
            messages.insert(key, texts.split('\t').collect());
        }
    }
    messages
}

fn texts_of(key: &str) -> Option<&'static Vec<&'static str>> {
    if cfg!(not(target_arch = "wasm32")) {
        load_later_messages();
    }
    MESSAGES.get(key).or_else(|| LATER_MESSAGES.get()?.get(key))
}

/// The language that the interface speaks, whatever the language of the text being tagged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Locale {
    #[default]
    English,
    Uzbek,
}

/// Something to say, kept apart from the locale that it will be said in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    key: String,
    arguments: Vec<String>,
}

impl Message {
    pub fn new(key: &str, arguments: &[&dyn Display]) -> Self {
        Self {
            key: key.to_owned(),
            arguments: arguments.iter().map(ToString::to_string).collect(),
        }
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    fn value_of(&self, placeholder: &str) -> String {
        let mut parts = placeholder.split('|');
        let position = parts
            .next()
            .and_then(|position| position.parse::<usize>().ok());
        let argument = position.and_then(|position| self.arguments.get(position));
        let argument = argument.map_or("", String::as_str);
        let singular = parts.next();
        let plural = parts.next();
        let agreeing = if argument == "1" { singular } else { plural };
        isolated(agreeing.unwrap_or(argument))
    }
}

impl Locale {
    pub const ALL: [Self; 2] = [Self::English, Self::Uzbek];

    pub fn code(self) -> &'static str {
        self.pick("en", "uz")
    }

    /// The first that we have among a browser's preferences, such as `uz-Latn-UZ`.
    pub fn preferred(preferences: impl IntoIterator<Item = String>) -> Self {
        for preference in preferences {
            for locale in Self::ALL {
                if preference.split('-').next() == Some(locale.code()) {
                    return locale;
                }
            }
        }
        Self::default()
    }

    pub fn pick<T>(self, english: T, uzbek: T) -> T {
        match self {
            Self::English => english,
            Self::Uzbek => uzbek,
        }
    }

    /// The text of a message that has no arguments.
    pub fn word(self, key: &str) -> &str {
        let text = texts_of(key).and_then(|texts| texts.get(self as usize));
        text.copied().unwrap_or(key)
    }

    pub fn runs(self, message: &Message) -> Vec<TextRun> {
        fill(self.word(&message.key), |placeholder| {
            message.value_of(placeholder)
        })
    }

    pub fn remark(self, remark: &Remark) -> String {
        self.pick(remark.in_english(), remark.in_uzbek())
    }

    /// A message without its bold type.
    pub fn plain(self, message: &Message) -> String {
        self.runs(message).into_iter().map(|run| run.text).collect()
    }
}

/// Keeps a right-to-left word from reordering the numbers and signs around it.
pub fn isolated(text: &str) -> String {
    if is_right_to_left(&[text]) {
        format!("\u{2067}{text}\u{2069}")
    } else {
        text.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::path::Path;

    use super::super::template::placeholders;
    use super::*;

    /// These are named by data, and have tests of their own.
    const DATA_GROUPS: [&str; 6] = ["clue.", "feat.", "form.", "habit.", "model.", "test."];

    fn code_under(path: &Path) -> String {
        if path.is_file() {
            return std::fs::read_to_string(path).unwrap();
        }
        path.read_dir()
            .unwrap()
            .map(|entry| code_under(&entry.unwrap().path()))
            .collect()
    }

    fn all_messages() -> Texts {
        let mut messages = read_messages(MESSAGE_FILE);
        messages.extend(read_messages(LATER_FILES));
        messages
    }

    fn arguments(text: &str) -> BTreeSet<&str> {
        placeholders(text)
            .map(|placeholder| &placeholder[..1])
            .collect()
    }

    fn looks_like_a_key(text: &str, groups: &BTreeSet<&str>) -> bool {
        let Some((group, name)) = text.split_once('.') else {
            return false;
        };
        let is_plain = name
            .chars()
            .all(|c| matches!(c, 'a'..='z' | '0'..='9' | '-' | '.'));
        is_plain
            && groups.contains(group)
            && !["", "html", "json", "rs", "tex", "txt"].contains(&name)
    }

    #[test]
    fn every_message_is_in_both_locales_with_the_same_arguments() {
        let messages = all_messages();
        let rows = MESSAGE_FILE
            .lines()
            .chain(LATER_FILES.lines())
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        assert_eq!(messages.len(), rows.count());
        for (key, texts) in &messages {
            assert!(
                texts.len() == 2 && texts.iter().all(|text| !text.is_empty()),
                "{key}"
            );
            assert_eq!(arguments(texts[0]), arguments(texts[1]), "{key}");
        }
    }

    #[test]
    fn the_code_and_the_file_name_the_same_messages() {
        let code = code_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
        let messages = all_messages();
        let groups = messages
            .keys()
            .filter_map(|key| Some(key.split_once('.')?.0))
            .collect();
        let named: BTreeSet<&str> = code
            .split('"')
            .filter(|text| looks_like_a_key(text, &groups))
            .collect();
        for key in &named {
            assert!(messages.contains_key(key), "{key} has no text");
        }
        for key in messages.keys() {
            let is_named_by_data = DATA_GROUPS.iter().any(|group| key.starts_with(group));
            assert!(is_named_by_data || named.contains(key), "{key} is not used");
        }
    }

    #[test]
    fn the_lattice_view_needs_none_of_the_later_messages() {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let everywhere = code_under(&source);
        let folders = [
            "annotate",
            "jobs",
            "workspace",
            "web/annotate",
            "web/annotate.rs",
            "classroom/homework",
            "classroom/lesson",
            "classroom/lesson.rs",
            "web/gloss.rs",
            "web/homework",
            "web/homework.rs",
            "web/lessons",
            "web/lessons.rs",
            "web/lessons_link.rs",
            "web/model_view",
            "web/model_view.rs",
            "web/rules/form.rs",
            "web/rules/list.rs",
        ];
        let own = folders.map(|path| code_under(&source.join(path))).concat();
        for key in read_messages(LATER_FILES).keys() {
            let quoted = format!("\"{key}\"");
            assert_eq!(
                everywhere.matches(&quoted).count(),
                own.matches(&quoted).count(),
                "{key}"
            );
        }
    }

    #[test]
    fn the_browsers_first_known_locale_wins() {
        assert_eq!(
            Locale::preferred(["ru", "uz-Cyrl", "en"].map(String::from)),
            Locale::Uzbek
        );
        assert_eq!(Locale::preferred(["fr".to_owned()]), Locale::English);
    }
}
