//! The JSON of a version 1 link. It is a released format: the types here, their names and their
//! defaults must never change. Only the conversions follow today's types.

use serde::{Deserialize, Serialize};

use super::content::Link;
use crate::classroom::models::ModelChoice;
use crate::classroom::settings::{LessonPage, Pin, Quantity, Sheet, Tool, View, ViewSettings};
use crate::tagger::{Cell, Order, Rule, TableV1, TagId, Unit};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct LinkV1 {
    view: ViewV1,
    place: Option<LessonPageV1>,
    scene: SettingsV1,
}

#[derive(Serialize, Deserialize)]
struct LessonPageV1 {
    lesson: String,
    page: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(default)]
struct SettingsV1 {
    model: ModelV1,
    untagged: String,
    rounds: usize,
    /// Each is a line of a version 1 rules file.
    rules: Option<Vec<String>>,
    text: String,
    caret: usize,
    pins: Vec<PinV1>,
    logarithms: bool,
    quantity: QuantityV1,
    tool: ToolV1,
    selected: Option<CellV1>,
    hide_impossible: bool,
    hide_dead_ends: bool,
    show_greedy: bool,
    sheet: SheetV1,
    show_counts: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum ModelV1 {
    Listed(String),
    Table(TableV1),
    Counted {
        corpus: String,
        unit: UnitV1,
        add_k: f64,
    },
}

#[derive(Serialize, Deserialize)]
struct PinV1 {
    start: usize,
    word: String,
    tag: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum ToolV1 {
    Inspect,
    Step { by_column: bool, at: usize },
    Paths { rank: usize },
    Build(Vec<usize>),
    Compare(OrderV1),
}

#[derive(Serialize, Deserialize)]
struct CellV1 {
    word: usize,
    tag: usize,
}

/// Declares a stored enum and converts it to and from today's, variant by variant. The first
/// variant is the default.
macro_rules! stored_enum {
    ($stored:ident for $current:ident: $first:ident $(, $variant:ident)*) => {
        #[derive(Default, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        enum $stored {
            #[default]
            $first,
            $($variant),*
        }

        impl From<$stored> for $current {
            fn from(stored: $stored) -> Self {
                match stored {
                    $stored::$first => Self::$first,
                    $($stored::$variant => Self::$variant),*
                }
            }
        }

        impl From<$current> for $stored {
            fn from(current: $current) -> Self {
                match current {
                    $current::$first => Self::$first,
                    $($current::$variant => Self::$variant),*
                }
            }
        }
    };
}

stored_enum!(ViewV1 for View: Lattice, Lessons, Annotate, Model);
stored_enum!(QuantityV1 for Quantity: Viterbi, Forward, Backward, Posterior);
stored_enum!(SheetV1 for Sheet: Tables, Chain, Corpus, BaumWelch, Rules, Induction);
stored_enum!(UnitV1 for Unit: Words, Stems, StemsAndSuffixes);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum OrderV1 {
    Unigram,
    Bigram,
    Trigram,
}

impl Default for SettingsV1 {
    fn default() -> Self {
        Self {
            model: ModelV1::Listed("uz".into()),
            untagged: String::new(),
            rounds: 0,
            rules: None,
            text: "Akbar kecha shirin olma yedi.".into(),
            caret: 0,
            pins: Vec::new(),
            logarithms: false,
            quantity: QuantityV1::Viterbi,
            tool: ToolV1::Inspect,
            selected: None,
            hide_impossible: false,
            hide_dead_ends: false,
            show_greedy: false,
            sheet: SheetV1::Tables,
            show_counts: false,
        }
    }
}

impl LinkV1 {
    pub fn new(link: Link) -> Self {
        Self {
            view: link.view.into(),
            place: link
                .lesson_page
                .map(|LessonPage { lesson, page }| LessonPageV1 { lesson, page }),
            scene: write_settings(link.settings),
        }
    }

