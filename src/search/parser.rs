//! Reads CQL, the query language of Sketch Engine and the Corpus Workbench.

use super::attribute::Attribute;
use super::condition::WordCondition;
use super::spelling::ValuePattern;
use crate::remark::{Read, Remark};

const LONGEST_QUERY: usize = 2000;
const DEEPEST_NESTING: usize = 30;

/// What one place in a sentence must be.
#[derive(Clone, Debug)]
pub enum Place {
    Word(WordCondition),
    SentenceStart,
    SentenceEnd,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    /// A number among the query's places.
    Place(usize),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Repeat {
        inner: Box<Self>,
        least: usize,
        most: Option<usize>,
    },
}

pub fn parse(cql: &str) -> Read<(Pattern, Vec<Place>)> {
    if cql.len() > LONGEST_QUERY {
        return Err(Remark::new("refusal.query-long", &[]));
    }
    let mut parser = QueryParser {
        whole: cql,
        rest: cql,
        depth: 0,
        places: Vec::new(),
    };
    let pattern = parser.choice()?;
    // A match never leaves its sentence anyway.
    if parser.take("within") && !parser.take("s") {
        parser.expect("<s")?;
        parser.take("/");
        parser.expect(">")?;
    }
    parser.take(";");
    if !parser.rest.trim().is_empty() {
        return Err(parser.lacking("["));
    }
    Ok((pattern, parser.places))
}

struct QueryParser<'a> {
    whole: &'a str,
    rest: &'a str,
    depth: usize,
    places: Vec<Place>,
}

impl<'a> QueryParser<'a> {
    fn choice(&mut self) -> Read<Pattern> {
        let mut choices = vec![self.sequence()?];
        while self.take("|") {
            choices.push(self.sequence()?);
        }
        Ok(Pattern::Choice(choices))
    }

    fn sequence(&mut self) -> Read<Pattern> {
        let mut parts = vec![self.repeated()?];
        while self
            .rest
            .trim_start()
            .starts_with(['[', '"', '\'', '(', '<'])
        {
            parts.push(self.repeated()?);
        }
        Ok(Pattern::Sequence(parts))
    }

    fn repeated(&mut self) -> Read<Pattern> {
        let inner = self.single()?;
        let (least, most) = if self.take("?") {
            (0, Some(1))
        } else if self.take("*") {
            (0, None)
        } else if self.take("+") {
            (1, None)
        } else if self.take("{") {
            self.bounds()?
        } else {
            return Ok(inner);
        };
        Ok(Pattern::Repeat {
            inner: Box::new(inner),
            least,
            most,
        })
    }

    fn bounds(&mut self) -> Read<(usize, Option<usize>)> {
        let least = self.number();
        let most = if self.take(",") { self.number() } else { least };
        if least.or(most).is_none()
            || most == Some(0)
            || most.is_some_and(|most| Some(most) < least)
        {
            return Err(self.lacking("{1,3}"));
        }
        self.expect("}")?;
        Ok((least.unwrap_or(0), most))
    }

    fn single(&mut self) -> Read<Pattern> {
        if self.take("(") {
            return self.bracketed(Self::choice);
        }
        let place = if self.take("<s>") {
            Place::SentenceStart
        } else if self.take("</s>") {
            Place::SentenceEnd
        } else if self.rest.trim_start().starts_with(['"', '\'']) {
            Place::Word(self.value(Attribute::Word, false)?)
        } else {
            self.expect("[")?;
            Place::Word(self.word()?)
        };
        self.places.push(place);
        Ok(Pattern::Place(self.places.len() - 1))
    }

    fn word(&mut self) -> Read<WordCondition> {
        if self.take("]") {
            return Ok(WordCondition::All(Vec::new()));
        }
        let condition = self.any()?;
        self.expect("]")?;
        Ok(condition)
    }

