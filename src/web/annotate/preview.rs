//! A file's first sentences as they would open, with a menu for each thing that was assumed.

use yew::prelude::*;

use super::modal::Modal;
use super::scope::ViewScope;
use crate::annotate::Document;
use crate::corpus::{Column, ColumnReading, ColumnRole, InputFormat, ReadOptions, Word};
use crate::text::CodePage;
use crate::web::fields::{Menu, option};
use crate::web::widgets::checkbox;
use crate::workspace::{AnnotateAction, Operation, Preview, TaskKind};

const SENTENCES_SHOWN: usize = 4;
const WORDS_SHOWN: usize = 30;

pub fn view(scope: &ViewScope) -> Html {
    let Some(preview) = &scope.state.preview else {
        return Html::default();
    };
    let locale = scope.locale;
    let report = &preview.report;
    let is_ready = preview.outcome.is_ok() && !scope.state.is_running(TaskKind::Requested);
    html! {
        <Modal
            title={text!(locale, "preview.title", preview.file.name)}
            on_cancel={scope.send(AnnotateAction::ClosePreview)}
        >
            <div id="preview" class="preview">
                <div class="row">
                    { format_menu(scope, preview) }
                    if !report.is_office_file {
                        { encoding_menu(scope, preview) }
                    }
                    if report.sheets.len() > 1 {
                        { sheet_menu(scope, preview) }
                    }
                    if report.is_running_text {
                        { joining_switch(scope, preview) }
                    }
                </div>
                if !report.columns.is_empty() {
                    <div class="columns">
                        for (position, column) in report.columns.iter().enumerate() {
                            { column_menu(scope, preview, position, column) }
                        }
                    </div>
                }
                { outcome(scope, preview) }
            </div>
            <div class="row">
                <button
                    type="button"
                    class="button primary"
                    autofocus=true
                    disabled={!is_ready}
                    onclick={scope.request(Operation::OpenPreviewed)}
                >
                    { say!(locale, "preview.open") }
                </button>
                { scope.button("task.cancel", scope.send(AnnotateAction::ClosePreview)) }
            </div>
        </Modal>
    }
}

/// A handler that reads the file again, under options that `change` makes of the present ones.
fn rereading<T: 'static>(
    scope: &ViewScope,
    preview: &Preview,
    change: impl Fn(&mut ReadOptions, T) + 'static,
) -> Callback<T> {
    let file = preview.file.clone();
    let options = preview.options.clone();
    scope.dispatch.reform(move |value| {
        let mut options = options.clone();
        change(&mut options, value);
        AnnotateAction::Request(Operation::Preview(file.clone(), options))
    })
}

fn labelled_menu(label: &str, value: &str, on_change: Callback<String>, options: Html) -> Html {
    html! {
        <label>
            <span>{ label }</span>
            <Menu label={label.to_owned()} value={value.to_owned()} {on_change}>{ options }</Menu>
        </label>
    }
}

fn format_menu(scope: &ViewScope, preview: &Preview) -> Html {
    let locale = scope.locale;
    let chosen = preview.options.format.unwrap_or(preview.report.format);
    let on_change = rereading(scope, preview, |options, name: String| {
        options.format = InputFormat::ALL
            .into_iter()
            .find(|format| format.name() == name);
        options.columns.clear();
    });
    let options = InputFormat::ALL
        .iter()
        .map(|&format| option(format.name(), locale.word(format_key(format))));
    labelled_menu(
        locale.word("preview.format"),
        chosen.name(),
        on_change,
        options.collect(),
    )
}

fn encoding_menu(scope: &ViewScope, preview: &Preview) -> Html {
    let is_read = preview.outcome.is_ok();
    let chosen = preview.options.code_page.or(preview.report.code_page);
    let on_change = rereading(scope, preview, |options, label: String| {
        options.code_page = CodePage::for_label(&label);
    });
    let mut options = vec![option("", "Unicode")];
    // Valid Unicode is never anything else.
    if !is_read || chosen.is_some() {
        options.extend(CodePage::common().map(|page| option(page.name(), page.name())));
        options.extend(CodePage::rarer().map(|page| option(page.name(), page.name())));
    }
    let label = scope.locale.word("preview.encoding");
    labelled_menu(
        label,
        chosen.map_or("", CodePage::name),
        on_change,
        options.into_iter().collect(),
    )
}

