//! The switches of an instrumented oracle, which gets this file as its module `mutation`.
//!
//! `MUTANT=N` switches one mutant on. `MUTANT_LOG=FILE` appends `N reached` when a mutant's place
//! is first reached, and `N changes` when it first would have changed a value.

use std::io::Write;
use std::ops::{Add, Div, Mul, Rem, Sub};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

const REACHED: u8 = 1;
const CHANGES: u8 = 2;

/// What needs no more logging. The mutant that is on stays at zero, and so on the slow path.
static KNOWN: [AtomicU8; 1 << 16] = [const { AtomicU8::new(0) }; 1 << 16];
static ACTIVE: LazyLock<Option<u16>> = LazyLock::new(|| std::env::var("MUTANT").ok()?.parse().ok());

#[inline(never)]
fn hit(number: u16, changes: bool) -> bool {
    KNOWN[number as usize].load(Relaxed) <= changes as u8 && notice(number, changes)
}

#[cold]
fn notice(number: u16, changes: bool) -> bool {
    if *ACTIVE == Some(number) {
        return true;
    }
    let mut known = CHANGES;
    if let Some(path) = std::env::var_os("MUTANT_LOG") {
        known = if changes { CHANGES } else { REACHED };
        let line = format!("{number} {}\n", if changes { "changes" } else { "reached" });
        let file = std::fs::OpenOptions::new().create(true).append(true).open(path);
        file.and_then(|mut file| file.write_all(line.as_bytes())).expect("a writable MUTANT_LOG");
    }
    KNOWN[number as usize].fetch_max(known, Relaxed);
    false
}

pub(crate) fn on(number: u16) -> bool {
    hit(number, true)
}

pub(crate) fn force(number: u16, to: bool, value: bool) -> bool {
    if hit(number, value != to) { to } else { value }
}

pub(crate) fn pick<T>(number: u16, old: T, new: T) -> T {
    if on(number) { new } else { old }
}

macro_rules! boundaries {
    ($($name:ident $old:tt $new:tt),*) => {$(
        pub(crate) fn $name<T: PartialOrd>(number: u16, a: &T, b: &T) -> bool {
            if hit(number, a == b) { a $new b } else { a $old b }
        }
    )*};
}
boundaries!(lt < <=, le <= <, gt > >=, ge >= >);

macro_rules! arithmetic {
    ($($name:ident $old:tt $new:tt $Old:ident $New:ident),*) => {$(
        pub(crate) fn $name<T>(number: u16, a: T, b: T) -> T
        where
            T: $Old<Output = T> + $New<Output = T> + Default + PartialEq,
        {
            // For a float, the sign of a zero that is added can show.
            let is_float = std::any::type_name::<T>().starts_with('f');
            let is_same = matches!(stringify!($old), "+" | "-") && b == T::default() && !is_float;
            if hit(number, !is_same) { a $new b } else { a $old b }
        }
    )*};
}
arithmetic!(add + - Add Sub, sub - + Sub Add, mul * + Mul Add, div / * Div Mul, rem % / Rem Div);
