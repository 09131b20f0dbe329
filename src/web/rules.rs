//! The list of correction rules, and the form that writes one.

use crate::Tagger;
use crate::classroom::{Language, Message, describe_conditions};
use crate::tagger::{ANY_TAG, Argument, MOST_RULES, Rule, Test};
use crate::text::decode;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

use super::browser::{download_bytes, read_file};
use super::fields::{LineField, Menu};
use super::widgets::{button, file_button, rich, tag_chip};

const LARGEST_FILE_MB: u64 = 1;

#[derive(Properties)]
pub struct RulesProps {
    pub language: Language,
    pub tagger: Tagger,
    /// `None` brings back the model's own rules.
    pub on_change: Callback<Option<Vec<Rule>>>,
}

impl PartialEq for RulesProps {
    fn eq(&self, other: &Self) -> bool {
        self.language == other.language
            && self.tagger.rules() == other.tagger.rules()
            && self.tagger.tags() == other.tagger.tags()
    }
}

/// A rule being written, and its place in the list.
type Draft = (usize, Rule);
/// Writes a control's value into a rule.
type Edit = Box<dyn Fn(&mut Rule, String)>;

#[component]
pub fn Rules(props: &RulesProps) -> Html {
    let RulesProps { language, tagger, on_change } = props;
    let (draft, problem) = (use_state(|| None::<Draft>), use_state(|| None::<Message>));
    let rules = tagger.rules();
    let set_draft = {
        let (draft, problem) = (draft.clone(), problem.clone());
        Callback::from(move |next| (draft.set(next), problem.set(None)).0)
    };
    let change = |edit: &dyn Fn(&mut Vec<Rule>)| {
        let (mut rules, on_change, set_draft) = (rules.to_vec(), on_change.clone(), set_draft.clone());
        edit(&mut rules);
        Callback::from(move |()| (set_draft.emit(None), on_change.emit(Some(rules.clone()))).0)
    };
    let form = |(at, rule): &Draft| {
        let save = match rule.fitted_to(tagger) {
            Ok(rule) => {
                change(&|rules| drop(rules.splice(*at.min(&rules.len())..rules.len().min(at + 1), [rule.clone()])))
            }
            Err(_) => {
                let problem = problem.clone();
                Callback::from(move |()| problem.set(Some(Message::new("rules.incomplete", &[]))))
            }
        };
        // The warning stays while typing: if it went on leaving the field, the button would move from under the pointer.
        let (at, edited) = (*at, draft.setter());
        html! {
            <li class="rule-form">
                { fields(props, rule, Callback::from(move |rule| edited.set(Some((at, rule))))) }
                <div class="row">
                    <button type="button" class="button primary" onclick={save.reform(drop)}>{ language.word("rules.save") }</button>
                    { button(language.word("task.cancel"), set_draft.reform(|_| None)) }
                    if at < rules.len() { { button(language.word("library.delete"), change(&|rules| drop(rules.remove(at))).reform(drop)) } }
                    if (1..rules.len()).contains(&at) { { button(language.word("rules.earlier"), change(&|rules| rules.swap(at - 1, at)).reform(drop)) } }
                </div>
            </li>
        }
    };
    let row = |(at, rule): (usize, &Rule)| {
        let (edited, toggle) = ((at, rule.clone()), change(&|rules| rules[at].is_on ^= true));
        draft.as_ref().filter(|draft| draft.0 == at).map(form).unwrap_or_else(|| {
            html! {
                <li>
                    <label class="check">
                        <input type="checkbox" checked={rule.is_on} onchange={toggle.reform(drop)} /><small>{ at + 1 }</small>
                        <span>{ describe(rule, tagger, *language) }</span>
                    </label>
                    <button type="button" class="link" onclick={set_draft.reform(move |_| Some(edited.clone()))}>{ language.word("rules.edit") }</button>
                </li>
            }
        })
    };
    let first = tagger.tags()[0].clone();
    let blank = (
        rules.len(),
        Rule { is_on: true, from: ANY_TAG.into(), to: first, conditions: vec![(Test::Ends, String::new())] },
    );
    let file = tagger.write_rules();
    html! {
        <>
            <p class="note">{ language.word("rules.about") }</p>
            <div class="row small">
                if rules.len() < MOST_RULES { { button(language.word("rules.add"), set_draft.reform(move |_| Some(blank.clone()))) } }
                { button(language.word("export.open"), Callback::from(move |_| drop(download_bytes(file.as_bytes(), "panjara.rules")))) }
                { file_button("import-rules", language.word("rules.import"), "", importer(props, problem.setter())) }
                { button(language.word("rules.restore"), on_change.reform(|_| None)) }
            </div>
            if let Some(problem) = &*problem { <p class="warning" role="alert">{ rich(language.runs(problem)) }</p> }
            <ol class="rules">{ draft.as_ref().filter(|draft| draft.0 >= rules.len()).map(form) }{ for rules.iter().enumerate().map(row) }</ol>
        </>
    }
}

