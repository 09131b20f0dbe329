//! Splitting and joining words and sentences. A tree stays a tree, and `# text` stays true.

use super::cells::{Cells, Column};
use super::sentence::{Sentence, comment_value};
use super::tree::{NodeId, NodeKind, ROOT, ReshapeError, Tree, TreeNode};

/// The relation of Universal Dependencies for a link that nobody has named yet.
const UNSPECIFIED: &str = "dep";
/// Notes in the MISC column that describe the gap after a token.
const GAP_NOTES: [&str; 2] = ["SpaceAfter", "SpacesAfter"];
/// Notes that spell a word or its lemma in another way, or cut it.
const SPELLING_NOTES: [&str; 5] = ["Translit", "LTranslit", "CorrectForm", "MSeg", "MGloss"];
/// The note on a token that starts a paragraph in mid-sentence.
const NEW_PARAGRAPH: &str = "NewPar";

/// Cuts the word at `position` after `at` bytes. The second part depends on the first.
pub fn split_word(
    sentence: &Sentence,
    position: usize,
    at: usize,
) -> Result<Sentence, ReshapeError> {
    let mut tree = Tree::new(sentence, 1)?;
    let row = tree.row_of(position).ok_or(ReshapeError::AtEdge)?;
    let range = tree.range_over(row);
    let key = tree.unused_key();
    let first = &mut tree.nodes[row];
    let form = first.cells.get(Column::Form).to_owned();
    let (left, right) = form.split_at_checked(at).ok_or(ReshapeError::AtEdge)?;
    let left = left.trim_end();
    let right = right.trim_start();
    if left.is_empty() || right.is_empty() {
        return Err(ReshapeError::AtEdge);
    }

    let mut second = TreeNode {
        key,
        kind: NodeKind::Word,
        cells: Cells::of(""),
        head: None,
        edges: Vec::new(),
    };
    second.cells.set(Column::Form, right);
    copy_gap(&first.cells, &mut second.cells);
    if first.head.is_some() {
        second.attach(first.key, UNSPECIFIED, !first.edges.is_empty());
    }

    respell(&mut first.cells, left);
    copy_gap(&Cells::of(""), &mut first.cells);
    let had_no_space = left.len() + right.len() == form.len();
    if range.is_none() && had_no_space {
        first.cells.set_note("SpaceAfter", Some("No"));
    }
    let first_key = first.key;
    if let Some(range) = range {
        tree.nodes[range].move_range_end(first_key, key);
    }
    tree.nodes.insert(row + 1, second);
    Ok(tree.into_sentence())
}

/// Joins the word at `position` to the next. The one higher in the tree gives its tags and head.
pub fn join_words(sentence: &Sentence, position: usize) -> Result<Sentence, ReshapeError> {
    let mut tree = Tree::new(sentence, 1)?;
    let left = tree.row_of(position).ok_or(ReshapeError::AtEdge)?;
    let right = tree.row_of(position + 1).ok_or(ReshapeError::AtEdge)?;
    let range = tree.range_over(left);
    if range != tree.range_over(right) {
        return Err(ReshapeError::AcrossToken);
    }

    let first = tree.nodes[left].clone();
    let second = tree.nodes[right].clone();
    let higher = if tree.depth(right) < tree.depth(left) {
        &second
    } else {
        &first
    };
    let mut joined = TreeNode {
        key: first.key,
        ..higher.clone()
    };
    let gap = if first.cells.is_glued() || range.is_some() {
        ""
    } else {
        " "
    };
    let form = [
        first.cells.get(Column::Form),
        gap,
        second.cells.get(Column::Form),
    ]
    .concat();
    respell(&mut joined.cells, &form);
    copy_gap(&second.cells, &mut joined.cells);
    tree.nodes[left] = joined;
    tree.nodes.remove(right);
    for node in &mut tree.nodes {
        node.redirect(second.key, first.key);
    }
    keep_edges(&mut tree.nodes[left], |head| head != first.key);

    // A multiword token that is left with one word is just that word.
    if let Some(range) = range
        && tree.nodes[range].kind == NodeKind::Range(first.key, first.key)
    {
        let token = tree.nodes.remove(range).cells;
        let word = &mut tree.nodes[left - 1].cells;
        respell(word, token.get(Column::Form));
        copy_gap(&token, word);
    }
    Ok(tree.into_sentence())
}

