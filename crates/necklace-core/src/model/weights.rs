//! How often the symbols may occur: content, density and sum in one normal form.

use std::ops::RangeInclusive;

use super::IntegerSet;
use super::options::Options;
use crate::divisors::gcd;

/// What a family asks of the counts of its symbols. No reordering of a word changes the verdict.
///
/// The first variant that can say it is used, so the closed formulas and the tightest pruning apply
/// however the options were spelled.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Weights {
    /// Nothing. So it is for every word of length 0 or over one symbol, unless none is allowed.
    Free,
    /// No word is allowed.
    Impossible,
    /// How often each symbol occurs. Over two symbols, one density or sum is a content too.
    Content(Vec<usize>),
    /// One number of nonzero symbols, one sum of the symbols, or both. There are at least three
    /// symbols, and some word has these values.
    Exact {
        /// The number of nonzero symbols.
        density: Option<usize>,
        /// The sum of the symbols.
        sum: Option<u64>,
    },
    /// One or two totals with different prices: sets of values, or sums with weights. Of two, the
    /// first is the density. It may be that no word meets them.
    Totals(Vec<Total>),
}

/// The prices of a word's symbols add up to an allowed value.
///
/// `weights([-2, 0, 2]).sum(0)` on 5 symbols is the prices 0, 1, 2 with the one value 5.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Total {
    /// For each symbol. The least is 0, and they have no common divisor. Over two symbols they are
    /// 0 and 1.
    pub prices: Vec<u64>,
    /// The first and the last value of each range: ascending, with gaps between, and no greater
    /// than the length times the greatest price. Some of those values are allowed, and some not.
    pub allowed: Vec<[u64; 2]>,
}

impl Total {
    /// The total that says that the `weights` of `length` symbols add up to one of `sums`.
    pub(super) fn new(length: usize, weights: &[i64], sums: &IntegerSet) -> Self {
        let least = weights.iter().copied().min().unwrap_or(0);
        let excess = || weights.iter().map(|weight| weight.abs_diff(least));
        let unit = excess().fold(0, gcd).max(1);
        let prices: Vec<u64> = excess().map(|excess| excess / unit).collect();
        let base = length as i128 * i128::from(least);
        let greatest = i128::from(length as u64 * prices.iter().copied().max().unwrap_or(0));
        let scale = |range: RangeInclusive<i128>| {
            let [first, last] = [range.start(), range.end()].map(|end| end.saturating_sub(base));
            let first = first.max(0).cast_unsigned().div_ceil(unit.into()).cast_signed();
            first..=last.div_euclid(unit.into()).min(greatest)
        };
        let allowed = IntegerSet::from_ranges(sums.ranges().map(scale));
        let allowed = allowed.ranges().map(|range| [*range.start() as u64, *range.end() as u64]);
        let total = Self { prices, allowed: allowed.collect() };
        // Counting down from the greatest price says the same. One of the two ways is the normal one.
        let mirrored = total.mirrored(length);
        if mirrored.prices < total.prices { mirrored } else { total }
    }

    /// The greatest price.
    pub fn top_price(&self) -> u64 {
        self.prices.iter().copied().max().unwrap_or(0)
    }

    /// Whether a word may have this total.
    pub fn allows(&self, value: u64) -> bool {
        let passed = self.allowed.partition_point(|&[_, last]| last < value);
        self.allowed.get(passed).is_some_and(|&[first, _]| first <= value)
    }

    /// The same condition, with each price replaced by its distance from the greatest.
    pub fn mirrored(&self, length: usize) -> Self {
        let (top, greatest) = (self.top_price(), length as u64 * self.top_price());
        let flip = |&[first, last]: &[u64; 2]| [greatest - last, greatest - first];
        Self {
            prices: self.prices.iter().map(|price| top - price).collect(),
            allowed: self.allowed.iter().rev().map(flip).collect(),
        }
    }

    /// At most how many symbols other than `background` a word has, if only `background` is free.
    pub fn most_marks(&self, background: u8) -> Option<usize> {
        let others =
            self.prices.iter().zip(0..=u8::MAX).filter(|&(_, symbol)| symbol != background);
        let cheapest = *others.min()?.0;
        Some(self.allowed.last()?[1].checked_div(cheapest)?.try_into().unwrap_or(usize::MAX))
    }

    fn allows_all(&self, length: usize) -> bool {
        self.allowed == [[0, length as u64 * self.top_price()]]
    }

    fn single(&self) -> Option<u64> {
        match *self.allowed {
            [[first, last]] if first == last => Some(first),
            _ => None,
        }
    }

