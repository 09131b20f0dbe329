//! Each kind of case that makes Uzbek stemming hard. The expected values are model-written.

use panjara::tagger::{Cell, word_analyses};
use panjara::{TaggedWord, Tagger};

fn tag(text: &str) -> Vec<TaggedWord> {
    let tagger = Tagger::built_in("uz").unwrap();
    let words: Vec<&str> = tagger
        .sentences(text)
        .flatten()
        .map(|token| &text[token])
        .collect();
    tagger.tag(&words).unwrap()
}

/// Checks cases written `cut root dictionary-form`, as read under a given tag.
#[track_caller]
fn check(class: &'static str, cases: &[&str]) {
    let tagger = Tagger::built_in("uz").unwrap();
    for &case in cases {
        let word = case.split(' ').next().unwrap().replace('+', "");
        let lattice = tagger.lattice(&[&word]);
        let tag = tagger.model().find_tag(class).unwrap();
        let is_name = word.starts_with(char::is_uppercase);
        let best = &word_analyses(&lattice, Cell { word: 0, tag }, class, is_name)[0];
        let found = [best.cut().join("+"), best.root(), best.dictionary_form()];
        assert_eq!(found.join(" "), case);
    }
}

#[test]
fn inflection_comes_off_in_its_order() {
    check(
        "N",
        &[
            "kitob+lar+imiz+dan kitob kitob",
            "uy+dagi+lar+ga uy uy",
            "bola+si+ning bola bola",
            "talaba+man talaba talaba",
        ],
    );
    check(
        "VB",
        &[
            "yoz+ma+gan+lig+i+ni yoz yozmoq",
            "kel+yap+siz+mi kel kelmoq",
            "oʻqi+y+di oʻqi oʻqimoq",
            "bor+ol+ma+di+k bor bormoq",
        ],
    );
    check(
        "JJ",
        &[
            "katta+roq katta katta",
            "koʻp+roq koʻp koʻp",
            "yaxshi+roq yaxshi yaxshi",
        ],
    );
    check(
        "NUM",
        &[
            "besh+inchi besh besh",
            "bit+ta bir bir",
            "ikk+ov+i ikki ikki",
            "5+ta 5 5",
        ],
    );
}

#[test]
fn derivation_stays_in_the_dictionary_form() {
    check(
        "VB",
        &[
            "muz+la+di muz muzlamoq",
            "tuz+la+di tuz tuzlamoq",
            "sodda+lash+tir+il+a+di sodda soddalashtirmoq",
        ],
    );
    check(
        "VB",
        &[
            "koʻz+la+gan koʻz koʻzlamoq",
            "raqam+lash+tir+il+gan raqam raqamlashtirmoq",
        ],
    );
    check(
        "N",
        &[
            "maktab+dosh+lar+imiz maktab maktabdosh",
            "sinf+dosh+im sinf sinfdosh",
            "gul+zor+da gul gulzor",
            "yoʻl+ak+da yoʻl yoʻlak",
        ],
    );
    check(
        "JJ",
        &[
            "ixtiyor+iy ixtiyor ixtiyoriy",
            "tarix+iy tarix tarixiy",
            "bil+im+don bil bilimdon",
            "bil+im+li bil bilimli",
        ],
    );
}

#[test]
fn voice_can_come_before_derivation() {
    check(
        "N",
        &[
            "oʻch+ir+gʻich oʻch oʻchirgʻich",
            "muz+la+t+kich muz muzlatkich",
            "sovu+t+gich sovu sovutgich",
        ],
    );
}

#[test]
fn sound_changes_are_undone() {
    check(
        "N",
        &[
            "qishlogʻ+im qishloq qishloq",
            "pichogʻ+i pichoq pichoq",
            "yurag+im yurak yurak",
            "koʻylag+ing koʻylak koʻylak",
        ],
    );
    check(
        "N",
        &[
            "bosh+ligʻ+i bosh boshliq",
            "doʻst+lig+imiz doʻst doʻstlik",
            "taro+gʻ+i+ni tara taroq",
            "soʻro+gʻ+i soʻra soʻroq",
        ],
    );
    check(
        "N",
        &[
            "shahr+im shahar shahar",
            "oʻgʻl+im oʻgʻil oʻgʻil",
            "singl+im singil singil",
            "burn+i burun burun",
            "ogʻz+i+ga ogʻiz ogʻiz",
        ],
    );
    check(
        "N",
        &[
            "obroʻ+yimiz obroʻ obroʻ",
            "mavqe+yi mavqe mavqe",
            "parvo+yim parvo parvo",
            "toq+qa togʻ togʻ",
        ],
    );
    check(
        "P",
        &[
            "me+ning men men",
            "se+ni sen sen",
            "u+nga u u",
            "shu+ndan shu shu",
        ],
    );
    check("VB", &["san+a+y+di son sanamoq", "yash+a+di yosh yashamoq"]);
    check("JJ", &["issi+q+roq isi issiq"]);
}

#[test]
fn a_root_keeps_an_ending_that_looks_like_a_suffix() {
    check(
        "N",
        &[
            "lavozim+i+da lavozim lavozim",
            "iqlim+i iqlim iqlim",
            "kishi+ning kishi kishi",
            "parda parda parda",
        ],
    );
}