/// Gives the word at `position` another form.
pub fn respell_word(
    sentence: &Sentence,
    position: usize,
    form: &str,
) -> Result<Sentence, ReshapeError> {
    let mut tree = Tree::new(sentence, 1)?;
    let row = tree.row_of(position).ok_or(ReshapeError::AtEdge)?;
    respell(&mut tree.nodes[row].cells, form);
    if sentence.comment("text").is_some() {
        tree.set_comment("text", &tree.text());
    }
    Ok(tree.into_sentence())
}

/// Starts a new sentence, called `id`, at the word at `position`. Other comments stay with the
/// first.
pub fn split_sentence(
    sentence: &Sentence,
    position: usize,
    id: &str,
) -> Result<[Sentence; 2], ReshapeError> {
    let whole = Tree::new(sentence, 1)?;
    if position == 0 {
        return Err(ReshapeError::AtEdge);
    }
    let row = whole.row_of(position).ok_or(ReshapeError::AtEdge)?;
    let start = match whole.range_over(row) {
        Some(range) if range + 1 < row => return Err(ReshapeError::AcrossToken),
        Some(range) => range,
        None => row,
    };

    let mut first = whole.clone();
    let mut second = whole.clone();
    second.nodes = first.nodes.split_off(start);
    second.comments.clear();
    if second.nodes[0].cells.note(NEW_PARAGRAPH).is_some() {
        second.nodes[0].cells.set_note(NEW_PARAGRAPH, None);
        second.comments.push("# newpar".to_owned());
    }
    reroot(&mut first, |row| whole.depth(row));
    reroot(&mut second, |row| whole.depth(start + row));
    if sentence.comment("sent_id").is_some() {
        second.set_comment("sent_id", id);
    }
    if sentence.comment("text").is_some() {
        first.set_comment("text", &first.text());
        second.set_comment("text", &second.text());
    }
    Ok([first.into_sentence(), second.into_sentence()])
}

/// Appends the `next` sentence, whose root then depends on the first one's.
pub fn join_sentences(first: &Sentence, next: &Sentence) -> Result<Sentence, ReshapeError> {
    let mut tree = Tree::new(first, 1)?;
    let mut second = Tree::new(next, tree.unused_key())?;
    if let Some(root) = tree.nodes.iter().find(|node| node.head == Some(ROOT)) {
        hang_under(root.key, &mut second);
    }
    let starts_paragraph = second.comments.iter().any(|comment| is_boundary(comment));
    if starts_paragraph && let Some(opening) = second.nodes.first_mut() {
        opening.cells.set_note(NEW_PARAGRAPH, Some("Yes"));
    }
    for comment in &second.comments {
        merge_comment(comment, first, &mut tree);
    }
    tree.nodes.extend(second.nodes);
    if first.comment("text").is_some() || next.comment("text").is_some() {
        tree.set_comment("text", &tree.text());
    }
    Ok(tree.into_sentence())
}

fn hang_under(root: NodeId, tree: &mut Tree) {
    for node in &mut tree.nodes {
        for (head, relation) in &mut node.edges {
            if *head == ROOT {
                *head = root;
                *relation = "parataxis".to_owned();
            }
        }
        if node.head == Some(ROOT) {
            node.attach(root, "parataxis", false);
        }
    }
}

/// Adds a comment of a second sentence to the tree that was made of the `first`.
fn merge_comment(comment: &str, first: &Sentence, tree: &mut Tree) {
    if comment_value(comment, "sent_id").is_some() || comment_value(comment, "text").is_some() {
        return;
    }
    let name = comment_name(comment);
    let later = comment_value(comment, name);
    let differs = first
        .comment(name)
        .is_some_and(|earlier| Some(earlier) != later);
    if is_boundary(comment) || (differs && name.ends_with("_id")) {
        // A sentence starts once and has one ID of each kind, so these can only be put on record.
        if let Some(id) = later {
            tree.comments
                .push(format!("# joined_{} = {id}", name.replace(' ', "_")));
        }
    } else if differs
        && let Some(earlier) = first.comment(name)
        && let Some(later) = later
    {
        // A second value for one name would be read as a mistake, so the two are joined.
        tree.set_comment(name, &format!("{earlier} {later}"));
    } else if !tree.comments.iter().any(|kept| kept == comment) {
        tree.comments.push(comment.to_owned());
    }
}