/// A rule in words.
pub fn describe(rule: &Rule, tagger: &Tagger, language: Language) -> Html {
    let chip = |tag: &str| tag_chip(tagger, tagger.state_of(tag), language.word("search.any-tag"));
    html! { <>{ chip(&rule.from) }{ " → " }{ chip(&rule.to) }{ rich(describe_conditions(rule, tagger, language)) }</> }
}

fn fields(RulesProps { language, tagger, .. }: &RulesProps, rule: &Rule, on_edit: Callback<Rule>) -> Html {
    let edit = |change: Edit| {
        let rule = rule.clone();
        on_edit.reform(move |value| {
            let mut rule = rule.clone();
            change(&mut rule, value);
            rule
        })
    };
    let tags = |key: &str, value: &str, extra: &[(&'static str, &str)], on_change| {
        html! {
            <Menu label={language.word(key).to_owned()} value={value.to_owned()} {on_change}>
                { for extra.iter().map(|(value, name)| html! { <option value={*value}>{ name }</option> }) }
                { for tagger.tags().iter().map(|tag| html! { <option value={tag.clone()}>{ tag }</option> }) }
            </Menu>
        }
    };
    let condition = |(at, (test, value)): (usize, &(Test, String))| {
        let set_value = edit(Box::new(move |rule, value| rule.conditions[at].1 = value));
        let first = tagger.tags()[0].clone();
        let on_change = edit(Box::new(move |rule, name| {
            let test = Test::ALL.into_iter().find(|test| test.1 == name).map_or(Test::Ends, |test| test.0);
            rule.conditions[at] = (test, if test.argument() == Argument::Tag { first.clone() } else { String::new() });
        }));
        let name = |name: &str| language.plain(&Message::new(&format!("test.{name}"), &[&"…"]));
        html! {
            <div class="row">
                <Menu label={language.word("rules.condition").to_owned()} value={test.name()} {on_change}>
                    { for Test::ALL.map(|(_, value)| html! { <option {value}>{ name(value) }</option> }) }
                </Menu>
                { match test.argument() {
                    Argument::Nothing => Html::default(),
                    Argument::Letters => html! { <LineField label={language.word("rules.letters").to_owned()} text={Rule::shown(value, tagger)} on_commit={set_value} /> },
                    Argument::Tag => tags("summary.tag", value, &[("<S>", "<S>"), ("<E>", "<E>")], set_value),
                } }
                <button type="button" class="link" onclick={edit(Box::new(move |rule, _| drop(rule.conditions.remove(at)))).reform(|_| String::new())}>{ language.word("rules.remove") }</button>
            </div>
        }
    };
    let more = edit(Box::new(|rule, _| rule.conditions.push((Test::Unknown, String::new()))));
    html! {
        <>
            <div class="row">
                { tags("rules.from", &rule.from, &[(ANY_TAG, language.word("search.any-tag"))], edit(Box::new(|rule, tag| rule.from = tag))) }{ "→" }
                { tags("rules.to", &rule.to, &[], edit(Box::new(|rule, tag| rule.to = tag))) }{ language.word("rules.if") }
            </div>
            { for rule.conditions.iter().enumerate().map(condition) }
            <div class="row"><button type="button" class="link" onclick={more.reform(|_| String::new())}>{ language.word("rules.more") }</button></div>
        </>
    }
}

fn importer(props: &RulesProps, problem: UseStateSetter<Option<Message>>) -> Callback<File> {
    let (tagger, on_change) = (props.tagger.clone(), props.on_change.clone());
    Callback::from(move |file: File| {
        let (tagger, on_change, problem) = (tagger.clone(), on_change.clone(), problem.clone());
        spawn_local(async move {
            let read = |bytes: Vec<u8>| {
                decode(&bytes)
                    .and_then(|text| tagger.read_rules(&text))
                    .map_err(|error| Message::new("problem.import", &[&file.name(), &error]))
            };
            problem.set(
                read_file(&file, LARGEST_FILE_MB).await.and_then(read).map(|rules| on_change.emit(Some(rules))).err(),
            );
        });
    })
}
