//! Labels before a value, such as the `277:` of `277:[…]`.

use std::ops::Range;

/// Whether a field between colons is a value: in square brackets, an equation, or a call that makes a curve.
fn is_data(field: &str) -> bool {
    field.trim_start().starts_with('[') || field.contains('=') || field.to_ascii_lowercase().contains("curve(")
}

/// The bytes of each field between colons.
fn fields(text: &str) -> Vec<Range<usize>> {
    let (mut fields, mut depth, mut start) = (Vec::new(), 0i64, 0);
    for (i, c) in text.char_indices().chain([(text.len(), ':')]) {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));

        let is_prompt = || ["\nsage", "\n...."].iter().any(|prompt| text[..i].ends_with(prompt));
        if c == ':' && (i == text.len() || (depth == 0 && !text[i..].starts_with(":=") && !is_prompt())) {
            fields.push(start..i);
            start = i + 1;
        }
    }
    fields
}

/// The bytes of the first curve in a field that lists those of a class, as `[[[f],[h]],…]`.
fn first_curve(text: &str, field: &Range<usize>) -> Option<Range<usize>> {
    let list = text[field.clone()].strip_prefix('[').filter(|list| list.starts_with("[["))?;
    Some(field.start + 1..field.start + 1 + list.find("]]")? + "]]".len())
}

/// The bytes of the label and of the data.
fn split(text: &str) -> (Option<Range<usize>>, Range<usize>) {
    let fields = fields(text);
    let Some(first) = fields.iter().position(|field| is_data(&text[field.clone()])) else {
        return (None, 0..text.len());
    };

    let label = first.checked_sub(1).map(|last| 0..fields[last].end);
    let of_class = fields.iter().filter(|_| fields.len() > 1).find_map(|field| first_curve(text, field));
    (label, of_class.unwrap_or(fields[first].clone()))
}

/// The label and the data of a line such as `277:[…]` or `277.a:277:[…]:more`, which are split at colons.
///
/// The data is the first field in square brackets or with an equation. Without one, the text has no label. A row of
/// genus2isogenies lists the curves of a class, and its data is the first of them.
pub fn split_label(text: &str) -> (Option<&str>, &str) {
    let (label, data) = split(text);
    (label.map(|label| text[label].trim()), &text[data])
}

/// The characters of the data.
pub(super) fn data_characters(text: &str) -> Range<usize> {
    let (_, data) = split(text);
    text[..data.start].chars().count()..text[..data.end].chars().count()
}
