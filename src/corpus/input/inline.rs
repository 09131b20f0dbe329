//! Tags within the line, a sentence to each: `word/TAG`, `word_TAG`, `word/TAG/lemma` and the like.

use super::assembler::{Assembler, Content, FoundWord};
use super::fit::{Fit, fit_of_tags, is_known_tag, is_most, sample_lines};
use super::report::{Report, shortened};
use crate::corpus::slash::{INNER_SPACE, items};
use crate::remark::{Read, Remark};
use crate::text::{is_word, lines};

const MARKS: [char; 3] = ['/', '_', '|'];
/// What people type straight after a tag.
const CLOSING: [char; 11] = ['.', ',', '!', '?', ';', ':', '…', ')', '»', '”', '"'];
const OPENING: [char; 3] = ['(', '«', '“'];
const ITEMS_JUDGED: usize = 20_000;

#[derive(Clone, Copy)]
struct Notation {
    mark: char,
    order: FieldOrder,
    /// Whether a final stop is part of a tag, as in a dictionary's `adj.`.
    has_dotted_tags: bool,
}

/// What follows a word.
#[derive(Clone, Copy, PartialEq)]
enum FieldOrder {
    TagAlone,
    TagThenLemma,
    LemmaThenTag,
}

#[derive(Default)]
struct TaggedItem<'a> {
    word: &'a str,
    tag: &'a str,
    lemma: &'a str,
    /// The punctuation after it.
    closing: &'a str,
}

/// Prose has these marks too, as in `va/yoki` and `km/soat`.
pub fn fit(text: &str) -> Fit {
    likeliest_notation(text).0
}

pub fn read(text: &str, report: &mut Report) -> Read<Content> {
    let (_, notation) = likeliest_notation(text);
    let mut assembler = Assembler::new(report);
    for (line, text) in lines(text) {
        for run in items(text) {
            let mut rest = run;
            while !rest.is_empty() {
                if rest.len() < run.len() {
                    assembler.glue();
                }
                let (item, after) = rest.split_at(notation.first_item_length(rest));
                add_item(&mut assembler, line, item, notation)?;
                rest = after;
            }
        }
        assembler.end_sentence();
    }
    Ok(assembler.finish())
}

fn add_item(assembler: &mut Assembler, line: usize, item: &str, notation: Notation) -> Read<()> {
    let Some(tagged) = notation.parse(item) else {
        if !is_word(item) {
            return add_punctuation(assembler, line, item);
        }
        let refusal = Remark::new(
            "refusal.untagged-item",
            &[&shortened(item, 80), &notation.mark],
        );
        return Err(refusal.at(line).with_option("--from text"));
    };
    let mut form = tagged.word;
    let bare = form.trim_start_matches(OPENING);
    if bare.len() < form.len() && is_word(bare) && !bare.contains([')', '»', '”']) {
        add_punctuation(assembler, line, &form[..form.len() - bare.len()])?;
        assembler.glue();
        form = bare;
    }
    let mut word = FoundWord::new(&form.replace(INNER_SPACE, " "));
    word.tags.push(tagged.tag.to_owned());
    word.set_lemma(&tagged.lemma.replace(INNER_SPACE, " "));
    word.is_glued = !tagged.closing.is_empty();
    assembler.add(line, word)?;
    add_punctuation(assembler, line, tagged.closing)
}

/// Each mark is a token, but a run of full stops is one.
fn add_punctuation(assembler: &mut Assembler, line: usize, mut marks: &str) -> Read<()> {
    while let Some(first) = marks.chars().next() {
        let dots = marks.len() - marks.trim_start_matches('.').len();
        let (mark, rest) = marks.split_at(dots.max(first.len_utf8()));
        let mut word = FoundWord::new(mark);
        word.is_bare_punctuation = true;
        word.is_glued = !rest.is_empty();
        if !word.form.is_empty() {
            assembler.add(line, word)?;
        }
        marks = rest;
    }
    Ok(())
}

/// The earliest of those that fit best.
fn likeliest_notation(text: &str) -> (Fit, Notation) {
    let lines = sample_lines(text);
    let per_line = ITEMS_JUDGED / lines.len().max(1);
    let sample: Vec<&str> = lines
        .iter()
        .flat_map(|line| items(line).take(per_line))
        .collect();
    let mut best = (Fit::None, Notation::new('/', FieldOrder::TagAlone, &sample));
    for mark in MARKS {
        let fields = sample.iter().map(|item| lettered_fields(item, mark));
        let long = fields.clone().filter(|&count| count >= 3).count();
        let mut orders = vec![FieldOrder::TagAlone];
        if is_most(long, fields.filter(|&count| count >= 2).count()) {
            orders = vec![FieldOrder::TagThenLemma, FieldOrder::LemmaThenTag];
        }
        for order in orders {
            let notation = Notation::new(mark, order, &sample);
            let fit = notation.fit(&sample);
            if fit > best.0 {
                best = (fit, notation);
            }
        }
    }
    best
}

