//! The list of rules, where they are switched, written, reordered, imported and exported.

use web_sys::File;
use yew::prelude::*;

use super::description::describe;
use super::form::{RuleEdit, RuleForm, blank_rule};
use crate::classroom::{Locale, Message};
use crate::tagger::{MOST_RULES, Rule, Tagger};
use crate::text::decode_briefly;
use crate::web::browser::{download_bytes, read_file};
use crate::web::widgets::{always, button, file_button, link_button, say};

const LARGEST_FILE_MB: u64 = 1;

#[derive(Properties)]
pub struct RuleListProps {
    pub locale: Locale,
    pub tagger: Tagger,
    /// `None` brings back the model's own rules.
    pub on_change: Callback<Option<Vec<Rule>>>,
}

impl PartialEq for RuleListProps {
    fn eq(&self, other: &Self) -> bool {
        self.locale == other.locale
            && self.tagger.rules() == other.tagger.rules()
            && self.tagger.tags() == other.tagger.tags()
    }
}

/// Rules are named by their position in the list.
#[derive(Clone)]
pub enum RuleListEvent {
    /// Opens the form on a rule, or past the last one on a new rule.
    Open(usize),
    Edit(RuleEdit),
    Save,
    Cancel,
    Toggle(usize),
    Delete(usize),
    MoveEarlier(usize),
    Export,
    Import(File),
    Imported(Result<Vec<Rule>, Message>),
}

#[derive(Default)]
pub struct RuleList {
    draft: Option<Draft>,
    problem: Option<Message>,
}

/// A rule being written.
struct Draft {
    position: usize,
    rule: Rule,
}

impl Component for RuleList {
    type Message = RuleListEvent;
    type Properties = RuleListProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: RuleListEvent) -> bool {
        let props = context.props();
        let tagger = &props.tagger;
        let mut rules = tagger.rules().to_vec();
        match event {
            RuleListEvent::Open(position) => {
                let rule = rules
                    .get(position)
                    .cloned()
                    .unwrap_or_else(|| blank_rule(tagger.model()));
                self.draft = Some(Draft { position, rule });
                self.problem = None;
            }
            // A warning stays while typing. If it went when a field is left, the button would move
            // from under the pointer.
            RuleListEvent::Edit(edit) => {
                if let Some(draft) = &mut self.draft {
                    edit.apply(&mut draft.rule, tagger.model());
                }
            }
            RuleListEvent::Save => self.save(props, rules),
            RuleListEvent::Cancel => *self = Self::default(),
            RuleListEvent::Toggle(position) => {
                rules[position].is_on = !rules[position].is_on;
                self.commit(props, rules);
            }
            RuleListEvent::Delete(position) => {
                rules.remove(position);
                self.commit(props, rules);
            }
            RuleListEvent::MoveEarlier(position) => {
                rules.swap(position - 1, position);
                self.commit(props, rules);
            }
            RuleListEvent::Export => {
                if download_bytes(tagger.write_rules().as_bytes(), "panjara.rules").is_err() {
                    self.problem = Some(Message::new("problem.export", &[]));
                }
            }
            RuleListEvent::Import(file) => context.link().send_future(import(file, tagger.clone())),
            RuleListEvent::Imported(Ok(imported)) => {
                self.problem = None;
                props.on_change.emit(Some(imported));
            }
            RuleListEvent::Imported(Err(problem)) => self.problem = Some(problem),
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let locale = props.locale;
        let send = context.link().callback(|event| event);
        let rules = props.tagger.rules();
        let new_rule = self
            .draft
            .as_ref()
            .filter(|draft| draft.position >= rules.len());
        let items = (0..rules.len()).map(|position| match &self.draft {
            Some(draft) if draft.position == position => form(props, draft, &send),
            _ => item(props, position, &send),
        });
        let add = always(&send, RuleListEvent::Open(rules.len()));
        let on_file = send.reform(RuleListEvent::Import);
        html! {
            <>
                <p class="note">{ locale.word("rules.about") }</p>
                <div class="row small">
                    if rules.len() < MOST_RULES {
                        { button(locale.word("rules.add"), add) }
                    }
                    { button(locale.word("export.open"), always(&send, RuleListEvent::Export)) }
                    { file_button("import-rules", locale.word("rules.import"), "", on_file) }
                    { button(locale.word("rules.restore"), always(&props.on_change, None)) }
                </div>
                if let Some(problem) = &self.problem {
                    <p class="warning" role="alert">{ say(locale, problem) }</p>
                }
                <ol
                    class="rules"
                >
                    if let Some(draft) = new_rule {
                        { form(props, draft, &send) }
                    }
                    { for items }
                </ol>
            </>
        }
    }
}

impl RuleList {
    fn save(&mut self, props: &RuleListProps, mut rules: Vec<Rule>) {
        let Some(draft) = &self.draft else { return };
        let Ok(rule) = props.tagger.model().fit_rule(&draft.rule) else {
            self.problem = Some(Message::new("rules.incomplete", &[]));
            return;
        };
        match rules.get_mut(draft.position) {
            Some(old) => *old = rule,
            None => rules.push(rule),
        }
        self.commit(props, rules);
    }

    /// Closes the form and hands over the new list.
    fn commit(&mut self, props: &RuleListProps, rules: Vec<Rule>) {
        *self = Self::default();
        props.on_change.emit(Some(rules));
    }
}

fn item(props: &RuleListProps, position: usize, send: &Callback<RuleListEvent>) -> Html {
    let rule = &props.tagger.rules()[position];
    let open = always(send, RuleListEvent::Open(position));
    html! {
        <li>
            <label class="check">
                <input
                    type="checkbox"
                    checked={rule.is_on}
                    onchange={always(send, RuleListEvent::Toggle(position))}
                />
                <small>{ position + 1 }</small>
                <span>{ describe(rule, props.tagger.model(), props.locale) }</span>
            </label>
            { link_button(props.locale.word("rules.edit"), open) }
        </li>
    }
}

fn form(props: &RuleListProps, draft: &Draft, send: &Callback<RuleListEvent>) -> Html {
    let locale = props.locale;
    let position = draft.position;
    let mut list_buttons = Vec::new();
    if position < props.tagger.rules().len() {
        let delete = always(send, RuleListEvent::Delete(position));
        list_buttons.push(button(locale.word("library.delete"), delete));
        if position > 0 {
            let move_earlier = always(send, RuleListEvent::MoveEarlier(position));
            list_buttons.push(button(locale.word("rules.earlier"), move_earlier));
        }
    }
    let fields = RuleForm {
        locale,
        model: props.tagger.model(),
        on_edit: send.reform(RuleListEvent::Edit),
    };
    html! {
        <li class="rule-form">
            { fields.view(&draft.rule) }
            <div class="row">
                <button
                    type="button"
                    class="button primary"
                    onclick={always(send, RuleListEvent::Save)}
                >
                    { locale.word("rules.save") }
                </button>
                { button(locale.word("task.cancel"), always(send, RuleListEvent::Cancel)) }
                { for list_buttons }
            </div>
        </li>
    }
}

async fn import(file: File, tagger: Tagger) -> RuleListEvent {
    let rules = read_file(&file, LARGEST_FILE_MB).await.and_then(|bytes| {
        let rules = decode_briefly(&bytes).and_then(|text| tagger.read_rules(&text));
        rules.map_err(|error| Message::new("problem.import", &[&file.name(), &error]))
    });
    RuleListEvent::Imported(rules)
}
