//! CoNLL-U, the format of Universal Dependencies.

use std::fmt;

use crate::error::{Error, Result};
use crate::text::{Span, lines};

const COLUMNS: usize = 10;
const EMPTY: &str = "_";

/// One block of a CoNLL-U file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Line {
    Word(Word),
    /// A comment, a multiword range or an empty node.
    Kept(String),
}

/// A line with a whole-number ID. An empty column holds `_`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// The line of the file that it came from.
    pub line: usize,
    id: String,
    /// Column 2.
    pub form: String,
    /// Column 3.
    pub lemma: String,
    /// Column 4.
    pub upos: String,
    /// Column 5.
    pub xpos: String,
    /// Columns 6 to 10, with their tabs.
    rest: String,
}

impl Sentence {
    /// An untagged sentence made of the `tokens` of `text`, found on a given `line` of it.
    pub fn from_tokens(id: usize, line: usize, text: &str, tokens: &[Span]) -> Self {
        let mut written = String::new();
        let mut words = Vec::new();
        for (i, token) in tokens.iter().enumerate() {
            let form = &text[token.clone()];
            let is_glued =
                tokens.get(i + 1).is_some_and(|next| !text[token.end..next.start].contains(char::is_whitespace));
            written.extend([form, if is_glued { "" } else { " " }]);
            let [lemma, upos, xpos] = [EMPTY; 3].map(str::to_owned);
            let rest = format!("_\t_\t_\t_\t{}", if is_glued { "SpaceAfter=No" } else { EMPTY });
            words.push(Line::Word(Word {
                line,
                id: (i + 1).to_string(),
                form: form.to_owned(),
                lemma,
                upos,
                xpos,
                rest,
            }));
        }
        let comments = [format!("# sent_id = {id}"), format!("# text = {}", written.trim_end())];
        Self { lines: comments.into_iter().map(Line::Kept).chain(words).collect() }
    }

    /// The words, without ranges and empty nodes.
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.lines.iter().filter_map(|line| if let Line::Word(word) = line { Some(word) } else { None })
    }

    /// The words, for changing their tags.
    pub fn words_mut(&mut self) -> impl Iterator<Item = &mut Word> {
        self.lines.iter_mut().filter_map(|line| if let Line::Word(word) = line { Some(word) } else { None })
    }

    /// Each word's form.
    pub fn forms(&self) -> Vec<&str> {
        self.words().map(|word| word.form.as_str()).collect()
    }

    /// The line of the file that the word at `position` came from.
    pub fn line_of(&self, position: usize) -> usize {
        self.words().nth(position).map_or(1, |word| word.line)
    }

    /// The sentence as written, from its `# text` comment.
    pub fn text(&self) -> Option<&str> {
        self.lines.iter().find_map(|line| match line {
            Line::Kept(comment) => Some(
                comment.strip_prefix('#')?.trim_start().strip_prefix("text")?.trim_start().strip_prefix('=')?.trim(),
            ),
            Line::Word(_) => None,
        })
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in &self.lines {
            match line {
                Line::Kept(line) => writeln!(out, "{line}")?,
                Line::Word(Word { id, form, lemma, upos, xpos, rest, .. }) => {
                    writeln!(out, "{id}\t{form}\t{lemma}\t{upos}\t{xpos}\t{rest}")?;
                }
            }
        }
        writeln!(out)
    }
}

/// Whether `text` is meant as CoNLL-U. A damaged file counts, so that it gets an error instead of
/// being tagged as prose.
pub fn is_conllu(text: &str) -> bool {
    lines(text).filter(|(_, line)| !line.trim().is_empty()).take(100).any(|(_, line)| {
        let is_row = line.starts_with(|c: char| c.is_ascii_digit()) && line.matches('\t').count() >= 4;
        let is_respaced_row =
            line.starts_with("1 ") && line.split_whitespace().count() == COLUMNS && line.contains(" _ ");
        is_row || is_respaced_row || line.starts_with("# sent_id") || line.starts_with("# text =")
    })
}

/// Reads every sentence, or says which line is wrong.
pub fn read_conllu(text: &str) -> Result<Vec<Sentence>> {
    let mut sentences = Vec::new();
    let mut sentence = Sentence::default();
    let mut words = 0;
    for (number, line) in lines(text).chain([(0, "")]) {
        // Joined files can lack the blank line between two sentences.
        let starts_next =
            words > 0 && ["# sent_id", "# newdoc", "# text", "1\t", "1-"].iter().any(|start| line.starts_with(start));
        if (line.trim().is_empty() && (words > 0 || number == 0) && !sentence.lines.is_empty()) || starts_next {
            sentences.push(std::mem::take(&mut sentence));
            words = 0;
        }
        if !line.trim().is_empty() {
            let line = read_line(number, line, words + 1)?;
            words += usize::from(matches!(line, Line::Word(_)));
            sentence.lines.push(line);
        }
    }
    Ok(sentences)
}

