//! Finds all the suffixes that a text ends in, by one walk back through its letters.

use super::grammar::{Form, Kind, Places, Suffix};

/// The numbers of the spellings that a text ends in, in the grammar's order.
#[derive(Clone, Debug, Default)]
pub struct Endings {
    pub inflections: Vec<usize>,
    pub derivations: Vec<usize>,
    /// The classes that those derivations make.
    pub makes: Places,
}

/// The spellings written backwards, as a trie.
#[derive(Clone, Debug)]
pub struct EndingIndex(Vec<Node>);

#[derive(Clone, Debug, Default)]
struct Node {
    branches: Vec<(u8, usize)>,
    /// Present where a spelling starts.
    endings: Option<Endings>,
}

impl EndingIndex {
    pub fn new(forms: &[Form], suffixes: &[Suffix]) -> Self {
        let mut nodes = vec![Node::default()];
        let mut shortest_first: Vec<usize> = (0..forms.len()).collect();
        shortest_first.sort_unstable_by_key(|&number| forms[number].text.len());
        for number in shortest_first {
            let (mut at, mut shorter) = (0, 0);
            for byte in forms[number].text.bytes().rev() {
                shorter = if nodes[at].endings.is_some() { at } else { shorter };
                at = nodes[at].next(byte).unwrap_or_else(|| {
                    let new = nodes.len();
                    nodes[at].branches.push((byte, new));
                    nodes.push(Node::default());
                    new
                });
            }
            let inherited = nodes[shorter].endings.clone().unwrap_or_default();
            nodes[at].endings.get_or_insert(inherited).add(number, suffixes[forms[number].suffix].kind);
        }
        Self(nodes)
    }

    /// A suffix is never the whole text.
    pub fn of(&self, text: &str) -> &Endings {
        static NONE: Endings = Endings { inflections: Vec::new(), derivations: Vec::new(), makes: 0 };
        let (mut node, mut longest) = (&self.0[0], &NONE);
        for byte in text.bytes().skip(1).rev() {
            let Some(next) = node.next(byte) else { break };
            node = &self.0[next];
            longest = node.endings.as_ref().unwrap_or(longest);
        }
        longest
    }
}

impl Endings {
    fn add(&mut self, number: usize, kind: Kind) {
        let list = match kind {
            Kind::Inflection => &mut self.inflections,
            Kind::Derivation(class) | Kind::OldDerivation(class) => {
                self.makes |= Places::from(class.bit());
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

impl Node {
    fn next(&self, byte: u8) -> Option<usize> {
        self.branches.iter().find(|branch| branch.0 == byte).map(|branch| branch.1)
    }
}
