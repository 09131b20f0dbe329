//! The blank lattice that a student fills in.

use std::rc::Rc;

use yew::prelude::*;

use crate::classroom::{Locale, Practice, Problem, Quantity, Verdict};
use crate::tagger::{Cell, TagId};
use crate::web::fields::{LineField, Menu, option};
use crate::web::widgets::{say, tag_chip};

#[derive(Properties, PartialEq)]
pub struct PracticeProps {
    pub locale: Locale,
    pub problem: Rc<Problem>,
}

pub enum PracticeEvent {
    Write(Cell, String),
    Point(Cell, String),
}

#[derive(Default)]
pub struct PracticeGrid {
    practice: Practice,
    /// On what was last written, in which cell.
    feedback: Option<(Cell, Verdict)>,
}

impl Component for PracticeGrid {
    type Message = PracticeEvent;
    type Properties = PracticeProps;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn changed(&mut self, context: &Context<Self>, old: &PracticeProps) -> bool {
        if context.props().problem != old.problem {
            *self = Self::default();
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, event: PracticeEvent) -> bool {
        let problem = &context.props().problem;
        match event {
            PracticeEvent::Write(cell, reply) => {
                self.practice.write(cell, reply);
                self.feedback = self
                    .practice
                    .verdict(problem, cell)
                    .map(|verdict| (cell, verdict));
            }
            PracticeEvent::Point(cell, name) => {
                if let Some(from) = problem.lattice.model().find_tag(&name) {
                    self.practice.point(cell, from);
                }
                self.feedback = self
                    .practice
                    .pointer_verdict(problem, cell)
                    .map(|verdict| (cell, verdict));
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let PracticeProps { locale, problem } = context.props();
        let mut words: Vec<usize> = problem.cells().iter().map(|cell| cell.word).collect();
        words.dedup();
        let total = problem.cells().len();
        let solved = self.practice.solved(problem);
        let progress = if solved == total {
            "homework.solved"
        } else {
            "homework.progress"
        };
        // A column is one element, so that the Tab key goes through the cells in the order of work.
        html! {
            <>
                <div
                    id="practice"
                    class={
                        classes!(
                            "scroller",
                            (problem.quantity == Quantity::Backward).then_some("backward"),
                        )
                    }
                >
                    for word in words {
                        <div role="group" aria-label={problem.lattice.words()[word].clone()}>
                            <b><bdi>{ &problem.lattice.words()[word] }</bdi></b>
                            { for problem.lattice.cells(word).map(
                                |cell| self.blank(context, cell),
                            ) }
                        </div>
                    }
                </div>
                <div class="exercise" role="status">
                    if let Some((cell, verdict)) = &self.feedback {
                        <p id="verdict" class={mark(Some(verdict.clone()))}>
                            { problem.name(*cell) }
                            { ": " }
                            { say(*locale, &verdict.message()) }
                        </p>
                    } else {
                        <p>{ say!(*locale, "homework.how") }</p>
                    }
                    <p id="solved">{ say!(*locale, progress, solved, total) }</p>
                </div>
            </>
        }
    }
}

impl PracticeGrid {
    fn blank(&self, context: &Context<Self>, cell: Cell) -> Html {
        let PracticeProps { locale, problem } = context.props();
        let model = problem.lattice.model();
        let name = problem.name(cell);
        let chosen = self
            .practice
            .pointer(cell)
            .map_or("", |tag: TagId| model.tag_name(tag));
        html! {
            <div class="blank-cell">
                { tag_chip(model, cell.tag) }
                <span class={mark(self.practice.verdict(problem, cell))}>
                    <LineField
                        label={name.clone()}
                        text={self.practice.reply(cell).to_owned()}
                        on_commit={
                            context.link().callback(move |reply| PracticeEvent::Write(cell, reply))
                        }
                    />
                </span>
                if problem.quantity == Quantity::Viterbi && cell.word > 0 {
                    <span class={mark(self.practice.pointer_verdict(problem, cell))}>
                        <Menu
                            label={text!(*locale, "homework.pointer", name)}
                            value={chosen.to_owned()}
                            on_change={
                                context.link().callback(
                                    move |from| PracticeEvent::Point(cell, from),
                                )
                            }
                        >
                            <option value="" disabled=true>{ "← ?" }</option>
                            { for model.tags().iter().map(|tag| option(tag, &format!("← {tag}"))) }
                        </Menu>
                    </span>
                }
            </div>
        }
    }
}

fn mark(verdict: Option<Verdict>) -> Option<&'static str> {
    verdict.map(|verdict| {
        if verdict == Verdict::Right {
            "right"
        } else {
            "wrong"
        }
    })
}
