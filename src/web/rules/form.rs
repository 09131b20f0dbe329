//! The fields in which a rule is written.

use yew::prelude::*;

use crate::classroom::Locale;
use crate::tagger::{ANY_TAG, Argument, Condition, Model, Predicate, Rule};
use crate::web::fields::{LineField, Menu, option};
use crate::web::widgets::{always, link_button};

/// A change made with one of the form's controls. Conditions are named by their position.
#[derive(Clone)]
pub enum RuleEdit {
    From(String),
    To(String),
    Predicate(usize, Predicate),
    Value(usize, String),
    AddCondition,
    RemoveCondition(usize),
}

impl RuleEdit {
    pub fn apply(self, rule: &mut Rule, model: &Model) {
        match self {
            Self::From(tag) => rule.from = tag,
            Self::To(tag) => rule.to = tag,
            Self::Predicate(position, predicate) => {
                if let Some(condition) = rule.conditions.get_mut(position) {
                    let value = if predicate.argument() == Argument::Tag {
                        &model.tags()[0]
                    } else {
                        ""
                    };
                    *condition = Condition::new(predicate, value);
                }
            }
            Self::Value(position, value) => {
                if let Some(condition) = rule.conditions.get_mut(position) {
                    condition.value = value;
                }
            }
            Self::AddCondition => rule.conditions.push(Condition::new(Predicate::Unknown, "")),
            Self::RemoveCondition(position) => {
                if position < rule.conditions.len() {
                    rule.conditions.remove(position);
                }
            }
        }
    }
}

pub fn blank_rule(model: &Model) -> Rule {
    Rule {
        is_on: true,
        from: ANY_TAG.into(),
        to: model.tags()[0].clone(),
        conditions: vec![Condition::new(Predicate::Ends, "")],
    }
}

pub struct RuleForm<'a> {
    pub locale: Locale,
    pub model: &'a Model,
    pub on_edit: Callback<RuleEdit>,
}

impl RuleForm<'_> {
    pub fn view(&self, rule: &Rule) -> Html {
        let locale = self.locale;
        let any_tag = option(ANY_TAG, locale.word("search.any-tag"));
        let conditions = rule.conditions.iter().enumerate();
        let on_from = self.on_edit.reform(RuleEdit::From);
        let on_to = self.on_edit.reform(RuleEdit::To);
        let add_condition = always(&self.on_edit, RuleEdit::AddCondition);
        html! {
            <>
                <div class="row">
                    { self.tag_menu("rules.from", &rule.from, any_tag, on_from) }
                    { "→" }
                    { self.tag_menu("rules.to", &rule.to, Html::default(), on_to) }
                    { locale.word("rules.if") }
                </div>
                { for conditions.map(|(position, condition)| self.condition(position, condition)) }
                <div class="row">
                    { link_button(locale.word("rules.more"), add_condition) }
                </div>
            </>
        }
    }

    fn condition(&self, position: usize, condition: &Condition) -> Html {
        let locale = self.locale;
        let on_predicate = self.on_edit.reform(move |name: String| {
            RuleEdit::Predicate(
                position,
                Predicate::from_name(&name).unwrap_or(Predicate::Ends),
            )
        });
        let on_value = self
            .on_edit
            .reform(move |value| RuleEdit::Value(position, value));
        let value = match condition.predicate.argument() {
            Argument::Nothing => Html::default(),
            Argument::Letters => {
                html! {
                    <LineField
                        label={text!(locale, "rules.letters")}
                        text={self.model.spell(&condition.value)}
                        on_commit={on_value}
                    />
                }
            }
            Argument::Tag => {
                let boundaries = html! { <>{ option("<S>", "<S>") }{ option("<E>", "<E>") }</> };
                self.tag_menu("summary.tag", &condition.value, boundaries, on_value)
            }
        };
        let remove = always(&self.on_edit, RuleEdit::RemoveCondition(position));
        html! {
            <div class="row">
                <Menu
                    label={text!(locale, "rules.condition")}
                    value={condition.predicate.name()}
                    on_change={on_predicate}
                >
                    { for Predicate::ALL.map(|predicate| predicate_option(locale, predicate)) }
                </Menu>
                { value }
                { link_button(locale.word("rules.remove"), remove) }
            </div>
        }
    }

    fn tag_menu(
        &self,
        label: &str,
        value: &str,
        first_options: Html,
        on_change: Callback<String>,
    ) -> Html {
        html! {
            <Menu label={text!(self.locale, label)} value={value.to_owned()} {on_change}>
                { first_options }
                { for self.model.tags().iter().map(|tag| option(tag, tag)) }
            </Menu>
        }
    }
}

fn predicate_option(locale: Locale, predicate: Predicate) -> Html {
    option(
        predicate.name(),
        &text!(locale, &format!("test.{}", predicate.name()), "…"),
    )
}
