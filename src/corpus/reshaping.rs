//! Splitting and joining words and sentences. A tree stays a tree, and `# text` stays true.

use super::sentence::comment_value;
use super::tree::{Key, Kind, Node, ROOT, Tree};
use super::{Cells, Column, Record, Sentence};

/// The relation of Universal Dependencies for a link that nobody has named yet.
const UNSPECIFIED: &str = "dep";
/// Notes in the MISC column that describe the gap after a token.
const GAP_NOTES: [&str; 2] = ["SpaceAfter", "SpacesAfter"];

/// Why a split or a join cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// One side would be empty.
    AtEdge,
    /// It would cross the boundary of a multiword token.
    AcrossToken,
    /// A head or a range in the file names a word that is not there.
    BrokenReference,
}

impl Sentence {
    /// Cuts the word at `position` after `at` bytes. The second part depends on the first.
    pub fn split_word(&self, position: usize, at: usize) -> Result<Self, Refusal> {
        let mut tree = Tree::new(self, 1)?;
        let row = tree.row_of(position).ok_or(Refusal::AtEdge)?;
        let (range, key) = (tree.range_over(row), tree.unused_key());
        let first = &mut tree.nodes[row];
        let form = first.cells.get(Column::Form).to_owned();
        let (left, right) =
            form.split_at_checked(at).map(|(a, b)| (a.trim_end(), b.trim_start())).ok_or(Refusal::AtEdge)?;
        if left.is_empty() || right.is_empty() {
            return Err(Refusal::AtEdge);
        }
        let mut second = Node { key, kind: Kind::Word, cells: Cells::of(""), head: None, edges: Vec::new() };
        second.cells.set(Column::Form, right);
        copy_gap(&first.cells, &mut second.cells);
        if first.head.is_some() {
            second.attach(first.key, UNSPECIFIED, !first.edges.is_empty());
        }
        respell(&mut first.cells, left);
        copy_gap(&Cells::of(""), &mut first.cells);
        first.cells.set_note("SpaceAfter", (range.is_none() && left.len() + right.len() == form.len()).then_some("No"));
        let first_key = first.key;
        if let Some(Kind::Range(_, last)) = range
            .map(|range| &mut tree.nodes[range].kind)
            .filter(|kind| matches!(kind, Kind::Range(_, last) if *last == first_key))
        {
            *last = key;
        }
        tree.nodes.insert(row + 1, second);
        Ok(tree.into_sentence())
    }

    /// Joins the word at `position` to the next. The one higher in the tree gives its tags and its head.
    pub fn join_words(&self, position: usize) -> Result<Self, Refusal> {
        let mut tree = Tree::new(self, 1)?;
        let (left, right) = tree.row_of(position).zip(tree.row_of(position + 1)).ok_or(Refusal::AtEdge)?;
        let range = tree.range_over(left);
        if range != tree.range_over(right) {
            return Err(Refusal::AcrossToken);
        }
        let (first, second) = (tree.nodes[left].clone(), tree.nodes[right].clone());
        let mut joined =
            Node { key: first.key, ..if tree.depth(right) < tree.depth(left) { &second } else { &first }.clone() };
        let gap = if first.cells.is_glued() || range.is_some() { "" } else { " " };
        respell(&mut joined.cells, &[first.cells.get(Column::Form), gap, second.cells.get(Column::Form)].concat());
        copy_gap(&second.cells, &mut joined.cells);
        tree.nodes[left] = joined;
        tree.nodes.remove(right);
        let rename = |key: &mut Key| *key = if *key == second.key { first.key } else { *key };
        for node in &mut tree.nodes {
            node.head.iter_mut().chain(node.edges.iter_mut().map(|(head, _)| head)).for_each(rename);
            if let Kind::Range(_, last) = &mut node.kind {
                rename(last);
            }
        }
        keep_edges(&mut tree.nodes[left], |head| head != first.key);
        if let Some(range) = range.filter(|&range| tree.nodes[range].kind == Kind::Range(first.key, first.key)) {
            let token = tree.nodes.remove(range).cells;
            respell(&mut tree.nodes[left - 1].cells, token.get(Column::Form));
            copy_gap(&token, &mut tree.nodes[left - 1].cells);
        }
        Ok(tree.into_sentence())
    }

