//! Reads CoNLL-U, the format of Universal Dependencies.

use super::sentence::{COLUMNS, Place};
use super::{Column, Sentence, Tagset};
use crate::error::{Error, Result};
use crate::text::lines;

/// Whether `text` is meant as CoNLL-U. A damaged file counts, so that it gets an error instead of
/// being tagged as prose.
pub fn is_conllu(text: &str) -> bool {
    lines(text).filter(|(_, line)| !line.trim().is_empty()).take(100).any(|(_, line)| {
        let is_row = line.starts_with(|c: char| c.is_ascii_digit())
            && line.matches('\t').count() >= 4
            && line.split('\t').any(|column| column == "_");
        let is_respaced_row =
            line.starts_with("1 ") && line.split_whitespace().count() == COLUMNS && line.contains(" _ ");
        let is_full_row = line.starts_with("1\t") && line.split('\t').count() == COLUMNS && line.contains('=');
        is_row || is_respaced_row || is_full_row || line.starts_with("# sent_id") || line.starts_with("# text =")
    })
}

/// Reads every sentence, or says which line is wrong.
pub fn read_conllu(text: &str) -> Result<Vec<Sentence>> {
    let mut sentences = Vec::new();
    let (mut block, mut first_line, mut words) = (String::new(), 0, 0);
    for (number, line) in lines(text).chain([(0, "")]) {
        // Joined files can lack the blank line between two sentences.
        let starts_next =
            words > 0 && ["# sent_id", "# newdoc", "# text", "1\t", "1-"].iter().any(|start| line.starts_with(start));
        if (line.trim().is_empty() && (words > 0 || number == 0) && !block.is_empty()) || starts_next {
            sentences
                .push(Sentence { block: block.clone(), place: Place { line: first_line, has_line_per_word: true } });
            block.clear();
            words = 0;
        }
        if line.starts_with('#') {
            block.extend([line, "\n"]);
        } else if !line.trim().is_empty()
            && read_row(line, words + 1, &mut block).map_err(|cause| Error::at(number, cause))?
        {
            first_line = if words == 0 { number } else { first_line };
            words += 1;
        }
    }
    Ok(sentences)
}

/// Adds a row to `block`, and says whether it is a word rather than a range or an empty node.
fn read_row(line: &str, next_id: usize, block: &mut String) -> std::result::Result<bool, String> {
    let mut columns: Vec<&str> = line.trim_end_matches([' ', '\t']).split('\t').collect();
    if columns.len() != COLUMNS {
        return Err(format!("CoNLL-U needs 10 columns separated by tabs, and this line has {}", columns.len()));
    }
    if let Some(empty) = columns.iter().position(|column| column.is_empty()) {
        return Err(format!("column {} is empty; CoNLL-U writes _ for no value", empty + 1));
    }
    let number = |id: &str| id.parse::<usize>().ok().filter(|_| !id.starts_with('+'));
    let id = columns[0];
    let is_word = id.split_once(['-', '.']).is_none_or(|(a, b)| number(a).and(number(b)).is_none());
    if is_word && number(id) != Some(next_id) {
        return Err(format!("expected the word ID {next_id}, found {id:?}"));
    }
    let upos = &mut columns[Column::Upos as usize];
    *upos = Tagset::Upos.find(upos).unwrap_or(upos);
    block.extend([&columns.join("\t"), "\n"]);
    Ok(is_word)
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    pub const SAMPLE: &str = "# sent_id = a\n# text = Keldimi 10 000\n1-2\tKeldimi\t_\t_\t_\t_\t_\t_\t_\t_\n\
        1\tKeldi\tkel\tVERB\t_\tTense=Past\t0\troot\t_\t_\n2\tmi\tmi\tPART\t_\t_\t1\taux\t_\t_\n\
        2.1\tu\t_\t_\t_\t_\t_\t_\t1:nsubj\t_\n3\t10 000\t_\tNUM\t_\t_\t1\tobl\t_\tNote=x\n\n";

    fn rewritten(text: &str) -> Result<String> {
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
