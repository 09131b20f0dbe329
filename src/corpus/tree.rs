//! A sentence's rows with their references resolved, so that words can come and go and the IDs,
//! heads and ranges are still right when it is written out again.

use std::collections::HashMap;

use super::cells::{Cells, Column, EMPTY};
use super::sentence::{FilePosition, Sentence, comment_value};

/// Why a split or a join cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReshapeError {
    /// One side would be empty.
    AtEdge,
    /// It would cross the boundary of a multiword token.
    AcrossToken,
    /// A head or a range in the file names a word that is not there.
    BrokenReference,
}

/// A row's identity, which outlasts renumbering. The root is 0.
pub type NodeId = usize;
pub const ROOT: NodeId = 0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NodeKind {
    Word,
    EmptyNode,
    /// A multiword token, with its first and last word.
    Range(NodeId, NodeId),
}

#[derive(Clone, Debug)]
pub struct TreeNode {
    pub key: NodeId,
    pub kind: NodeKind,
    pub cells: Cells,
    pub head: Option<NodeId>,
    /// The enhanced dependencies: a head and a relation each.
    pub edges: Vec<(NodeId, String)>,
}

#[derive(Clone, Debug)]
pub struct Tree {
    pub comments: Vec<String>,
    pub nodes: Vec<TreeNode>,
    position: FilePosition,
}

impl Tree {
    /// The rows' identities are counted from `first_key`.
    pub fn new(sentence: &Sentence, first_key: NodeId) -> Result<Self, ReshapeError> {
        let mut comments = Vec::new();
        let mut rows = Vec::new();
        for line in sentence.block().lines() {
            if line.starts_with('#') {
                comments.push(line.to_owned());
            } else {
                rows.push(Cells::of(line));
            }
        }
        let ids = rows.iter().map(|row| row.get(Column::Id));
        let mut keys: HashMap<&str, NodeId> = ids.zip(first_key..).collect();
        keys.insert("0", ROOT);
        let mut nodes = Vec::new();
        for (cells, key) in rows.iter().zip(first_key..) {
            nodes.push(TreeNode::read(cells, key, &keys)?);
        }
        Ok(Self {
            comments,
            nodes,
            position: sentence.position(),
        })
    }

    pub fn unused_key(&self) -> NodeId {
        self.nodes.iter().map(|node| node.key).max().unwrap_or(ROOT) + 1
    }

    /// The row of the word at `position`.
    pub fn row_of(&self, position: usize) -> Option<usize> {
        (0..self.nodes.len())
            .filter(|&row| self.nodes[row].kind == NodeKind::Word)
            .nth(position)
    }

    /// The row of the multiword token that a row is part of.
    pub fn range_over(&self, row: usize) -> Option<usize> {
        let start = self.nodes[..row]
            .iter()
            .rposition(|node| matches!(node.kind, NodeKind::Range(..)))?;
        let NodeKind::Range(_, last) = self.nodes[start].kind else {
            return None;
        };
        self.nodes[row..]
            .iter()
            .any(|node| node.key == last)
            .then_some(start)
    }

    /// How many heads lie above a row. A cycle counts as deepest.
    pub fn depth(&self, row: usize) -> usize {
        let mut node = &self.nodes[row];
        let mut depth = 1;
        while depth <= self.nodes.len()
            && let Some(head) = self.nodes.iter().find(|other| Some(other.key) == node.head)
        {
            node = head;
            depth += 1;
        }
        depth
    }

    pub fn set_comment(&mut self, name: &str, value: &str) {
        let line = format!("# {name} = {value}");
        match self
            .comments
            .iter_mut()
            .find(|comment| comment_value(comment, name).is_some())
        {
            Some(comment) => *comment = line,
            None => self.comments.push(line),
        }
    }

    /// The sentence as its tokens spell it.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for (row, node) in self.nodes.iter().enumerate() {
            let is_token = match node.kind {
                NodeKind::Range(..) => true,
                NodeKind::Word => self.range_over(row).is_none(),
                NodeKind::EmptyNode => false,
            };
            if is_token {
                text.push_str(node.cells.get(Column::Form));
                if !node.cells.is_glued() {
                    text.push(' ');
                }
            }
        }
        text.trim_end().to_owned()
    }

    pub fn into_sentence(self) -> Sentence {
        let numbering = Numbering::new(&self.nodes);
        let mut block = String::new();
        for comment in &self.comments {
            block.extend([comment, "\n"]);
        }
        for node in self.nodes {
            node.renumbered(&numbering).write_line(&mut block);
        }
        Sentence::new(block, self.position)
    }
}

