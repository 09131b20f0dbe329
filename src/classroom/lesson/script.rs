//! The lines and pages of a lesson's file.

use crate::classroom::wording::{Locale, Message};

/// A script with no such first line is of version 1.
const HEADING: &str = "# panjara lesson ";
const VERSION: u32 = 1;
const MOST_BYTES: usize = 30_000;
/// Each may train a model, and a page replays all those before it.
const MOST_DIRECTIONS: usize = 100;
const MOST_PAGES: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScriptLine<'a> {
    number: usize,
    pub keyword: &'a str,
    pub rest: &'a str,
}

/// The lines between two rules.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ScriptBlock<'a>(Vec<ScriptLine<'a>>);

/// The header and then at least one page.
pub fn parse(script: &str) -> Result<Vec<ScriptBlock<'_>>, Message> {
    let too_long = Message::new(
        "authoring.too-long",
        &[&MOST_BYTES, &MOST_PAGES, &MOST_DIRECTIONS],
    );
    if script.len() > MOST_BYTES {
        return Err(too_long);
    }
    if let Some(version) = version_of(script)
        && version > VERSION
    {
        return Err(Message::new("authoring.newer", &[&version]));
    }
    let mut blocks = Vec::new();
    let mut block = ScriptBlock::default();
    for (number, line) in (1..).zip(script.lines().map(str::trim)) {
        if line.starts_with("---") {
            blocks.push(std::mem::take(&mut block));
        } else if !line.is_empty() && !line.starts_with('#') {
            let (keyword, rest) = line
                .split_once(':')
                .ok_or_else(|| Message::new("authoring.no-keyword", &[&number]))?;
            block.0.push(ScriptLine {
                number,
                keyword,
                rest: rest.trim(),
            });
        }
    }
    blocks.push(block);
    if blocks.len() > MOST_PAGES + 1
        || blocks.iter().flat_map(ScriptBlock::directions).count() > MOST_DIRECTIONS
    {
        return Err(too_long);
    }
    if blocks.len() < 2 || blocks[0].prose(Locale::English).is_empty() {
        return Err(Message::new("authoring.no-pages", &[]));
    }
    if let Some(line) = blocks[0].directions().next() {
        return Err(line.problem("authoring.in-header", line.keyword));
    }
    Ok(blocks)
}

fn version_of(script: &str) -> Option<u32> {
    let first_line = script.trim_start().lines().next()?;
    first_line.strip_prefix(HEADING)?.trim().parse().ok()
}

impl ScriptLine<'_> {
    pub fn problem(&self, key: &str, culprit: &str) -> Message {
        Message::new(
            key,
            &[&self.number, &culprit.chars().take(60).collect::<String>()],
        )
    }
}

impl<'a> ScriptBlock<'a> {
    pub fn lines(&self, keyword: &str) -> Vec<ScriptLine<'a>> {
        self.0
            .iter()
            .filter(|line| line.keyword == keyword)
            .copied()
            .collect()
    }

    /// A teacher may write in one language only.
    pub fn prose(&self, locale: Locale) -> Vec<ScriptLine<'a>> {
        let wanted = self.lines(locale.code());
        if wanted.is_empty() {
            self.lines(locale.pick("uz", "en"))
        } else {
            wanted
        }
    }

    pub fn directions(&self) -> impl Iterator<Item = &ScriptLine<'a>> {
        self.0
            .iter()
            .filter(|line| !["en", "uz", "answer"].contains(&line.keyword))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_later_version_is_refused() {
        let script = "en: Title\n---\nen: A page.";
        assert!(parse(script).is_ok());
        assert!(parse(&format!("# panjara lesson 1\n{script}")).is_ok());
        let refusal = parse(&format!("# panjara lesson 2\n{script}")).unwrap_err();
        assert_eq!(refusal, Message::new("authoring.newer", &[&2]));
    }
}
