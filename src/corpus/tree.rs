//! A sentence's rows with their references resolved, so that words can come and go and the IDs,
//! heads and ranges are still right when it is written out again.

use std::collections::HashMap;

use super::sentence::{EMPTY, Place, comment_value};
use super::{Cells, Column, Refusal, Sentence};

/// A row's identity, which outlasts renumbering. The root is 0.
pub type Key = usize;
pub const ROOT: Key = 0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    EmptyNode,
    /// A multiword token, with its first and last word.
    Range(Key, Key),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub key: Key,
    pub kind: Kind,
    pub cells: Cells,
    pub head: Option<Key>,
    /// The enhanced dependencies: a head and a relation each.
    pub edges: Vec<(Key, String)>,
}

#[derive(Clone, Debug)]
pub struct Tree {
    pub comments: Vec<String>,
    pub nodes: Vec<Node>,
    place: Place,
}

impl Tree {
    /// Keys are counted from `first_key`.
    pub fn new(sentence: &Sentence, first_key: Key) -> Result<Self, Refusal> {
        let (comments, rows): (Vec<&str>, Vec<&str>) = sentence.block.lines().partition(|line| line.starts_with('#'));
        let rows: Vec<Cells> = rows.into_iter().map(Cells::of).collect();
        let keys: HashMap<&str, Key> =
            rows.iter().map(|row| row.get(Column::Id)).zip(first_key..).chain([("0", ROOT)]).collect();
        let key_of = |id: &str| keys.get(id).copied().ok_or(Refusal::BrokenReference);
        let node = |(cells, key): (&Cells, Key)| {
            let filled = |column| Some(cells.get(column)).filter(|&value| value != EMPTY);
            let edge = |edge: &str| {
                let (head, relation) = edge.split_once(':').ok_or(Refusal::BrokenReference)?;
                Ok((key_of(head)?, relation.to_owned()))
            };
            let kind = match cells.get(Column::Id).split_once('-') {
                Some((first, last)) => Kind::Range(key_of(first)?, key_of(last)?),
                None if cells.get(Column::Id).contains('.') => Kind::EmptyNode,
                None => Kind::Word,
            };
            let edges = filled(Column::Dependencies).into_iter().flat_map(|edges| edges.split('|')).map(edge);
            let head = filled(Column::Head).map(key_of).transpose()?;
            Ok(Node { key, kind, cells: cells.clone(), head, edges: edges.collect::<Result<_, _>>()? })
        };
        let nodes = rows.iter().zip(first_key..).map(node).collect::<Result<_, _>>()?;
        Ok(Self { comments: comments.into_iter().map(str::to_owned).collect(), nodes, place: sentence.place })
    }

    pub fn unused_key(&self) -> Key {
        self.nodes.iter().map(|node| node.key).max().unwrap_or(ROOT) + 1
    }

    /// The row of the word at `position`.
    pub fn row_of(&self, position: usize) -> Option<usize> {
        (0..self.nodes.len()).filter(|&row| self.nodes[row].kind == Kind::Word).nth(position)
    }

    /// The row of the multiword token that a row is part of.
    pub fn range_over(&self, row: usize) -> Option<usize> {
        let start = self.nodes[..row].iter().rposition(|node| matches!(node.kind, Kind::Range(..)))?;
        let Kind::Range(_, last) = self.nodes[start].kind else { return None };
        self.nodes[row..].iter().any(|node| node.key == last).then_some(start)
    }

    /// How many heads lie above a row. A cycle counts as deepest.
    pub fn depth(&self, row: usize) -> usize {
        let head_of = |node: &&Node| self.nodes.iter().find(|other| Some(other.key) == node.head);
        std::iter::successors(Some(&self.nodes[row]), head_of).take(self.nodes.len() + 1).count()
    }

    pub fn set_comment(&mut self, name: &str, value: &str) {
        let line = format!("# {name} = {value}");
        match self.comments.iter_mut().find(|comment| comment_value(comment, name).is_some()) {
            Some(comment) => *comment = line,
            None => self.comments.push(line),
        }
    }

    /// The sentence as its tokens spell it.
    pub fn text(&self) -> String {
        let is_token = |&(row, node): &(usize, &Node)| match node.kind {
            Kind::Range(..) => true,
            Kind::Word => self.range_over(row).is_none(),
            Kind::EmptyNode => false,
        };
        let tokens = self.nodes.iter().enumerate().filter(is_token).map(|(_, node)| &node.cells);
        let text: String =
            tokens.flat_map(|cells| [cells.get(Column::Form), if cells.is_glued() { "" } else { " " }]).collect();
        text.trim_end().to_owned()
    }

    pub fn into_sentence(self) -> Sentence {
        let mut ids = HashMap::from([(ROOT, (0, 0))]);
        let mut last = (0, 0);
        for node in &self.nodes {
            last = match node.kind {
                Kind::Word => (last.0 + 1, 0),
                Kind::EmptyNode => (last.0, last.1 + 1),
                Kind::Range(..) => last,
            };
            ids.insert(node.key, last);
        }
        let id = |key: Key| match ids.get(&key) {
            Some((word, 0)) => word.to_string(),
            Some((word, empty)) => format!("{word}.{empty}"),
            None => EMPTY.to_owned(),
        };
        let mut block: String = self.comments.iter().flat_map(|comment| [comment, "\n"]).collect();
        for Node { key, kind, mut cells, head, mut edges } in self.nodes {
            edges.sort_by_key(|(head, relation)| (ids.get(head), relation.clone()));
            edges.dedup();
            let edges: Vec<String> = edges.iter().map(|(head, relation)| format!("{}:{relation}", id(*head))).collect();
            cells.set(
                Column::Id,
                &if let Kind::Range(first, last) = kind { format!("{}-{}", id(first), id(last)) } else { id(key) },
            );
            cells.set(Column::Head, &head.map_or(String::new(), id));
            cells.set(Column::Dependencies, &edges.join("|"));
            block.extend([&cells.0.join("\t"), "\n"]);
        }
        Sentence { block, place: self.place }
    }
}

impl Node {
    /// Hangs a word on a new head, in the enhanced graph too if the word is in one.
    pub fn attach(&mut self, head: Key, relation: &str, is_enhanced: bool) {
        self.head = Some(head);
        self.cells.set(Column::Relation, relation);
        if is_enhanced {
            self.edges.push((head, relation.to_owned()));
        }
    }
}
