//! Small choices, each from a byte or two of `arbitrary`'s input.

use arbitrary::Unstructured;

use crate::portable::Style;

/// When the bytes run out, every choice is the first and nothing optional happens.
pub(crate) struct Dice<'b>(Unstructured<'b>);

impl<'b> Dice<'b> {
    pub(crate) fn new(bytes: Unstructured<'b>) -> Self {
        Self(bytes)
    }

    fn byte(&mut self) -> usize {
        self.0.bytes(1).map_or(0, |byte| byte[0].into())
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
        Style(self.0.arbitrary().unwrap_or(0))
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        self.0.is_empty()
    }
}
