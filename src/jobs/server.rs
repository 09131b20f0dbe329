//! The worker's side: decodes each request, does the job, and encodes the answers.

use super::protocol::{
    CompareJob, Compared, ExportJob, FileBytes, InducedModel, InducedModelJob, Job, JobEvent,
    JobKind, LearnRulesJob, LearntRules, MISMATCH, ReadJob, ReadOutcome, RequestHeader,
    StartSamplerJob, SurveyJob, SweepJob, TrainJob, encode,
};
use crate::Tagger;
use crate::annotate::{Document, Survey, adjudicate, checked_sentences, export, version_of};
use crate::compare::{Comparison, shared_schemes};
use crate::corpus::{Input, ReadOptions, TagColumns, Tokeniser};
use crate::error::{Error, Result};
use crate::induce::{
    Findings, NumberedText, Sampler, SkipGram, Speller, Vectors, induced_table, opening_sentence,
    train_vectors,
};
use crate::remark::Read;
use crate::tagger::{
    self, HeldOutScore, Supplements, TrainedModel, Treebank, recognise_language, write_model_file,
    write_table_file,
};
use crate::text::decode;

const MOST_SAMPLED_WORDS: usize = 200_000;
/// An induced table with more words would be too large for the page.
const TABLE_WORDS: usize = 600;
/// Progress is reported when this much more is done.
const PROGRESS_STEP: f64 = 0.01;

#[derive(Debug, Default)]
pub struct JobServer {
    sampler: Option<Sampler>,
}

impl JobServer {
    /// Answers an encoded request by calling `send` with each encoded [`JobEvent`].
    pub fn serve(&mut self, request: &[u8], send: &mut dyn FnMut(Vec<u8>)) {
        let last = match postcard::take_from_bytes(request) {
            Ok((header, job)) => self.dispatch(
                JobContext {
                    header,
                    send,
                    reported: 0.0,
                },
                job,
            ),
            Err(_) => encode(&JobEvent::<()>::Failed(MISMATCH.into())),
        };
        send(last);
    }

    fn dispatch(&mut self, mut context: JobContext, job: &[u8]) -> Vec<u8> {
        match context.header.kind {
            JobKind::Read => answer(job, |job| read(job, &mut context)),
            JobKind::Survey => answer(job, |job| survey(job, &mut context)),
            JobKind::Export => answer(job, |job| export_document(job, &mut context)),
            JobKind::Compare => answer(job, |job| Ok(compare(job, &context.tagger()?))),
            JobKind::Train => answer(job, |job| train(job, &mut context)),
            JobKind::LearnRules => answer(job, |job| learn_rules(job, &mut context)),
            JobKind::StartSampler => answer(job, |job| self.start_sampler(job, &context.tagger()?)),
            JobKind::Sweep => answer(job, |job| self.sweep(job)),
            JobKind::InducedModel => answer(job, |InducedModelJob| self.induced_model()),
        }
    }

    fn start_sampler(&mut self, job: StartSamplerJob, uzbek: &Tagger) -> Result<Findings> {
        let StartSamplerJob {
            name,
            text,
            vectors,
            settings,
        } = job;
        let input = Input::read(&name, &text.0, &ReadOptions::default())?;
        settings.check()?;
        if input.fewest_words() > MOST_SAMPLED_WORDS {
            return Err(Error::Corpus(format!(
                "the page samples at most {MOST_SAMPLED_WORDS} words; `panjara induce` takes more"
            )));
        }
        let (document, _) = Document::open(input, uzbek, &mut |_| ())?;
        let words: Vec<Vec<&str>> = document
            .passages
            .iter()
            .map(|passage| passage.sentence.forms())
            .collect();
        let speller = Speller::of(words.iter().flatten().copied(), uzbek.model().analyser());
        let vectors = if !settings.method.needs_vectors() {
            None
        } else if vectors.0.is_empty() {
            let skip_gram = SkipGram::for_short_text(&words, settings.seed);
            Some(train_vectors(&words, &speller, skip_gram, &mut |_| ())?)
        } else {
            let read = decode(&vectors.0)
                .map_err(Error::from)
                .and_then(|text| Vectors::read(&text, &speller));
            Some(read.map_err(|error| Error::Corpus(format!("the vectors: {error}")))?)
        };
        let text = NumberedText::new(&words, &speller, &settings, vectors.as_ref());
        Ok(Findings::of(
            self.sampler.insert(Sampler::new(text, settings)),
        ))
    }

    fn sweep(&mut self, SweepJob(sweeps): SweepJob) -> Result<Findings> {
        let sampler = self.running_sampler()?;
        for _ in 0..sweeps {
            if !sampler.is_finished() {
                sampler.sweep();
            }
        }
        Ok(Findings::of(sampler))
    }

    fn induced_model(&mut self) -> Result<InducedModel> {
        let sampler = self.running_sampler()?;
        Ok(InducedModel {
            table_file: write_table_file(&induced_table(sampler, TABLE_WORDS)),
            sentence: opening_sentence(sampler),
        })
    }

    fn running_sampler(&mut self) -> Result<&mut Sampler> {
        self.sampler
            .as_mut()
            .ok_or_else(|| Error::Model("no sampler is running".into()))
    }
}

