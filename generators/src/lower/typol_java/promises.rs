//! A program for submissions is one that `java FILE` runs.

/// JDK 17's launcher starts only a `public static void main` of the file's first class.
pub(super) fn starts_with_main(words: &[&str]) -> bool {
    let mut depth = 0;
    let first_class = words.iter().position(|&word| {
        depth += i32::from(word == "{") - i32::from(word == "}");
        word == "}" && depth == 0
    });
    let mut runs = words[..first_class.unwrap_or(0)].windows(4);
    runs.any(|run| run == ["public", "static", "void", "main"])
}
