//! The grades of a whole class as CSV.

use serde::{Deserialize, Serialize};

use super::{Grade, points};
use crate::escape::printable;

/// What a gradebook knows a student by. Whatever is not known is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Student {
    /// As the platform spells it.
    pub name: String,
    /// Canvas's `ID`, Gradescope's `SID`, or the number in Moodle's `Identifier`.
    pub id: String,
    /// Gradescope's `Email`.
    pub email: String,
    /// Moodle's `Identifier`.
    pub identifier: String,
}

impl Student {
    /// A student of whom nothing else is known.
    pub fn new(name: &str, id: &str) -> Self {
        Self { name: name.to_owned(), id: id.to_owned(), ..Self::default() }
    }
}

/// As much of a submission's grade as a class's CSV shows.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RosterRow {
    /// The submission's name.
    pub name: String,
    /// Whose it is.
    pub students: Vec<Student>,
    /// The points earned.
    pub score: f64,
    /// The points to be had.
    pub max_score: f64,
    /// The names of the mutants that it behaves like.
    pub diagnosis: Vec<String>,
    /// Anything else that a reader should know.
    pub notes: Vec<String>,
    passed: usize,
    tests: usize,
    topics: Vec<(String, f64)>,
}

impl RosterRow {
    /// The row of a submission with no known students.
    pub fn new(name: &str, grade: &Grade) -> Self {
        Self {
            name: name.to_owned(),
            students: Vec::new(),
            score: grade.score,
            max_score: grade.max_score,
            diagnosis: grade.diagnosis.iter().map(ToString::to_string).collect(),
            notes: grade.notes.clone(),
            passed: grade.passed(),
            tests: grade.tests.len(),
            topics: grade.topics.iter().map(|it| (it.name.clone(), points(it.score))).collect(),
        }
    }
}

/// [`rows_csv`] for named grades.
pub fn roster_csv(grades: &[(String, Grade)]) -> Result<Vec<u8>, csv::Error> {
    let rows: Vec<_> = grades.iter().map(|(name, grade)| RosterRow::new(name, grade)).collect();
    rows_csv(&rows)
}

/// A line for each student of each row, with a column for each topic. The rows are of one suite.
///
/// The text starts with a byte-order mark, without which Excel misreads names beyond ASCII.
pub fn rows_csv<'r>(rows: impl IntoIterator<Item = &'r RosterRow>) -> Result<Vec<u8>, csv::Error> {
    let rows: Vec<_> = rows.into_iter().collect();
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    let fixed = ["submission", "score", "max_score", "passed", "tests", "diagnosis", "notes"];
    let topics = rows.iter().take(1).flat_map(|row| &row.topics).map(|(name, _)| &**name);
    let has_students = rows.iter().any(|row| !row.students.is_empty());
    let personal = ["name", "id", "email", "identifier"].into_iter().filter(|_| has_students);
    writer.write_record(fixed.into_iter().chain(topics).chain(personal).map(text))?;
    let nobody = Student::default();
    for row in rows {
        let mut cells = vec![
            text(&row.name),
            points(row.score).to_string(),
            points(row.max_score).to_string(),
            row.passed.to_string(),
            row.tests.to_string(),
            text(&row.diagnosis.join(" ")),
            text(&row.notes.join(" ")),
        ];
        cells.extend(row.topics.iter().map(|(_, score)| score.to_string()));
        for student in row.students.iter().chain(row.students.is_empty().then_some(&nobody)) {
            let personal = [&student.name, &student.id, &student.email, &student.identifier];
            let personal = personal.map(|cell| key(cell)).into_iter().filter(|_| has_students);
            writer.write_record(cells.iter().cloned().chain(personal))?;
        }
    }
    Ok(writer.into_inner().map_err(|error| error.into_error())?)
}

/// A cell to join a gradebook on, which must be spelt as it is there unless that could be a formula.
fn key(cell: &str) -> String {
    let text = text(cell);
    text.strip_prefix('\'')
        .filter(|_| cell.starts_with(char::is_alphanumeric))
        .unwrap_or(&text)
        .to_owned()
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
    use super::{key, text};

    #[test]
    fn cells_stay_text() {
        for cell in ["=1+1", "+1", "-1", "@A1", " =1", "007", "1e5", "3/4", "mar10", "TRUE"] {
            assert_eq!(text(cell), format!("'{cell}"));
        }
        for cell in ["", "ada", "Zoë", "mark2", "may", "wrong-pitch"] {
            assert_eq!(text(cell), cell);
        }
        assert_eq!(text("a;=1\n=2"), "a,=1 =2");
        assert_eq!(["007", "mar10", "=1+1"].map(key), ["007", "mar10", "'=1+1"]);
    }
}