fn read_line(number: usize, line: &str, next_id: usize) -> Result<Line> {
    if line.starts_with('#') {
        return Ok(Line::Kept(line.to_owned()));
    }
    let line = line.trim_end_matches([' ', '\t']);
    let columns: Vec<&str> = line.split('\t').collect();
    if columns.len() != COLUMNS {
        return Err(Error::at(
            number,
            format!("CoNLL-U needs 10 columns separated by tabs, and this line has {}", columns.len()),
        ));
    }
    if let Some(empty) = columns.iter().position(|column| column.is_empty()) {
        return Err(Error::at(number, format!("column {} is empty; CoNLL-U writes _ for no value", empty + 1)));
    }
    let id = columns[0];
    if id.split_once(['-', '.']).is_some_and(|(a, b)| a.parse::<usize>().is_ok() && b.parse::<usize>().is_ok()) {
        return Ok(Line::Kept(line.to_owned()));
    }
    if id.parse() != Ok(next_id) {
        return Err(Error::at(number, format!("expected the word ID {next_id}, found {id:?}")));
    }
    let [id, form, lemma, upos, xpos] = [0, 1, 2, 3, 4].map(|column| columns[column].to_owned());
    Ok(Line::Word(Word { line: number, id, form, lemma, upos, xpos, rest: columns[5..].join("\t") }))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "# sent_id = a\n# text = Keldimi 10 000\n1-2\tKeldimi\t_\t_\t_\t_\t_\t_\t_\t_\n\
        1\tKeldi\tkel\tVERB\t_\tTense=Past\t0\troot\t_\t_\n2\tmi\tmi\tPART\t_\t_\t1\taux\t_\t_\n\
        2.1\tu\t_\t_\t_\t_\t_\t_\t1:nsubj\t_\n3\t10 000\t_\tNUM\t_\t_\t1\tobl\t_\tNote=x\n\n";

    fn rewritten(text: &str) -> Result<String> {
        Ok(read_conllu(text)?.iter().map(Sentence::to_string).collect())
    }

    #[test]
    fn ranges_empty_nodes_and_comments_come_back() {
        assert_eq!(rewritten(SAMPLE).unwrap(), SAMPLE);
        let sentence = &read_conllu(SAMPLE).unwrap()[0];
        assert_eq!((sentence.forms(), sentence.text()), (vec!["Keldi", "mi", "10 000"], Some("Keldimi 10 000")));
    }

    #[test]
    fn untidy_files_read_as_the_clean_one() {
        let twice = SAMPLE.repeat(2);
        let joined = format!("{}\n\u{feff}{}", SAMPLE.trim_end(), SAMPLE.trim_end());
        for untidy in
            [twice.replace('\n', "\r\n"), twice.replace('\n', "\r"), twice.replace("\n\n", "\n \n\n\n"), joined]
        {
            assert_eq!(rewritten(&untidy).unwrap(), twice);
        }
    }

    #[test]
    fn the_text_comment_is_found_however_it_is_spaced() {
        for comment in ["#text=", "#\u{a0}text\u{a0}=\u{a0}"] {
            assert_eq!(read_conllu(&SAMPLE.replace("# text = ", comment)).unwrap()[0].text(), Some("Keldimi 10 000"));
        }
    }

    #[test]
    fn a_bad_line_is_named() {
        let error = |text: String| rewritten(&text).unwrap_err().to_string();
        assert_eq!(error(SAMPLE.replace("\n2\tmi", "\n7\tmi")), "line 5: expected the word ID 2, found \"7\"");
        assert!(error(SAMPLE.replace("\tkel\t", " kel\t")).starts_with("line 4: CoNLL-U needs 10 columns"));
        assert!(error(SAMPLE.replace("\tkel\t", "\t\t")).starts_with("line 4: column 3 is empty"));
    }

    #[test]
    fn prose_is_not_taken_for_conllu() {
        assert!(is_conllu(SAMPLE) && is_conllu(&SAMPLE.replace('\t', " ")));
        assert!(!is_conllu("# Sarlavha\n1\tBirinchi band\n"));
    }

    #[test]
    fn whatever_is_read_can_be_written_and_read_again() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..3000 {
            let mut text = SAMPLE.to_owned();
            let at = rng.usize(..text.len() - 2);
            text.replace_range(at..at + rng.usize(..3), ["", "\t", "\n", "#", "1", "-", " "][rng.usize(..7)]);
            if let Ok(once) = rewritten(&text) {
                assert_eq!(rewritten(&once).unwrap(), once);
            }
        }
    }
}
