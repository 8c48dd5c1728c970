//! Which engine lists a family. This is the one place that decides.

use super::Shape;
use crate::model::{Model, Symmetry, Weights};

/// FastFixedContent sets up nothing, so it wins while a family is too small to pay for a table.
/// From this length on, tables and slides were as fast or faster on every content that was timed.
const ANY_ORDER_BELOW: usize = 10;

/// Tables and slides tie where a tail holds this many marks on average. With fewer, a bucket holds
/// no more words than a slide does, and the walk pays for every symbol of the background besides.
/// The figure is from timing both over 2 to 26 symbols.
const MARKS_IN_A_TAIL_AT_THE_TIE: f64 = 1.75;

/// Large alphabets have short tails, but each mark in one makes many words. They tie as if their tails
/// were this long.
const SHORTEST_TAIL_AT_THE_TIE: usize = 6;

/// Cover beats the sliced engine on words with at least this many positions for each mark. Charms tie
/// at about 12, and sheets and crystals at about 30.
const POSITIONS_PER_MARK_AT_THE_TIE: usize = 20;

/// The walk follows only the rotations of an unlabeled word that tie, and the sliced engine tries
/// every element. Over 2 to 5 symbols they were level at about this order.
const UNLABELED_ORDER_AT_THE_TIE: usize = 2048;

/// An engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// The walk, symbol by symbol.
    Walk,
    /// The walk with tails of this length, or as long as the family allows.
    Tables(usize),
    /// The walk with tails that grow for as long as that pays.
    GrowingTables,
    /// One step for each symbol that is not the most frequent.
    Sparse,
    /// FastFixedContent, which has its own order and representatives.
    AnyOrder,
    /// Each element of a group that is written out judges thousands of endings at once.
    Sliced,
    /// The walk, pruned by how many of those elements a few nonzero symbols can cover.
    Cover,
}

impl Choice {
    /// The fastest engine for a family. It lists in ascending order, unless `any_order` will do.
    pub fn best(model: &Model, any_order: bool) -> Self {
        if any_order && model.length < ANY_ORDER_BELOW && Self::AnyOrder.applies(model) {
            return Self::AnyOrder;
        }
        // These symmetries leave the tail tables nothing to look up.
        let has_tables = match model.symmetry {
            Symmetry::Affine | Symmetry::Group(_) => false,
            Symmetry::Unlabeled { reflects: _ } => model.alphabet_size == 2,
            Symmetry::None | Symmetry::Prenecklace | Symmetry::Rotation | Symmetry::Dihedral(_) => {
                true
            }
        };
        if !has_tables {
            return Self::for_group(model);
        }
        // The walk pays for each symbol, and the sparse engine only for each mark.
        if let Some((_, marks)) = model.weights.background(model.length, model.alphabet_size)
            && is_sparse(Shape::of(model), marks)
            && Self::Sparse.applies(model)
        {
            return Self::Sparse;
        }
        // Tables start as the plain walk, and stay so where a filter can judge no tail.
        Self::GrowingTables
    }

    /// The fastest of the engines that go through the elements of a group, or else the walk.
    pub fn for_group(model: &Model) -> Self {
        let is_sparse = |marks| marks * POSITIONS_PER_MARK_AT_THE_TIE <= model.length;
        let is_large = |order| order > UNLABELED_ORDER_AT_THE_TIE;
        if matches!(model.symmetry, Symmetry::Unlabeled { reflects: _ })
            && model.group_order().is_some_and(is_large)
        {
            Self::Walk
        } else if Self::Cover.applies(model) && model.few_marks().is_some_and(is_sparse) {
            Self::Cover
        } else if Self::Sliced.applies(model) {
            Self::Sliced
        } else {
            Self::Walk
        }
    }

    /// Whether this engine can list the family at all.
    pub fn applies(self, model: &Model) -> bool {
        let Model { length, alphabet_size, cyclic: _, aperiodic: _, weights, language, symmetry } =
            model;
        match self {
            Self::Walk | Self::Tables(_) | Self::GrowingTables => true,
            Self::Sparse => {
                weights.background(*length, *alphabet_size).is_some_and(|(background, marks)| {
                    // It cuts no endings, and among dense words would try them nearly all in vain.
                    let has_gaps = 3 * marks <= 2 * length;
                    let keeps_gaps = match symmetry {
                        Symmetry::None | Symmetry::Prenecklace | Symmetry::Rotation => true,
                        // A mirror image must have its gaps where the word has them.
                        Symmetry::Dihedral(complement) => complement.of(background) == background,
                        Symmetry::Unlabeled { reflects: _ }
                        | Symmetry::Affine
                        | Symmetry::Group(_) => false,
                    };
                    has_gaps && keeps_gaps
                })
            }
            Self::Sliced => {
                !matches!(symmetry, Symmetry::None | Symmetry::Prenecklace | Symmetry::Rotation)
                    && language.is_none()
                    && Shape::of(model).longest_tail() > 0
                    && model.group_order().is_some()
                    && model.is_unlabeled() == model.writes_out_renamings()
            }
            Self::Cover => Self::Sliced.applies(model) && model.few_marks().is_some(),
            Self::AnyOrder => {
                matches!(weights, Weights::Content(_))
                    && language.is_none()
                    && *symmetry == Symmetry::Rotation
            }
        }
    }
}

/// Whether words with so few `marks` are listed faster by slides than by tables.
fn is_sparse(shape: Shape, marks: usize) -> bool {
    // A necklace ends in a mark, which has no choice of position.
    let free_marks = marks.saturating_sub(1) as f64;
    let tail = shape.longest_tail().max(SHORTEST_TAIL_AT_THE_TIE) as f64;
    free_marks * tail <= MARKS_IN_A_TAIL_AT_THE_TIE * shape.length as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Builder, Definition, Kind};

    #[test]
    fn each_family_gets_its_engine() {
        let of = |kind| Definition::builder(kind).length(100);
        let cases: [(Builder, bool, Choice); 10] = [
            (of(Kind::Necklaces), false, Choice::GrowingTables),
            (of(Kind::Necklaces).density(50), true, Choice::GrowingTables),
            (of(Kind::Bracelets).density(96).avoid([0, 0]), false, Choice::Sparse),
            (of(Kind::Necklaces).alphabet_size(3).sum(197), false, Choice::Sparse),
            (of(Kind::Charms).density(4), false, Choice::Cover),
            (of(Kind::Bracelets).unlabeled(), false, Choice::GrowingTables),
            (of(Kind::Bracelets).alphabet_size(3).unlabeled(), false, Choice::Sliced),
            (of(Kind::Charms).length(1000), false, Choice::Walk),
            (Definition::builder(Kind::Lyndon).content([2, 2, 2]), true, Choice::AnyOrder),
            (Definition::builder(Kind::Lyndon).content([2, 2, 2]), false, Choice::GrowingTables),
        ];
        for (builder, any_order, engine) in cases {
            let definition = builder.build().unwrap();
            assert_eq!(Choice::best(Model::of(&definition), any_order), engine, "{definition:?}");
        }
    }
}