#[test]
fn names_and_new_words_lose_inflection_only() {
    check(
        "N",
        &[
            "Oʻzbekiston+dan Oʻzbekiston Oʻzbekiston",
            "Paxtakor+ning Paxtakor Paxtakor",
            "Toshkent+da Toshkent Toshkent",
        ],
    );
    check(
        "N",
        &[
            "Kennedi Kennedi Kennedi",
            "Skarlatti Skarlatti Skarlatti",
            "Skarlatti+ning Skarlatti Skarlatti",
        ],
    );
    check(
        "N",
        &[
            "kibermakon+da kibermakon kibermakon",
            "neyrotarmoq+lar+ni neyrotarmoq neyrotarmoq",
        ],
    );
    check(
        "N",
        &[
            "samarqand+lik Samarqand samarqandlik",
            "buxoro+lik+lar Buxoro buxorolik",
        ],
    );
}

#[test]
fn the_decoded_tag_decides_the_cut() {
    for (sentence, t, cut, dictionary_form) in [
        ("Akbar kecha olma yedi", 2, "olma", "olma"),
        ("Sen bozordan kitob olma", 3, "ol+ma", "olmoq"),
        (
            "Ertalab nonushtaga quymoq tayyorlandi",
            2,
            "quy+moq",
            "quymoq",
        ),
        (
            "Zarifa mehmonlarga choy quymoqchi boʻldi",
            3,
            "quy+moqchi",
            "quymoq",
        ),
        ("Biz xat yozdik", 2, "yoz+di+k", "yozmoq"),
        ("Biz yozda dam oldik", 1, "yoz+da", "yoz"),
    ] {
        let word = &tag(sentence)[t];
        assert_eq!(
            (word.cut.join("+").as_str(), word.dictionary_form.as_deref()),
            (cut, Some(dictionary_form))
        );
    }
}

#[test]
fn a_word_gets_its_lemma_however_it_is_inflected() {
    for (sentence, t, cut, lemma) in [
        ("Sizlar kech yozdingizlar", 2, "yoz+di+ngizlar", "yoz"),
        ("Bir marta yozsangchi", 2, "yoz+sa+ng+chi", "yoz"),
        ("Gullaringiz ochildi", 0, "Gul+lar+ingiz", "gul"),
        ("Uning qadrini bil", 1, "qadr+i+ni", "qadr"),
        ("Uning singlisi keldi", 1, "singl+isi", "singil"),
        ("U bilimga ega boʻldi", 2, "ega", "ega"),
        ("Osmon tim-tiniq edi", 1, "tim-tiniq", "tim-tiniq"),
        ("Mehmonlar kecha qaytishgan", 2, "qayt+ish+gan", "qayt"),
        ("Siz qayerga borasiz", 2, "bor+a+siz", "bor"),
    ] {
        let word = &tag(sentence)[t];
        assert_eq!(
            [&word.cut.join("+"), word.lemma.as_ref().unwrap()],
            [cut, lemma]
        );
    }
}

#[test]
fn a_suffix_that_a_sign_parts_from_its_word_is_no_noun() {
    for (sentence, t) in [
        ("«Paxtakor»ning oʻyini", 3),
        ("Narx 7%dan oshdi", 3),
        ("(AQSh)ga bordi", 3),
    ] {
        // UT itself gives such a suffix either tag.
        let upos = tag(sentence)[t].upos;
        assert!(matches!(upos, Some("ADP" | "X")), "{sentence}");
    }
}

#[test]
fn a_verb_and_its_auxiliary_can_be_one_form() {
    let tagger = Tagger::built_in("uz").unwrap();
    for form in ["yozgan emas", "yozgan edim", "yozmoqchi ekan"] {
        let word = tagger.tag(&["U", form]).unwrap().remove(1);
        assert_eq!([&word.tag, &word.lemma.unwrap()], ["VB", "yoz"], "{form}");
    }
}

#[test]
fn classes_that_the_treebanks_barely_have_are_reachable() {
    for (sentence, t, expected) in [
        ("U albatta keladi", 1, "MD"),
        ("Demak, ertaga ketamiz", 0, "MD"),
        ("Eshik taq-tuq qildi", 1, "IM"),
        ("Yurak duk-duk urdi", 1, "IM"),
        ("U boshini chayqadi, xolos", 4, "Prt"),
        ("Choy yoxud qahva iching", 1, "C"),
    ] {
        assert_eq!(tag(sentence)[t].tag, expected, "{sentence}");
    }
}

#[test]
fn subclasses_follow_from_form_and_lists() {
    for (sentence, t, expected) in [
        ("Biz Toshkentga bordik", 1, "NP"),
        ("Biz Toshkentga bordik", 0, "PP PD PD0"),
        ("Ishchilar keldi", 0, "NC ND ND1"),
        ("Mening ota-onam keldi", 3, "NC NCpl ND0"),
        ("Katta-katta uylar qurildi", 0, "JJRep JJD0"),
        ("U kitobni oʻqib chiqdi", 2, "VBL VBD VBD0"),
        ("U kitobni oʻqib chiqdi", 3, "VBH VBD VBD0"),
        ("U talaba edi", 2, "VBNotF"),
        ("Bordim, chunki chaqirdi", 2, "C0 CS"),
        ("Sinfda yigirma besh bola bor", 2, "NUMCmp"),
    ] {
        assert_eq!(
            tag(sentence)[t].subclasses.join(" "),
            expected,
            "{sentence}"
        );
    }
}

#[test]
fn any_string_is_cut_into_its_own_pieces() {
    let pieces = [
        "kitob", "ol", "lar", "i", "g‘", "ни", "я", "-", "la", "sh", "tir", "5", "Ö", "\u{ad}",
        "中", "'", "ma",
    ];
    let tagger = Tagger::built_in("uz").unwrap();
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..3000 {
        let word: String = (0..rng.usize(..12))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        assert_eq!(tagger.tag(&[&word]).unwrap()[0].cut.concat(), word);
    }
}