fn comment_name(comment: &str) -> &str {
    let text = comment.trim_start_matches('#');
    text.split('=').next().unwrap_or_default().trim()
}

/// Whether a comment starts a document or a paragraph.
fn is_boundary(comment: &str) -> bool {
    ["newdoc", "newdoc id", "newpar", "newpar id"].contains(&comment_name(comment))
}

/// Gives a word another form, which its lemma and its cut no longer describe.
fn respell(cells: &mut Cells, form: &str) {
    cells.set(Column::Form, form);
    cells.set(Column::Lemma, "");
    cells.set_cut(None);
    for name in SPELLING_NOTES {
        cells.set_note(name, None);
    }
}

fn copy_gap(from: &Cells, to: &mut Cells) {
    for name in GAP_NOTES {
        to.set_note(name, from.note(name));
    }
}

/// Drops enhanced dependencies. A word that loses any is given its basic one, to stay connected.
fn keep_edges(node: &mut TreeNode, keep: impl Fn(NodeId) -> bool) {
    let before = node.edges.len();
    node.edges.retain(|&(head, _)| keep(head));
    if node.edges.len() < before
        && let Some(head) = node.head
    {
        node.edges
            .push((head, node.cells.get(Column::Relation).to_owned()));
    }
}

/// Mends half of a tree: of the words whose head is gone, the highest becomes the root and the
/// others hang on it.
fn reroot(half: &mut Tree, depth: impl Fn(usize) -> usize) {
    let keys: Vec<NodeId> = half.nodes.iter().map(|node| node.key).collect();
    let orphans: Vec<usize> = (0..keys.len())
        .filter(|&row| {
            half.nodes[row]
                .head
                .is_some_and(|head| !keys.contains(&head))
        })
        .collect();
    let top = orphans.iter().copied().min_by_key(|&row| {
        let node = &half.nodes[row];
        let is_punctuation = node.cells.get(Column::Upos) == "PUNCT";
        (node.head != Some(ROOT), is_punctuation, depth(row))
    });
    let root = top.map_or(ROOT, |top| keys[top]);
    for (row, node) in half.nodes.iter_mut().enumerate() {
        let is_enhanced = !node.edges.is_empty();
        if Some(row) == top && node.head != Some(ROOT) {
            node.attach(ROOT, "root", is_enhanced);
        } else if orphans.contains(&row) && node.head != Some(ROOT) {
            node.head = Some(root);
        }
        keep_edges(node, |head| head == ROOT || keys.contains(&head));
        if is_enhanced && node.edges.is_empty() {
            node.edges.push((root, UNSPECIFIED.to_owned()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::corpus::conllu::read_conllu;
    use crate::corpus::conllu::tests::SAMPLE;

    fn sample() -> Sentence {
        read_conllu(SAMPLE).unwrap().remove(0)
    }

    fn columns(sentence: &Sentence, wanted: [usize; 3]) -> Vec<String> {
        let rows = sentence
            .block()
            .lines()
            .filter(|line| !line.starts_with('#'));
        rows.map(|line| wanted.map(|at| line.split('\t').nth(at).unwrap()).join(" "))
            .collect()
    }

    #[test]
    fn a_split_word_widens_its_range_and_moves_the_ids_after_it() {
        let split = split_word(&sample(), 0, 3).unwrap();
        assert_eq!(
            columns(&split, [0, 1, 6]),
            [
                "1-3 Keldimi _",
                "1 Kel 0",
                "2 di 1",
                "3 mi 1",
                "3.1 u _",
                "4 10 000 1"
            ]
        );
        let without_lemma = SAMPLE.replace("\tkel\t", "\t_\t");
        assert_eq!(join_words(&split, 0).unwrap().to_string(), without_lemma);
    }

    #[test]
    fn joining_all_of_a_token_removes_its_range() {
        assert_eq!(
            columns(&join_words(&sample(), 0).unwrap(), [0, 1, 8]),
            ["1 Keldimi _", "1.1 u 1:nsubj", "2 10 000 _"]
        );
    }

    #[test]
    fn each_half_of_a_sentence_gets_a_root_and_a_text() {
        let [first, second] = split_sentence(&sample(), 2, "a-2").unwrap();
        assert_eq!(first.comment("text"), Some("Keldimi"));
        assert_eq!(
            second.to_string(),
            "# sent_id = a-2\n# text = 10 000\n1\t10 000\t_\tNUM\t_\t_\t0\troot\t_\tNote=x\n\n"
        );
        assert_eq!(
            join_sentences(&first, &second).unwrap().to_string(),
            SAMPLE.replace("obl", "parataxis")
        );
    }

    #[test]
    fn a_joined_sentence_starts_once_and_keeps_its_paragraph_break() {
        let with = |id: &str| {
            let comments = format!("# newdoc id = {id}\n# newpar\n# parallel_id = p/{id}\n");
            read_conllu(&(comments + SAMPLE)).unwrap().remove(0)
        };
        let joined = join_sentences(&with("a"), &with("b")).unwrap();
        let names = [
            "newdoc id",
            "parallel_id",
            "joined_newdoc_id",
            "joined_parallel_id",
        ];
        assert_eq!(
            names.map(|name| joined.comment(name)),
            ["a", "p/a", "b", "p/b"].map(Some)
        );
        assert!(
            joined
                .block()
                .contains("\n4-5\tKeldimi\t_\t_\t_\t_\t_\t_\t_\tNewPar=Yes\n")
        );
        let [_, second] = split_sentence(&joined, 3, "c").unwrap();
        assert!(second.block().starts_with("# newpar\n") && !second.block().contains("NewPar"));
    }

    #[test]
    fn a_word_with_a_new_form_loses_what_spelt_the_old_one() {
        let spelt = SAMPLE
            .replace("10 000\t_\tNUM", "10 000\t10 000\tNUM")
            .replace("Note=x", "Note=x|Translit=10.000");
        let split = split_word(&read_conllu(&spelt).unwrap()[0], 2, 2).unwrap();
        assert_eq!(columns(&split, [1, 2, 9])[4..], ["10 _ Note=x", "000 _ _"]);
    }

    #[test]
    fn impossible_changes_are_refused() {
        assert_eq!(join_words(&sample(), 1), Err(ReshapeError::AcrossToken));
        assert_eq!(
            split_sentence(&sample(), 1, "b"),
            Err(ReshapeError::AcrossToken)
        );
        assert_eq!(join_words(&sample(), 2), Err(ReshapeError::AtEdge));
        assert_eq!(split_word(&sample(), 0, 0), Err(ReshapeError::AtEdge));
        assert_eq!(split_word(&sample(), 0, 9), Err(ReshapeError::AtEdge));
        let broken = read_conllu(&SAMPLE.replace("\t1\taux", "\t9\taux"))
            .unwrap()
            .remove(0);
        assert_eq!(
            split_word(&broken, 0, 1),
            Err(ReshapeError::BrokenReference)
        );
    }

    #[test]
    fn any_run_of_changes_leaves_trees_that_spell_their_text() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let mut sentence = join_sentences(&sample(), &sample()).unwrap();
            for _ in 0..12 {
                let position = rng.usize(..sentence.words().count());
                let changed = match rng.u8(..4) {
                    0 => split_word(&sentence, position, rng.usize(..4)),
                    1 => join_words(&sentence, position),
                    2 => split_sentence(&sentence, position, "b")
                        .map(|halves| halves[rng.usize(..2)].clone()),
                    _ => join_sentences(&sentence, &sample()),
                };
                sentence = changed.unwrap_or(sentence);
                assert_eq!(
                    read_conllu(&sentence.to_string()).unwrap(),
                    [sentence.clone()]
                );
                let tree = Tree::new(&sentence, 1).unwrap();
                assert_eq!(
                    tree.nodes
                        .iter()
                        .filter(|node| node.head == Some(ROOT))
                        .count(),
                    1,
                    "{sentence}"
                );
                assert!(
                    (0..tree.nodes.len()).all(|row| tree.depth(row) <= tree.nodes.len()),
                    "{sentence}"
                );
                assert_eq!(sentence.comment("text"), Some(tree.text().as_str()));
            }
        }
    }
}
