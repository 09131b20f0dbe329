//! The text and the settings of a run.

use web_sys::File;
use yew::prelude::*;

use crate::classroom::{Locale, count};
use crate::induce::{Method, SamplerSettings};
use crate::jobs::{FileBytes, StartSamplerJob};
use crate::web::fields::{Menu, NumberField, TextArea, option};
use crate::web::widgets::{always, button, file_button};

const SAMPLE: &str = include_str!("../../../../content/induction-sample.txt");

pub struct InductionForm {
    settings: SamplerSettings,
    typed_text: String,
    /// In place of the typed text.
    text_file: Option<OpenedFile>,
    vectors_file: Option<OpenedFile>,
}

#[derive(Clone, Default)]
struct OpenedFile {
    name: String,
    bytes: Vec<u8>,
}

#[derive(Clone, Copy)]
pub enum FileRole {
    Text,
    Vectors,
}

/// A setting that is a number.
#[derive(Clone, Copy)]
pub enum Parameter {
    Classes,
    Sweeps,
    Seed,
    Alpha,
    Beta,
    Gamma,
    FirstTemperature,
}

#[derive(Clone)]
pub enum FormEvent {
    Type(String),
    Method(String),
    Set(Parameter, f64),
    /// The form's owner reads the file, and answers with `Open`.
    Choose(FileRole, File),
    Open {
        role: FileRole,
        name: String,
        bytes: Vec<u8>,
    },
    Close(FileRole),
}

impl Default for InductionForm {
    fn default() -> Self {
        Self {
            settings: SamplerSettings::for_short_text(),
            typed_text: SAMPLE.to_owned(),
            text_file: None,
            vectors_file: None,
        }
    }
}

impl InductionForm {
    pub fn apply(&mut self, event: FormEvent) {
        match event {
            FormEvent::Type(text) => self.typed_text = text,
            FormEvent::Method(name) => {
                if let Some((_, method)) = Method::ALL.into_iter().find(|(known, _)| *known == name)
                {
                    self.settings.method = method;
                }
            }
            FormEvent::Set(parameter, value) => parameter.set(&mut self.settings, value),
            FormEvent::Choose(..) => {}
            FormEvent::Open { role, name, bytes } => {
                *self.file_mut(role) = Some(OpenedFile { name, bytes })
            }
            FormEvent::Close(role) => *self.file_mut(role) = None,
        }
    }

    pub fn job(&self) -> StartSamplerJob {
        let text = match &self.text_file {
            Some(file) => file.clone(),
            None => OpenedFile {
                name: String::new(),
                bytes: self.typed_text.clone().into_bytes(),
            },
        };
        let vectors = self.vectors_file.clone().unwrap_or_default();
        StartSamplerJob {
            name: text.name,
            text: FileBytes(text.bytes),
            vectors: FileBytes(vectors.bytes),
            settings: self.settings,
        }
    }

    pub fn view(&self, locale: Locale, send: &Callback<FormEvent>) -> Html {
        use Parameter::{Alpha, Beta, Classes, FirstTemperature, Gamma, Seed, Sweeps};

        let needs_vectors = self.settings.method.needs_vectors();
        let (method_name, _) = Method::ALL[self.settings.method as usize];
        html! {
            <>
                <p>{ say!(locale, "induction.about") }</p>
                if self.text_file.is_none() {
                    <TextArea
                        id="bare-text"
                        label={text!(locale, "learning.text")}
                        rows=4
                        text={self.typed_text.clone()}
                        edition=0
                        on_change={send.reform(|(text, _)| FormEvent::Type(text))}
                    />
                }
                <div
                    class="row"
                >
                    <Menu
                        id="method"
                        label={text!(locale, "view.model")}
                        value={method_name}
                        on_change={send.reform(FormEvent::Method)}
                    >
                        for (name, method) in Method::ALL {
                            { option(name, locale.word(method_key(method))) }
                        }
                    </Menu>
                    { self.file_control(FileRole::Text, locale, send) }
                    if needs_vectors {
                        { self.file_control(FileRole::Vectors, locale, send) }
                    }
                </div>
                if needs_vectors && self.vectors_file.is_none() {
                    <p class="note">{ say!(locale, "induction.own-vectors") }</p>
                }
                { self.numbers(&[Classes, Sweeps, Seed], locale, send) }
                { self.numbers(&[Alpha, Beta, Gamma, FirstTemperature], locale, send) }
            </>
        }
    }