    /// Starts a new sentence, called `id`, at the word at `position`. Other comments stay with the first.
    pub fn split_before(&self, position: usize, id: &str) -> Result<[Self; 2], Refusal> {
        let whole = Tree::new(self, 1)?;
        let row = whole.row_of(position).filter(|_| position > 0).ok_or(Refusal::AtEdge)?;
        let start = match whole.range_over(row) {
            Some(range) if range + 1 < row => return Err(Refusal::AcrossToken),
            range => range.unwrap_or(row),
        };
        let mut halves = [whole.clone(), whole.clone()];
        halves[1].nodes = halves[0].nodes.split_off(start);
        halves[1].comments.clear();
        if self.comment("sent_id").is_some() {
            halves[1].set_comment("sent_id", id);
        }
        for (half, offset) in halves.iter_mut().zip([0, start]) {
            reroot(half, |row| whole.depth(offset + row));
            if self.comment("text").is_some() {
                half.set_comment("text", &half.text());
            }
        }
        Ok(halves.map(Tree::into_sentence))
    }

    /// Appends the next sentence, whose root then depends on this one's.
    pub fn join(&self, next: &Self) -> Result<Self, Refusal> {
        let mut tree = Tree::new(self, 1)?;
        let mut second = Tree::new(next, tree.unused_key())?;
        if let Some(root) = tree.nodes.iter().find(|node| node.head == Some(ROOT)).map(|node| node.key) {
            for node in &mut second.nodes {
                let from_root = node.edges.iter_mut().filter(|(head, _)| *head == ROOT);
                from_root.for_each(|edge| *edge = (root, "parataxis".to_owned()));
                if node.head == Some(ROOT) {
                    node.attach(root, "parataxis", false);
                }
            }
        }
        // A second value for one name would be read as a mistake, so the two are joined.
        for comment in second
            .comments
            .iter()
            .filter(|line| ["sent_id", "text"].iter().all(|name| comment_value(line, name).is_none()))
        {
            let name = comment.trim_start_matches('#').split('=').next().unwrap_or_default().trim();
            match self.comment(name).zip(comment_value(comment, name)) {
                Some((first, second)) if first != second => tree.set_comment(name, &format!("{first} {second}")),
                _ if tree.comments.contains(comment) => {}
                _ => tree.comments.push(comment.clone()),
            }
        }
        tree.nodes.extend(second.nodes);
        if self.comment("text").or(next.comment("text")).is_some() {
            tree.set_comment("text", &tree.text());
        }
        Ok(tree.into_sentence())
    }
}

/// Gives a word another form, which its cut no longer describes.
fn respell(cells: &mut Cells, form: &str) {
    cells.set(Column::Form, form);
    cells.set_note(Record::CUT, None);
}

fn copy_gap(from: &Cells, to: &mut Cells) {
    for name in GAP_NOTES {
        to.set_note(
            name,
            from.get(Column::Misc).split('|').find_map(|note| note.strip_prefix(name)?.strip_prefix('=')),
        );
    }
}

/// Drops enhanced dependencies. A word that loses any is given its basic one, to stay connected.
fn keep_edges(node: &mut Node, keep: impl Fn(Key) -> bool) {
    let before = node.edges.len();
    node.edges.retain(|&(head, _)| keep(head));
    if let Some(head) = node.head.filter(|_| node.edges.len() < before) {
        node.edges.push((head, node.cells.get(Column::Relation).to_owned()));
    }
}

