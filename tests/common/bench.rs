//! Opens and exports documents as the page does.

use panjara::Tagger;
use panjara::annotate::{Bench, Document, Learning, Summary, Survey, export};
use panjara::corpus::{Input, OutputFormat, ReadOptions};

pub fn open(model: &str, file: &str) -> Bench {
    let tagger = Tagger::built_in(model).unwrap();
    let input = Input::read("-", file.as_bytes(), ReadOptions::default()).unwrap();
    let document = Document::open(input, &tagger, &mut |_| ()).unwrap();
    Bench::new(
        Summary { learns: true, ..Summary::default() },
        document,
        Learning::new(model, tagger, Default::default()),
    )
}

pub fn exported(bench: &Bench, format: OutputFormat, fills_gaps: bool) -> String {
    String::from_utf8(export(&bench.document, bench.tagger(), format, fills_gaps, &mut |_| ()).unwrap()).unwrap()
}

pub fn survey(bench: &mut Bench) {
    bench.take_survey(Survey::new(&bench.document, bench.tagger(), &mut |_| ()), bench.generation);
}

pub fn learn(bench: &mut Bench) {
    while bench.has_lessons_to_learn() {
        bench.learn_some();
    }
}
