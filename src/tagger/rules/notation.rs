//! Rules as text, such as `N -> VB if unknown and ends di`. This is version 1 of a stored format:
//! files of rules, model files, links and saved work all hold rules in this notation.

use std::fmt;
use std::str::FromStr;

use super::condition::{Argument, Condition, Predicate};
use super::rule::{MOST_RULES, Rule};
use crate::error::Error;
use crate::text::lines;

const HEADING: &str = "# panjara rules ";
const VERSION: u32 = 1;
/// Spaces part a rule, so the one within `10 000` is written as this.
const INNER_SPACE: &str = "␣";

/// Reads one rule a line. `fit` adapts each to a model, or says why it cannot be that model's.
pub fn read_rules_file(
    text: &str,
    fit: impl Fn(&Rule) -> Result<Rule, String>,
) -> Result<Vec<Rule>, Error> {
    let mut rules = Vec::new();
    for (number, line) in lines(text) {
        let line = line.trim();
        if stated_version(line).is_some_and(|version| version > VERSION) {
            return Err(Error::at(
                number,
                "these rules are from a newer Panjara; update this one",
            ));
        }
        if line.is_empty() || line == "#" || line.starts_with("# ") {
            continue;
        }
        let rule = line.parse().and_then(|rule| fit(&rule));
        rules.push(rule.map_err(|cause| Error::at(number, cause))?);
        if rules.len() > MOST_RULES {
            let cause = format!("there are more than the limit of {MOST_RULES} rules");
            return Err(Error::at(number, cause));
        }
    }
    Ok(rules)
}

pub fn write_rules_file(rules: &[Rule]) -> String {
    let mut text = format!("{HEADING}{VERSION}\n");
    for rule in rules {
        text += &format!("{rule}\n");
    }
    text
}

fn stated_version(line: &str) -> Option<u32> {
    line.strip_prefix(HEADING)?.parse().ok()
}

impl FromStr for Rule {
    type Err = String;

    fn from_str(line: &str) -> Result<Self, String> {
        let parts: Vec<String> = line
            .split_whitespace()
            .map(|part| part.replace(INNER_SPACE, " "))
            .collect();
        let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
        // A model can have a tag that is called "off".
        let is_off =
            matches!(parts[..], [first, _, "->" | "→", ..] if first.eq_ignore_ascii_case("off"));
        let body = if is_off { &parts[1..] } else { &parts };
        let [from, "->" | "→", to, ref rest @ ..] = *body else {
            let example = "N -> VB if unknown and ends di";
            return Err(format!(
                "a rule starts with a tag, -> and a tag, as in: {example}"
            ));
        };
        Ok(Self {
            is_on: !is_off,
            from: from.to_owned(),
            to: to.to_owned(),
            conditions: read_conditions(rest)?,
        })
    }
}

fn read_conditions(parts: &[&str]) -> Result<Vec<Condition>, String> {
    let mut parts = parts.iter();
    let mut conditions = Vec::new();
    while let Some(joint) = parts.next() {
        let expected = if conditions.is_empty() { "if" } else { "and" };
        let name = match parts.next() {
            Some(name) if joint.eq_ignore_ascii_case(expected) => name,
            _ => return Err(format!("expected {expected:?} and a test, found {joint:?}")),
        };
        let Some(predicate) = Predicate::from_name(name) else {
            let names = Predicate::ALL.map(Predicate::name).join(", ");
            return Err(format!("{name:?} is not a test; the tests are {names}"));
        };
        let value = if predicate.argument() == Argument::Nothing {
            ""
        } else {
            parts
                .next()
                .ok_or(format!("{name} needs a value after it"))?
        };
        conditions.push(Condition::new(predicate, value));
    }
    Ok(conditions)
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_on {
            write!(out, "off ")?;
        }
        write!(out, "{} -> {}", unspaced(&self.from), unspaced(&self.to))?;
        let mut joint = "if";
        for Condition { predicate, value } in &self.conditions {
            write!(out, " {joint} {}", predicate.name())?;
            if !value.is_empty() {
                write!(out, " {}", unspaced(value))?;
            }
            joint = "and";
        }
        Ok(())
    }
}

fn unspaced(text: &str) -> String {
    text.replace(char::is_whitespace, INNER_SPACE)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error(text: &str) -> String {
        read_rules_file(text, |rule| Ok(rule.clone()))
            .unwrap_err()
            .to_string()
    }

    #[test]
    fn a_bad_rule_is_named_with_its_line() {
        assert!(error("\nN -> VB if red").starts_with("line 2: \"red\" is not a test"));
        assert!(error("N -> VB if ends").contains("needs a value"));
        assert!(error("N VB").contains("a rule starts with"));
        assert!(error("# panjara rules 2").contains("newer Panjara"));
    }

    #[test]
    fn whatever_is_read_is_written_and_read_the_same() {
        let mut rng = fastrand::Rng::with_seed(6);
        let parts = [
            "off", "N", "->", "if", "and", "ends", "unknown", "word", "10␣000", "*",
        ];
        let mut accepted = 0;
        for _ in 0..20_000 {
            let sound = "off N -> N if word and and unknown".split(' ');
            let mut line: Vec<&str> = sound.skip(rng.usize(..2)).take(rng.usize(3..10)).collect();
            let at = rng.usize(..line.len());
            line[at] = parts[rng.usize(..parts.len())];
            if let Ok(rule) = line.join(" ").parse::<Rule>() {
                assert_eq!(rule.to_string().parse(), Ok(rule));
                accepted += 1;
            }
        }
        assert!(accepted > 1000);
    }
}
