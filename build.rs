//! Lists the languages that have a description and a model, so that adding one changes no code, and
//! picks out the part of the Uzbek word list that a trained model does not hold.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=languages");
    println!("cargo::rerun-if-changed=models/fetched");
    let mut codes = Vec::new();
    for folder in fs::read_dir("languages")? {
        codes.push(folder?.file_name().to_string_lossy().into_owned());
    }
    codes.sort();

    let mut descriptions = String::new();
    let mut models = String::new();
    let mut names = String::from(r#""uz", "uz-upos", "uz-plain","#);
    for code in codes {
        let description = format!("languages/{code}/language.txt");
        let model = format!("models/fetched/{code}.panjara");
        if !Path::new(&description).exists() {
            continue;
        }
        descriptions += &included(&code, "include_str", &description);
        if Path::new(&model).exists() {
            models += &included(&code, "include_bytes", &model);
            names += &format!("{code:?},");
        }
    }

    let out = env::var("OUT_DIR").map_err(io::Error::other)?;
    fs::write(
        format!("{out}/descriptions.rs"),
        format!("&[{descriptions}]"),
    )?;
    fs::write(format!("{out}/subclass-words.txt"), subclass_lines()?)?;
    fs::write(format!("{out}/models.rs"), format!("&[{models}]"))?;
    fs::write(format!("{out}/names.rs"), format!("&[{names}]"))
}

/// The source of a pair: a language's code, and the contents of one of the package's files.
fn included(code: &str, include: &str, path: &str) -> String {
    format!(r#"({code:?}, {include}!(concat!(env!("CARGO_MANIFEST_DIR"), "/{path}"))),"#)
}

/// The lines whose heading has subclasses after its class.
fn subclass_lines() -> io::Result<String> {
    let mut kept = String::new();
    for line in fs::read_to_string("languages/uz/words.txt")?.lines() {
        let heading = line.split(':').next().unwrap_or_default();
        if !line.starts_with('#') && heading.contains(' ') {
            kept.extend([line, "\n"]);
        }
    }
    Ok(kept)
}