    /// Whether renaming each symbol to its entry in `images` plainly leaves the condition as it is:
    /// it keeps every price, or it mirrors the prices and the values are symmetric.
    pub(super) fn is_preserved_by(&self, length: usize, images: &[u8]) -> bool {
        let prices = images.iter().map(|&image| self.prices[usize::from(image)]).collect();
        let renamed = Self { prices, allowed: self.allowed.clone() };
        self.allowed.is_empty()
            || self.allows_all(length)
            || renamed == *self
            || renamed == self.mirrored(length)
    }

    /// Keeps only the values that `other`, which has the same prices, allows too.
    fn intersect(&mut self, other: &Self) {
        let overlaps = |&[first, last]: &[u64; 2]| {
            let passed = other.allowed.partition_point(|&[_, end]| end < first);
            let touched = other.allowed[passed..].iter().take_while(move |range| range[0] <= last);
            touched.map(move |&[start, end]| [start.max(first), end.min(last)])
        };
        self.allowed = self.allowed.iter().flat_map(overlaps).collect();
    }
}

impl Options {
    /// The density as a total, if it is restricted.
    pub(super) fn density_total(&self) -> Option<Total> {
        let nonzero: Vec<i64> = (0..self.alphabet_size).map(|symbol| (symbol > 0).into()).collect();
        Some(Total::new(self.length, &nonzero, self.densities.as_ref()?))
    }

    /// The sum as a total, if it is restricted.
    pub(super) fn sum_total(&self) -> Option<Total> {
        let symbols: Vec<i64> = (0..self.alphabet_size as i64).collect();
        Some(Total::new(
            self.length,
            self.weights.as_ref().unwrap_or(&symbols),
            self.sums.as_ref()?,
        ))
    }
}

impl Weights {
    pub(super) fn of(options: &Options) -> Self {
        let Options { length, alphabet_size, .. } = *options;
        if let Some(content) = &options.content {
            let is_forced = length == 0 || alphabet_size == 1;
            return if is_forced { Self::Free } else { Self::Content(content.clone()) };
        }
        let mut totals: Vec<Total> =
            options.density_total().into_iter().chain(options.sum_total()).collect();
        totals.dedup_by(|second, first| {
            let same = second.prices == first.prices;
            if same {
                first.intersect(second);
            }
            same
        });
        totals.retain(|total| !total.allows_all(length));
        if totals.is_empty() {
            Self::Free
        } else if totals.iter().any(|total| total.allowed.is_empty()) {
            Self::Impossible
        } else {
            Self::exact(length, alphabet_size, &totals).unwrap_or(Self::Totals(totals))
        }
    }

    /// The totals as a plain density and sum, if they are that.
    fn exact(length: usize, alphabet_size: usize, totals: &[Total]) -> Option<Self> {
        let top = alphabet_size as u64 - 1;
        let (mut density, mut sum) = (None, None);
        for total in totals {
            if total.prices.iter().copied().eq(0..=top) {
                sum = Some(total.single()?);
            } else if total.prices.iter().copied().eq((0..=top).map(|symbol| symbol.min(1))) {
                density = Some(total.single()?);
            } else {
                return None;
            }
        }
        Some(match (density, sum) {
            (_, Some(ones)) if top == 1 => {
                Self::Content(vec![length - ones as usize, ones as usize])
            }
            (Some(density), Some(sum)) if !(density..=density * top).contains(&sum) => {
                Self::Impossible
            }
            _ => Self::Exact { density: density.map(|density| density as usize), sum },
        })
    }

    /// The weights as totals of prices. A content has one for each symbol.
    pub fn totals(&self, alphabet_size: usize) -> Vec<Total> {
        let exactly = |value: u64, price: &dyn Fn(usize) -> usize| Total {
            prices: (0..alphabet_size).map(|symbol| price(symbol) as u64).collect(),
            allowed: vec![[value, value]],
        };
        match self {
            Self::Free => Vec::new(),
            Self::Impossible => vec![exactly(1, &|_| 0)],
            Self::Content(content) => (content.iter().enumerate())
                .map(|(own, &count)| exactly(count as u64, &|symbol| (symbol == own).into()))
                .collect(),
            Self::Exact { density, sum } => {
                let density =
                    density.map(|density| exactly(density as u64, &|symbol| symbol.min(1)));
                density.into_iter().chain(sum.map(|sum| exactly(sum, &|symbol| symbol))).collect()
            }
            Self::Totals(totals) => totals.clone(),
        }
    }

