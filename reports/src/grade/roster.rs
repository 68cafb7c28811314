//! The grades of a whole class as CSV.

use super::{Grade, points};
use crate::escape::printable;

/// One row for each named grade, with a column for each topic. The grades are of one suite.
///
/// The text starts with a byte-order mark, without which Excel misreads names beyond ASCII.
pub fn roster_csv(grades: &[(String, Grade)]) -> Result<Vec<u8>, csv::Error> {
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    let fixed = ["submission", "score", "max_score", "passed", "tests", "diagnosis", "notes"];
    let topics = grades.iter().take(1).flat_map(|(_, grade)| &grade.topics);
    writer.write_record(fixed.into_iter().chain(topics.map(|topic| &*topic.name)).map(text))?;
    for (name, grade) in grades {
        let cells = [
            text(name),
            points(grade.score).to_string(),
            points(grade.max_score).to_string(),
            grade.passed().to_string(),
            grade.tests.len().to_string(),
            text(&grade.diagnosis.join(" ")),
            text(&grade.notes.join(" ")),
        ];
        let topics = grade.topics.iter().map(|topic| points(topic.score).to_string());
        writer.write_record(cells.into_iter().chain(topics))?;
    }
    Ok(writer.into_inner().map_err(|error| error.into_error())?)
}

/// Puts an apostrophe before whatever a spreadsheet would take for a formula, a number, a date or
/// a truth value, such as `=1+1`, the student number `007` or the login `mar10`.
fn text(cell: &str) -> String {
    const MONTHS: [&str; 12] = [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];
    let cell = printable(cell).replace(['\n', '\t'], " ");
    let lower = cell.to_lowercase();
    let (word, rest) =
        lower.split_at(lower.find(|c: char| !c.is_alphabetic()).unwrap_or(lower.len()));
    let is_date = word.len() >= 3
        && MONTHS.iter().any(|month| month.starts_with(word))
        && rest.contains(|c: char| c.is_ascii_digit());
    let converted = word.is_empty() || is_date || matches!(&*lower, "true" | "false");
    // Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
    let cell = cell.replace(';', ",");
    if converted && !cell.is_empty() { format!("'{cell}") } else { cell }
}

#[cfg(test)]
mod tests {
    use super::text;

    #[test]
    fn cells_stay_text() {
        for cell in ["=1+1", "+1", "-1", "@A1", " =1", "007", "1e5", "3/4", "mar10", "TRUE"] {
            assert_eq!(text(cell), format!("'{cell}"));
        }
        for cell in ["", "ada", "Zoë", "mark2", "may", "wrong-pitch"] {
            assert_eq!(text(cell), cell);
        }
        assert_eq!(text("a;=1\n=2"), "a,=1 =2");
    }
}
