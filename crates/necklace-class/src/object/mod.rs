//! Reads an object as a tree.

pub(crate) mod assembly;
pub(crate) mod cells;
mod json;
pub(crate) mod labels;
pub(crate) mod parts;
pub(crate) mod rewrite;
pub(crate) mod term;
mod walk;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

pub use self::walk::{Visit, Walk};
use crate::ObjectKind;
use crate::grammar::{Checked, Grammar, Node, NodeId, Wrapper};
use crate::object::cells::{CellId, Store};
use crate::object::parts::for_each_part;

/// The objects that replace the atoms of a skeleton.
struct Substitutes {
    node: NodeId,
    marked: bool,
    cells: Vec<CellId>,
    /// How many atoms of the `outer` skeleton come before each, and after the last.
    offsets: Vec<u32>,
    /// What replaces the atoms of these in turn.
    outer: Option<Arc<Self>>,
}

impl Drop for Substitutes {
    fn drop(&mut self) {
        // The chain is as long as the object is deep, so it is taken apart in a loop.
        let mut outer = self.outer.take();
        while let Some(mut next) = outer.and_then(Arc::into_inner) {
            outer = next.outer.take();
        }
    }
}

/// A view of an object of a class, or of a part of one.
///
/// It displays as a term, such as `Cycle(Set(Z),Set(Z,Z))`. Two objects of a class are the same
/// exactly if their terms are, however they were reached, and `==` compares those.
///
/// ```
/// use necklace_class::{Class, ObjectKind};
///
/// let partitions: Class = "S = Set(Part), Part = Sequence(Z, card >= 1)".parse()?;
/// let partition = partitions.object("Set(Sequence(Z,Z),Sequence(Z))")?;
/// let root = partition.as_object();
/// assert_eq!((root.kind(), root.size()), (ObjectKind::Set, 3));
/// let parts: Vec<_> = root.children().map(|part| (part.rule(), part.size())).collect();
/// assert_eq!(parts, [(Some("Part"), 1), (Some("Part"), 2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Object<'a> {
    grammar: &'a Grammar,
    store: &'a Store,
    node: NodeId,
    cell: CellId,
    /// The outermost node that has this object and is a rule, if there is one.
    named: NodeId,
    /// Inside a skeleton, what replaces its atoms.
    substitutes: Option<Arc<Substitutes>>,
    /// How many atoms come before this part: of the skeleton, or else of the whole object.
    offset: u32,
}

impl<'a> Object<'a> {
    #[inline]
    pub(crate) fn root(grammar: &'a Grammar, store: &'a Store) -> Self {
        Self::part(grammar, store, grammar.start, store.root, 0)
    }

    /// A part outside all skeletons, with `offset` atoms before it.
    #[inline]
    fn part(
        grammar: &'a Grammar,
        store: &'a Store,
        node: NodeId,
        cell: CellId,
        offset: u32,
    ) -> Self {
        Self { grammar, store, node, cell, named: node, substitutes: None, offset }.settled()
    }

    /// What this node is.
    pub fn kind(&self) -> ObjectKind {
        match self.grammar.nodes[self.node] {
            Node::Leaf { size: 0, .. } => ObjectKind::Epsilon,
            Node::Leaf { .. } if self.substitutes.is_some() => ObjectKind::Replaced,
            Node::Leaf { .. } => ObjectKind::Atom,
            Node::Union(_) if self.wrapper() == Some(Wrapper::Mark) => ObjectKind::Union,
            Node::Union(_) | Node::Pair { .. } => ObjectKind::Prod,
            Node::Collection { constructor, .. } => constructor.kind(),
            Node::Subst { .. } => ObjectKind::Subst,
        }
    }

