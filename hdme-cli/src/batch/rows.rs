//! Lines without a header, whose label and data are told by their shape.

use hdme::parse::file::{Shape, check_not_numbered, list_entries, split_curve_label, split_outside_brackets};
use hdme::parse::split_label;

use super::cells::{cells, unquoted};
use super::spreadsheet::{check_number, check_numbers};
use crate::arguments::SourceKind;

/// What ends a cell, in the order in which they are tried. Colons and spaces come after these.
const SEPARATORS: [char; 4] = ['\t', ',', ';', '|'];
/// A label holds none of these.
const SYNTAX: [char; 6] = ['[', '(', '^', '=', '<', ':'];
const ADVICE: &str = "add a header, or choose with --column";

/// A row, taken apart.
pub struct Split {
    pub label: Option<String>,
    /// The text of the surface, or why there is none.
    pub data: Result<String, String>,
}

/// What is known of the rows of a file.
#[derive(Clone, Copy)]
pub struct RowReader {
    pub kind: SourceKind,
    /// Whether the field may have a generator, so that a name may be a value.
    pub may_have_generator: bool,
}

impl Split {
    fn new(label: Option<&str>, data: &str) -> Self {
        Self { label: label.map(|label| label.trim_matches('"').to_owned()), data: Ok(data.trim().to_owned()) }
    }

    fn fault(label: Option<&str>, fault: String) -> Self {
        Self { data: Err(fault), ..Self::new(label, "") }
    }
}

impl SourceKind {
    /// Whether so many values make a point of this kind.
    fn has_values(self, count: usize) -> bool {
        match self {
            Self::Curve => false,
            Self::Igusa => count == 3 || count == 5,
            Self::IgusaClebsch | Self::Modular => count == 4,
            Self::Gundlach => count == 2,
            Self::J => count == 1,
        }
    }
}

fn is_label(cell: &str) -> bool {
    !cell.is_empty() && !cell.contains(SYNTAX)
}

/// Whether a text is a number, or an expression in numbers.
fn is_number(text: &str) -> bool {
    let without_exponents = text.replace("e+", "").replace("E+", "").replace("e-", "").replace("0x", "");
    text.contains(|c: char| c.is_ascii_digit()) && !without_exponents.contains(|c: char| c.is_alphabetic() || c == '#')
}

/// Whether a cell is a polynomial in x of a low degree, or a short list of zeros and ones, as h mostly is.
fn looks_like_h(cell: &str) -> bool {
    let is_bit = |entry: &&str| ["0", "1"].contains(entry);
    match list_entries(cell) {
        Some(entries) => entries.len() <= 4 && entries.iter().all(is_bit) && entries.contains(&"1"),
        None => cell.contains(['x', 'X', 't']) && !cell.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 1),
    }
}

/// The first point in a row of genus2isogenies, whose first list has the modular invariants of a class.
fn first_of_class(text: &str) -> Option<Split> {
    let start = text.find(":[[")?;
    let end = start + text[start..].find(']')?;
    (!text[..start].contains('[')).then(|| Split::new(Some(text[..start].trim()), &text[start + 2..=end]))
}

/// A row of a download for a computer algebra system is a list that begins with a quoted label. This is its inside.
fn inside_of_row(text: &str) -> Option<&str> {
    let inside = text.strip_prefix(['[', '(', '<'])?.strip_suffix([']', ')', '>'])?.trim_matches('*').trim();
    let is_quoted = inside.starts_with(['"', '\'']);
    (is_quoted && (inside.contains('[') || Shape::of(inside) != Shape::Other)).then_some(inside)
}

/// The bytes of a label such as `#1` or `curve #2` that begins a row, if a surface follows it. Any other `#` begins a
/// comment.
pub fn length_of_label_with_hash(text: &str, kind: SourceKind) -> Option<usize> {
    let (before, after) = text.split_once('#')?;
    let before = before.trim_start().trim_start_matches('"');
    let is_named =
        before.starts_with(char::is_alphabetic) && before.chars().all(|c| c.is_alphanumeric() || " ._".contains(c));
    let rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
    if !(before.is_empty() || is_named) || rest.len() == after.len() {
        return None;
    }

    let data = rest.trim_start_matches('"').strip_prefix([':', '\t', ',', ';', ' ', '|'])?;
    let is_surface = |cell: &str| match kind {
        SourceKind::Curve => Shape::of(cell) != Shape::Other && !is_prose(cell),
        _ => {
            let values = cell.split([',', ';', ':', '\t', ' ', '[', ']', '"']).filter(|value| !value.is_empty());
            kind.has_values(values.clone().count()) && values.into_iter().all(is_number)
        }
    };
    let has_surface = is_surface(data)
        || SEPARATORS.iter().any(|&c| cells(data, c).iter().any(|cell| kind == SourceKind::Curve && is_surface(cell)));
    has_surface.then(|| text.len() - rest.len())
}

