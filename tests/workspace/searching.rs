//! The concordancer, over the open document and the saved ones.

use panjara::search::Slot;
use panjara::workspace::{SearchAction, SearchTable};

use super::*;

fn search(tab: &mut Tab, text: &str) -> Vec<String> {
    tab.act(AnnotateAction::Focus(FocusTarget::Search));
    let slot = Slot {
        text: text.into(),
        ..Slot::default()
    };
    tab.act(AnnotateAction::Search(SearchAction::SetSlot(0, slot)));
    hits(tab)
}

fn hits(tab: &Tab) -> Vec<String> {
    let state = tab.state();
    let corpus = state.search.corpus(state.editor.as_ref().unwrap());
    let lines = state.search.hits.iter().map(|hit| corpus.line(hit));
    lines
        .map(|line| format!("{} {} {}", line.document, line.words, line.tags))
        .collect()
}

#[test]
fn every_document_is_searched_and_a_hit_leads_to_its_place() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open(&mut tab, "a.txt", "U keldi. Биз янги китоблар олдик.");
    open(&mut tab, "b.txt", "Yangi kitobni oʻqidim.");
    assert_eq!(
        search(&mut tab, "yangi kitob"),
        ["b.txt Yangi kitobni JJ N", "a.txt янги китоблар JJ N"]
    );
    tab.act(AnnotateAction::Search(SearchAction::Follow(1)));
    assert_eq!(tab.editor().summary().name, "a.txt");
    assert_eq!(
        [tab.editor().position(), tab.editor().cursor().word],
        [1, 1]
    );

    tab.host().workers.set(Workers::Hanging);
    pin(&mut tab, 1, "RR");
    assert_eq!(search(&mut tab, r#"[tag="RR"]"#), ["a.txt янги RR"]);
}

#[test]
fn a_change_to_all_spares_checked_work_and_is_one_step() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open(&mut tab, "a.txt", "Kecha keldi.\n".repeat(5));
    tab.edit(Command::Learn(false));
    tab.edit(Command::Accept);
    pin(&mut tab, 0, "N");
    let before = search(&mut tab, "kecha");
    let tag = tab.editor().model().find_tag("IM").unwrap();
    tab.act(AnnotateAction::Search(SearchAction::Propose(Some(
        Change::Tag(tag),
    ))));
    assert_eq!(hits(&tab), before);
    let last = *tab.state().search.targets(&tab.editor()).last().unwrap();
    tab.act(AnnotateAction::Search(SearchAction::ToggleWord(last)));
    tab.act(AnnotateAction::Search(SearchAction::ApplyProposal));
    let changed: Vec<bool> = hits(&tab).iter().map(|hit| hit.ends_with("IM")).collect();
    assert_eq!(changed, [false, false, true, true, false]);
    assert_eq!(last_notice(&tab), "search.changed");
    tab.edit(Command::Undo);
    assert_eq!(hits(&tab), before);
}

#[test]
fn the_consistency_check_spans_documents_and_passes_over_guesses() {
    let mut tab = Tab::new(&MemoryStorage::default());
    open_tagged(
        &mut tab,
        "a.txt",
        "U/P kecha/RR keldi/VB\nU/P kecha/RR keldi/VB\nBu/P kecha/N uzun/JJ",
    );
    open(&mut tab, "guessed.txt", "Bu kecha uzun");
    open_tagged(&mut tab, "b.txt", "У/P кеча/N келди/VB");
    tab.act(AnnotateAction::Focus(FocusTarget::Search));
    tab.act(AnnotateAction::Search(SearchAction::Show(
        SearchTable::Inconsistencies,
    )));
    assert_eq!(
        hits(&tab),
        ["b.txt кеча N", "a.txt kecha RR", "a.txt kecha RR"]
    );
}
