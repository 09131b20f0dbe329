//! Lists the languages that have a description and a model, so that adding one changes no code.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=languages\ncargo::rerun-if-changed=models/fetched");
    let mut codes: Vec<String> =
        fs::read_dir("languages")?.flatten().filter_map(|folder| folder.file_name().into_string().ok()).collect();
    codes.retain(|code| Path::new(&format!("languages/{code}/language.txt")).exists());
    codes.sort();
    let file =
        |kind: &str, path: String| format!("include_{kind}!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{path}\"))");
    let descriptions: String = codes
        .iter()
        .map(|code| format!("({code:?}, {}),", file("str", format!("languages/{code}/language.txt"))))
        .collect();
    codes.retain(|code| Path::new(&format!("models/fetched/{code}.panjara")).exists());
    let names: String = codes.iter().map(|code| format!("{code:?},")).collect();
    let models: String = codes
        .iter()
        .map(|code| format!("({code:?}, {}),", file("bytes", format!("models/fetched/{code}.panjara"))))
        .collect();
    let out = env::var("OUT_DIR").map_err(io::Error::other)?;
    fs::write(format!("{out}/descriptions.rs"), format!("&[{descriptions}]"))?;
    fs::write(format!("{out}/names.rs"), format!("&[\"uz\", \"uz-upos\", {names}]"))?;
    fs::write(format!("{out}/models.rs"), format!("&[{models}]"))
}
