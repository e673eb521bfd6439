//! Lines without a header, whose label and data are told by their shape.

use hdme::parse::split_label;

use super::cells::cells;
use crate::arguments::SourceKind;

/// The first point in a row of genus2isogenies, whose first list has the modular invariants of a class.
fn first_of_class(text: &str) -> Option<(Option<String>, String)> {
    let start = text.find(":[[")?;
    let end = start + text[start..].find(']')?;
    (!text[..start].contains('[')).then(|| (Some(text[..start].trim().to_owned()), text[start + 2..=end].to_owned()))
}

/// The label and the data of a line without a header.
pub fn unheaded(text: &str, kind: SourceKind) -> (Option<String>, String) {
    if let Some(first) = (kind == SourceKind::Modular).then(|| first_of_class(text)).flatten() {
        return first;
    }

    let is_curve =
        |cell: &str| cell.replace(' ', "").starts_with("[[") || (cell.contains(['y', 'Y']) && cell.contains('='));
    let is_name = |cell: &str| !cell.is_empty() && !cell.contains(['[', '(', '^', '=', '<', ':']);

    // A row of a download for a computer algebra system is a list that begins with a quoted label.
    let row = text.strip_prefix('[').map(|row| row.trim_start_matches(['*', ' '])).filter(|row| row.starts_with('"'));
    let row = row.and_then(|row| row.strip_suffix(']')).map_or(text, |row| row.trim_end_matches('*'));

    for separator in ['\t', ',', ';', ' '] {
        let cells = cells(row, separator);
        let Some((first, rest)) = cells.split_first().filter(|(first, _)| is_name(first)) else { continue };
        let rest: Vec<&String> = rest.iter().filter(|cell| !cell.is_empty()).collect();
        let data = match rest[..] {
            [only] if only.starts_with('[') => Some(only),
            _ => rest.into_iter().rfind(|cell| {
                kind == SourceKind::Curve && separator != ' ' && is_curve(cell) && !cell.contains("urve")
            }),
        };
        if let Some(data) = data {
            return (Some(first.clone()), data.clone());
        }
    }

    let (label, data) = split_label(text);
    (label.map(|label| label.trim_matches('"').to_owned()), data.trim().to_owned())
}
