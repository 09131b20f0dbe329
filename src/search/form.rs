//! The simple form, which is a way of writing CQL.

/// One box of the form. Several words in it stand for a phrase.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Slot {
    pub kind: SlotKind,
    /// A `*` stands for any letters.
    pub text: String,
    /// Empty for any.
    pub tag: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum SlotKind {
    #[default]
    WordOrLemma,
    Word,
    Lemma,
    /// Any number of `Case=Dat`, `Case` or `Dat`. A word must have them all.
    Feats,
    /// Any number of them. A word must have them all.
    Suffixes,
}

impl Slot {
    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty() && self.tag.is_empty()
    }

    /// Whether what was typed is CQL already.
    pub fn has_cql(&self) -> bool {
        let text = self.text.trim();
        text.len() > 1 && text.starts_with(['[', '"', '(', '<'])
    }

    /// The conditions on each of its words.
    fn conditions(&self) -> Vec<Vec<String>> {
        let terms = self.text.split_whitespace();
        let mut words: Vec<Vec<String>> = match self.kind {
            SlotKind::WordOrLemma => terms.map(|term| vec![word_or_lemma(term)]).collect(),
            SlotKind::Word => terms.map(|term| vec![equals("lc", term)]).collect(),
            SlotKind::Lemma => terms.map(|term| vec![equals("lemma_lc", term)]).collect(),
            SlotKind::Feats => vec![parts(&self.text, &[' ', '|']).map(feat).collect()],
            SlotKind::Suffixes => {
                let suffixes = parts(&self.text, &[' ', '-', '+']);
                vec![suffixes.map(|suffix| equals("suffix", suffix)).collect()]
            }
        };
        if words.is_empty() {
            words.push(Vec::new());
        }
        if !self.tag.is_empty() {
            words[0].push(format!("tag=\"{}\"", literal(&self.tag)));
        }
        words
    }
}

/// Empty slots at the end are passed over, and one between others stands for any word.
pub fn to_cql(slots: &[Slot]) -> String {
    let used = slots
        .iter()
        .rposition(|slot| !slot.is_empty())
        .map_or(0, |last| last + 1);
    let mut words = Vec::new();
    for slot in &slots[..used] {
        if slot.has_cql() {
            words.push(slot.text.trim().to_owned());
        } else {
            words.extend(
                slot.conditions()
                    .iter()
                    .map(|parts| format!("[{}]", parts.join(" & "))),
            );
        }
    }
    words.join(" ")
}

fn parts<'a>(text: &'a str, separators: &'a [char]) -> impl Iterator<Item = &'a str> {
    text.split(separators).filter(|part| !part.is_empty())
}

fn word_or_lemma(term: &str) -> String {
    // With a wildcard, the lemma would bring in words that do not look like the pattern.
    if term.contains('*') {
        return equals("lc", term);
    }
    format!("({} | {})", equals("lc", term), equals("lemma_lc", term))
}

fn feat(term: &str) -> String {
    let typed = wildcard(term);
    if term.contains('=') {
        format!("feats=\"{typed}\"%c")
    } else {
        format!("feats=\"{typed}=.*|.*={typed}\"%c")
    }
}

fn equals(attribute: &str, term: &str) -> String {
    format!("{attribute}=\"{}\"", wildcard(term))
}

fn wildcard(term: &str) -> String {
    term.split('*').map(literal).collect::<Vec<_>>().join(".*")
}

fn literal(text: &str) -> String {
    regex_lite::escape(text).replace('"', "\\\"")
}
