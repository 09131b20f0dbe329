//! Finds all the suffixes that a text ends in, by one walk back through its letters.

use super::suffix::{Allomorph, SlotSet, Suffix, SuffixKind};
use crate::sorting::sort_by;

/// The numbers of the spellings that a text ends in, in the grammar's order.
#[derive(Clone, Debug, Default)]
pub struct Endings {
    pub inflections: Vec<usize>,
    pub derivations: Vec<usize>,
    /// The classes that those derivations make.
    pub makes: SlotSet,
}

/// The spellings written backwards, as a trie.
#[derive(Clone, Debug)]
pub struct EndingIndex(Vec<TrieNode>);

#[derive(Clone, Debug, Default)]
struct TrieNode {
    branches: Vec<(u8, usize)>,
    /// Present where a spelling starts.
    endings: Option<Endings>,
}

impl EndingIndex {
    pub fn new(allomorphs: &[Allomorph], suffixes: &[Suffix]) -> Self {
        let mut nodes = vec![TrieNode::default()];
        let mut shortest_first: Vec<usize> = (0..allomorphs.len()).collect();
        sort_by(&mut shortest_first, |&a, &b| {
            allomorphs[a].text.len().cmp(&allomorphs[b].text.len())
        });
        for number in shortest_first {
            let allomorph = &allomorphs[number];
            let mut at = 0;
            let mut longest_shorter = 0;
            for byte in allomorph.text.bytes().rev() {
                if nodes[at].endings.is_some() {
                    longest_shorter = at;
                }
                at = follow_or_add(&mut nodes, at, byte);
            }
            // A text that ends in this spelling ends in every shorter one within it too.
            let inherited = nodes[longest_shorter].endings.clone().unwrap_or_default();
            let endings = nodes[at].endings.get_or_insert(inherited);
            endings.add(number, suffixes[allomorph.suffix].slot.kind);
        }
        Self(nodes)
    }

    /// A suffix is never the whole text.
    pub fn of(&self, text: &str) -> &Endings {
        static NONE: Endings = Endings {
            inflections: Vec::new(),
            derivations: Vec::new(),
            makes: 0,
        };
        let mut node = &self.0[0];
        let mut longest = &NONE;
        for byte in text.bytes().skip(1).rev() {
            let Some(next) = node.next(byte) else { break };
            node = &self.0[next];
            longest = node.endings.as_ref().unwrap_or(longest);
        }
        longest
    }
}

impl Endings {
    fn add(&mut self, number: usize, kind: SuffixKind) {
        let list = match kind {
            SuffixKind::Inflection => &mut self.inflections,
            SuffixKind::Derivation(class) | SuffixKind::OldDerivation(class) => {
                self.makes |= SlotSet::from(class.bit());
                &mut self.derivations
            }
        };
        list.insert(list.partition_point(|&other| other < number), number);
    }
}

impl Default for EndingIndex {
    fn default() -> Self {
        Self::new(&[], &[])
    }
}

impl TrieNode {
    fn next(&self, byte: u8) -> Option<usize> {
        self.branches
            .iter()
            .find(|branch| branch.0 == byte)
            .map(|branch| branch.1)
    }
}

fn follow_or_add(nodes: &mut Vec<TrieNode>, at: usize, byte: u8) -> usize {
    if let Some(next) = nodes[at].next(byte) {
        return next;
    }
    let new = nodes.len();
    nodes[at].branches.push((byte, new));
    nodes.push(TrieNode::default());
    new
}