/// Mends half of a tree: of the words whose head is gone, the highest becomes the root and the
/// others hang on it.
fn reroot(half: &mut Tree, depth: impl Fn(usize) -> usize) {
    let keys: Vec<Key> = half.nodes.iter().map(|node| node.key).collect();
    let orphans: Vec<usize> =
        (0..keys.len()).filter(|&row| half.nodes[row].head.is_some_and(|head| !keys.contains(&head))).collect();
    let rank = |&row: &usize| {
        (half.nodes[row].head != Some(ROOT), half.nodes[row].cells.get(Column::Upos) == "PUNCT", depth(row))
    };
    let top = orphans.iter().copied().min_by_key(rank);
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
    use crate::corpus::conllu::tests::SAMPLE;
    use crate::corpus::read_conllu;

    fn sample() -> Sentence {
        read_conllu(SAMPLE).unwrap().remove(0)
    }

    fn columns(sentence: &Sentence, wanted: [usize; 3]) -> Vec<String> {
        let rows = sentence.block.lines().filter(|line| !line.starts_with('#'));
        rows.map(|line| wanted.map(|at| line.split('\t').nth(at).unwrap()).join(" ")).collect()
    }

    #[test]
    fn a_split_word_widens_its_range_and_moves_the_ids_after_it() {
        let split = sample().split_word(0, 3).unwrap();
        assert_eq!(
            columns(&split, [0, 1, 6]),
            ["1-3 Keldimi _", "1 Kel 0", "2 di 1", "3 mi 1", "3.1 u _", "4 10 000 1"]
        );
        assert_eq!(split.join_words(0).unwrap(), sample());
    }

    #[test]
    fn joining_all_of_a_token_removes_its_range() {
        assert_eq!(
            columns(&sample().join_words(0).unwrap(), [0, 1, 8]),
            ["1 Keldimi _", "1.1 u 1:nsubj", "2 10 000 _"]
        );
    }

    #[test]
    fn each_half_of_a_sentence_gets_a_root_and_a_text() {
        let [first, second] = sample().split_before(2, "a-2").unwrap();
        assert_eq!(first.comment("text"), Some("Keldimi"));
        assert_eq!(
            second.to_string(),
            "# sent_id = a-2\n# text = 10 000\n1\t10 000\t_\tNUM\t_\t_\t0\troot\t_\tNote=x\n\n"
        );
        assert_eq!(first.join(&second).unwrap().to_string(), SAMPLE.replace("obl", "parataxis"));
    }

    #[test]
    fn impossible_changes_are_refused() {
        assert_eq!(sample().join_words(1), Err(Refusal::AcrossToken));
        assert_eq!(sample().split_before(1, "b"), Err(Refusal::AcrossToken));
        assert_eq!(
            [sample().join_words(2), sample().split_word(0, 0), sample().split_word(0, 9)],
            [(); 3].map(|()| Err(Refusal::AtEdge))
        );
        let broken = read_conllu(&SAMPLE.replace("\t1\taux", "\t9\taux")).unwrap().remove(0);
        assert_eq!(broken.split_word(0, 1), Err(Refusal::BrokenReference));
    }

    #[test]
    fn any_run_of_changes_leaves_trees_that_spell_their_text() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let mut sentence = sample().join(&sample()).unwrap();
            for _ in 0..12 {
                let position = rng.usize(..sentence.words().count());
                let changed = match rng.u8(..4) {
                    0 => sentence.split_word(position, rng.usize(..4)),
                    1 => sentence.join_words(position),
                    2 => sentence.split_before(position, "b").map(|halves| halves[rng.usize(..2)].clone()),
                    _ => sentence.join(&sample()),
                };
                sentence = changed.unwrap_or(sentence);
                assert_eq!(read_conllu(&sentence.to_string()).unwrap(), [sentence.clone()]);
                let tree = Tree::new(&sentence, 1).unwrap();
                assert_eq!(tree.nodes.iter().filter(|node| node.head == Some(ROOT)).count(), 1, "{sentence}");
                assert!((0..tree.nodes.len()).all(|row| tree.depth(row) <= tree.nodes.len()), "{sentence}");
                assert_eq!(sentence.comment("text"), Some(tree.text().as_str()));
            }
        }
    }
}
