//! JSON and JSON Lines. A sentence is a list of words, or an object with a list of tokens and
//! lists of their tags beside it, or an object with a text.

use serde_json::value::RawValue;
use serde_json::{Deserializer, Map, Value};

use super::assembler::{Assembler, Content, FoundWord, one_line};
use super::fit::{Fit, fit_of_tags};
use super::options::ColumnRole;
use super::report::Report;
use super::table::{OUR_OWN_FIELD, is_derived, role_named};
use crate::corpus::cells::{CUT_NOTE, SUBCLASS_NOTE};
use crate::remark::{Read, Remark};
use crate::text::lines;

type Object = Map<String, Value>;

/// Damaged JSON counts, so that it gets an error instead of being tagged as prose.
pub fn fit(text: &str) -> Fit {
    let wrapping = text
        .split_inclusive('\n')
        .take_while(|line| is_wrapping(line));
    let text = &text[wrapping.map(str::len).sum()..];
    let opening: String = text
        .chars()
        .filter(|c| !c.is_whitespace())
        .take(5)
        .collect();
    let within_lists = opening.trim_start_matches('[');
    let is_list = opening == "[]" || (opening.starts_with("[[") && within_lists.starts_with('"'));
    let first_line = text.trim_start().lines().next().unwrap_or_default();
    let is_list_of_words = opening.starts_with("[\"")
        && (first_line.trim() == "[" || serde_json::from_str::<&RawValue>(first_line).is_ok());
    if within_lists.starts_with("{\"") || is_list || is_list_of_words {
        Fit::Certain
    } else {
        Fit::None
    }
}

pub fn read(file: &str, report: &mut Report) -> Read<Content> {
    let mut bare = String::with_capacity(file.len());
    for (number, line) in lines(file) {
        if is_wrapping(line) {
            report.leave_out("omitted.fields", Some(number), line);
        } else {
            bare += line;
        }
        bare.push('\n');
    }
    let text = bare.trim_end();
    let mut reader = JsonReader {
        assembler: Assembler::new(report),
        file: text,
        counted_to: 0,
        line: 1,
        prose: String::new(),
        has_words: false,
    };
    for value in Deserializer::from_str(text).into_iter::<&RawValue>() {
        reader.add(value.map_err(|error| broken(&error))?, 0)?;
    }
    if !reader.has_words {
        return Ok(Content::Text(reader.prose));
    }
    for line in reader.prose.lines() {
        reader
            .assembler
            .report
            .leave_out("omitted.prose", None, line);
    }
    Ok(reader.assembler.finish())
}

/// People put comments around JSON, and chat programs put lines of backticks.
fn is_wrapping(line: &str) -> bool {
    line.trim_start().starts_with("//") || line.starts_with("```")
}

struct JsonReader<'a> {
    assembler: Assembler<'a>,
    file: &'a str,
    /// `line` is that of this byte of the file.
    counted_to: usize,
    line: usize,
    prose: String,
    has_words: bool,
}

impl JsonReader<'_> {
    /// A long list of sentences is parsed one at a time, to spare memory.
    fn add(&mut self, raw: &RawValue, depth: usize) -> Read<()> {
        let at = raw.get().as_ptr().addr() - self.file.as_ptr().addr();
        self.line += self.file[self.counted_to..at].matches('\n').count();
        self.counted_to = at;
        if depth == 0
            && let Ok(items) = serde_json::from_str::<Vec<&RawValue>>(raw.get())
            && !is_sentence(&first_values(&items))
        {
            return items.into_iter().try_for_each(|item| self.add(item, 1));
        }
        let value =
            serde_json::from_str(raw.get()).map_err(|error| broken(&error).at(self.line))?;
        self.add_value(&value)
    }

    fn add_value(&mut self, value: &Value) -> Read<()> {
        match value {
            Value::Array(items) if is_sentence(items) => self.add_sentence(items, &Object::new()),
            Value::Array(items) => items.iter().try_for_each(|item| self.add_value(item)),
            Value::Object(object) => self.add_object(object),
            Value::String(text) => {
                self.prose.extend([text, "\n"]);
                Ok(())
            }
            _ => Err(self.misshapen()),
        }
    }

    fn add_object(&mut self, object: &Object) -> Read<()> {
        if let Some((name, Value::Array(words))) = field(object, ColumnRole::Word) {
            let mut lists = object.clone();
            lists.remove(name);
            return self.add_sentence(words, &lists);
        }
        let inner = object.iter().find(|(_, value)| {
            value
                .get(0)
                .is_some_and(|first| first.is_object() || first.is_array())
        });
        let named = field(object, ColumnRole::Text).or(field(object, ColumnRole::Sentence));
        let has_sentences = object.get("sentences").is_some_and(Value::is_array);
        let chosen = if has_sentences {
            field(object, ColumnRole::Sentence)
        } else {
            named
        };
        let Some((chosen, value)) = chosen.or(inner) else {
            return Err(self.misshapen());
        };
        if role_named(chosen).is_none() {
            self.assembler
                .report
                .leave_out("omitted.fields", Some(self.line), chosen);
        }
        for (name, other) in object.iter().filter(|(name, _)| *name != chosen) {
            self.leave_out(name, other);
        }
        self.add_value(value)
    }

    /// `beside` has the sentence's other fields, such as a list of its tags.
    fn add_sentence(&mut self, items: &[Value], beside: &Object) -> Read<()> {
        let mut words = Vec::new();
        for item in items {
            words.push(self.word_of(item)?);
        }
        for (name, value) in in_order_of_weight(beside) {
            let role = role_named(name).map(|(role, _)| role);
            match value {
                Value::Array(values) if values.len() == words.len() => {
                    for (word, value) in words.iter_mut().zip(values) {
                        add_field(word, name, value);
                    }
                }
                Value::Array(values) if role.is_some() => {
                    let refusal =
                        Remark::new("refusal.counts", &[&words.len(), &values.len(), name]);
                    return Err(refusal.at(self.line));
                }
                _ => self.leave_out(name, value),
            }
        }
        for word in words {
            self.has_words = true;
            self.assembler.add(self.line, word)?;
        }
        self.assembler.end_sentence();
        Ok(())
    }

    fn word_of(&mut self, item: &Value) -> Read<FoundWord> {
        match item {
            Value::Object(object) => {
                let (chosen, form) = form_in(object).ok_or_else(|| self.misshapen())?;
                let mut word = FoundWord::new(&text_of(form));
                let is_our_export = object.contains_key(OUR_OWN_FIELD);
                for (name, value) in in_order_of_weight(object) {
                    if is_our_export && is_derived(name) {
                        word.note_derived(name, &text_of(value));
                        if !text_of(value).is_empty() {
                            self.assembler
                                .report
                                .leave_out("omitted.derived", None, name);
                        }
                    } else if name != chosen {
                        add_field(&mut word, name, value);
                    }
                }
                Ok(word)
            }
            Value::Array(values) => {
                let mut word = FoundWord::new(&values.first().map(text_of).unwrap_or_default());
                for (at, value) in values.iter().enumerate().skip(1) {
                    let name = ["", "tag", "lemma"].get(at).unwrap_or(&"more");
                    add_field(&mut word, name, value);
                }
                Ok(word)
            }
            _ => Ok(FoundWord::new(&text_of(item))),
        }
    }

    fn leave_out(&mut self, name: &str, value: &Value) {
        let field = format!("{name}: {}", text_of(value));
        self.assembler
            .report
            .leave_out("omitted.fields", Some(self.line), &field);
    }

    fn misshapen(&self) -> Remark {
        Remark::new("refusal.json-shape", &[])
            .at(self.line)
            .with_option("--from text")
    }
}