    fn any(&mut self) -> Read<WordCondition> {
        let mut parts = vec![self.all()?];
        while self.take("|") {
            parts.push(self.all()?);
        }
        Ok(WordCondition::Any(parts))
    }

    fn all(&mut self) -> Read<WordCondition> {
        let mut parts = vec![self.negatable()?];
        while self.take("&") {
            parts.push(self.negatable()?);
        }
        Ok(WordCondition::All(parts))
    }

    fn negatable(&mut self) -> Read<WordCondition> {
        let is_negated = self.take("!");
        let condition = if self.take("(") {
            self.bracketed(Self::any)?
        } else {
            self.comparison()?
        };
        Ok(negated_if(is_negated, condition))
    }

    fn comparison(&mut self) -> Read<WordCondition> {
        let mut name = self
            .take_while(|c| c.is_alphanumeric() || c == '_')
            .to_owned();
        // A feature can have a layer, as in Number[psor].
        if !name.is_empty() && self.take("[") {
            name = format!("{name}[{}]", self.take_while(char::is_alphabetic));
            self.expect("]")?;
        }
        if name.is_empty() {
            return Err(self.lacking("word=\"…\""));
        }
        let Some(attribute) = Attribute::named(&name) else {
            let names = Attribute::names().join(", ");
            return Err(Remark::new("refusal.query-attribute", &[&name, &names]));
        };
        let is_negated = self.take("!");
        self.expect("=")?;
        let is_literal = self.take("=");
        Ok(negated_if(is_negated, self.value(attribute, is_literal)?))
    }

    fn value(&mut self, attribute: Attribute, is_literal: bool) -> Read<WordCondition> {
        let mut source = self.quoted()?;
        if is_literal {
            source = regex_lite::escape(&source);
        }
        let ignores_case = self.take("%c") || attribute.ignores_case();
        let pattern = ValuePattern::new(&source, attribute.is_spelt(), ignores_case)?;
        Ok(WordCondition::Value(attribute, pattern))
    }

    fn quoted(&mut self) -> Read<String> {
        let quote = if self.take("'") {
            '\''
        } else {
            self.expect("\"")?;
            '"'
        };
        let mut text = String::new();
        let mut letters = self.rest.chars();
        while let Some(letter) = letters.next() {
            if letter == quote {
                self.rest = letters.as_str();
                return Ok(text);
            }
            text.push(letter);
            if letter == '\\'
                && let Some(escaped) = letters.next()
            {
                if escaped == quote {
                    text.pop();
                }
                text.push(escaped);
            }
        }
        self.rest = "";
        Err(self.lacking(&quote.to_string()))
    }

    /// What stands between an opening bracket, which has been taken, and its closing one.
    fn bracketed<T>(&mut self, inside: fn(&mut Self) -> Read<T>) -> Read<T> {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            return Err(Remark::new("refusal.query-long", &[]));
        }
        let content = inside(self)?;
        self.depth -= 1;
        self.expect(")")?;
        Ok(content)
    }

    fn number(&mut self) -> Option<usize> {
        let digits = self.take_while(|c| c.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    fn take(&mut self, sign: &str) -> bool {
        self.rest = self.rest.trim_start();
        let Some(rest) = self.rest.strip_prefix(sign) else {
            return false;
        };
        self.rest = rest;
        true
    }

    fn take_while(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        self.rest = text.trim_start_matches(belongs);
        &text[..text.len() - self.rest.len()]
    }

    fn expect(&mut self, sign: &str) -> Read<()> {
        if self.take(sign) {
            Ok(())
        } else {
            Err(self.lacking(sign))
        }
    }

    fn lacking(&self, expected: &str) -> Remark {
        let column = self.whole.chars().count() - self.rest.trim_start().chars().count() + 1;
        Remark::new("refusal.query-syntax", &[&expected, &column])
    }
}

fn negated_if(is_negated: bool, condition: WordCondition) -> WordCondition {
    if is_negated {
        WordCondition::Not(Box::new(condition))
    } else {
        condition
    }
}