/// Whether a text begins with a word, and so with no curve.
fn is_prose(text: &str) -> bool {
    let mut words = text.split_whitespace();
    let is_word = words.next().is_some_and(|word| word.len() > 1 && word.chars().all(char::is_alphabetic));
    is_word
        && !text.trim_start().starts_with("Hyperelliptic")
        && words.next().is_some_and(|next| !next.starts_with(['=', '+', '-']))
}

impl RowReader {
    /// Whether a cell or a word cannot be a value, or the first factor of one.
    fn is_only_label(self, word: &str) -> bool {
        let has_point_and_letter =
            word.split('.').skip(1).any(|part| part.chars().all(char::is_alphabetic) && !part.is_empty());
        let is_name = word.starts_with(char::is_alphabetic) && word.chars().count() > 1 && !self.may_have_generator;
        let is_word = is_label(word) && !word.contains(['+', '*', '/', ',']);
        is_word && (word.contains('#') || word.starts_with('"') || has_point_and_letter || is_name)
    }

    /// The curve among the cells of a row, if one looks like a curve.
    fn curve_in(self, cells: &[String], separator: char) -> Option<Split> {
        let with_shape =
            |wanted: Shape| -> Vec<usize> { (0..cells.len()).filter(|&i| Shape::of(&cells[i]) == wanted).collect() };
        let shapes = [Shape::Curve, Shape::Polynomial, Shape::Coefficients];
        let (shape, found) = shapes.into_iter().map(|s| (s, with_shape(s))).find(|(_, found)| !found.is_empty())?;

        // Without a label, commas and semicolons belong to the text of the curve, or to a program.
        let index = found[0];
        let label = Some(cells[0].as_str()).filter(|first| index > 0 && is_label(first));
        let is_program =
            cells[..index].iter().any(|cell| cell.contains('=')) || (separator == ';' && cells[index].contains("urve"));
        if separator != '\t' && (label.is_none() || is_program) {
            return None;
        }
        if found.len() > 1 {
            return Some(Split::fault(label, format!("several cells of the line may be the curve; {ADVICE}")));
        }
        if cells.iter().any(|cell| cell.starts_with("over ") || cell.starts_with("mod ")) {
            return Some(Split::fault(label, "a cell names a field; put it in the cell of the curve".into()));
        }

        let (curve, next) = (&cells[index], cells.get(index + 1).filter(|_| shape != Shape::Curve));
        Some(match next {
            Some(h) if looks_like_h(h) => Split::new(label, &format!("[{curve},{h}]")),
            Some(h) if h != "0" && h != "[]" && h != "[0]" && (is_number(h) || h.starts_with('[')) => {
                Split::fault(label, format!("the cell {h} may be the polynomial h, or other data; {ADVICE}"))
            }
            _ => Split::new(label, curve),
        })
    }

    /// The values among the cells of a row, if the cells show where they are.
    fn values_in(self, text: &str, cells: &[String], separator: char) -> Option<Split> {
        let (first, rest) = cells.split_first()?;
        let label = Some(first.as_str()).filter(|first| is_label(first));
        let checked = |label: Option<&str>, values: &[String], data: &str| {
            let checks = values.iter().try_for_each(|value| check_number(value, separator == ';'));
            checks.map_or_else(|fault| Split::fault(label, fault), |()| Split::new(label, data))
        };

        // One cell holds them all.
        let holds_all = |cell: &&String| {
            let count = list_entries(cell).map_or_else(|| split_outside_brackets(cell, ',').len(), |all| all.len());
            let spaced = cell.split_whitespace().filter(|word| is_number(word)).count();
            (count > 1
                && self.kind.has_values(count)
                && (cell.starts_with('[') || separator != ';' || !is_number(first)))
                || (spaced > 1 && rest.len() == 1 && separator != ',' && self.kind.has_values(spaced))
        };
        match rest.iter().filter(holds_all).collect::<Vec<_>>()[..] {
            _ if self.kind.has_values(cells.len())
                && !rest.iter().any(|cell| cell.starts_with('['))
                && cells.iter().all(|cell| !self.is_only_label(cell))
                && rest.len() > 1 => {}
            [only] if label.is_some() => return Some(Split::new(label, only)),
            [_, _, ..] => return Some(Split::fault(label, format!("several cells may be the invariants; {ADVICE}"))),
            _ => {}
        }

        // Each cell holds one. A number before them may be a label, or show that these are invariants of another kind.
        let is_numbered_j = self.kind == SourceKind::J && "\t:".contains(separator);
        let has_label = label.is_some_and(|label| !is_number(label) || is_numbered_j);
        if self.kind.has_values(cells.len()) {
            let is_plain = cells.iter().all(|cell| !cell.contains(' ')) || separator != '\t';
            let data = if is_plain && !text.contains('|') { text.to_owned() } else { cells.join(",") };
            Some(checked(None, cells, &data))
        } else if has_label && self.kind.has_values(rest.len()) {
            Some(checked(label, rest, &rest.join(",")))
        } else if separator == '\t' || (label.is_some() && self.kind.has_values(rest.len())) {
            let fault = format!("the line has {} cells, which is ambiguous for this --input; {ADVICE}", cells.len());
            Some(Split::fault(None, fault))
        } else {
            None
        }
    }

