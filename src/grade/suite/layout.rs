//! Laying a generated program out for reading.

use lockstep_oracle::Program;

/// The printer's text, but with the parentheses that it would drop: a lowering puts them where a
/// course gives no precedences, and submissions rely on them.
pub(super) fn laid_out(program: &Program) -> String {
    let printed = program.print();
    let parentheses = |text: &str| text.matches('(').count();
    if parentheses(&printed) >= parentheses(program.text()) {
        return printed;
    }
    with_spacing_of(&printed, program).unwrap_or_else(|| program.text().to_owned())
}

fn with_spacing_of(printed: &str, program: &Program) -> Option<String> {
    let (language, text) = (program.language(), program.text());
    let mut words =
        language.tokens(text).ok()?.into_iter().map(|span| &text[span.range()]).peekable();
    let (mut merged, mut end) = (String::new(), 0);
    for range in language.tokens(printed).ok()?.into_iter().map(|span| span.range()) {
        let (space, word) = (&printed[end..range.start], &printed[range.clone()]);
        merged.extend(std::iter::from_fn(|| words.next_if(|&it| it == ")" && word != ")")));
        merged.push_str(space);
        merged.extend(std::iter::from_fn(|| words.next_if(|&it| it == "(" && word != "(")));
        // The printer may add a token, such as a separator that the grammar makes optional.
        words.next_if_eq(&word);
        merged.push_str(word);
        end = range.end;
    }
    merged.push('\n');
    let same = words.next().is_none() && language.parse(&merged).ok()?.print() == printed;
    same.then_some(merged)
}

#[cfg(test)]
mod tests {
    #[test]
    fn needless_parentheses_stay() {
        let corejava = lockstep_oracle::language("corejava").expect("a known language");
        let text = "class Main extends Object{#void main(){{(int x)x=((1+2)+(3*4))*5}}}";
        let laid_out = super::laid_out(&corejava.parse(text).expect("it parses"));
        assert!(laid_out.contains("x = ((1 + 2) + (3 * 4)) * 5"), "{laid_out}");
    }
}
