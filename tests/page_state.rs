//! The page's reducer under actions in any order, without a browser.

use fastrand::Rng;
use panjara::classroom::{
    Action, CATALOGUE, Explorer, LatticeDiagram, LessonPage, Locale, ModelChoice, PageAction,
    PageState, Quantity, TableEdit, Tool, View, chain_graph, latex_table, lessons, standalone_svg,
};
use panjara::hmm::{State, Transitions};
use panjara::tagger::{Cell, Distribution, Model, Order, Rule, TagId, Unit};

const TEXTS: [&str; 7] = [
    "",
    "cold dizzy",
    "U keldi. Biz <b>",
    "2 3 1",
    "Zuhra ko‘r Komil",
    "a/N b/V\nc/N",
    "a/N b",
];

fn new_page() -> PageState {
    PageState::new(Locale::English, Explorer::new().unwrap())
}

fn random_page_action(rng: &mut Rng, model: &Model) -> PageAction {
    match rng.usize(..12) {
        0 => PageAction::Study(Some(LessonPage {
            lesson: lessons()[rng.usize(..lessons().len())].name.into(),
            page: rng.usize(..7),
        })),
        1 => PageAction::Show([View::Lattice, View::Model][rng.usize(..2)]),
        2..5 => PageAction::Explore(random_model_action(rng, model)),
        _ => PageAction::Explore(random_lattice_action(rng, model)),
    }
}

fn random_model_action(rng: &mut Rng, model: &Model) -> Action {
    let text = TEXTS[rng.usize(..TEXTS.len())].to_owned();
    let state = State::new(rng.usize(..model.chain().state_count()));
    match rng.usize(..11) {
        0 => Action::ChooseModel(ModelChoice::Named(
            CATALOGUE[rng.usize(..CATALOGUE.len())].name.into(),
        )),
        1 => Action::Recount(ModelChoice::Counted {
            corpus: text,
            unit: Unit::StemsAndSuffixes,
            add_k: f64::from(rng.u8(..2)),
        }),
        2 => Action::EditTable(TableEdit::Transition {
            from: None,
            to: Some(state),
            p: 0.0,
        }),
        3 => Action::EditTable(TableEdit::Copy),
        4 => Action::EditTable(TableEdit::AddState(text)),
        5 => Action::EditTable(TableEdit::Normalise(Distribution::Emissions(state))),
        6 => Action::TypeUntagged(text),
        7..10 => Action::EditTable(random_arrangement(rng, state)),
        _ => Action::Rounds([0, 1, 2, 999][rng.usize(..4)]),
    }
}

fn random_arrangement(rng: &mut Rng, state: State) -> TableEdit {
    let word = ["cold", "x", "2"][rng.usize(..3)].to_owned();
    match rng.usize(..8) {
        0 => TableEdit::Blank,
        1 => TableEdit::RemoveState(state),
        2 => TableEdit::MoveStateUp(state),
        3 => TableEdit::RenameState(state, word),
        4 => TableEdit::RemoveWord(word),
        5 => TableEdit::MoveWordUp(word),
        6 => TableEdit::RenameWord(word, "y".into()),
        _ => TableEdit::End(rng.bool()),
    }
}

