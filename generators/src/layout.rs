//! Laying a generated program out for reading.

use lockstep_oracle::Program;

use crate::keeps_promises;

/// The program as [`Program::print`] lays it out, but with the parentheses that printing would drop
/// where they are [promised](keeps_promises): a course may give no precedences. `None` only if the
/// printer's text does not parse.
pub fn laid_out(program: &Program) -> Option<Program> {
    let (language, printed) = (program.language(), program.print());
    let plain = language.parse(&printed).ok()?;
    let parentheses = |text: &str| text.matches('(').count();
    if parentheses(&printed) >= parentheses(program.text())
        || keeps_promises(&plain)
        || !keeps_promises(program)
    {
        return Some(plain);
    }
    with_spacing_of(&printed, program).or_else(|| language.parse(program.text()).ok())
}

fn with_spacing_of(printed: &str, program: &Program) -> Option<Program> {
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
    language.parse(&merged).ok().filter(|same| words.next().is_none() && same.print() == printed)
}

#[cfg(test)]
mod tests {
    #[test]
    fn needless_parentheses_stay() {
        let corejava = lockstep_oracle::language("corejava").expect("a known language");
        let text = "class Main extends Object{#void main(){{(int x)x=((1+2)+(3*4))*5}}}";
        let laid_out =
            super::laid_out(&corejava.parse(text).expect("it parses")).expect("a layout");
        assert!(laid_out.text().contains("x = ((1 + 2) + (3 * 4)) * 5"), "{}", laid_out.text());
    }
}
