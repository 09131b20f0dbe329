//! Sums written out, so that a reader can check them by hand.

use yew::prelude::*;

use crate::classroom::{Locale, count, precise};
use crate::hmm::ln;
use crate::tagger::Ratio;

pub fn probability(p: f64) -> String {
    precise(ln(p), false)
}

/// Says what was counted, then how it was smoothed, and then works out the ratio.
pub fn ratio_working(locale: Locale, counted: Html, smoothing_key: &str, ratio: Ratio) -> Html {
    let seen = count(ratio.count);
    let total = count(ratio.total);
    let extra = count(ratio.extra);
    let fraction = if ratio.extra == 0.0 {
        format!("{seen} / {total}")
    } else {
        format!(
            "({seen} + {extra} × {}) / ({total} + {extra})",
            probability(ratio.share)
        )
    };
    html! {
        <>
            <p>
                { counted }
                if ratio.extra > 0.0 {
                    { " " }
                    { say!(locale, smoothing_key, extra) }
                }
            </p>
            { working(&fraction, &probability(ratio.probability())) }
        </>
    }
}

pub fn working(sum: &str, result: &str) -> Html {
    html! {
        <p class="working">
            { sum }
            { " =\u{a0}" }
            <b>{ result }</b>
        </p>
    }
}
