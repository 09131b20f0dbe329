//! Reads CoNLL-U, the format of Universal Dependencies.

use std::mem::take;

use super::cells::{COLUMNS, Column};
use super::sentence::{FilePosition, Sentence};
use super::tagset::Tagset;
use crate::remark::{Read, Remark};
use crate::text::{lines, split_at_byte};

/// Joined files can lack the blank line between two sentences, so these also start one.
const SENTENCE_STARTS: [&str; 4] = ["# sent_id", "# newdoc", "# text", "# global.columns"];

/// Whether `text` is meant as CoNLL-U. A damaged file counts, so that it gets an error instead of
/// being tagged as prose.
pub fn is_conllu(text: &str) -> bool {
    lines(text)
        .filter(|(_, line)| !line.trim().is_empty())
        .take(100)
        .any(|(_, line)| {
            let is_row = line.starts_with(|c: char| c.is_ascii_digit())
                && line.matches('\t').count() >= 4
                && line.split('\t').any(|column| column == "_");
            let is_respaced_row = line.starts_with("1 ")
                && line.split_whitespace().count() == COLUMNS
                && line.contains(" _ ");
            let is_full_row = line.starts_with("1\t")
                && line.split('\t').count() == COLUMNS
                && line.contains('=');
            is_row
                || is_respaced_row
                || is_full_row
                || line.starts_with("# sent_id")
                || line.starts_with("# text =")
                || line.starts_with("# global.columns")
        })
}

/// Reads every sentence, or says which line is wrong.
pub fn read_conllu(text: &str) -> Read<Vec<Sentence>> {
    let mut sentences = Vec::new();
    let mut block = Block::default();
    for (number, line) in lines(text) {
        let is_blank = line.trim().is_empty();
        if block.words > 0 && (is_blank || block.ends_before(line)) {
            sentences.push(take(&mut block).into_sentence());
        }
        if line.starts_with('#') {
            block.text.extend([line, "\n"]);
        } else if !is_blank {
            block
                .add_row(line, number)
                .map_err(|remark| remark.at(number))?;
        }
    }
    if !block.text.is_empty() {
        sentences.push(block.into_sentence());
    }
    Ok(sentences)
}

/// The sentence that is being read.
#[derive(Default)]
struct Block {
    text: String,
    words: usize,
    first_word_line: usize,
    /// Whether its words were once found to fall short of its text.
    is_unfinished: bool,
}

impl Block {
    /// A second word 1 is a slip, and no new sentence, while the words fall short of the text.
    fn ends_before(&mut self, line: &str) -> bool {
        if !line.starts_with("1\t") && !line.starts_with("1-") {
            return SENTENCE_STARTS.iter().any(|start| line.starts_with(start));
        }
        if !self.is_unfinished {
            let so_far = Sentence::from_block(self.text.clone());
            let in_text = so_far.comment("text").map_or(0, count_letters);
            let in_words: usize = so_far.forms().into_iter().map(count_letters).sum();
            self.is_unfinished = in_words < in_text;
        }
        !self.is_unfinished
    }

    fn add_row(&mut self, line: &str, number: usize) -> Read<()> {
        let line = line.trim_end_matches([' ', '\t']);
        let mut columns = [""; COLUMNS];
        let mut found = 0;
        for cell in split_at_byte(line, b'\t') {
            if let Some(column) = columns.get_mut(found) {
                *column = cell;
            }
            found += 1;
        }
        if found != COLUMNS {
            return Err(Remark::new("refusal.conllu-columns", &[&found]).with_option("--from"));
        }
        if let Some(empty) = columns.iter().position(|column| column.is_empty()) {
            return Err(Remark::new("refusal.conllu-empty", &[&(empty + 1)]));
        }
        let id = columns[Column::Id as usize];
        if !is_range_or_empty_node(id) {
            self.words += 1;
            if whole_number(id) != Some(self.words) {
                return Err(Remark::new("refusal.word-id", &[&self.words, &id]));
            }
            if self.words == 1 {
                self.first_word_line = number;
            }
        }
        let written = columns[Column::Upos as usize];
        match Tagset::Upos.find(written) {
            Some(upos) if upos != written => {
                columns[Column::Upos as usize] = upos;
                self.text.push_str(&columns.join("\t"));
            }
            _ => self.text.push_str(line),
        }
        self.text.push('\n');
        Ok(())
    }

