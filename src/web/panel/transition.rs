//! The counts behind a cell's transition.

use yew::prelude::*;

use super::arithmetic::history;
use super::working::{probability, ratio_working, working};
use crate::classroom::{
    LatticeDiagram, Quantity, Term, count, describe_memory, tag_name_or, terms,
};
use crate::tagger::{Cell, FineTransition, Order, Ratio, TagId, state_of};
use crate::web::widgets::section;

/// A step across the gap before `word`, where no tag is `<S>` or `<E>`.
struct Crossing {
    word: usize,
    from: Option<TagId>,
    to: Option<TagId>,
    /// The states at its two ends, as formulas name them.
    before: String,
    after: String,
}

impl Crossing {
    fn of(diagram: &LatticeDiagram, cell: Cell, term: &Term) -> Self {
        if diagram.settings.quantity != Quantity::Backward {
            return Self {
                word: cell.word,
                from: term.other,
                to: Some(cell.tag),
                before: history(diagram, cell, term),
                after: diagram.state_label(cell),
            };
        }
        let word = cell.word + 1;
        Self {
            word,
            from: Some(cell.tag),
            to: term.other,
            before: diagram.state_label(cell),
            after: match term.other {
                Some(tag) => diagram.state_label(Cell { word, tag }),
                None => "<E>".to_owned(),
            },
        }
    }
}

/// The transition of the cell's largest term.
pub fn view(diagram: &LatticeDiagram, cell: Cell) -> Html {
    let &LatticeDiagram {
        lattice, locale, ..
    } = diagram;
    let term = terms(lattice, diagram.settings.quantity, cell)[0];
    let step = Crossing::of(diagram, cell, &term);
    let body = match lattice.fine_transition(step.word, step.from, step.to) {
        Some(transition) => between_states(diagram, &step, &transition),
        None => between_tags(diagram, cell, &step),
    };
    section(
        say!(locale, "evidence.transition", step.after, step.before),
        body,
    )
}

fn between_tags(diagram: &LatticeDiagram, cell: Cell, step: &Crossing) -> Html {
    let &LatticeDiagram {
        lattice,
        model,
        locale,
        ..
    } = diagram;
    let order = lattice.order();
    let Some(counts) = model.transition_counts() else {
        let key = if order == Order::Unigram {
            "evidence.table-unigram"
        } else {
            "evidence.table-trigram"
        };
        return html! { <p>{ say!(locale, key) }</p> };
    };
    let ratio = if order == Order::Unigram {
        counts.single(state_of(cell.tag))
    } else if step.word == cell.word
        && let Some(arrival) = lattice.pair_arrival(cell, step.from)
    {
        arrival.transition
    } else {
        counts.pair(step.from.map(state_of), step.to.map(state_of))
    };
    let (counted, smoothing) = match order {
        Order::Unigram => ("evidence.tag-count", "evidence.add-k"),
        Order::Trigram => ("evidence.followed", "evidence.by-bigram"),
        _ if model.trained().is_some() => ("evidence.followed", "evidence.by-frequency"),
        _ => ("evidence.followed", "evidence.add-k"),
    };
    let counted = say!(
        locale,
        counted,
        step.after,
        count(ratio.count),
        count(ratio.total),
        step.before
    );
    ratio_working(locale, counted, smoothing, ratio)
}

/// The state's own counts come first. Those that smooth them wait behind a line that opens them.
fn between_states(diagram: &LatticeDiagram, step: &Crossing, transition: &FineTransition) -> Html {
    let locale = diagram.locale;
    let ratio = transition.with_state;
    let followed = followed(diagram, ratio, &step.before, &step.after);
    let with_state = ratio_working(locale, followed, "evidence.by-plain-tags", ratio);
    let with_tags = by_plain_tags(diagram, step, transition);
    let (own, smoothing) = match with_memory(diagram, step, transition) {
        Some(own) => {
            let any_memory = html! { <p>{ say!(locale, "evidence.any-memory") }</p> };
            (
                own,
                html! { <>{ any_memory }{ with_state }{ with_tags }</> },
            )
        }
        None => (with_state, with_tags),
    };
    html! {
        <>
            { own }
            <details class="smoothing">
                <summary>{ say!(locale, "evidence.smoothing-source") }</summary>
                <div>{ smoothing }</div>
            </details>
        </>
    }
}

fn with_memory(
    diagram: &LatticeDiagram,
    step: &Crossing,
    transition: &FineTransition,
) -> Option<Html> {
    let locale = diagram.locale;
    let ratio = transition.with_memory?;
    let memory = describe_memory(diagram.lattice.memory(step.word - 1)?, locale);
    let counted = say!(
        locale,
        "evidence.followed-with-memory",
        step.after,
        count(ratio.count),
        count(ratio.total),
        step.before,
        memory
    );
    Some(ratio_working(
        locale,
        counted,
        "evidence.by-any-memory",
        ratio,
    ))
}

/// P(tag | tag) × P(form | tag), which is all that there is when a state has no counts.
fn by_plain_tags(diagram: &LatticeDiagram, step: &Crossing, transition: &FineTransition) -> Html {
    let &LatticeDiagram { model, locale, .. } = diagram;
    let tag = tag_name_or(model, step.to, "<E>");
    let ratio = transition.between_tags;
    let followed = followed(diagram, ratio, tag_name_or(model, step.from, "<S>"), tag);
    let between_tags = html! {
        <>
            <p>{ say!(locale, "evidence.plain-tags") }</p>
            { ratio_working(locale, followed, "evidence.by-frequency", ratio) }
        </>
    };
    let Some(share) = transition.form_share else {
        return between_tags;
    };
    let counted = say!(
        locale,
        "evidence.form-count",
        step.after,
        count(share.count),
        count(share.total),
        tag
    );
    let product = format!(
        "{} × {}",
        probability(ratio.probability()),
        probability(share.probability())
    );
    html! {
        <>
            { between_tags }
            { ratio_working(locale, counted, "evidence.add-k", share) }
            { working(&product, &probability(transition.with_state.share)) }
        </>
    }
}

fn followed(diagram: &LatticeDiagram, ratio: Ratio, before: &str, after: &str) -> Html {
    say!(
        diagram.locale,
        "evidence.followed",
        after,
        count(ratio.count),
        count(ratio.total),
        before
    )
}