fn sheet_menu(scope: &ViewScope, preview: &Preview) -> Html {
    let chosen = preview
        .options
        .sheet
        .as_ref()
        .or(preview.report.sheet.as_ref());
    let on_change = rereading(scope, preview, |options, name| {
        options.sheet = Some(name);
        options.columns.clear();
    });
    let options = preview.report.sheets.iter().map(|name| option(name, name));
    let label = scope.locale.word("preview.sheet");
    labelled_menu(
        label,
        chosen.map_or("", String::as_str),
        on_change,
        options.collect(),
    )
}

fn joining_switch(scope: &ViewScope, preview: &Preview) -> Html {
    let on_change = rereading(scope, preview, |options, on| options.joins_lines = on);
    checkbox(
        scope.locale.word("preview.join"),
        preview.options.joins_lines,
        on_change,
    )
}

fn column_menu(
    scope: &ViewScope,
    preview: &Preview,
    position: usize,
    column: &ColumnReading,
) -> Html {
    let locale = scope.locale;
    let mut roles: Vec<ColumnRole> = preview
        .report
        .columns
        .iter()
        .map(|column| column.role)
        .collect();
    for (role, &chosen) in roles.iter_mut().zip(&preview.options.columns) {
        *role = chosen;
    }
    let value = roles[position].name();
    let on_change = rereading(scope, preview, move |options, name: String| {
        let role = ColumnRole::ALL.into_iter().find(|role| role.name() == name);
        options.columns.clone_from(&roles);
        options.columns[position] = role.unwrap_or(ColumnRole::Skip);
    });
    html! {
        <div>
            <Menu label={text!(locale, "preview.column", position + 1)} {value} {on_change}>
                { for ColumnRole::ALL.map(|role| option(role.name(), locale.word(role_key(role)))) }
            </Menu>
            if !column.heading.is_empty() {
                <b dir="auto">{ &column.heading }</b>
            }
            for cell in &column.first_cells {
                <span dir="auto">{ cell }</span>
            }
        </div>
    }
}

fn outcome(scope: &ViewScope, preview: &Preview) -> Html {
    let locale = scope.locale;
    match &preview.outcome {
        Ok(document) => html! {
            <>
                { first_sentences(scope, document) }
                for note in preview.report.notes() {
                    <p class="warning">{ locale.remark(&note) }</p>
                }
            </>
        },
        Err(cause) => html! { <p class="warning" role="alert">{ locale.remark(cause) }</p> },
    }
}

fn first_sentences(scope: &ViewScope, document: &Document) -> Html {
    html! {
        <>
            <p class="note" role="status">
                { say!(scope.locale, "preview.count", document.passages.len()) }
            </p>
            <ol>
                for passage in document.passages.iter().take(SENTENCES_SHOWN) {
                    <li>
                        <div dir="auto">
                            { for passage.sentence.words().take(WORDS_SHOWN).map(tagged_word) }
                            if passage.sentence.words().nth(WORDS_SHOWN).is_some() {
                                { "…" }
                            }
                        </div>
                    </li>
                }
            </ol>
        </>
    }
}

fn tagged_word(word: Word) -> Html {
    let tags = [Column::Upos, Column::Xpos]
        .into_iter()
        .filter_map(|column| word.get(column));
    html! {
        <span>
            { word.form() }
            <b>{ tags.collect::<Vec<_>>().join(" ") }</b>
            <i>{ word.get(Column::Lemma).unwrap_or_default() }</i>
        </span>
    }
}

fn format_key(format: InputFormat) -> &'static str {
    match format {
        InputFormat::Text => "format.text",
        InputFormat::Conllu => "format.conllu",
        InputFormat::Slash => "format.slash",
        InputFormat::Table => "format.table",
        InputFormat::Vertical => "format.vertical",
        InputFormat::WebAnno => "format.webanno",
        InputFormat::Json => "format.objects",
        InputFormat::Markup => "format.markup",
        InputFormat::Subtitles => "format.subtitles",
    }
}

fn role_key(role: ColumnRole) -> &'static str {
    match role {
        ColumnRole::Word => "role.word",
        ColumnRole::Tag => "role.tag",
        ColumnRole::Lemma => "role.lemma",
        ColumnRole::Feats => "role.feats",
        ColumnRole::Cut => "role.cut",
        ColumnRole::Subclasses => "role.subclasses",
        ColumnRole::Sentence => "role.sentence",
        ColumnRole::Number => "role.number",
        ColumnRole::Text => "role.text",
        ColumnRole::Keep => "role.keep",
        ColumnRole::Skip => "role.skip",
    }
}
