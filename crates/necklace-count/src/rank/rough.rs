//! The words at which [rough cuts](Cuts::Rough) are made. Users store shards, so **what is drawn here
//! may never change**.

use necklace_core::internal::{Model, Symmetry, Total, Weights, checkpoint};
use necklace_core::{Definition, Kind};
use necklace_member::internal::least_of_class;
use rand_core::Rng;

use super::cuts::Cuts;
use super::error::RankError;
use crate::Sampler;
use crate::relaxed::relaxed;
use crate::sample::random::{index_below, number_below};

/// A string is mended for at most this many rounds for each position and symbol. Each symbol has
/// then been tried alone at each position with a chance of 98 percent.
const MENDING_ROUNDS: usize = 8;

impl Cuts {
    /// So many words for the rough cuts of a family.
    pub fn rough_samples(
        definition: &Definition,
        rng: &mut impl Rng,
        count: usize,
    ) -> Result<Vec<Vec<u8>>, RankError> {
        let rough = Rough::new(definition)?;
        Ok((0..count).map(|_| rough.draw(rng)).collect())
    }
}

/// Draws words that start much as a family's members do, with no table of its forbidden words.
struct Rough<'a> {
    definition: &'a Definition,
    /// The strings with the family's content, density and sum, unless even those are too costly.
    strings: Option<Sampler>,
}

impl<'a> Rough<'a> {
    fn new(definition: &'a Definition) -> Result<Self, RankError> {
        let strings = relaxed(definition, Kind::Strings, true, false).build().ok();
        let strings = strings.filter(Cuts::can_sample_weights);
        Ok(Self { definition, strings: strings.as_ref().map(Sampler::new).transpose()? })
    }

    /// Takes the symbols of a random string, and lays them out again, each chosen from those that are
    /// left and complete no forbidden word. If none is, the word ends early.
    fn draw(&self, rng: &mut impl Rng) -> Vec<u8> {
        let model @ Model { length, alphabet_size, cyclic, weights, language, symmetry, .. } =
            Model::of(self.definition);
        let content = |string: Vec<u8>| {
            string.into_iter().fold(vec![0; *alphabet_size], |mut counts, symbol| {
                counts[usize::from(symbol)] += 1;
                counts
            })
        };
        let mut left = match (&self.strings, weights) {
            (Some(strings), _) => content(strings.sample(rng)),
            (None, Weights::Content(counts)) => counts.clone(),
            (None, Weights::Free | Weights::Impossible) => vec![*length; *alphabet_size],
            (None, Weights::Exact { .. } | Weights::Totals(_)) => {
                content(mended_string(model, &weights.totals(*alphabet_size), rng))
            }
        };
        let next = |state, symbol| {
            language.as_ref().map_or(Some(0), |own| own.automaton().next(state, symbol))
        };
        let (mut word, mut states) = (Vec::new(), vec![0]);
        while word.len() < *length {
            checkpoint(10 * *alphabet_size as u64);
            let options = (0..=u8::MAX).zip(&left);
            let mut options =
                options.filter_map(|(s, &count)| Some((s, count, next(states[word.len()], s)?)));
            let total: usize = options.clone().map(|(_, count, _)| count).sum();
            if total == 0 {
                break;
            }
            let mut index =
                usize::try_from(number_below(rng, &total.into())).expect("it is below `total`");
            let chosen = options
                .find(|&(_, count, _)| index.checked_sub(count).map(|rest| index = rest).is_none());
            let (symbol, _, state) = chosen.expect("the counts add up to the total");
            left[usize::from(symbol)] -= 1;
            word.push(symbol);
            states.push(state);
        }
        // The least rotation would often start inside a forbidden word at the joint.
        let reach = language.as_ref().map_or(0, |own| own.automaton().longest_pattern());
        let joins = |word: &[u8]| {
            word.iter().take(reach).try_fold(states[word.len()], |at, &s| next(at, s))
        };
        while (*cyclic || *symmetry == Symmetry::Prenecklace) && joins(&word).is_none() {
            word.pop();
        }
        match symmetry {
            Symmetry::Prenecklace => necklace_word::least_rotation(&word).apply(&word),
            _ => least_of_class(self.definition, &word),
        }
    }
}

/// A random string, changed at random until it meets one or two `totals`. A change is kept unless it
/// leads away from the first total, or leaves that as near and leads away from the second.
///
/// A cut that misses a total can lie far from any member, and its shard would search long to start.
fn mended_string(model: &Model, totals: &[Total], rng: &mut impl Rng) -> Vec<u8> {
    let &Model { length, alphabet_size, .. } = model;
    let prices = |symbol: u8| {
        [0, 1].map(|index| totals.get(index).map_or(0, |total| total.prices[usize::from(symbol)]))
    };
    let distances = |values: [u64; 2]| {
        [0, 1].map(|index| totals.get(index).map_or(0, |total| distance(total, values[index])))
    };
    let mut string: Vec<u8> = (0..length).map(|_| index_below(rng, alphabet_size) as u8).collect();
    let mut values = [0, 1].map(|index| string.iter().map(|&symbol| prices(symbol)[index]).sum());
    let mut nearest = distances(values);
    let mut replaced = Vec::new();
    for round in 0..(MENDING_ROUNDS * length).saturating_mul(alphabet_size) {
        if nearest == [0, 0] {
            break;
        }
        checkpoint(50);
        let mut changed = values;
        // Every other round replaces two symbols, since no two prices may differ by what is missing.
        for _ in 0..=round % 2 {
            let position = index_below(rng, length);
            let new = index_below(rng, alphabet_size) as u8;
            let old = std::mem::replace(&mut string[position], new);
            changed = [0, 1].map(|index| changed[index] - prices(old)[index] + prices(new)[index]);
            replaced.push((position, old));
        }
        if distances(changed) <= nearest {
            (values, nearest) = (changed, distances(changed));
            replaced.clear();
        }
        replaced.drain(..).rev().for_each(|(position, old)| string[position] = old);
    }
    string
}

/// How far `value` is from the nearest that `total` allows.
fn distance(total: &Total, value: u64) -> u64 {
    let passed = total.allowed.partition_point(|&[_, last]| last < value);
    let below = total.allowed[..passed].last().map(|&[_, last]| value - last);
    let above = total.allowed.get(passed).map(|&[first, _]| first.saturating_sub(value));
    below.into_iter().chain(above).min().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_core::SeedableRng;

    use super::*;

    #[test]
    fn words_meet_totals_that_are_too_costly_to_sample_and_never_change() {
        let family = |kind| Definition::builder(kind).length(997).alphabet_size(6);
        let families = [
            family(Kind::Charms).sum(2244),
            family(Kind::Necklaces).density(700).sum(2900),
            family(Kind::Bracelets).weights([-40, 3, 0, 17, 5, 90]).sum(1000),
        ];
        let digests = families.map(|builder| {
            let definition = builder.build().unwrap();
            assert!(Rough::new(&definition).unwrap().strings.is_none());
            let words = Cuts::rough_samples(&definition, &mut ChaCha8Rng::seed_from_u64(0), 8);
            let words = words.unwrap();
            let members = necklace_member::Members::from(definition);
            assert!(words.iter().all(|word| members.contains(word)));
            let symbols = words.concat().into_iter().map(u32::from);
            symbols.fold(0_u32, |digest, symbol| digest.wrapping_mul(31).wrapping_add(symbol))
        });
        assert_eq!(digests, [1_527_855_872, 4_145_092_698, 888_598_019]);
    }
}