    pub fn open(self) -> Option<Link> {
        Some(Link {
            view: self.view.into(),
            lesson_page: self
                .place
                .map(|LessonPageV1 { lesson, page }| LessonPage { lesson, page }),
            settings: read_settings(self.scene)?,
            ..Link::default()
        })
    }
}

pub fn read(json: &[u8]) -> Option<Link> {
    serde_json::from_slice::<LinkV1>(json).ok()?.open()
}

fn read_settings(stored: SettingsV1) -> Option<ViewSettings> {
    let rules = match stored.rules {
        Some(lines) => Some(
            lines
                .iter()
                .map(|line| line.parse().ok())
                .collect::<Option<Vec<Rule>>>()?,
        ),
        None => None,
    };
    Some(ViewSettings {
        model: match stored.model {
            ModelV1::Listed(name) => ModelChoice::Named(name),
            ModelV1::Table(table) => ModelChoice::Table(table.into()),
            ModelV1::Counted {
                corpus,
                unit,
                add_k,
            } => ModelChoice::Counted {
                corpus,
                unit: unit.into(),
                add_k,
            },
        },
        untagged: stored.untagged,
        rounds: stored.rounds,
        rules,
        text: stored.text,
        caret: stored.caret,
        pins: stored
            .pins
            .into_iter()
            .map(|PinV1 { start, word, tag }| Pin { start, word, tag })
            .collect(),
        logarithms: stored.logarithms,
        quantity: stored.quantity.into(),
        tool: match stored.tool {
            ToolV1::Inspect => Tool::Inspect,
            ToolV1::Step { by_column, at } => Tool::Step { by_column, at },
            ToolV1::Paths { rank } => Tool::Paths { rank },
            ToolV1::Build(tags) => Tool::Build(tags.into_iter().map(TagId::new).collect()),
            ToolV1::Compare(OrderV1::Unigram) => Tool::Compare(Order::Unigram),
            ToolV1::Compare(OrderV1::Bigram) => Tool::Compare(Order::Bigram),
            ToolV1::Compare(OrderV1::Trigram) => Tool::Compare(Order::Trigram),
        },
        selected: stored.selected.map(|cell| Cell {
            word: cell.word,
            tag: TagId::new(cell.tag),
        }),
        hide_impossible: stored.hide_impossible,
        hide_dead_ends: stored.hide_dead_ends,
        show_greedy: stored.show_greedy,
        sheet: stored.sheet.into(),
        show_counts: stored.show_counts,
        ..ViewSettings::default()
    })
}

fn write_settings(settings: ViewSettings) -> SettingsV1 {
    SettingsV1 {
        model: match settings.model {
            ModelChoice::Named(name) => ModelV1::Listed(name),
            ModelChoice::Table(table) => ModelV1::Table(table.into()),
            ModelChoice::Counted {
                corpus,
                unit,
                add_k,
            } => ModelV1::Counted {
                corpus,
                unit: unit.into(),
                add_k,
            },
        },
        untagged: settings.untagged,
        rounds: settings.rounds,
        rules: settings
            .rules
            .map(|rules| rules.iter().map(Rule::to_string).collect()),
        text: settings.text,
        caret: settings.caret,
        pins: settings
            .pins
            .into_iter()
            .map(|Pin { start, word, tag }| PinV1 { start, word, tag })
            .collect(),
        logarithms: settings.logarithms,
        quantity: settings.quantity.into(),
        tool: match settings.tool {
            Tool::Inspect => ToolV1::Inspect,
            Tool::Step { by_column, at } => ToolV1::Step { by_column, at },
            Tool::Paths { rank } => ToolV1::Paths { rank },
            Tool::Build(tags) => ToolV1::Build(tags.into_iter().map(TagId::index).collect()),
            Tool::Compare(Order::Unigram) => ToolV1::Compare(OrderV1::Unigram),
            Tool::Compare(Order::Bigram | Order::Plain) => ToolV1::Compare(OrderV1::Bigram),
            Tool::Compare(Order::Trigram) => ToolV1::Compare(OrderV1::Trigram),
        },
        selected: settings.selected.map(|cell| CellV1 {
            word: cell.word,
            tag: cell.tag.index(),
        }),
        hide_impossible: settings.hide_impossible,
        hide_dead_ends: settings.hide_dead_ends,
        show_greedy: settings.show_greedy,
        sheet: settings.sheet.into(),
        show_counts: settings.show_counts,
    }
}