    /// A row whose cells end at a separator, if that shows what they are.
    fn by_separator(self, text: &str, separator: char) -> Option<Split> {
        let mut cells = cells(text, separator);
        if cells.len() == 1 {
            return None;
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if separator == '\t' {
            let has_tabs_only_as_spaces = cells.iter().any(|cell| cell.ends_with([',', ';', ':', '=']));
            cells.retain(|cell| !cell.is_empty());
            if has_tabs_only_as_spaces {
                return None;
            }
        }

        let found = match self.kind {
            SourceKind::Curve => self.curve_in(&cells, separator),
            _ => self.values_in(text, &cells, separator),
        };
        found.or_else(|| match &cells[..] {
            [label, list] if is_label(label) && list.starts_with('[') => Some(Split::new(Some(label), list)),
            [label, data]
                if is_label(label) && (separator == '\t' || self.is_only_label(label)) && !looks_like_h(label) =>
            {
                Some(Split::new(Some(label), data))
            }
            [f, h] if separator == '\t' => Some(Split::new(None, &format!("[{f},{h}]"))),
            [_, _, _, ..] if separator == '\t' => Some(Split::fault(None, format!("no cell is a curve; {ADVICE}"))),
            _ => None,
        })
    }

    /// A row whose label ends at a space. After a number, as in `7 x^5 + x`, a space is a product.
    fn by_space(self, text: &str) -> Option<Split> {
        let (label, rest) = text.split_once(' ')?;
        let rest = rest.trim_start();
        let is_list = is_label(label) && list_entries(rest).is_some() && !label.ends_with(',');

        let begins_value =
            rest.starts_with(|c: char| c.is_alphanumeric() || "(-".contains(c)) && !rest.starts_with("- ");
        let is_data = match self.kind {
            SourceKind::Curve => Shape::of(rest) != Shape::Other && !is_prose(rest) && !text.contains("urve "),
            _ => !rest.contains('='),
        };
        (is_list || (self.is_only_label(label) && begins_value && is_data)).then(|| Split::new(Some(label), rest))
    }

    /// A row whose fields end at colons.
    fn by_colons(self, text: &str) -> Split {
        let (label, data) = if self.kind == SourceKind::Curve { split_curve_label(text) } else { split_label(text) };
        let fields = cells(text, ':');
        if fields.len() == 1 || text.contains(":=") {
            return Split::new(label, data);
        }

        if self.kind != SourceKind::Curve {
            let is_whole = data.len() == text.len();
            let holds_values = list_entries(data).is_none_or(|values| self.kind.has_values(values.len()));
            let found = if is_whole || !holds_values { self.values_in(text, &fields, ':') } else { None };
            return found.unwrap_or_else(|| Split::new(label, data));
        }

        let next = fields.iter().skip_while(|field| *field != data.trim()).nth(1);
        match next.filter(|next| Shape::of(data) != Shape::Curve && looks_like_h(next)) {
            Some(h) => Split::fault(label, format!("the field {h} may be the polynomial h, or other data; {ADVICE}")),
            None if data.len() == text.len()
                && fields.iter().filter(|f| Shape::of(f) == Shape::Coefficients).count() > 1 =>
            {
                Split::fault(None, format!("several fields of the line may be the curve; {ADVICE}"))
            }
            None => Split::new(label, data),
        }
    }

    fn split_unchecked(self, text: &str) -> Split {
        if let Some(first) = (self.kind == SourceKind::Modular).then(|| first_of_class(text)).flatten() {
            return first;
        }
        if let Some(row) = inside_of_row(text).and_then(|row| self.by_separator(&row.replace('\'', "\""), ',')) {
            return row;
        }

        // The tabs of a wrapped entry only indent it.
        let text = text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
        let has_label_before_colon = split_outside_brackets(&text, ':').len() > 1 && !text.contains(":=");
        let mut separators = SEPARATORS
            .into_iter()
            .filter(|&separator| separator == '\t' || !has_label_before_colon || text.find(separator) < text.find(':'));
        let by_cells = separators.find_map(|separator| self.by_separator(&text, separator));
        let by_cells = if has_label_before_colon { by_cells } else { by_cells.or_else(|| self.by_space(&text)) };
        by_cells.unwrap_or_else(|| self.by_colons(&text))
    }

    /// The label and the data of a row.
    pub fn split(self, text: &str) -> Split {
        let Split { label, data } = self.split_unchecked(text);
        let data = data.and_then(|data| {
            // Invariants may be decimals with spaces between them.
            if self.kind == SourceKind::Curve || self.kind == SourceKind::J || data.contains(',') {
                check_not_numbered(&data).map_err(|error| error.to_string())?;
            }
            let check =
                if self.kind == SourceKind::J { check_number(&unquoted(&data), false) } else { check_numbers(&data) };
            check.map(|()| data)
        });
        Split { label, data }
    }
}
