//! Small choices, each from a byte or two of `arbitrary`'s input.

use arbitrary::Unstructured;

use crate::portable::Style;

/// When the bytes run out, every choice is the first and nothing optional happens.
pub(crate) struct Dice<'b>(Supply<'b>);

enum Supply<'b> {
    Bytes(Unstructured<'b>),
    Endless(fastrand::Rng),
}

impl<'b> Dice<'b> {
    pub(crate) fn new(bytes: Unstructured<'b>) -> Self {
        Self(Supply::Bytes(bytes))
    }

    /// The choices that an aside's bits, or a style, stand for. Zero has run out from the start.
    pub(crate) fn seeded(bits: u64) -> Self {
        match bits {
            0 => Self::new(Unstructured::new(&[])),
            _ => Self(Supply::Endless(fastrand::Rng::with_seed(bits))),
        }
    }

    fn byte(&mut self) -> usize {
        match &mut self.0 {
            Supply::Bytes(bytes) => bytes.bytes(1).map_or(0, |byte| byte[0].into()),
            Supply::Endless(random) => random.u8(..).into(),
        }
    }

    /// A number in `0..bound`, or 0.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        match bound {
            0 | 1 => 0,
            2..=32 => (self.byte() * bound) >> 8,
            _ => ((self.byte() << 8 | self.byte()) * bound) >> 16,
        }
    }

    pub(crate) fn between(&mut self, low: i32, high: i32) -> i32 {
        low + self.below((high - low + 1) as usize) as i32
    }

    pub(crate) fn percent(&mut self, chance: usize) -> bool {
        chance >= 100 || (255 - self.byte()) * 100 < chance * 256
    }

    pub(crate) fn pick<I: Iterator + Clone>(&mut self, mut items: I) -> Option<I::Item> {
        items.nth(self.below(items.clone().count()))
    }

    pub(crate) fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub(crate) fn style(&mut self) -> Style {
        Style(match &mut self.0 {
            Supply::Bytes(bytes) => bytes.arbitrary().unwrap_or(0),
            Supply::Endless(random) => random.u32(..),
        })
    }

    pub(crate) fn bits(&mut self) -> u64 {
        u64::from(self.style().0) << 32 | u64::from(self.style().0)
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        matches!(&self.0, Supply::Bytes(bytes) if bytes.is_empty())
    }
}
