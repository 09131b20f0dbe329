//! The list of keys, and the choice of export.

use yew::prelude::*;

use super::modal::Modal;
use super::scope::ViewScope;
use crate::annotate::{Editor, ExportOptions, tag_keys};
use crate::corpus::OutputFormat;
use crate::web::widgets::{checkbox, tag_chip};
use crate::workspace::{AnnotateAction, Dialog, Operation};

/// What `annotate::KeyPress` understands. Spaces part the keys that do the same kind of thing.
const KEYS: [(&str, &str); 25] = [
    ("← → ↑ ↓", "keys.move"),
    ("Home End PgUp PgDn", "keys.jump"),
    ("Enter", "keys.accept"),
    ("Shift+Enter", "keys.reopen"),
    ("Backspace", "word.withdraw"),
    ("Space", "keys.lattice"),
    ("Shift+G", "keys.gloss"),
    ("Shift+D", "keys.columns"),
    ("Shift+R", "keys.review"),
    ("1 2", "keys.side"),
    ("/", "bench.search"),
    ("[ ]", "keys.step"),
    ("Ctrl+Z Ctrl+Y", "keys.undo"),
    ("Shift+L Shift+C", "keys.fields"),
    ("Shift+U", "keys.offer"),
    ("Shift+N Shift+A", "keys.note"),
    ("Shift+F", "keys.feats"),
    ("Shift+K", "word.subclasses"),
    ("Shift+S", "keys.split"),
    ("Shift+J", "word.join"),
    ("Shift+B", "word.break"),
    ("Shift+M", "word.merge"),
    ("Shift+O", "library.documents"),
    ("Shift+E", "export.open"),
    ("Esc", "keys.escape"),
];

pub fn view(scope: &ViewScope, editor: &Editor) -> Html {
    let (title, body) = match scope.state.dialog {
        Some(Dialog::Help) => ("keys.title", help(scope, editor)),
        Some(Dialog::Export) => ("export.title", export(scope, editor)),
        None => return Html::default(),
    };
    html! {
        <Modal
            title={text!(scope.locale, title)}
            on_cancel={scope.send(AnnotateAction::CloseDialog)}
        >
            { body }
            <div class="row">
                { scope.button("frame.dismiss", scope.send(AnnotateAction::CloseDialog)) }
            </div>
        </Modal>
    }
}

fn help(scope: &ViewScope, editor: &Editor) -> Html {
    let model = editor.model();
    html! {
        <>
            <p class="note">{ say!(scope.locale, "keys.about") }</p>
            <div class="key-lists" tabindex="0">
                <dl>
                    for (tag, key) in model.tag_ids().zip(tag_keys(model)) {
                        <dt>
                            if let Some(key) = key {
                                <kbd>{ key }</kbd>
                            }
                        </dt>
                        <dd>
                            { tag_chip(model, tag) }
                            { " " }
                            { scope.tag_description(model, tag) }
                        </dd>
                    }
                </dl>
                <dl>
                    for (keys, meaning) in KEYS {
                        <dt>
                            for key in keys.split(' ') {
                                <kbd>{ key }</kbd>
                            }
                        </dt>
                        <dd>{ say!(scope.locale, meaning) }</dd>
                    }
                </dl>
            </div>
        </>
    }
}

fn export(scope: &ViewScope, editor: &Editor) -> Html {
    let locale = scope.locale;
    let options = scope.state.export_options;
    let choose = scope.dispatch.reform(AnnotateAction::ChooseExportOptions);
    let on_fill = choose.reform(move |fills_gaps| ExportOptions {
        fills_gaps,
        ..options
    });
    let on_record = choose.reform(move |records_checking| ExportOptions {
        records_checking,
        ..options
    });
    html! {
        <>
            <ul class="options">
                { for OutputFormat::ALL.map(|format| format_option(scope, format)) }
                <li>
                    <button type="button" onclick={scope.request(Operation::DownloadWork)}>
                        <b class="wide">{ say!(locale, "work.file") }</b>
                        { say!(locale, "work.about") }
                    </button>
                </li>
            </ul>
            { checkbox(locale.word("export.fill"), options.fills_gaps, on_fill) }
            if editor.summary().accepted > 0 {
                { checkbox(locale.word("export.checking"), options.records_checking, on_record) }
            }
        </>
    }
}

fn format_option(scope: &ViewScope, format: OutputFormat) -> Html {
    let (name, description) = match format {
        OutputFormat::Conllu => ("CoNLL-U", "export.conllu"),
        OutputFormat::Slash => ("word/TAG", "export.slash"),
        OutputFormat::Csv => ("CSV", "export.csv"),
        OutputFormat::Json => ("JSON", "export.objects"),
        OutputFormat::JsonLines => ("JSON Lines", "export.lists"),
        OutputFormat::Vertical => ("Vertical", "export.vertical"),
    };
    html! {
        <li>
            <button type="button" onclick={scope.request(Operation::Export(format))}>
                <b class="wide">{ name }</b>
                { say!(scope.locale, description) }
            </button>
        </li>
    }
}
