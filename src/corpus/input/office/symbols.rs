//! The characters that Word's Insert Symbol stores as a font and a code.

/// The Symbol font from code 0x20 to 0x7E, and from 0xA1 to 0xE5.
const SYMBOL_LOW: &str = " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_\
                          ‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
const SYMBOL_HIGH: &str = "ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉\
                           ∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑";
/// Those that Word's own AutoCorrect inserts, and the ticks.
const WINGDINGS: [(u32, char); 8] = [
    (0x4a, '☺'),
    (0x4c, '☹'),
    (0xdf, '←'),
    (0xe0, '→'),
    (0xe7, '←'),
    (0xe8, '→'),
    (0xfb, '✗'),
    (0xfc, '✓'),
];

/// `code` is hexadecimal. `None` is a picture that we have no character for.
pub fn symbol(font: &str, code: &str) -> Option<char> {
    let code = u32::from_str_radix(code, 16).ok()?;
    let is_private = (0xf000..=0xf0ff).contains(&code);
    let place = if is_private { code - 0xf000 } else { code };
    match (font, place) {
        ("Symbol", 0x20..=0x7e) => SYMBOL_LOW.chars().nth(place as usize - 0x20),
        ("Symbol", 0xa1..) => SYMBOL_HIGH.chars().nth(place as usize - 0xa1),
        ("Wingdings", _) => WINGDINGS
            .iter()
            .find(|&&(known, _)| known == place)
            .map(|&(_, c)| c),
        _ if is_private || font.contains("dings") => None,
        _ => char::from_u32(code).filter(|c| !c.is_control()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_line_up_with_their_codes() {
        let codes = ["F041", "F061", "F07E", "F0B1", "F0B4", "F0CE", "F0E5"];
        let found: String = codes
            .iter()
            .filter_map(|code| symbol("Symbol", code))
            .collect();
        assert_eq!(found, "Αα∼±×∈∑");
    }
}
