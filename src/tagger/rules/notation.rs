//! Rules as text, such as `N -> VB if unknown and ends di`. Saved rules are in this notation, so a
//! released test keeps its name and its meaning.

use std::fmt;

use super::{Argument, MOST_RULES, Rule, Test};
use crate::Tagger;
use crate::error::{Error, Result};
use crate::text::lines;

const HEADING: &str = "# panjara rules ";
const VERSION: u32 = 1;

impl TryFrom<String> for Rule {
    type Error = String;

    fn try_from(line: String) -> std::result::Result<Self, String> {
        let parts: Vec<String> = line.split_whitespace().map(|part| part.replace(INNER_SPACE, " ")).collect();
        let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
        let is_on = !matches!(parts[..], [first, _, "->" | "→", ..] if first.eq_ignore_ascii_case("off"));
        let [from, "->" | "→", to, ref rest @ ..] = parts[usize::from(!is_on)..] else {
            return Err("a rule starts with a tag, -> and a tag, as in: N -> VB if unknown and ends di".into());
        };
        let (mut rest, mut conditions) = (rest.iter(), Vec::new());
        while let Some(joint) = rest.next() {
            let expected = if conditions.is_empty() { "if" } else { "and" };
            let name = rest
                .next()
                .filter(|_| joint.eq_ignore_ascii_case(expected))
                .ok_or(format!("expected {expected:?} and a test, found {joint:?}"))?;
            let known = Test::ALL.into_iter().find(|(_, known)| known.eq_ignore_ascii_case(name));
            let (test, _) = known.ok_or_else(|| {
                format!("{name:?} is not a test; the tests are {}", Test::ALL.map(|test| test.1).join(", "))
            })?;
            let value = if test.argument() == Argument::Nothing {
                ""
            } else {
                rest.next().ok_or(format!("{name} needs a value after it"))?
            };
            conditions.push((test, value.to_owned()));
        }
        Ok(Self { is_on, from: from.to_owned(), to: to.to_owned(), conditions })
    }
}

/// Spaces part a rule, so the one within `10 000` is written as this.
const INNER_SPACE: &str = "␣";

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unspaced = |text: &str| text.replace(char::is_whitespace, INNER_SPACE);
        write!(out, "{}{} -> {}", if self.is_on { "" } else { "off " }, unspaced(&self.from), unspaced(&self.to))?;
        for (number, (test, value)) in self.conditions.iter().enumerate() {
            let gap = if value.is_empty() { "" } else { " " };
            write!(out, " {} {}{gap}{}", if number == 0 { "if" } else { "and" }, test.name(), unspaced(value))?;
        }
        Ok(())
    }
}

impl From<Rule> for String {
    fn from(rule: Rule) -> Self {
        rule.to_string()
    }
}

#[doc(hidden)]
impl Tagger {
    /// Reads a file of rules, one a line.
    pub fn read_rules(&self, text: &str) -> Result<Vec<Rule>> {
        let mut rules = Vec::new();
        for (number, line) in lines(text).map(|(number, line)| (number, line.trim())) {
            if line
                .strip_prefix(HEADING)
                .and_then(|version| version.parse::<u32>().ok())
                .is_some_and(|version| version > VERSION)
            {
                return Err(Error::at(number, "these rules are from a newer Panjara; update this one"));
            }
            if !line.is_empty() && !line.starts_with("# ") && line != "#" {
                let rule = Rule::try_from(line.to_owned()).and_then(|rule| rule.fitted_to(self));
                rules.push(rule.map_err(|cause| Error::at(number, cause))?);
            }
            if rules.len() > MOST_RULES {
                return Err(Error::at(number, format!("there are more than the limit of {MOST_RULES} rules")));
            }
        }
        Ok(rules)
    }

    pub fn write_rules(&self) -> String {
        self.rules.iter().fold(format!("{HEADING}{VERSION}\n"), |text, rule| format!("{text}{rule}\n"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_rule_is_named_with_its_line() {
        let error = |text: &str| Tagger::built_in("uz").unwrap().read_rules(text).unwrap_err().to_string();
        assert!(error("\nN -> VERB").starts_with("line 2: the model has no tag \"VERB\""));
        assert!(
            error("N -> VB if red").contains("\"red\" is not a test")
                && error("N -> VB if ends").contains("needs a value")
        );
        assert!(error("N VB").contains("a rule starts with") && error("# panjara rules 2").contains("newer Panjara"));
    }

    #[test]
    fn whatever_is_read_is_written_and_read_the_same() {
        let mut rng = fastrand::Rng::with_seed(6);
        let parts = ["off", "N", "->", "if", "and", "ends", "unknown", "word", "10␣000", "*"];
        for _ in 0..20_000 {
            let mut line: Vec<&str> =
                "off N -> N if word and and unknown".split(' ').skip(rng.usize(..2)).take(rng.usize(3..10)).collect();
            let at = rng.usize(..line.len());
            line[at] = parts[rng.usize(..parts.len())];
            if let Ok(rule) = Rule::try_from(line.join(" ")) {
                assert_eq!(Rule::try_from(rule.to_string()), Ok(rule));
            }
        }
    }
}
