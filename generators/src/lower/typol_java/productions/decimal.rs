//! The text of a double on JDK 17.
//!
//! For most doubles that is the shortest that reads back, which Rust knows. For the rest, the JDK's
//! long division is acted out, down to the overflow of its machine integers.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

/// Digits, and the power of ten of the first.
type Digits = (String, i32);

pub(super) fn spell(value: f64) -> String {
    let (sign, size) = (if value.is_sign_negative() { "-" } else { "" }, value.abs());
    if !size.is_finite() {
        return if size.is_nan() { "NaN".to_owned() } else { format!("{sign}Infinity") };
    }
    let (digits, exponent) = digits(size);
    let point = exponent + 1;
    let (whole, fraction, suffix) = match usize::try_from(point) {
        Ok(point @ 1..=7) => {
            let padded = format!("{digits:0<point$}");
            (padded[..point].to_owned(), padded[point..].to_owned(), String::new())
        }
        _ if (-2..=0).contains(&point) => {
            ("0".to_owned(), "0".repeat(-point as usize) + &digits, String::new())
        }
        _ => (digits[..1].to_owned(), digits[1..].to_owned(), format!("E{exponent}")),
    };
    format!("{sign}{whole}.{}{suffix}", if fraction.is_empty() { "0" } else { &fraction })
}

/// Whether later JDKs, and other languages' libraries, give the same digits.
pub(super) fn is_shortest(value: f64) -> bool {
    !value.is_finite() || digits(value.abs()) == parsed(&format!("{:e}", value.abs()))
}

fn digits(size: f64) -> Digits {
    let shortest = parsed(&format!("{size:e}"));
    let nearest = parsed(&format!("{size:.*e}", shortest.0.len() - 1));
    let is_power_of_two = size.to_bits().trailing_zeros() >= 52;
    match size {
        0.0 => shortest,
        1.0..9.223_372_036_854_775e18 if size.fract() == 0.0 => of_whole(size as u64),
        9e15..1e30 => divided(size),
        _ if size.is_subnormal() || is_power_of_two || shortest != nearest => divided(size),
        _ => shortest,
    }
}

/// From Rust's scientific notation.
fn parsed(text: &str) -> Digits {
    let (mantissa, exponent) = text.split_once('e').expect("scientific notation");
    (mantissa.replace('.', ""), exponent.parse().expect("an exponent"))
}

/// A whole number is given in full, but for a last digit from 2^58 on and two from 2^61 on.
fn of_whole(number: u64) -> Digits {
    let unit = [1, 10, 100][usize::from(number >= 1 << 58) + usize::from(number >= 1 << 61)];
    let rounded = number - number % unit + if number % unit * 2 >= unit { unit } else { 0 };
    parsed(&format!("{rounded:e}"))
}

fn divided(size: f64) -> Digits {
    // The size is `odd × 2^twos`, and its neighbours are `2^gap` away.
    let (field, bits) = ((size.to_bits() >> 52) as i32, size.to_bits() % (1 << 52));
    let (mantissa, gap) = if field == 0 { (bits, -1074) } else { (bits + (1 << 52), field - 1075) };
    let (odd, twos) =
        (mantissa >> mantissa.trailing_zeros(), gap + mantissa.trailing_zeros() as i32);
    let leading = odd as f64 / (1u64 << odd.ilog2()) as f64;
    let logarithm = f64::from(twos + odd.ilog2() as i32) * std::f64::consts::LOG10_2;
    let mut exponent = ((leading - 1.5) * 0.289_529_654 + 0.176_091_259 + logarithm).floor() as i32;

    // Dividend, divisor and tolerance, in the least unit that makes all three whole.
    let tolerance_twos = gap - if odd == 1 { 2 } else { 1 };
    let unit = tolerance_twos.min(exponent);
    let fives = |power: i32| IBig::from(5).pow(power.max(0) as usize);
    let scaled = |power, twos: i32| fives(power) << (twos - unit) as usize;
    let mut rest = scaled(-exponent, twos) * odd;
    let (divisor, mut tolerance) = (scaled(exponent, exponent), scaled(-exponent, tolerance_twos));

    let length = |power: i32| if power > 0 { fives(power).bit_len() as i32 } else { 0 };
    let widest = (odd.ilog2() as i32 + 1 + twos - unit + length(-exponent))
        .max(exponent - unit + 1 + length(exponent.max(0) + 1));
    let wrapped = |number: IBig| match i128::try_from(&number) {
        Ok(small) if widest < 32 => IBig::from(small as i32),
        Ok(small) if widest < 64 => IBig::from(small as i64),
        _ => number,
    };

    let (ten, mut number, mut count) = (&divisor * 10, 0u128, 0);
    let (is_low, is_high) = loop {
        number = number * 10 + u128::try_from(&rest / &divisor).expect("a digit");
        (rest, tolerance) = (&rest % &divisor * 10, wrapped(tolerance * 10));
        count += 1;
        let reach = wrapped(&rest + &tolerance);
        let is_high = if widest < 64 { reach > ten } else { reach >= ten };
        let is_scientific = !(-3..8).contains(&(exponent - i32::from(number == 0 && !is_high)));
        match (rest < tolerance, is_high) {
            _ if count == 1 && is_scientific => {}
            _ if count > 1 && tolerance <= IBig::ZERO => break (true, true),
            (false, false) => {}
            stops => break stops,
        }
    };
    let twice = &rest * 2;
    let is_nearer_above = twice > ten || twice == ten && number % 2 == 1;
    let (digits, power) =
        parsed(&format!("{:e}", number + u128::from(is_high && (!is_low || is_nearer_above))));
    exponent += power + 1 - count;
    (digits, exponent)
}

#[cfg(test)]
mod tests {
    use super::{is_shortest, spell};

    #[test]
    fn doubles_are_spelled_as_jdk_17_spells_them() {
        let shortest = [(-0.0, "-0.0"), (0.001, "0.001"), (9.9e-4, "9.9E-4"), (1e7, "1.0E7")];
        let longer = [
            (2e23, "1.9999999999999998E23"),
            (2f64.powi(62), "4.6116860184273879E18"),
            (5e-324, "4.9E-324"),
        ];
        for (cases, is_short) in [(&shortest[..], true), (&longer[..], false)] {
            for &(value, text) in cases {
                assert_eq!((spell(value).as_str(), is_shortest(value)), (text, is_short));
            }
        }
    }
}
