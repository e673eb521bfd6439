//! Files whose columns are chosen: by the names in a header, or by `--column`.

use super::cells::cells;
use super::field_keys::{Holder, gives_field, with_field};
use super::spreadsheet::{check_number, check_numbers};
use crate::arguments::SourceKind;
use crate::failure::Failure;

/// In the order in which they are tried.
const SEPARATORS: [char; 5] = ['\t', ';', ',', '|', ':'];
pub const LABEL_COLUMNS: [&str; 4] = ["label", "name", "id", "curvelabel"];

/// A column that holds data.
struct Column {
    index: usize,
    /// What messages call it.
    name: String,
}

/// The columns of a file.
pub struct Header {
    kind: SourceKind,
    separator: char,
    /// The number of columns, if a line names them.
    width: Option<usize>,
    label: Option<usize>,
    data: Vec<Column>,
    /// The plain names of all columns, if a line gives them.
    names: Vec<String>,
}

/// The name of a column without case or punctuation.
pub fn plain_name(cell: &str) -> String {
    cell.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl SourceKind {
    /// The sets of columns that hold a point of this kind.
    pub fn columns(self) -> &'static [&'static [&'static str]] {
        match self {
            Self::Curve => {
                &[&["curve"], &["eqn"], &["equation"], &["minimalequation"], &["curves"], &["f", "h"], &["f"]]
            }
            Self::Igusa => &[&["igusa"], &["igusainv"], &["j1", "j2", "j3"], &["j2", "j4", "j6", "j8", "j10"]],
            Self::IgusaClebsch => {
                &[&["igusaclebsch"], &["igusaclebschinv"], &["igusaclebschinvariants"], &["i2", "i4", "i6", "i10"]]
            }
            Self::Modular => &[&["modular"], &["psi4", "psi6", "chi10", "chi12"], &["ψ4", "ψ6", "χ10", "χ12"]],
            Self::Gundlach => &[&["gundlach"], &["g1", "g2"]],
            Self::J => &[&["j"], &["jinv"], &["jinvariant"]],
        }
    }
}

/// The cells that hold one surface, as one text.
pub fn joined(cells: &[&str]) -> String {
    match cells {
        [single] => single.to_string(),
        several => format!("[{}]", several.join(",").trim_end_matches(',')),
    }
}

fn plain_names(text: &str, separator: char) -> Vec<String> {
    cells(text, separator).iter().map(|cell| plain_name(cell)).collect()
}

fn separator_of(text: &str) -> char {
    SEPARATORS.into_iter().find(|&c| cells(text, c).len() > 1).unwrap_or(',')
}

impl Header {
    /// The columns with these numbers, from 1, if all are numbers. A line of data shows the separator.
    ///
    /// The line `above` it may name the columns.
    pub fn numbered(text: &str, above: &str, chosen: &[String], kind: SourceKind) -> Option<Self> {
        let column = |name: &String| {
            Some(Column { index: name.trim().parse::<usize>().ok()?.checked_sub(1)?, name: name.clone() })
        };
        let data: Vec<Column> =
            chosen.iter().map(column).collect::<Option<_>>().filter(|data: &Vec<_>| !data.is_empty())?;
        let label = data.iter().all(|column| column.index > 0).then_some(0);
        let separator = separator_of(text);
        let names = Some(plain_names(above, separator)).filter(|names| names.len() > 1).unwrap_or_default();
        Some(Self { kind, separator, width: None, label, data, names })
    }

    /// The header that this line is, if any. It must have the `chosen` columns, or with none those of the kind.
    pub fn find(text: &str, kind: SourceKind, chosen: &[String]) -> Result<Option<Self>, Failure> {
        let separator = separator_of(text);
        let given = cells(text, separator);
        let is_word = |cell: &String| {
            !cell.contains(['[', '=', '^']) && !cell.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        };
        if !given.iter().all(is_word) {
            return Ok(None);
        }

        let place = |name: &str| given.iter().position(|cell| plain_name(cell) == plain_name(name));
        let column = |name: &&str| place(name).map(|index| Column { index, name: given[index].clone() });
        let chosen: Vec<&str> = chosen.iter().map(String::as_str).collect();
        let sets = if chosen.is_empty() { kind.columns() } else { &[&chosen[..]] };

        let label = LABEL_COLUMNS.into_iter().find_map(place);
        match sets.iter().find_map(|set| set.iter().map(column).collect()) {
            Some(data) => Ok(Some(Self {
                kind,
                separator,
                width: Some(given.len()),
                label,
                data,
                names: plain_names(text, separator),
            })),
            None if label.is_some() && separator != ':' => {
                let wanted = sets.iter().map(|set| set.join(",")).collect::<Vec<_>>().join(" or ");
                Err(Failure::input(format!(
                    "the header has none of the columns {wanted}; name one with --column, or use --input"
                )))
            }
            None => Ok(None),
        }
    }

    /// The number of columns, if a line names them.
    pub fn width(&self) -> Option<usize> {
        self.width
    }

    /// Whether a column gives the field.
    pub fn has_field(&self) -> bool {
        self.names.iter().any(|name| gives_field(name))
    }

    /// Whether a row has a cell for each column.
    pub fn fits(&self, text: &str) -> bool {
        self.width == Some(cells(text, self.separator).len())
    }

    /// The label of a row.
    pub fn label(&self, text: &str) -> Option<String> {
        cells(text, self.separator).get(self.label?).cloned().filter(|label| !label.is_empty())
    }

    /// The data of a row, as one text.
    pub fn data(&self, text: &str) -> Result<String, String> {
        let row = cells(text, self.separator);
        let is_complete = self.data.iter().all(|column| column.index < row.len());
        match self.width {
            Some(width) if !is_complete || !row.iter().skip(width).all(String::is_empty) => {
                let advice = if is_complete { "; quote a cell that holds the separator" } else { "" };
                return Err(format!("the line has {} cells, but the header {width}{advice}", row.len()));
            }
            None if !is_complete => return Err(format!("the line has only {} cells, too few for --column", row.len())),
            _ => {}
        }

        for Column { index, name } in &self.data {
            let cell = &row[*index];
            if cell.is_empty() && plain_name(name) != "h" {
                return Err(format!("the cell in column {name} is empty"));
            }
            if self.data.len() > 1 || self.kind == SourceKind::J {
                check_number(cell, self.separator != ',')?;
            } else {
                check_numbers(cell)?;
            }
        }

        let mut others = Vec::new();
        for (index, name) in self.names.iter().enumerate() {
            let cell = row.get(index).map_or("", String::as_str);
            if self.data.iter().any(|column| column.index == index) {
                continue;
            } else if gives_field(name) {
                check_numbers(cell)?;
            }
            others.push((name.as_str(), cell));
        }

        let data = joined(&self.data.iter().map(|column| row[column.index].as_str()).collect::<Vec<_>>());
        with_field(data, &others, Holder::Row)
    }
}
