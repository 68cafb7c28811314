use std::collections::HashMap;

fn run(mut words: &[&str]) -> Option<f64> {
    let mut env = HashMap::new();
    loop {
        let (name, rest) = match words {
            ["def", name, rest @ ..] => (Some(*name), rest),
            _ => (None, words),
        };
        let get = |word: &str| env.get(word).copied().or_else(|| word.parse::<f64>().ok());
        let (value, rest) = match rest {
            [x, "+", y, rest @ ..] => (get(x)? + get(y)?, rest),
            [x, "/", y, rest @ ..] => (get(x)? / get(y).filter(|y| *y != 0.0)?, rest),
            _ => (get(rest.first()?)?, &rest[1..]),
        };
        let Some(name) = name else { return Some(value) };
        env.insert(name, value);
        words = rest;
    }
}

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?.replace(['(', ')'], " ");
    match run(&text.split_whitespace().collect::<Vec<_>>()) {
        Some(value) => println!("{value}"),
        None => println!("\"run-time error\""),
    }
    Ok(())
}
