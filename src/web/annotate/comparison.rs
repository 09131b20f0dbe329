//! How far several versions agree, and the way on to settling where they do not.

use yew::prelude::*;

use super::library::name_field;
use super::scope::ViewScope;
use crate::classroom::Locale;
use crate::compare::{Agreement, Comparison};
use crate::corpus::Scheme;
use crate::web::fields::{Menu, option};
use crate::web::widgets::{link_button, segments};
use crate::workspace::{AnnotateAction, Operation};

pub fn view(scope: &ViewScope) -> Html {
    let locale = scope.locale;
    let library = &scope.state.library;
    let Some(compared) = &library.compared else {
        return Html::default();
    };
    let comparison = &compared.comparison;
    let pair = &comparison.pairs[library.pair.min(comparison.pairs.len() - 1)];
    let schemes: Vec<_> = compared
        .schemes
        .iter()
        .map(|&scheme| (scheme_key(scheme), scheme))
        .collect();
    let on_scheme = scope
        .dispatch
        .reform(|scheme| AnnotateAction::Request(Operation::Compare(Some(scheme))));
    let disputes = compared.adjudication.undecided_disputes();
    html! {
        <div class="library comparison">
            <div class="row apart">
                <h2 dir="auto">{ comparison.names.join(" · ") }</h2>
                { link_button(
                    say!(locale, "compare.back"),
                    scope.send(AnnotateAction::CloseComparison),
                ) }
            </div>
            { figures(locale, comparison) }
            <div class="row">
                { name_field(scope) }
                <button
                    type="button"
                    class="button primary"
                    onclick={scope.request(Operation::Adjudicate)}
                >
                    { say!(
                        locale,
                        if disputes == 0 { "compare.merge" } else { "compare.adjudicate" },
                        disputes,
                    ) }
                </button>
                <span class="spacer" />
                if comparison.pairs.len() > 1 {
                    { pair_menu(scope, comparison) }
                }
                if schemes.len() > 1 {
                    { segments(locale, "bench.tags", &schemes, &comparison.scheme, on_scheme) }
                }
            </div>
            <div class="card confusion" tabindex="0">
                <p class="note">
                    { say!(
                        locale,
                        "compare.matrix",
                        comparison.names[pair.first],
                        comparison.names[pair.second],
                    ) }
                </p>
                { matrix(locale, &pair.agreement) }
            </div>
        </div>
    }
}

fn scheme_key(scheme: Scheme) -> &'static str {
    match scheme {
        Scheme::NATIONAL => "training.national",
        Scheme::UPOS => "training.upos",
        Scheme::Own => "training.as-written",
    }
}

fn figures(locale: Locale, comparison: &Comparison) -> Html {
    let kappa = if comparison.pairs.len() == 1 {
        "compare.kappa"
    } else {
        "compare.mean-kappa"
    };
    let figures = [
        (
            "agreement",
            "compare.agreement",
            one_place(comparison.agreement()),
        ),
        ("kappa", kappa, three_places(comparison.kappa())),
        ("compared", "compare.words", comparison.words.to_string()),
    ];
    let unaligned: usize = comparison.unaligned.iter().sum();
    html! {
        <>
            <dl class="headline">
                for (id, key, value) in figures {
                    <div class="card">
                        <dt>{ say!(locale, key) }</dt>
                        <dd {id}>{ value }</dd>
                    </div>
                }
            </dl>
            <p class="note">
                { say!(locale, "compare.about") }
                if unaligned + comparison.untagged > 0 {
                    { " " }
                    { say!(locale, "compare.left-out", comparison.untagged, unaligned) }
                }
            </p>
            if comparison.guessed > 0 {
                <p class="warning">{ say!(locale, "compare.guessed", comparison.guessed) }</p>
            }
        </>
    }
}

fn pair_menu(scope: &ViewScope, comparison: &Comparison) -> Html {
    let on_change = scope
        .dispatch
        .reform(|number: String| AnnotateAction::ShowPair(number.parse().unwrap_or(0)));
    let mut options = Vec::new();
    for (number, pair) in comparison.pairs.iter().enumerate() {
        let first = &comparison.names[pair.first];
        let second = &comparison.names[pair.second];
        let kappa = three_places(pair.agreement.kappa());
        options.push(option(
            &number.to_string(),
            &format!("{first} · {second}: {kappa}"),
        ));
    }
    html! {
        <Menu
            label={text!(scope.locale, "compare.pair")}
            value={scope.state.library.pair.to_string()}
            {on_change}
        >
            { for options }
        </Menu>
    }
}

fn matrix(locale: Locale, agreement: &Agreement) -> Html {
    let tags = agreement.by_tag();
    html! {
        <table>
            <thead>
                <tr>
                    <td />
                    for column in &tags {
                        <th scope="col">{ &column.tag }</th>
                    }
                    <th scope="col">{ say!(locale, "compare.agreement") }</th>
                    <th scope="col">{ say!(locale, "compare.tag-kappa") }</th>
                </tr>
            </thead>
            <tbody>
                for row in &tags {
                    <tr>
                        <th scope="row">{ &row.tag }</th>
                        { for tags.iter().map(|column| cell(agreement, &row.tag, &column.tag)) }
                        <td class="figure">{ one_place(row.agreement) }</td>
                        <td class="figure">{ three_places(row.kappa) }</td>
                    </tr>
                }
            </tbody>
        </table>
    }
}

fn cell(agreement: &Agreement, first: &str, second: &str) -> Html {
    match agreement.count(first, second) {
        0 => html! { <td /> },
        count if first == second => html! { <td class="right">{ count }</td> },
        count => html! { <td class="seldom">{ count }</td> },
    }
}

fn one_place(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

fn three_places(kappa: Option<f64>) -> String {
    kappa.map_or("—".to_owned(), |kappa| format!("{kappa:.3}"))
}