    /// The name of a leaf or a replaced atom.
    pub fn name(&self) -> Option<&'a str> {
        match &self.grammar.nodes[self.node] {
            Node::Leaf { name, .. } => Some(name),
            _ => None,
        }
    }

    /// For an atom of a labelled class, its label, from 1 to the size of the whole object.
    ///
    /// ```
    /// let words: necklace_class::Class = "[S, {S = Sequence(Z)}, labeled]".parse()?;
    /// let word = words.object("Sequence(Z[2],Z[3],Z[1])")?;
    /// assert!(word.as_object().children().flat_map(|atom| atom.label()).eq([2, 3, 1]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn label(&self) -> Option<usize> {
        let has_label = self.grammar.labeled && self.kind() == ObjectKind::Atom;
        has_label.then(|| self.store.labels()[self.offset as usize] as usize + 1)
    }

    /// For the mark of a union, which branch it is, counted from 1 as in the term.
    pub fn branch(&self) -> Option<usize> {
        (self.wrapper() == Some(Wrapper::Mark)).then(|| self.store[self.cell].choice as usize + 1)
    }

    /// The rule that this is an object of: the outermost, if one rule just chooses among others.
    pub fn rule(&self) -> Option<&'a str> {
        self.grammar.rule(self.named)
    }

    /// The number of atoms.
    pub fn size(&self) -> usize {
        let mut ends = [self.offset, self.offset + self.store[self.cell].size];
        let mut substitutes = &self.substitutes;
        while let Some(next) = substitutes {
            ends = ends.map(|end| next.offsets[end as usize]);
            substitutes = &next.outer;
        }
        (ends[1] - ends[0]) as usize
    }

    /// The nodes just below this one, in the order of the term.
    pub fn children(&self) -> Children<'a> {
        let mut children = Vec::new();
        self.for_each_child(|child| children.push(child));
        Children(children.into_iter())
    }

    /// Enters and leaves every node, depth first. It does not recurse, so any depth is safe.
    pub fn walk(&self) -> Walk<'a> {
        Walk::new(self.clone())
    }

    pub(crate) fn for_each_child(&self, mut visit: impl FnMut(Self)) {
        match self.grammar.nodes[self.node] {
            Node::Leaf { size, .. } if size == 0 || self.substitutes.is_none() => {}
            Node::Leaf { .. } | Node::Union(_) | Node::Subst { .. } => {
                let mut inner = self.clone();
                inner.descend();
                visit(Self { named: inner.node, ..inner }.settled());
            }
            Node::Pair { .. } | Node::Collection { .. } => {
                let mut offset = self.offset;
                for_each_part(self.grammar, self.store, self.node, self.cell, |node, cell| {
                    visit(Self { node, cell, named: node, offset, ..self.clone() }.settled());
                    offset += self.store[cell].size;
                });
            }
        }
    }

    fn wrapper(&self) -> Option<Wrapper> {
        match &self.grammar.nodes[self.node] {
            Node::Union(branches) => branches[self.store[self.cell].choice as usize].wrapper,
            _ => None,
        }
    }

    /// Goes down past the nodes that do not show.
    #[inline(always)]
    fn settled(self) -> Self {
        match self.grammar.nodes[self.node] {
            Node::Pair { .. } | Node::Collection { .. } => self,
            _ => self.past_hidden_nodes(),
        }
    }

    fn past_hidden_nodes(mut self) -> Self {
        loop {
            let hidden = match self.grammar.nodes[self.node] {
                Node::Leaf { size: 1, .. } => self.substitutes.as_ref().is_some_and(|s| !s.marked),
                Node::Union(_) => self.wrapper().is_none(),
                Node::Subst { marked, .. } => !marked,
                _ => false,
            };
            if !hidden {
                return self;
            }
            self.descend();
            if self.rule().is_none() {
                self.named = self.node;
            }
        }
    }

    /// Goes from a union to its branch, from a `Subst` to its skeleton, or from an atom to its
    /// substitute.
    fn descend(&mut self) {
        let cell = self.store[self.cell];
        match self.grammar.nodes[self.node] {
            Node::Union(ref branches) => {
                (self.node, self.cell) = (branches[cell.choice as usize].node, cell.left);
            }
            Node::Subst { substitute: node, skeleton, marked } => {
                let mut cells: Vec<_> = self.store.sequence(cell.right).collect();
                if self.grammar.labeled {
                    let places = self.store.labels_of(cell.left).into_iter();
                    cells = places.map(|label| cells[label as usize]).collect();
                }
                let mut offsets = vec![self.offset];
                for (index, &cell) in cells.iter().enumerate() {
                    offsets.push(offsets[index] + self.store[cell].size);
                }
                let outer = self.substitutes.take();
                self.substitutes =
                    Some(Arc::new(Substitutes { node, marked, cells, offsets, outer }));
                (self.node, self.cell, self.offset) = (skeleton, cell.left, 0);
            }
            _ => {
                let substitutes = self.substitutes.take().expect("only a replaced atom has a part");
                let index = self.offset as usize;
                (self.node, self.cell) = (substitutes.node, substitutes.cells[index]);
                self.offset = substitutes.offsets[index];
                self.substitutes = substitutes.outer.clone();
            }
        }
    }
}

impl fmt::Debug for Object<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Compares and hashes by the term.
macro_rules! by_term {
    ($type:ty) => {
        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.to_string() == other.to_string()
            }
        }

        impl Eq for $type {}

        impl Hash for $type {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.to_string().hash(state);
            }
        }
    };
}

by_term!(Object<'_>);
by_term!(OwnedObject);

/// The children of a node, from [`Object::children`].
#[derive(Clone, Debug)]
pub struct Children<'a>(std::vec::IntoIter<Object<'a>>);

impl<'a> Iterator for Children<'a> {
    type Item = Object<'a>;

    fn next(&mut self) -> Option<Object<'a>> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl DoubleEndedIterator for Children<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl ExactSizeIterator for Children<'_> {}

impl std::iter::FusedIterator for Children<'_> {}

/// An object that stands alone: sampled, unranked, read, or from [`Class::iter`](crate::Class::iter). It displays as its
/// term.
///
/// ```
/// let cycles: necklace_class::Class = "S = Cycle(a + b), a = Atom, b = Atom".parse()?;
/// let cycle = cycles.object("Cycle(b,a,b)")?;
/// assert_eq!(cycle.to_string(), "Cycle(a,b,b)");
/// assert!(cycles.iter(3)?.any(|listed| listed == cycle));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct OwnedObject {
    pub(crate) class: Checked,
    pub(crate) store: Store,
}

impl OwnedObject {
    /// The root of its tree.
    pub fn as_object(&self) -> Object<'_> {
        Object::root(self.class.grammar(), &self.store)
    }
}

impl fmt::Display for OwnedObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.as_object(), f)
    }
}

impl fmt::Debug for OwnedObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