    /// The symbol that fills most of a word, and at most how many others, or *marks*, a word has.
    pub fn background(&self, length: usize, alphabet_size: usize) -> Option<(u8, usize)> {
        let top = alphabet_size - 1;
        match *self {
            Self::Free | Self::Impossible => None,
            Self::Totals(ref totals) => {
                let both_ways =
                    totals.iter().flat_map(|total| [total.clone(), total.mirrored(length)]);
                // The sparse engine needs all marks of a set on one side of the background.
                let candidates = both_ways.flat_map(|total| {
                    [0, top as u8]
                        .map(|symbol| Some((symbol, total.most_marks(symbol)?.min(length))))
                });
                candidates.flatten().min_by_key(|&(_, marks)| marks)
            }
            Self::Content(ref content) => {
                let most = *content.iter().max()?;
                Some((content.iter().position(|&count| count == most)? as u8, length - most))
            }
            Self::Exact { density: Some(density), sum: _ } => Some((0, density)),
            Self::Exact { density: None, sum } => {
                let (sum, greatest) = (sum? as usize, top * length);
                Some(if sum > greatest / 2 { (top as u8, greatest - sum) } else { (0, sum) })
            }
        }
    }

    /// At most how many symbols of a word are not 0, if that is limited.
    pub fn most_nonzero(&self, length: usize) -> Option<usize> {
        let by_price = |total: &Total| {
            let least = total.prices[1..].iter().min().filter(|_| total.prices[0] == 0)?;
            total.allowed.last()?[1].checked_div(*least)
        };
        let most = match self {
            Self::Free | Self::Impossible => None,
            Self::Content(content) => Some((length - content[0]) as u64),
            Self::Exact { density, sum } => density.map(|density| density as u64).or(*sum),
            Self::Totals(totals) => totals.iter().filter_map(by_price).min(),
        };
        most.map(|most| most.min(length as u64) as usize)
    }

    /// Whether `word`, which has the family's length and alphabet, is allowed.
    pub fn allows(&self, word: &[u8]) -> bool {
        let total = |price: &dyn Fn(u8) -> u64| word.iter().map(|&s| price(s)).sum::<u64>();
        match self {
            Self::Free => true,
            Self::Impossible => false,
            Self::Content(content) => {
                let mut found = vec![0; content.len()];
                word.iter().for_each(|&symbol| found[usize::from(symbol)] += 1);
                found == *content
            }
            Self::Exact { density, sum } => {
                density.is_none_or(|density| density as u64 == total(&|symbol| (symbol > 0).into()))
                    && sum.is_none_or(|sum| sum == total(&u64::from))
            }
            Self::Totals(totals) => totals
                .iter()
                .all(|own| own.allows(total(&|symbol| own.prices[usize::from(symbol)]))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Builder, Definition, Kind, Model};

    fn weights(builder: Builder) -> Weights {
        Model::of(&builder.build().unwrap()).weights.clone()
    }

    fn strings(alphabet_size: usize) -> Builder {
        Definition::builder(Kind::Strings).length(5).alphabet_size(alphabet_size)
    }

    #[test]
    fn each_spelling_comes_down_to_the_simplest_form() {
        let total = |prices: &[u64], allowed: &[[u64; 2]]| {
            Weights::Totals(vec![Total { prices: prices.to_vec(), allowed: allowed.to_vec() }])
        };
        let cases = [
            (strings(3).densities(-4..=9), Weights::Free),
            (strings(1).content([5]), Weights::Free),
            (strings(2).weights([7, 7]).sum(35), Weights::Free),
            (strings(1).density(1), Weights::Impossible),
            (strings(2).density(1).sum(2), Weights::Impossible),
            (strings(2).sum(u64::MAX), Weights::Impossible),
            (strings(2).weights([-1, 1]).sum(0), Weights::Impossible),
            (strings(3).density(2).sum(5), Weights::Impossible),
            (strings(2).weights([1, -1]).sum(1), Weights::Content(vec![3, 2])),
            (strings(2).densities(0..=2).sums(2..=4), Weights::Content(vec![3, 2])),
            (strings(3).weights([2, 0, -2]).sum(2), Weights::Exact { density: None, sum: Some(4) }),
            (strings(3).weights([9, 4, 4]).sum(35), Weights::Exact { density: Some(2), sum: None }),
            (strings(2).densities([0, 2, 4, 6]), total(&[0, 1], &[[0, 0], [2, 2], [4, 4]])),
            (strings(3).weights([-2, 0, 6]).sums(-3..=3), total(&[0, 1, 4], &[[4, 6]])),
            (strings(4).weights([1, 0, 0, 1]).sums(0..=1), total(&[0, 1, 1, 0], &[[4, 5]])),
        ];
        for (builder, normal) in cases {
            assert_eq!(weights(builder.clone()), normal, "{builder:?}");
        }
    }

    #[test]
    fn extreme_values_do_not_wrap() {
        let limit = crate::limits::MAX_WEIGHT;
        let longest = strings(3).length(crate::limits::MAX_LENGTH).weights([-limit, 1, limit]);
        assert_eq!(weights(longest.clone().sums(i128::MIN..=i128::MAX)), Weights::Free);
        assert_eq!(weights(longest.sums([i128::MIN, i128::MAX])), Weights::Impossible);
    }
}
