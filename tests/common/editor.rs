//! Opens and exports documents as the page does.

use std::collections::BTreeMap;

use panjara::Tagger;
use panjara::annotate::{
    AdaptedModel, Document, Editor, ExportOptions, SavedDocument, Summary, Survey, export,
};
use panjara::corpus::{Input, OutputFormat, ReadOptions};

pub fn open(model: &str, file: &str) -> Editor {
    let tagger = Tagger::built_in(model).unwrap();
    let input = Input::read("-", file.as_bytes(), &ReadOptions::default()).unwrap();
    let (document, _) = Document::open(input, &tagger, &mut |_| ()).unwrap();
    let summary = Summary {
        learns: true,
        ..Summary::default()
    };
    Editor::new(
        SavedDocument::new(summary, document),
        AdaptedModel::new(model, tagger, BTreeMap::new()),
    )
}

pub fn exported(editor: &Editor, format: OutputFormat, fills_gaps: bool) -> String {
    let file = export(
        editor.document(),
        editor.tagger(),
        format,
        ExportOptions {
            fills_gaps,
            ..ExportOptions::default()
        },
        &mut |_| (),
    );
    String::from_utf8(file.unwrap()).unwrap()
}

pub fn survey(editor: &mut Editor) {
    let survey = Survey::new(editor.document(), editor.tagger(), &mut |_| ());
    editor.take_survey(survey, editor.review().generation());
}

pub fn learn(editor: &mut Editor) {
    while editor.has_more_to_learn() {
        editor.learn_some();
    }
}