fn add_field(word: &mut FoundWord, name: &str, value: &Value) {
    let text = text_of(value);
    match role_named(name) {
        Some((ColumnRole::Tag, _)) => word.tags.push(one_line(&text)),
        Some((ColumnRole::Lemma, _)) if word.lemma.is_empty() => word.set_lemma(&text),
        Some((ColumnRole::Feats, _)) if word.feats.is_empty() => word.set_feats(&text),
        Some((ColumnRole::Cut, _)) => word.keep(CUT_NOTE, &joined(value, "+")),
        Some((ColumnRole::Subclasses, _)) => word.keep(SUBCLASS_NOTE, &joined(value, ",")),
        Some((ColumnRole::Number, _)) if value.is_number() => {}
        _ => word.keep(name, &text),
    }
}

fn first_values(items: &[&RawValue]) -> Vec<Value> {
    let first = items.iter().take(50);
    first
        .filter_map(|item| serde_json::from_str(item.get()).ok())
        .collect()
}

/// Whether some items are words, and not sentences.
fn is_sentence(items: &[Value]) -> bool {
    match items.first() {
        Some(Value::Object(object)) => {
            let is_named_word =
                field(object, ColumnRole::Word).is_some_and(|(_, form)| !form.is_array());
            let is_tagged_word = form_in(object).is_some_and(|(_, form)| is_one_word(form))
                && field(object, ColumnRole::Tag).is_some_and(|(_, tag)| !tag.is_array());
            is_named_word || is_tagged_word
        }
        Some(Value::Array(_)) => {
            let pairs: Vec<(&str, &str)> = items.iter().filter_map(tagged_pair).collect();
            pairs.len() == items.len() && fit_of_tags(&pairs) >= Fit::Likely
        }
        Some(_) => items.iter().filter(|item| is_one_word(item)).count() * 2 > items.len(),
        None => false,
    }
}

fn is_one_word(value: &Value) -> bool {
    value.as_str().is_some_and(|text| !text.contains(' '))
}

fn tagged_pair(item: &Value) -> Option<(&str, &str)> {
    match &item.as_array()?[..] {
        [word, tag] | [word, tag, _] => Some((word.as_str()?, tag.as_str()?)),
        _ => None,
    }
}

fn form_in(object: &Object) -> Option<(&String, &Value)> {
    field(object, ColumnRole::Word).or(field(object, ColumnRole::Text))
}

fn field(object: &Object, wanted: ColumnRole) -> Option<(&String, &Value)> {
    let mut fields = in_order_of_weight(object).into_iter();
    fields.find(|(name, _)| role_named(name).is_some_and(|(role, _)| role == wanted))
}

fn in_order_of_weight(object: &Object) -> Vec<(&String, &Value)> {
    let mut fields: Vec<(&String, &Value)> = object.iter().collect();
    fields.sort_by_cached_key(|(name, _)| role_named(name).map_or(usize::MAX, |(_, rank)| rank));
    fields
}

/// An object is written as features are.
fn text_of(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(_) => joined(value, " "),
        Value::Object(object) => {
            let pairs: Vec<String> = object
                .iter()
                .map(|(name, value)| format!("{name}={}", text_of(value)))
                .collect();
            pairs.join("|")
        }
        _ => value.to_string(),
    }
}

fn joined(value: &Value, separator: &str) -> String {
    match value {
        Value::Array(items) => items
            .iter()
            .map(text_of)
            .collect::<Vec<_>>()
            .join(separator),
        _ => text_of(value),
    }
}

fn broken(error: &serde_json::Error) -> Remark {
    let refusal = Remark::new("refusal.json-syntax", &[&error.column()]);
    refusal.at(error.line()).with_option("--from text")
}
