//! Numbers that a spreadsheet may have changed.

/// What a spreadsheet writes in place of a value that it could not compute.
const ERROR_MARKS: [&str; 8] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!"];

/// Whether a row begins with a cell that holds such a mark, and so with no comment.
pub fn begins_with_error_mark(text: &str) -> bool {
    let first = text.split([',', ';', '\t', '|']).next().unwrap_or(text);
    ERROR_MARKS.contains(&first.trim().trim_matches('"'))
}

/// Whether a cell is three numbers with one kind of mark between them, as `1/2/2024` and `2024-01-02` are.
fn is_date(cell: &str) -> bool {
    let is_number = |part: &&str| (1..=4).contains(&part.len()) && part.chars().all(|c| c.is_ascii_digit());
    ['/', '-'].into_iter().any(|mark| {
        let parts: Vec<&str> = cell.split(mark).collect();
        parts.len() == 3 && parts.iter().all(is_number)
    })
}

/// What else a cell that holds one number may mean. In a file with decimal commas, a point separates thousands.
fn doubt(cell: &str, may_have_decimal_commas: bool) -> Option<&'static str> {
    let is_made_of = |others: &str| cell.chars().all(|c| c.is_ascii_digit() || others.contains(c));
    let has_group = cell.split_once('.').is_some_and(|(whole, rest)| whole.len() <= 4 && rest.len() == 3);
    match cell {
        _ if cell.starts_with('(') && is_made_of("().,") => Some("parentheses may mean a minus sign"),
        _ if cell.contains(',') && is_made_of("-., ") => Some("a comma may be a decimal point, or separate thousands"),
        _ if may_have_decimal_commas && has_group && is_made_of("-.") => Some("the point may separate thousands"),
        _ if is_rounded(cell) => Some("a spreadsheet rounds long numbers to this form"),
        _ if is_date(cell) => Some("a spreadsheet may have taken a fraction for a date"),
        _ => None,
    }
}

/// Whether a text has a number such as `1.23457E+15` or `1E+15`.
fn is_rounded(text: &str) -> bool {
    text.match_indices("E+").any(|(i, mark)| {
        let (before, after) = (&text[..i], &text[i + mark.len()..]);
        let exponent = after.chars().take_while(char::is_ascii_digit).count();
        let has_point = before.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('.');
        before.ends_with(|c: char| c.is_ascii_digit()) && (exponent > 1 || (exponent == 1 && has_point))
    })
}

fn ambiguous(cell: &str, doubt: &str) -> String {
    format!("the cell {cell} is ambiguous: {doubt}; write an integer or a fraction")
}

/// Checks a cell that holds one number.
pub fn check_number(cell: &str, may_have_decimal_commas: bool) -> Result<(), String> {
    if ERROR_MARKS.contains(&cell) {
        return Err(format!("the cell holds a spreadsheet's error, {cell}"));
    }
    doubt(cell, may_have_decimal_commas).map_or(Ok(()), |doubt| Err(ambiguous(cell, doubt)))
}

/// Checks a text that holds several numbers.
pub fn check_numbers(text: &str) -> Result<(), String> {
    match text.split([',', ';', '\t', ' ', '[', ']']).find(|part| is_rounded(part) || ERROR_MARKS.contains(part)) {
        Some(number) => check_number(number, false),
        None => Ok(()),
    }
}