/// Cells and paths may lie outside the lattice, as they can in a link.
fn random_lattice_action(rng: &mut Rng, model: &Model) -> Action {
    let cell = Cell {
        word: rng.usize(..4),
        tag: TagId::new(rng.usize(..4)),
    };
    match rng.usize(..20) {
        0 | 1 => Action::Type {
            caret: rng.usize(..20),
            text: TEXTS[rng.usize(..TEXTS.len())].to_owned(),
        },
        2 => Action::Quantity(
            [Quantity::Forward, Quantity::Backward, Quantity::Posterior][rng.usize(..3)],
        ),
        3 => Action::Tool(Tool::Step {
            by_column: rng.bool(),
            at: rng.usize(..70),
        }),
        4 => Action::Tool(Tool::Paths {
            rank: rng.usize(..12),
        }),
        5 => Action::Tool(Tool::Compare(Order::ALL[rng.usize(..Order::ALL.len())])),
        6 => Action::Tool(Tool::Build(
            (0..rng.usize(..5))
                .map(|_| TagId::new(rng.usize(..4)))
                .collect(),
        )),
        7 | 8 => Action::Select(Some(cell)),
        9..12 => Action::Pin(cell),
        12 => Action::UnpinAll,
        13 | 14 => Action::Rules(Some(vec![random_rule(rng, model)])),
        15 => Action::Rules(None),
        16 => Action::MoveSelection {
            words: rng.isize(-2..3),
            tags: rng.isize(-2..3),
        },
        18 => Action::SelectEnd,
        17 => Action::Advance(rng.isize(-3..9)),
        _ => [
            Action::FoldRows,
            Action::ShowGreedy,
            Action::HideDeadEnds,
            Action::HideImpossible,
        ][rng.usize(..4)](rng.bool()),
    }
}

fn random_rule(rng: &mut Rng, model: &Model) -> Rule {
    let to = rng.choice(model.tags()).unwrap().clone();
    Rule {
        is_on: true,
        from: "*".into(),
        to,
        conditions: Vec::new(),
    }
}

fn drawing(page: &PageState) -> Option<String> {
    let explorer = page.explorer();
    let sentence = explorer.sentence().ok()?;
    let diagram = LatticeDiagram::new(&sentence.decoded, explorer.settings(), page.locale());
    let graph = chain_graph(explorer.model(), None);
    Some(format!(
        "{}{}{graph}",
        standalone_svg(&diagram).markup,
        latex_table(&diagram)
    ))
}

#[test]
fn every_state_can_be_drawn_and_its_link_draws_the_same() {
    let mut drawn_with_pins = 0;
    let mut drawn_with_rules = 0;
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let mut page = new_page();
        for _ in 0..30 {
            let action = random_page_action(&mut rng, page.explorer().model());
            page.apply(action.clone());
            let drawn = drawing(&page).unwrap_or_default();
            assert!(!drawn.contains("NaN"), "seed {seed}: {action:?}");
            drawn_with_pins += usize::from(drawn.contains("data-pinned"));
            drawn_with_rules += usize::from(drawn.contains("class=\"ruled\""));

            let mut opened = new_page();
            opened.apply(PageAction::Open(page.fragment().unwrap()));
            if page.explorer().model_problem().is_none() {
                assert_eq!(
                    opened.explorer().settings(),
                    page.explorer().settings(),
                    "seed {seed}"
                );
                assert!(
                    drawing(&opened).unwrap_or_default() == drawn,
                    "seed {seed}: {action:?}"
                );
            }
        }
    }
    assert!(
        drawn_with_pins > 30 && drawn_with_rules > 30,
        "{drawn_with_pins} {drawn_with_rules}"
    );
}

fn final_tags(explorer: &Explorer) -> String {
    let tags = explorer.lattice().unwrap().final_tags().iter();
    let names: Vec<&str> = tags.map(|&tag| explorer.model().tag_name(tag)).collect();
    names.join(" ")
}

#[test]
fn a_pin_follows_its_word_and_outranks_a_rule() {
    let mut explorer = Explorer::new().unwrap();
    explorer.apply(Action::Example("Biz kitob oldik".into()));
    explorer.apply(Action::Rules(Some(vec![
        "* -> JJ if word kitob".parse().unwrap(),
    ])));
    assert_eq!(final_tags(&explorer), "P JJ VB");

    let tag = explorer.model().find_tag("RR").unwrap();
    explorer.apply(Action::Pin(Cell { word: 1, tag }));
    explorer.apply(Action::Type {
        text: "Biz ham kitob oldik".into(),
        caret: 7,
    });
    assert!(final_tags(&explorer).ends_with(" RR VB"));

    explorer.apply(Action::Pin(Cell { word: 2, tag }));
    assert!(final_tags(&explorer).ends_with(" JJ VB"));
    explorer.apply(Action::Rules(None));
    assert!(final_tags(&explorer).ends_with(" N VB"));
}
