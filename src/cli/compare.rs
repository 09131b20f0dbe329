//! `panjara compare`.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;

use panjara::compare::{Agreement, Comparison, PairAgreement};
use panjara::corpus::{Scheme, Tagset};
use serde_json::{Value, json};

use super::failure::{Failure, Outcome, tell};
use super::formats::{InputChoice, schemes};
use super::reading::read_versions;

/// Measure how far two or more annotators of one text agree
///
/// The files may be in any formats, and cut into words a little differently. The words that all of
/// them have and have tagged are compared. For more than two files, kappa is the mean over the
/// pairs.
#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON instead of tables
    #[arg(long)]
    json: bool,
    /// Which tags to compare [default: those that a work file was corrected in, or else upos,
    /// national or own, the first that every file has]
    #[arg(long, value_parser = schemes())]
    tags: Option<Scheme>,
    #[command(flatten)]
    input: InputChoice,
    /// Tagged corpora or work files; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

impl Arguments {
    pub fn run(self, out: &mut impl Write) -> Outcome {
        let mut versions = Vec::new();
        for path in &self.files {
            versions.extend(read_versions(path, &self.input)?);
        }
        let comparison = Comparison::new(&versions, self.tags).map_err(|cause| {
            let names: Vec<String> = self
                .files
                .iter()
                .map(|path| path.display().to_string())
                .collect();
            Failure::Input(names.join(", "), cause.to_string())
        })?;
        if comparison.guessed > 0 {
            tell(&format!(
                "warning: {} of the words compared have a model's unchecked guess",
                comparison.guessed
            ));
        }
        if self.json {
            writeln!(out, "{}", as_json(&comparison))?;
        } else {
            print_tables(&comparison, out)?;
        }
        Ok(())
    }
}

fn scheme_name(scheme: Scheme) -> &'static str {
    scheme.tagset().map_or("own", Tagset::name)
}

fn as_json(comparison: &Comparison) -> Value {
    let pairs = comparison
        .pairs
        .iter()
        .map(|pair| pair_as_json(pair, &comparison.names));
    json!({
        "words": comparison.words,
        "agreement": comparison.agreement(),
        "kappa": comparison.kappa(),
        "tagset": scheme_name(comparison.scheme),
        "versions": comparison.names,
        "disagreements": comparison.words - comparison.agreed,
        "guessed": comparison.guessed,
        "untagged": comparison.untagged,
        "unaligned": comparison.unaligned,
        "pairs": pairs.collect::<Vec<_>>(),
    })
}

fn pair_as_json(pair: &PairAgreement, names: &[String]) -> Value {
    let by_tag = pair.agreement.by_tag();
    json!({
        "first": names[pair.first],
        "second": names[pair.second],
        "agreement": pair.agreement.share(),
        "kappa": pair.agreement.kappa(),
        "tags": by_tag.iter().map(|tag| (&tag.tag, tag)).collect::<BTreeMap<_, _>>(),
        "confusion": pair.agreement,
    })
}

fn print_tables(comparison: &Comparison, out: &mut impl Write) -> io::Result<()> {
    writeln!(
        out,
        "words compared  {} ({} tags)",
        comparison.words,
        scheme_name(comparison.scheme)
    )?;
    writeln!(
        out,
        "agreement       {:.1}%",
        100.0 * comparison.agreement()
    )?;
    writeln!(out, "kappa           {}", three_places(comparison.kappa()))?;
    if comparison.untagged > 0 {
        writeln!(
            out,
            "left out        {} that some version has not tagged",
            comparison.untagged
        )?;
    }
    for (name, &count) in comparison.names.iter().zip(&comparison.unaligned) {
        if count > 0 {
            writeln!(
                out,
                "left out        {count} of {name} that another cuts differently or lacks"
            )?;
        }
    }
    for PairAgreement {
        first,
        second,
        agreement,
    } in &comparison.pairs
    {
        let kappa = three_places(agreement.kappa());
        writeln!(
            out,
            "\n{} (rows) against {} (columns), kappa {kappa}",
            comparison.names[*first], comparison.names[*second]
        )?;
        print_matrix(agreement, out)?;
    }
    Ok(())
}

fn print_matrix(agreement: &Agreement, out: &mut impl Write) -> io::Result<()> {
    let tags = agreement.by_tag();
    let longest = tags
        .iter()
        .map(|tag| tag.tag.chars().count())
        .max()
        .unwrap_or(0);
    let width = longest.max(agreement.words().to_string().len()) + 1;
    write!(out, "{:width$} agreement  kappa ", "")?;
    for column in &tags {
        write!(out, "{:>width$}", column.tag)?;
    }
    for row in &tags {
        write!(
            out,
            "\n{:width$} {:>8.1}% {:>6} ",
            row.tag,
            100.0 * row.agreement,
            three_places(row.kappa)
        )?;
        for column in &tags {
            match agreement.count(&row.tag, &column.tag) {
                0 => write!(out, "{:>width$}", ".")?,
                count => write!(out, "{count:>width$}")?,
            }
        }
    }
    writeln!(out)
}

fn three_places(kappa: Option<f64>) -> String {
    kappa.map_or("-".to_owned(), |kappa| format!("{kappa:.3}"))
}
