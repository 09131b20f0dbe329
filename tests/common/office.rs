//! The least that makes a Word or an Excel file.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

pub fn archive(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        archive
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn docx(body: &str) -> Vec<u8> {
    archive(&[(
        "word/document.xml",
        &format!("<w:document xmlns:w=\"w\"><w:body>{body}</w:body></w:document>"),
    )])
}

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

pub fn relation(kind: &str, target: &str) -> String {
    let attributes = format!("Id=\"rId1\" Type=\"{RELATIONS}/{kind}\" Target=\"{target}\"");
    format!("<Relationships><Relationship {attributes}/></Relationships>")
}

pub fn xlsx(rows: &str) -> Vec<u8> {
    let sheets = "<sheets><sheet name=\"Korpus\" sheetId=\"1\" r:id=\"rId1\"/></sheets>";
    archive(&[
        (
            "_rels/.rels",
            &relation("officeDocument", "xl/workbook.xml"),
        ),
        (
            "xl/workbook.xml",
            &format!("<workbook xmlns:r=\"{RELATIONS}\">{sheets}</workbook>"),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            &relation("worksheet", "worksheets/sheet1.xml"),
        ),
        (
            "xl/worksheets/sheet1.xml",
            &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ])
}

pub fn sheet_row(line: usize, cells: &[&str]) -> String {
    let mut row = format!("<row r=\"{line}\">");
    for (column, text) in ('B'..).zip(cells) {
        row += &format!("<c r=\"{column}{line}\" t=\"inlineStr\"><is><t>{text}</t></is></c>");
    }
    row + "</row>"
}

pub fn word_table_cell(text: &str) -> String {
    format!("<w:tc><w:p><w:r><w:t>{text}</w:t></w:r></w:p></w:tc>")
}
