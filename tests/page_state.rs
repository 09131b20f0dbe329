//! The page's reducer under actions in any order, without a browser.

use panjara::classroom::*;
use panjara::tagger::{Distribution, Order, Unit};

fn random_action(rng: &mut fastrand::Rng, state: &State) -> Action {
    let tags = state.tagger().tags().len();
    let texts = ["", "cold dizzy", "U keldi. Biz <b>", "2 3 1", "Zuhra ko‘r Komil", "a/N b/V\nc/N", "a/N b"];
    let text = texts[rng.usize(..texts.len())].to_owned();
    match rng.usize(..20) {
        0 | 1 => Action::Type { caret: rng.usize(..20), text },
        2 => Action::ChooseModel(ModelChoice::Listed(MODELS[rng.usize(..MODELS.len())].name.into())),
        3 => Action::Recount(ModelChoice::Counted {
            corpus: text,
            unit: Unit::StemsAndSuffixes,
            add_k: f64::from(rng.u8(..2)),
        }),
        4 => Action::Edit(Edit::Transition(None, Some(rng.usize(..tags)), 0.0)),
        5 => Action::Edit(
            [Edit::Copy, Edit::AddState(text), Edit::Normalise(Distribution::Emissions(0))][rng.usize(..3)].clone(),
        ),
        6 => Action::TypeUntagged(text),
        7 => Action::Rounds([0, 1, 2, 999][rng.usize(..4)]),
        8 => Action::Quantity([Quantity::Forward, Quantity::Backward, Quantity::Posterior][rng.usize(..3)]),
        9 => Action::Tool(Tool::Step { by_column: rng.bool(), at: rng.usize(..70) }),
        10 => Action::Tool(Tool::Paths { rank: rng.usize(..12) }),
        11 => Action::Tool(Tool::Compare(Order::ALL[rng.usize(..3)])),
        12 => Action::Tool(Tool::Build((0..rng.usize(..5)).map(|_| rng.usize(..4)).collect())),
        13 | 14 => Action::Pick(Some(Cell { word: rng.usize(..5), tag: rng.usize(..5) })),
        15 => Action::Move(rng.isize(-2..3), rng.isize(-2..3)),
        16 => Action::Advance(rng.isize(-3..9)),
        17 => Action::Study(Some(Place { lesson: lessons()[rng.usize(..8)].name.into(), page: rng.usize(..7) })),
        18 => Action::Show(View::Lattice),
        _ => [Action::ShowGreedy, Action::HideDeadEnds, Action::HideImpossible][rng.usize(..3)](rng.bool()),
    }
}

fn drawing(state: &State) -> Option<String> {
    let picture = Picture::new(&state.focus.as_ref().ok()?.sentence, &state.scene, state.language);
    Some(standalone_svg(&picture).0 + &latex_table(&picture) + &chain_graph(state.tagger(), None).to_string())
}

#[test]
fn every_state_can_be_drawn_and_its_link_draws_the_same() {
    for seed in 0..16 {
        let (mut rng, mut state) = (fastrand::Rng::with_seed(seed), State::new(Language::English).unwrap());
        for _ in 0..30 {
            let action = random_action(&mut rng, &state);
            state.apply(action.clone());
            let drawn = drawing(&state);
            assert!(drawn.as_ref().is_none_or(|drawn| !drawn.contains("NaN")), "{action:?}");
            let mut opened = State::new(Language::English).unwrap();
            opened.apply(Action::Open(state.fragment().unwrap()));
            assert!(
                state.model_problem.is_some() || (opened.scene == state.scene && drawing(&opened) == drawn),
                "seed {seed}: {action:?}"
            );
        }
    }
}
