//! One model-labelled corpus in the notations of other tools.

/// Each has the two sentences `Biz/PRON qishloqqa/NOUN bordik/VERB ./PUNCT` and
/// `Qor/NOUN yogʻdi/VERB`.
pub const OTHER_TOOLS: [&str; 15] = [
    "Biz_PRON qishloqqa_NOUN bordik_VERB ._PUNCT\nQor_NOUN yogʻdi_VERB",
    "Biz|PRON qishloqqa|NOUN bordik|VERB.\nQor|NOUN yogʻdi|VERB",
    "Biz/PRON/biz qishloqqa/NOUN/qishloq bordik/VERB/bor.\nQor/NOUN/qor yogʻdi/VERB/yogʻ",
    "Biz/biz/PRON qishloqqa/qishloq/NOUN bordik/bor/VERB ././PUNCT\nQor/qor/NOUN yogʻdi/yogʻ/VERB",
    "Biz   PRON  biz\nqishloqqa NOUN qishloq\nbordik VERB bor\n. PUNCT .\n\n\
     Qor NOUN qor\nyogʻdi VERB yogʻ",
    "<doc id=\"d\" title='Safar'>\n<p>\n## birinchi\n<s>\nBiz\tPRON\tbiz\n\
     qishloqqa\tNOUN\tqishloq\nbordik\tVERB\tbor\n<g/>\n.\tPUNCT\t.\n</s>\n<s id=\"b\">\n\
     Qor\tNOUN\tqor\nyogʻdi\tVERB\tyogʻ\n</s>\n</p>\n</doc>",
    "Biz\tPRON\tbiz\nqishloqqa\tNOUN\t<unknown>\nbordik\tVERB\tbor\n.\tPUNCT\t.\n\
     Qor\tNOUN\tqor\nyogʻdi\tVERB\tyogʻ",
    "#FORMAT=WebAnno TSV 3.3\n#T_SP=api.type.pos.POS|coarseValue|PosValue\n\
     #T_SP=api.type.Lemma|value\n#T_SP=api.type.NamedEntity|value\n\n\n\
     #Text=Biz qishloqqa bordik.\n1-1\t0-3\tBiz\tPRON\t*\tbiz\t_\t\n\
     1-2\t4-13\tqishloqqa\tNOUN[1]\t*[1]\tqishloq\tLOC\t\n1-3\t14-20\tbordik\tVERB\t*\tbor\t_\t\n\
     1-4\t20-21\t.\tPUNCT\t*\t.\t_\t\n\n#Text=Qor yogʻdi\n2-1\t22-25\tQor\tNOUN\t*\tqor\t_\t\n\
     2-2\t26-32\tyogʻdi\tVERB\t*\tyogʻ\t_\t",
    r#"{"id": "a", "tokens": ["Biz", "qishloqqa", "bordik", "."],
        "pos_tags": ["PRON", "NOUN", "VERB", "PUNCT"]}
       {"tokens": ["Qor", "yogʻdi"], "pos_tags": ["NOUN", "VERB"], "ner": ["O", "O"]}"#,
    r#"[[["Biz", "PRON"], ["qishloqqa", "NOUN"], ["bordik", "VERB"], [".", "PUNCT"]],
        [["Qor", "NOUN"], ["yogʻdi", "VERB"]]]"#,
    r#"{"name": "Safar", "sentences": [
        {"words": [{"text": "Biz", "upos": "PRON"}, {"text": "qishloqqa", "upos": "NOUN"},
                   {"text": "bordik", "upos": "VERB"}, {"text": ".", "upos": "PUNCT"}]},
        {"words": [{"text": "Qor", "upos": "NOUN"}, {"text": "yogʻdi", "upos": "VERB"}]}]}"#,
    "# global.columns = FORM NE UPOS\nBiz\t_\tPRON\nqishloqqa\tLOC\tNOUN\nbordik\t_\tVERB\n\
     .\t_\tPUNCT\n\nQor\t_\tNOUN\nyogʻdi\t_\tVERB\n",
    "<?xml version=\"1.0\"?>\n<text><!-- izoh -->\n<s n=\"1\">\n<w pos=\"PRON\">Biz</w>\n\
     <w pos=\"NOUN\" lemma=\"qishloq\">qishloqqa</w> <w pos=\"VERB\">bordik</w>.</s>\n\
     <s><token form=\"Qor\" tag=\"NOUN\"/><w pos=\"VERB\">yog&#699;di</w></s></text>",
    "tokens,tags\nBiz qishloqqa bordik .,PRON NOUN VERB PUNCT\nQor yogʻdi,NOUN VERB",
    "№\tSoʻz\tBelgi\tIzoh\n1\tBiz\tPRON\n2\tqishloqqa\tNOUN\tjoy nomi\n3\tbordik\tVERB\n\
     4\t.\tPUNCT\n1\tQor\tNOUN\n2\tyogʻdi\tVERB",
];
