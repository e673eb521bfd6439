//! The cells of one row.

use hdme::parse::file::split_outside_brackets;

/// A cell without its quotes and the spaces around it.
pub fn unquoted(cell: &str) -> String {
    let cell = cell.trim();
    match cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')) {
        Some(inside) => inside.replace("\"\"", "\"").trim().to_owned(),
        None => cell.to_owned(),
    }
}

/// Splits at a separator outside quotes and brackets, and takes the quotes off.
pub fn cells(text: &str, separator: char) -> Vec<String> {
    split_outside_brackets(text, separator).into_iter().map(unquoted).collect()
}

/// How a line leaves a quoted cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quoting {
    Closed,
    Open,
    /// A quote closes a cell that the line began in, but the cell goes on. So the quotes do not belong together.
    Broken,
}

/// Follows the quoted cells of a line, which may begin within one.
pub fn quoting(line: &str, begins_inside: bool) -> Quoting {
    let is_separator = |c: char| ",;\t|:".contains(c);
    let (mut is_inside, mut is_at_start, mut is_first_cell) = (begins_inside, !begins_inside, begins_inside);

    let mut characters = line.trim_end().chars().peekable();
    while let Some(c) = characters.next() {
        if !is_inside {
            is_inside = is_at_start && c == '"';
            is_at_start = is_separator(c) || (is_at_start && c == ' ');
        } else if c == '"' && characters.next_if_eq(&'"').is_none() {
            if is_first_cell && characters.peek().is_some_and(|&next| !is_separator(next)) {
                return Quoting::Broken;
            }
            (is_inside, is_first_cell) = (false, false);
        }
    }
    if is_inside { Quoting::Open } else { Quoting::Closed }
}
