//! The long work that the page hands to a worker, and the replies. Both travel as postcard bytes
//! between two parts of one build, so neither is a stored format.

use serde::{Deserialize, Serialize};

use crate::Tagger;
use crate::annotate::{Document, Survey, export};
use crate::corpus::{Format, Input, Reading, Scheme, Tagset};
use crate::error::{Error, Result};
use crate::tagger::{Treebank, recognise, train};

#[derive(Debug, Serialize, Deserialize)]
pub enum Job {
    Read {
        name: String,
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
        reading: Reading,
    },
    Survey(Document),
    Export {
        document: Document,
        format: Format,
        fills_gaps: bool,
    },
    /// With the analyser of the request's model, if the document is in its language.
    Train(Document, Option<Scheme>),
}

/// A job and the model to do it with. The worker has none of its own, which keeps it small.
#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    #[serde(with = "serde_bytes")]
    model: Vec<u8>,
    tagset: Option<Tagset>,
    job: Job,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The share that is done. Any other reply is the last.
    Progress(f64),
    Failed(String),
    /// With the notes on its reading.
    Document(Document, Vec<String>),
    Survey(Survey),
    File(#[serde(with = "serde_bytes")] Vec<u8>),
}

impl Request {
    pub fn encode(job: Job, tagger: &Tagger) -> Vec<u8> {
        encode(&Self {
            model: tagger.model().map_or(Vec::new(), |model| model.to_bytes()),
            tagset: tagger.tagset(),
            job,
        })
    }
}

impl Reply {
    pub fn decode(bytes: &[u8]) -> Self {
        postcard::from_bytes(bytes).unwrap_or_else(|_| Self::Failed(MISMATCH.into()))
    }
}

const MISMATCH: &str = "the site was updated while this page was open; reload it";

fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).expect("a message holds nothing that postcard cannot encode")
}

/// Answers an encoded [`Request`] with encoded [`Reply`]s.
pub fn serve(request: &[u8], send: &mut dyn FnMut(Vec<u8>)) {
    let mut reported = 0.0;
    let mut progress = |share: f64| {
        if share >= reported + 0.01 {
            reported = share;
            send(encode(&Reply::Progress(share)));
        }
    };
    let request = postcard::from_bytes(request).map_err(|_| Error::Model(MISMATCH.into()));
    let reply = request.and_then(|request| work(request, &mut progress));
    send(encode(&reply.unwrap_or_else(|error| Reply::Failed(error.to_string()))));
}

fn work(Request { model, tagset, job }: Request, progress: &mut dyn FnMut(f64)) -> Result<Reply> {
    let tagger = Tagger::from_bytes(&model)?;
    let tagger = tagset.map_or(Ok(tagger.clone()), |tagset| tagger.with_tagset(tagset))?;
    Ok(match job {
        Job::Read { name, bytes, reading } => {
            let mut input = Input::read(&name, &bytes, reading)?;
            let notes = std::mem::take(&mut input.notes);
            Reply::Document(Document::open(input, &tagger, progress)?, notes)
        }
        Job::Survey(document) => Reply::Survey(Survey::new(&document, &tagger, progress)),
        Job::Export { document, format, fills_gaps } => Reply::File(
            export(&document, &tagger, format, fills_gaps, progress)
                .map_err(|error| Error::Corpus(error.to_string()))?,
        ),
        Job::Train(document, scheme) => {
            let treebanks = [Treebank::new(document.checked_sentences(&tagger), scheme)?];
            let (_, tongue) =
                recognise(treebanks[0].sentences().iter().flat_map(|sentence| sentence.forms()), tagger.analyser());
            Reply::File(train(&treebanks, &tongue, progress)?.to_bytes())
        }
    })
}
