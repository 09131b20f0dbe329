//! Own tables, the working of Baum-Welch, and what a lesson keeps.

use panjara::classroom::{
    Action, Explorer, LessonPage, Locale, ModelChoice, PageAction, PageState, RoundWorking,
    TableEdit, View,
};
use panjara::hmm::State;

fn showing(model: &str) -> Explorer {
    let mut explorer = Explorer::new().unwrap();
    explorer.apply(Action::ChooseModel(ModelChoice::Named(model.into())));
    explorer
}

#[test]
fn the_divisions_on_show_give_the_next_rounds_tables() {
    for model in ["ice-cream", "fever"] {
        let mut explorer = showing(model);
        for round in 1..4 {
            let working =
                RoundWorking::new(explorer.tagger(), explorer.settings().text_to_learn()).unwrap();
            explorer.apply(Action::Rounds(round));
            let next =
                RoundWorking::new(explorer.tagger(), explorer.settings().text_to_learn()).unwrap();
            for (division, result) in working.parameters.iter().zip(&next.parameters) {
                assert!(
                    (division.after() - result.before).abs() < 1e-9,
                    "{division:?}"
                );
            }
        }
        assert!(
            explorer
                .settings()
                .model_title(Locale::English)
                .ends_with("after 3 rounds")
        );
    }
}

#[test]
fn an_edited_table_outlasts_the_choice_of_another_model() {
    let mut explorer = showing("fever");
    explorer.apply(Action::EditTable(TableEdit::RenameState(
        State::new(1),
        "Ill".into(),
    )));
    explorer.apply(Action::EditTable(TableEdit::MoveStateUp(State::new(1))));
    explorer.apply(Action::NameTable("Clinic".into()));
    let edited = explorer.as_table();
    assert_eq!(edited.states(), ["Ill", "Healthy"]);
    assert_eq!(edited.emission(State::new(0), "dizzy"), 0.6);

    explorer.apply(Action::EditTable(TableEdit::Blank));
    explorer.apply(Action::NameTable("Clinic".into()));
    assert!(explorer.shelf().keys().eq(["Clinic", "Clinic 2"]));
    explorer.apply(Action::DeleteOwnTable);
    explorer.apply(Action::ChooseOwnTable("Clinic".into()));
    assert_eq!(explorer.as_table(), edited);
}

#[test]
fn the_model_view_shows_a_lessons_model_and_leads_back_to_its_page() {
    let mut page = PageState::new(Locale::English, Explorer::new().unwrap());
    let place = LessonPage {
        lesson: "shirin".into(),
        page: 1,
    };
    page.apply(PageAction::Study(Some(place.clone())));
    let scripted = page.explorer().settings().clone();
    page.apply(PageAction::Show(View::Model));
    assert_eq!(page.explorer().settings().model, scripted.model);
    page.apply(PageAction::Show(View::Lessons));
    assert_eq!(page.lesson_page(), Some(&place));
    assert_eq!(page.explorer().settings(), &scripted);
}