    fn into_sentence(mut self) -> Sentence {
        self.text.shrink_to_fit();
        Sentence::new(self.text, FilePosition::word_per_line(self.first_word_line))
    }
}

fn count_letters(text: &str) -> usize {
    text.chars().filter(|c| c.is_alphanumeric()).count()
}

fn is_range_or_empty_node(id: &str) -> bool {
    id.len() > 2
        && id
            .split_once(['-', '.'])
            .is_some_and(|(a, b)| whole_number(a).is_some() && whole_number(b).is_some())
}

fn whole_number(text: &str) -> Option<usize> {
    if text.starts_with('+') {
        return None;
    }
    text.parse().ok()
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub const SAMPLE: &str = "# sent_id = a\n# text = Keldimi 10 000\n\
        1-2\tKeldimi\t_\t_\t_\t_\t_\t_\t_\t_\n\
        1\tKeldi\tkel\tVERB\t_\tTense=Past\t0\troot\t_\t_\n\
        2\tmi\tmi\tPART\t_\t_\t1\taux\t_\t_\n\
        2.1\tu\t_\t_\t_\t_\t_\t_\t1:nsubj\t_\n\
        3\t10 000\t_\tNUM\t_\t_\t1\tobl\t_\tNote=x\n\n";

    fn error(text: String) -> String {
        rewritten(&text).unwrap_err().to_string()
    }

    fn rewritten(text: &str) -> Read<String> {
        Ok(read_conllu(text)?.iter().map(Sentence::to_string).collect())
    }

    #[test]
    fn ranges_empty_nodes_and_comments_come_back() {
        assert_eq!(rewritten(SAMPLE).unwrap(), SAMPLE);
        let sentence = &read_conllu(SAMPLE).unwrap()[0];
        assert_eq!(
            (sentence.forms(), sentence.comment("text")),
            (vec!["Keldi", "mi", "10 000"], Some("Keldimi 10 000"))
        );
    }

    #[test]
    fn untidy_files_read_as_the_clean_one() {
        let twice = SAMPLE.repeat(2);
        let joined = format!("{}\n\u{feff}{}", SAMPLE.trim_end(), SAMPLE.trim_end());
        for untidy in [
            twice.replace('\n', "\r\n"),
            twice.replace('\n', "\r"),
            twice.replace("\n\n", "\n \n\n\n"),
            joined,
            twice.replace("VERB", "Verb"),
        ] {
            assert_eq!(rewritten(&untidy).unwrap(), twice);
        }
    }

    #[test]
    fn the_text_comment_is_found_however_it_is_spaced() {
        for comment in ["#text=", "#\u{a0}text\u{a0}=\u{a0}"] {
            assert_eq!(
                read_conllu(&SAMPLE.replace("# text = ", comment)).unwrap()[0].comment("text"),
                Some("Keldimi 10 000")
            );
        }
    }

    #[test]
    fn a_bad_line_is_named() {
        for wrong in ["7", "1"] {
            let message = error(SAMPLE.replace("\n2\tmi", &format!("\n{wrong}\tmi")));
            assert!(message.starts_with(&format!(
                "line 5: expected the word ID 2, found \"{wrong}\""
            )));
        }
        assert!(
            error(SAMPLE.replace("\tkel\t", " kel\t"))
                .starts_with("line 4: CoNLL-U needs 10 columns")
        );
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
            text.replace_range(
                at..at + rng.usize(..3),
                ["", "\t", "\n", "#", "1", "-", " "][rng.usize(..7)],
            );
            if let Ok(once) = rewritten(&text) {
                assert_eq!(rewritten(&once).unwrap(), once);
            }
        }
    }
}