/// What a job has besides its own fields.
struct JobContext<'a> {
    header: RequestHeader,
    send: &'a mut dyn FnMut(Vec<u8>),
    reported: f64,
}

impl JobContext<'_> {
    fn tagger(&self) -> Result<Tagger> {
        Tagger::from_bytes(&self.header.model.0)?.with_tagset(self.header.tagset)
    }

    fn report(&mut self, share: f64) {
        if share >= self.reported + PROGRESS_STEP {
            self.reported = share;
            (self.send)(encode(&JobEvent::<()>::Progress(share)));
        }
    }
}

/// Decodes a job, and encodes the last event of doing it.
fn answer<J: Job>(job: &[u8], work: impl FnOnce(J) -> Result<J::Reply>) -> Vec<u8> {
    let event = match postcard::from_bytes(job).map(work) {
        Ok(Ok(reply)) => JobEvent::Done(reply),
        Ok(Err(error)) => JobEvent::Failed(error.to_string()),
        Err(_) => JobEvent::Failed(MISMATCH.into()),
    };
    encode(&event)
}

fn read(job: ReadJob, context: &mut JobContext) -> Result<ReadOutcome> {
    let ReadJob {
        name,
        file,
        mut options,
    } = job;
    let tagger = context.tagger()?;
    options.language = tagger.language();
    let input = match Input::read(&name, &file.0, &options) {
        Ok(input) => input,
        Err(cause) => {
            let workable_options = Input::workable_options(&name, &file.0, &options);
            return Ok(ReadOutcome::Unreadable {
                cause,
                workable_options,
            });
        }
    };
    Ok(
        match Document::open(input, &tagger, &mut |share| context.report(share)) {
            Ok((document, report)) => ReadOutcome::Opened { document, report },
            Err(cause) => ReadOutcome::Unreadable {
                cause,
                workable_options: Vec::new(),
            },
        },
    )
}

fn survey(SurveyJob(document): SurveyJob, context: &mut JobContext) -> Result<Survey> {
    Ok(Survey::new(&document, &context.tagger()?, &mut |share| {
        context.report(share)
    }))
}

fn export_document(job: ExportJob, context: &mut JobContext) -> Result<FileBytes> {
    let tagger = context.tagger()?;
    let file = export(
        &job.document,
        &tagger,
        job.format,
        job.options,
        &mut |share| context.report(share),
    );
    file.map(FileBytes)
        .map_err(|error| Error::Corpus(error.to_string()))
}

fn compare(job: CompareJob, tagger: &Tagger) -> Read<Compared> {
    let mut versions = Vec::new();
    for (name, document) in &job.documents {
        versions.push(version_of(name, document, tagger));
    }
    let comparison = Comparison::new(&versions, job.scheme)?;
    Ok(Compared {
        schemes: shared_schemes(&versions),
        adjudication: adjudicate(&versions, comparison.scheme),
        comparison,
    })
}

fn train(job: TrainJob, context: &mut JobContext) -> Result<(FileBytes, HeldOutScore)> {
    let tagger = context.tagger()?;
    let sentences = checked_sentences(&job.document, &tagger);
    let base = job
        .base
        .map(|file| Tagger::from_bytes(&file.0))
        .transpose()?;
    let mut scheme = job.scheme;
    if base.is_some() {
        // The tags that were checked are the ones that were on the screen.
        let on_screen = tagger.model().scheme();
        scheme = TagColumns::of(&sentences)
            .column(on_screen)
            .map(|_| on_screen);
    }
    let treebanks = [Treebank::new(sentences, scheme)?];
    let model = train_on(&treebanks, base.as_ref(), &tagger, &mut |share| {
        context.report(share / 2.0)
    })?;
    let score = HeldOutScore::new(&treebanks, &tagger, &mut |part| {
        train_on(part, base.as_ref(), &tagger, &mut |share| {
            context.report((1.0 + share) / 2.0)
        })
    })?;
    Ok((FileBytes(write_model_file(&model)), score))
}

fn train_on(
    treebanks: &[Treebank],
    base: Option<&Tagger>,
    current: &Tagger,
    progress: &mut dyn FnMut(f64),
) -> Result<TrainedModel> {
    if let Some(base) = base {
        return tagger::adapt(base, treebanks, progress);
    }
    let forms = treebanks
        .iter()
        .flat_map(Treebank::words)
        .map(|word| word.form());
    let (_, spec) = recognise_language(forms, current.model().analyser());
    tagger::train(treebanks, &Supplements::default(), &spec, progress)
}

fn learn_rules(
    LearnRulesJob(document): LearnRulesJob,
    context: &mut JobContext,
) -> Result<LearntRules> {
    let tagger = context.tagger()?;
    let treebank = Treebank::new(checked_sentences(&document, &tagger), None)?;
    let (rules, found) = tagger::learn_rules(
        &tagger,
        &[treebank],
        &Supplements::default(),
        &mut |share| context.report(share),
    )?;
    Ok(LearntRules {
        rules,
        percent_without: found.hmm_alone.percent().unwrap_or_default(),
        percent_with: found.both.percent().unwrap_or_default(),
    })
}
