//! Adds a family's symmetry to its other restrictions.

use necklace_core::Listing;
use necklace_core::internal::{
    Aperiodic, Choice, Complement, GapRestriction, Keyed, Model, Owned, Plain, Symmetry,
};
use necklace_fixed::internal::{self as fixed, Fixed};

use crate::charms::Charms;
use crate::flipped::Flipped;
use crate::reversal::Reversal;
use crate::unlabeled::Unlabeled;

/// Lists the words of a family that `keyed` allows, which stands for its language. The engine applies
/// to the family.
pub fn assemble(
    model: &Model,
    keyed: impl Keyed + GapRestriction + Owned,
    engine: Choice,
) -> Listing {
    match &model.symmetry {
        Symmetry::Group(_) => necklace_orbits::internal::assemble(model, engine),
        _ if matches!(engine, Choice::Sliced | Choice::Cover) => {
            necklace_orbits::internal::assemble(model, engine)
        }
        Symmetry::None | Symmetry::Prenecklace | Symmetry::Rotation => {
            fixed::assemble(model, keyed, Aperiodic::of(model), engine)
        }
        Symmetry::Dihedral(complement) => {
            fixed::assemble(model, keyed, Reversal::new(model, complement.clone()), engine)
        }
        // The plain walk keeps the general restriction, as the twin of this one.
        &Symmetry::Unlabeled { reflects } if model.alphabet_size == 2 && engine != Choice::Walk => {
            // A reflection may flip the symbols or not.
            let reversal = |images: &[u8]| Reversal::new(model, Complement::new(images));
            let filter = (Flipped::default(), reflects.then(|| (reversal(&[]), reversal(&[1, 0]))));
            let listing = Listing::from_walk(model, (Fixed::of(model), keyed), filter, engine);
            listing.with_keyed(Flipped::default())
        }
        &Symmetry::Unlabeled { reflects } => {
            let filter = Unlabeled::new(model.alphabet_size, reflects);
            Listing::from_walk(model, (Fixed::of(model), keyed), filter, engine)
        }
        Symmetry::Affine => {
            let reversal = Reversal::new(model, Default::default());
            let filter = (reversal, Plain(Charms::new(model.length)));
            Listing::from_walk(model, (Fixed::of(model), keyed), filter, engine)
        }
    }
}