fn lettered_fields(item: &str, mark: char) -> usize {
    if item.contains("://") {
        return 0;
    }
    item.split(mark)
        .filter(|field| field.contains(char::is_alphabetic))
        .count()
}

impl Notation {
    fn new(mark: char, order: FieldOrder, sample: &[&str]) -> Self {
        let dotted = sample.iter().filter(|item| item.ends_with('.')).count();
        Self {
            mark,
            order,
            has_dotted_tags: is_most(dotted, sample.len()),
        }
    }

    fn fit(self, sample: &[&str]) -> Fit {
        let mut pairs = Vec::new();
        let mut untagged = 0;
        for item in sample {
            match self.parse(item) {
                Some(tagged) if can_be_tag(&tagged) => pairs.push((tagged.word, tagged.tag)),
                _ => untagged += usize::from(is_word(item)),
            }
        }
        match fit_of_tags(&pairs) {
            fit if pairs.len() > untagged => fit,
            // Only a part of the text is tagged.
            Fit::Certain if pairs.len() > 2 => Fit::Possible,
            _ => Fit::None,
        }
    }

    /// The whole of `run`, unless punctuation with no space after it parts two tagged words.
    fn first_item_length(self, run: &str) -> usize {
        let Some((_, after_mark)) = run.split_once(self.mark) else {
            return run.len();
        };
        let after_tag = after_mark.trim_start_matches(char::is_alphabetic);
        let rest = after_tag.trim_start_matches(CLOSING);
        let is_joint = self.order == FieldOrder::TagAlone
            && rest.len() < after_tag.len()
            && is_known_tag(&after_mark[..after_mark.len() - after_tag.len()])
            && !rest.starts_with(self.mark)
            && rest.contains(self.mark);
        if is_joint {
            run.len() - rest.len()
        } else {
            run.len()
        }
    }

    /// A word may hold the mark too, and then so does its lemma.
    fn parse(self, item: &str) -> Option<TaggedItem<'_>> {
        let marks = item.matches(self.mark).count();
        let mut tagged = TaggedItem::default();
        if self.order == FieldOrder::TagAlone || marks < 2 {
            let (word, tag) = item.rsplit_once(self.mark)?;
            tagged.word = word;
            tagged.tag = tag;
        } else {
            let (at, _) = item.match_indices(self.mark).nth(marks / 2 - 1)?;
            tagged.word = &item[..at];
            let rest = &item[at + 1..];
            if self.order == FieldOrder::TagThenLemma {
                let (tag, lemma) = rest.split_once(self.mark)?;
                tagged.tag = tag;
                tagged.lemma = lemma;
            } else {
                let (lemma, tag) = rest.rsplit_once(self.mark)?;
                tagged.lemma = lemma;
                tagged.tag = tag;
            }
        }
        if tagged.word.is_empty() || tagged.tag.is_empty() {
            return None;
        }
        Some(self.with_closing_apart(tagged))
    }

    fn with_closing_apart(self, mut tagged: TaggedItem<'_>) -> TaggedItem<'_> {
        let ends_in_lemma = self.order == FieldOrder::TagThenLemma && !tagged.lemma.is_empty();
        let last = if ends_in_lemma {
            &mut tagged.lemma
        } else {
            &mut tagged.tag
        };
        let bare = last.trim_end_matches(CLOSING);
        let is_its_own = if ends_in_lemma {
            tagged.word.ends_with(CLOSING)
        } else {
            (self.has_dotted_tags && !is_known_tag(bare)) || bare.contains('(')
        };
        if (is_word(bare) || bare == "_") && !is_its_own {
            tagged.closing = &last[bare.len()..];
            *last = bare;
        }
        tagged
    }
}

fn can_be_tag(tagged: &TaggedItem) -> bool {
    let tag = tagged.tag;
    let is_address = tagged.word.contains("://") && !is_known_tag(tag) && tag != "_";
    tag.len() <= 48 && !tag.starts_with(char::is_numeric) && !is_address
}
