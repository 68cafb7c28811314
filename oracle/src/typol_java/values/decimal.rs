//! `Double.toString` as JDK 17 has it.
//!
//! That is Steele and White's free-format method with a symmetric margin, so it now and then gives
//! a digit more than the shortest spelling, which Rust and later JDKs give.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};

pub(in crate::typol_java) fn java_double(value: f64) -> String {
    let sign = if value.is_sign_negative() { "-" } else { "" };
    let size = value.abs();
    let (digits, exponent) = match size {
        _ if size.is_nan() => return "NaN".to_owned(),
        f64::INFINITY => return format!("{sign}Infinity"),
        0.0 => return format!("{sign}0.0"),
        _ if size.fract() == 0.0 && size < 2f64.powi(63) => whole_digits(size as u64),
        _ => generated_digits(size),
    };
    let (whole, fraction, suffix) = match exponent {
        -3..0 => ("0".to_owned(), "0".repeat((-exponent - 1) as usize) + &digits, String::new()),
        0..7 => {
            let width = exponent as usize + 1;
            let padded = format!("{digits:0<width$}");
            (padded[..width].to_owned(), padded[width..].to_owned(), String::new())
        }
        _ => (digits[..1].to_owned(), digits[1..].to_owned(), format!("E{exponent}")),
    };
    format!("{sign}{whole}.{fraction:0<1}{suffix}")
}

/// The digits of a whole number, less those below a quarter of its last place, and the power of
/// ten of the first.
fn whole_digits(number: u64) -> (String, i32) {
    let dropped = (1u64 << number.ilog2().saturating_sub(54)).ilog10();
    let unit = 10u64.pow(dropped);
    let digits = ((number + unit / 2) / unit).to_string();
    (digits.trim_end_matches('0').to_owned(), (digits.len() as u32 + dropped) as i32 - 1)
}

/// A positive number as `rest / scale × 10^exponent`, where anything within `margin` of `rest`
/// reads back as the same `double`.
struct Fraction {
    rest: UBig,
    scale: UBig,
    margin: UBig,
    exponent: i32,
    /// The width of the machine integers in which the JDK works on this number, if it fits any.
    word: Option<usize>,
}

impl Fraction {
    fn of(size: f64) -> Self {
        let (biased, low) = ((size.to_bits() >> 52) as i32, size.to_bits() & ((1 << 52) - 1));
        let mantissa = if biased == 0 { low } else { low | 1 << 52 };
        let last_place = biased.max(1) - 1075;
        let top = mantissa.ilog2() as i32;
        // A linear estimate of the logarithm, which may be one too high.
        let leading = mantissa as f64 / 2f64.powi(top);
        let estimate = (leading - 1.5) * 0.289529654 + 0.176091259;
        let exponent = (estimate + f64::from(top + last_place) * LOG10_2).floor() as i32;

        let odd = mantissa >> mantissa.trailing_zeros();
        let rest_twos = last_place + mantissa.trailing_zeros() as i32 - exponent;
        let margin_twos = last_place - 1 - i32::from(odd == 1) - exponent;
        let scale_twos = (-margin_twos).max(0);
        let fives = |power: i32| UBig::from(5u8).pow(power.max(0) as usize);
        let shifted = |number: UBig, twos: i32| number << (twos + scale_twos) as usize;

        let bits = |power: i32| if power > 0 { fives(power).bit_len() as i32 } else { 0 };
        let rest_bits = odd.ilog2() as i32 + 1 + rest_twos + scale_twos + bits(-exponent);
        let widest = rest_bits.max(scale_twos + 1 + bits(exponent.max(0) + 1));
        Self {
            rest: shifted(fives(-exponent) * odd, rest_twos),
            scale: shifted(fives(exponent), 0),
            margin: shifted(fives(-exponent), margin_twos),
            exponent,
            word: [32, 64].into_iter().find(|&word| widest < word as i32),
        }
    }

    /// The next digit, and whether it could be the last as it stands, and if raised by one.
    fn digit(&mut self) -> (u8, bool, bool) {
        let (digit, rest) = (&self.rest).div_rem(&self.scale);
        (self.rest, self.margin) = (rest * 10u8, &self.margin * 10u8);
        let (reach, ten) = (&self.rest + &self.margin, &self.scale * 10u8);
        let (low, high) = match self.word {
            Some(word) if self.margin.bit_len() >= word => (true, true),
            Some(word) => (self.rest < self.margin, reach > ten && reach.bit_len() < word),
            None => (self.rest < self.margin, reach >= ten),
        };
        (u8::try_from(digit).unwrap_or(9), low, high)
    }
}

fn generated_digits(size: f64) -> (String, i32) {
    let mut fraction = Fraction::of(size);
    let (first, mut low, mut high) = fraction.digit();
    let mut digits = vec![first];
    if first == 0 && !high {
        digits.clear();
        fraction.exponent -= 1;
    }
    // Scientific notation always gets a second digit.
    if !(-3..8).contains(&fraction.exponent) {
        (low, high) = (false, false);
    }
    while !low && !high {
        let digit;
        (digit, low, high) = fraction.digit();
        digits.push(digit);
    }
    let number = digits.iter().fold(0, |number, &digit| number * 10 + u128::from(digit));
    let nearer_above = match fraction.rest.cmp(&(&fraction.scale * 5u8)) {
        Ordering::Equal => number % 2 == 1,
        order => order.is_gt(),
    };
    let rounded = (number + u128::from(high && (!low || nearer_above))).to_string();
    let exponent = fraction.exponent + rounded.len() as i32 - digits.len() as i32;
    (rounded.trim_end_matches('0').to_owned(), exponent)
}

#[cfg(test)]
mod tests {
    use super::java_double;

    #[test]
    fn spellings_are_those_of_jdk_17() {
        let recorded = [
            (100.0, "100.0"),
            (-0.0, "-0.0"),
            (0.001, "0.001"),
            (0.0001, "1.0E-4"),
            (1234567.5, "1234567.5"),
            (1e7, "1.0E7"),
            (0.1 + 0.2, "0.30000000000000004"),
            (2e23, "1.9999999999999998E23"),
            (2f64.powi(62), "4.6116860184273879E18"),
            (5e-324, "4.9E-324"),
            (f64::MAX, "1.7976931348623157E308"),
        ];
        for (value, text) in recorded {
            assert_eq!(java_double(value), text);
        }
    }
}
