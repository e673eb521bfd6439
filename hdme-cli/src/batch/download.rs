//! The functions that follow the list in a download from the LMFDB. They turn its rows into records, and are passed over.

use hdme::parse::file::has_only_known_functions;

use super::feed::Row;
use super::lists::DOWNLOAD_LIST;
use super::wrapping::open_brackets;

/// The names that the program of a download defines.
const NAMES: [&str; 3] = ["make_data", "create_record", "recformat"];

/// Where a line after the list stands.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Epilogue {
    #[default]
    Outside,
    /// In a function of Python, which ends with its indentation.
    Indented,
    /// In a function of Magma or Julia, which ends with `end`.
    BeforeEnd,
    /// In a function of GP, with so many brackets open.
    InBraces(i64),
}

fn has_word(text: &str, wanted: &str) -> bool {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == wanted)
}

impl Epilogue {
    /// Whether a row belongs to the program.
    pub fn takes(&mut self, row: &Row) -> bool {
        let text = row.code.trim();
        let ends_function = text.contains("end function") || (row.indentation() == 0 && text == "end");

        match *self {
            Self::Indented if row.indentation() > 0 => {}
            Self::BeforeEnd if ends_function => *self = Self::Outside,
            Self::BeforeEnd => {}
            Self::InBraces(open) => self.follow_braces(open, text),
            Self::Outside | Self::Indented => return self.begins(text, ends_function),
        }
        true
    }

    fn follow_braces(&mut self, open: i64, text: &str) {
        let open = open + open_brackets(text);
        *self = if open > 0 || text.ends_with(['=', '\\']) { Self::InBraces(open) } else { Self::Outside };
    }

    /// Whether a line outside all functions belongs to the program.
    fn begins(&mut self, text: &str, ends_function: bool) -> bool {
        *self = Self::Outside;
        if text.starts_with("def ") {
            *self = Self::Indented;
        } else if text.starts_with("function ") || text.contains(":= function") {
            *self = if ends_function { Self::Outside } else { Self::BeforeEnd };
        } else if NAMES.iter().any(|name| has_word(text, name)) {
            self.follow_braces(0, text);
        } else {
            let value = text.split_once('=').map_or(text, |(_, value)| value);
            return has_word(value, DOWNLOAD_LIST) && has_only_known_functions(value);
        }
        true
    }
}
