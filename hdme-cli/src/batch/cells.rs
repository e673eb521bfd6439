//! The cells of one line.

/// Splits at a separator outside quotes and brackets, and takes the quotes off.
pub fn cells(text: &str, separator: char) -> Vec<String> {
    let (mut cells, mut depth, mut is_quoted, mut start) = (Vec::new(), 0i64, false, 0);
    for (i, c) in text.char_indices().chain([(text.len(), separator)]) {
        is_quoted ^= c == '"';
        depth += i64::from(!is_quoted && "([{".contains(c)) - i64::from(!is_quoted && ")]}".contains(c));
        if c == separator && ((!is_quoted && depth <= 0) || i == text.len()) {
            let cell = text[start..i].trim();
            let unquoted = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
            cells.push(unquoted.map_or(cell.to_owned(), |cell| cell.replace("\"\"", "\"").trim().to_owned()));
            start = i + 1;
        }
    }
    cells
}