    fn file_mut(&mut self, role: FileRole) -> &mut Option<OpenedFile> {
        match role {
            FileRole::Text => &mut self.text_file,
            FileRole::Vectors => &mut self.vectors_file,
        }
    }

    fn file_control(&self, role: FileRole, locale: Locale, send: &Callback<FormEvent>) -> Html {
        let (opened, id, label) = match role {
            FileRole::Text => (&self.text_file, "open-bare-text", "library.open"),
            FileRole::Vectors => (&self.vectors_file, "open-vectors", "induction.vectors"),
        };
        match opened {
            Some(file) => button(
                &text!(locale, "induction.close", file.name),
                always(send, FormEvent::Close(role)),
            ),
            None => file_button(
                id,
                locale.word(label),
                "",
                send.reform(move |file| FormEvent::Choose(role, file)),
            ),
        }
    }

    fn numbers(
        &self,
        parameters: &[Parameter],
        locale: Locale,
        send: &Callback<FormEvent>,
    ) -> Html {
        html! {
            <div class="row">
                for &parameter in parameters {
                    <label class="check">
                        { parameter.label(locale) }
                        <NumberField
                            label={parameter.label(locale)}
                            rule={text!(locale, "induction.range", count(parameter.most()))}
                            text={parameter.get(&self.settings).to_string()}
                            value={parameter.get(&self.settings)}
                            most={parameter.most()}
                            edition=0
                            on_change={send.reform(move |value| FormEvent::Set(parameter, value))}
                        />
                    </label>
                }
            </div>
        }
    }
}

impl Parameter {
    fn label(self, locale: Locale) -> &'static str {
        match self {
            Self::Classes => locale.word("induction.classes"),
            Self::Sweeps => locale.word("induction.sweeps"),
            Self::Seed => locale.word("induction.seed"),
            Self::Alpha => "α",
            Self::Beta => "β",
            Self::Gamma => "γ",
            Self::FirstTemperature => locale.word("induction.heat"),
        }
    }

    /// The page's own limits, which are within those of the command line.
    fn most(self) -> f64 {
        match self {
            Self::Classes => 30.0,
            Self::Sweeps => 20_000.0,
            Self::Seed => 1e6,
            Self::Alpha | Self::Beta | Self::Gamma => 1000.0,
            Self::FirstTemperature => 100.0,
        }
    }

    fn get(self, settings: &SamplerSettings) -> f64 {
        match self {
            Self::Classes => settings.tags as f64,
            Self::Sweeps => settings.sweeps as f64,
            Self::Seed => settings.seed as f64,
            Self::Alpha => settings.alpha,
            Self::Beta => settings.beta,
            Self::Gamma => settings.gamma,
            Self::FirstTemperature => settings.first_temperature,
        }
    }

    fn set(self, settings: &mut SamplerSettings, value: f64) {
        match self {
            Self::Classes => settings.tags = value as usize,
            Self::Sweeps => settings.sweeps = value as usize,
            Self::Seed => settings.seed = value as u64,
            Self::Alpha => settings.alpha = value,
            Self::Beta => settings.beta = value,
            Self::Gamma => settings.gamma = value,
            Self::FirstTemperature => settings.first_temperature = value,
        }
    }
}

fn method_key(method: Method) -> &'static str {
    match method {
        Method::Word => "induction.word",
        Method::S => "induction.s",
        Method::Sm => "induction.sm",
        Method::Cs => "induction.cs",
        Method::Csm => "induction.csm",
    }
}
