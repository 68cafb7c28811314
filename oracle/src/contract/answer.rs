//! Comparing printed answers as values.

use logos::Logos;

#[derive(Clone, Copy, Logos, PartialEq)]
#[logos(skip r"\s+")]
enum Piece {
    #[regex(r"-?[0-9]+", priority = 3)]
    Integer,
    #[regex(r"-?([0-9]+\.[0-9]*|\.[0-9]+|[0-9]+)([eE][+-]?[0-9]+)?")]
    Decimal,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Word,
}

/// Whether two printed answers say the same. White space between words, numbers and punctuation
/// does not count. Two integers must be equal; any other two numbers may differ by 10⁻⁹ plus one
/// part in 10¹², so `3`, `3.0` and `2.9999999999999996` all match.
pub fn answers_match(expected: &str, got: &str) -> bool {
    if expected == got {
        return true;
    }
    let (mut left, mut right) = (Piece::lexer(expected), Piece::lexer(got));
    loop {
        let same = match (left.next(), right.next()) {
            (None, None) => return true,
            (Some(Ok(Piece::Integer)), Some(Ok(Piece::Integer))) => left.slice() == right.slice(),
            (
                Some(Ok(Piece::Integer | Piece::Decimal)),
                Some(Ok(Piece::Integer | Piece::Decimal)),
            ) => close(left.slice(), right.slice()),
            _ => left.slice() == right.slice(),
        };
        if !same {
            return false;
        }
    }
}

fn close(left: &str, right: &str) -> bool {
    let (Ok(a), Ok(b)) = (left.parse::<f64>(), right.parse::<f64>()) else { return false };
    left == right || (a - b).abs() <= 1e-9 + 1e-12 * a.abs().min(b.abs())
}

#[cfg(test)]
mod tests {
    use super::answers_match;

    #[test]
    fn spelling_and_spacing_do_not_count() {
        assert!(answers_match("10.0\n", "9.999999999999998"));
        assert!(answers_match("3.0", " 3\r\n"));
        assert!(answers_match("12000000.0", "1.2E7"));
        assert!(answers_match("1 = A{f=0}", "1=A { f = 0 }"));
    }

    #[test]
    fn different_values_do_not_match() {
        assert!(!answers_match("1000000000.0", "1000000001"));
        assert!(!answers_match("100000000000000000001", "100000000000000000000"));
        assert!(!answers_match("1 2", "12"));
        assert!(!answers_match("1", "-1"));
        assert!(!answers_match("1", ""));
        assert!(!answers_match("1", "1 1"));
        assert!(!answers_match("1.0", "1e999"));
        assert!(!answers_match("\"object\"", "object"));
    }
}
