//! JDK 17's `java FILE` starts only a `public static void main` of the file's first class.

pub(super) fn kept(words: &[&str]) -> bool {
    let mut depth = 0;
    let first_class = words.iter().position(|&word| {
        depth += i32::from(word == "{") - i32::from(word == "}");
        word == "}" && depth == 0
    });
    words[..first_class.unwrap_or(0)]
        .windows(4)
        .any(|run| run == ["public", "static", "void", "main"])
}