impl TreeNode {
    /// `keys` has the identity of each ID of the sentence.
    fn read(
        cells: &Cells,
        key: NodeId,
        keys: &HashMap<&str, NodeId>,
    ) -> Result<Self, ReshapeError> {
        let id = cells.get(Column::Id);
        let kind = match id.split_once('-') {
            Some((first, last)) => NodeKind::Range(key_of(first, keys)?, key_of(last, keys)?),
            None if id.contains('.') => NodeKind::EmptyNode,
            None => NodeKind::Word,
        };
        let head = match cells.get(Column::Head) {
            EMPTY => None,
            head => Some(key_of(head, keys)?),
        };
        let mut edges = Vec::new();
        if cells.get(Column::Dependencies) != EMPTY {
            for edge in cells.get(Column::Dependencies).split('|') {
                let (head, relation) = edge.split_once(':').ok_or(ReshapeError::BrokenReference)?;
                edges.push((key_of(head, keys)?, relation.to_owned()));
            }
        }
        Ok(Self {
            key,
            kind,
            cells: cells.clone(),
            head,
            edges,
        })
    }

    fn renumbered(mut self, numbering: &Numbering) -> Cells {
        let id = match self.kind {
            NodeKind::Range(first, last) => {
                format!("{}-{}", numbering.id(first), numbering.id(last))
            }
            NodeKind::Word | NodeKind::EmptyNode => numbering.id(self.key),
        };
        let head = self.head.map_or(String::new(), |head| numbering.id(head));
        self.edges
            .sort_by_key(|(head, relation)| (numbering.0.get(head), relation.clone()));
        self.edges.dedup();
        let edges: Vec<String> = self
            .edges
            .iter()
            .map(|(head, relation)| format!("{}:{relation}", numbering.id(*head)))
            .collect();
        self.cells.set(Column::Id, &id);
        self.cells.set(Column::Head, &head);
        self.cells.set(Column::Dependencies, &edges.join("|"));
        self.cells
    }

    /// Makes every reference to one row refer to another.
    pub fn redirect(&mut self, from: NodeId, to: NodeId) {
        if self.head == Some(from) {
            self.head = Some(to);
        }
        for (head, _) in &mut self.edges {
            if *head == from {
                *head = to;
            }
        }
        self.move_range_end(from, to);
    }

    /// If this is a multiword token that ends at one word, makes it end at another.
    pub fn move_range_end(&mut self, from: NodeId, to: NodeId) {
        if let NodeKind::Range(_, last) = &mut self.kind
            && *last == from
        {
            *last = to;
        }
    }
    /// Hangs a word on a new head, in the enhanced graph too if the word is in one.
    pub fn attach(&mut self, head: NodeId, relation: &str, is_enhanced: bool) {
        self.head = Some(head);
        self.cells.set(Column::Relation, relation);
        if is_enhanced {
            self.edges.push((head, relation.to_owned()));
        }
    }
}

fn key_of(id: &str, keys: &HashMap<&str, NodeId>) -> Result<NodeId, ReshapeError> {
    keys.get(id).copied().ok_or(ReshapeError::BrokenReference)
}

/// For each row, the number of its word and, for an empty node, its number after that word.
struct Numbering(HashMap<NodeId, (usize, usize)>);

impl Numbering {
    fn new(nodes: &[TreeNode]) -> Self {
        let mut numbers = HashMap::from([(ROOT, (0, 0))]);
        let mut word = 0;
        let mut empty_node = 0;
        for node in nodes {
            match node.kind {
                NodeKind::Word => {
                    word += 1;
                    empty_node = 0;
                }
                NodeKind::EmptyNode => empty_node += 1,
                NodeKind::Range(..) => {}
            }
            numbers.insert(node.key, (word, empty_node));
        }
        Self(numbers)
    }

    fn id(&self, key: NodeId) -> String {
        match self.0.get(&key) {
            Some((word, 0)) => word.to_string(),
            Some((word, empty_node)) => format!("{word}.{empty_node}"),
            None => EMPTY.to_owned(),
        }
    }
}
