//! The manual's links, and the files that it names, must exist.
#![cfg(not(target_arch = "wasm32"))]

use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// Text in code type that starts so is taken for a path from the project's root.
const FOLDERS: [&str; 8] = [
    "src/",
    "tests/",
    "scripts/",
    "static/",
    "content/",
    "languages/",
    "models/",
    "npm/",
];

#[derive(Default)]
struct Page {
    anchors: Vec<String>,
    links: Vec<String>,
    code_spans: Vec<String>,
}

impl Page {
    fn read(path: &Path) -> Self {
        let markdown = fs::read_to_string(path).unwrap();
        let mut page = Self::default();
        let mut text = String::new();
        for event in Parser::new_ext(&markdown, Options::ENABLE_TABLES) {
            match event {
                Event::Start(Tag::Heading { .. }) => text.clear(),
                Event::End(TagEnd::Heading(_)) => page.anchors.push(anchor(&text)),
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.links.push(dest_url.to_string())
                }
                Event::Text(words) => text.push_str(&words),
                Event::Code(code) => {
                    text.push_str(&code);
                    page.code_spans.push(code.to_string());
                }
                _ => {}
            }
        }
        page
    }
}

/// As GitHub makes it from a heading.
fn anchor(heading: &str) -> String {
    let dashed = heading.to_lowercase().replace(' ', "-");
    dashed
        .chars()
        .filter(|&c| c.is_alphanumeric() || c == '-' || c == '_')
        .collect()
}

fn manual_pages() -> Vec<PathBuf> {
    let files = fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    files
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .collect()
}

fn all_pages() -> Vec<PathBuf> {
    let mut pages = manual_pages();
    pages.extend(["README.md", "npm/README.md"].map(PathBuf::from));
    pages
}

#[test]
fn every_link_within_the_project_leads_to_a_file_and_a_heading() {
    for path in all_pages() {
        for link in Page::read(&path)
            .links
            .iter()
            .filter(|link| !link.contains("://"))
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                path.clone()
            } else {
                path.with_file_name(file)
            };
            assert!(target.exists(), "{path:?} links to the missing file {link}");
            if !anchor.is_empty() {
                let anchors = Page::read(&target).anchors;
                assert!(
                    anchors.iter().any(|known| known == anchor),
                    "{path:?} links to the missing heading {link}"
                );
            }
        }
    }
}

#[test]
fn every_path_that_a_page_names_exists() {
    for path in all_pages() {
        for code in Page::read(&path).code_spans {
            let named = code.split(' ').next().unwrap();
            // Capitals stand for a name of the reader's choosing.
            if FOLDERS.iter().any(|folder| named.starts_with(folder))
                && !named.contains(char::is_uppercase)
            {
                assert!(
                    Path::new(named).exists(),
                    "{path:?} names the missing {named}"
                );
            }
        }
    }
}

#[test]
fn the_readme_lists_every_page() {
    let links = Page::read(Path::new("README.md")).links;
    for page in manual_pages() {
        assert!(links.iter().any(|link| Path::new(link) == page), "{page:?}");
    }
}
