//! What surrounds the surfaces of a file: comments, and the syntax of a list for a computer algebra system.

/// Lines that begin with one of these are comments.
const COMMENT_MARKS: [&str; 5] = ["#", "//", "\\\\", "%", "```"];
/// The list of a download from the LMFDB has this name, and a program follows it.
const DOWNLOAD_LIST: &str = "data";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Outside,
    InList {
        is_download: bool,
    },
    /// In the program after the list of a download.
    AfterDownload,
}

/// What a line holds.
pub enum Content<'a> {
    Nothing,
    /// Only the opening or the end of a list. Shards count such a line, as format 1 does.
    Syntax,
    Row(&'a str),
}

/// The state of a file between its lines.
#[derive(Default)]
pub struct Program {
    place: Place,
    in_comment: bool,
    /// The statements that defined rings so far. They name the field of the rows.
    pub declarations: String,
}

fn excess_of_opening(text: &str) -> i64 {
    text.matches('[').count() as i64 - text.matches(']').count() as i64
}

/// Whether a statement defines a ring or a field, and holds no curve.
fn is_declaration(text: &str) -> bool {
    let value = text.split_once('=').map_or("", |(_, value)| value.trim_start());
    let makes_ring = ["GF(", "FiniteField(", "NumberField(", "QuadraticField(", "Rationals(", "QQ[", "polygen("];
    let is_ring = text.contains("PolynomialRing")
        || text.contains("polynomial_ring")
        || makes_ring.iter().any(|name| value.starts_with(name));
    is_ring
        && !value.is_empty()
        && !text.to_lowercase().contains("curve")
        && !text.contains("![")
        && !text.contains("([")
}

impl Program {
    /// The line, unless it is a comment.
    pub fn without_comments<'a>(&mut self, text: &'a str) -> &'a str {
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{1a}');
        if self.in_comment || text.starts_with("/*") {
            self.in_comment = !text.ends_with("*/");
            return "";
        }

        let is_comment = COMMENT_MARKS.iter().any(|mark| text.trim_start_matches('"').starts_with(mark));
        if is_comment || self.place == Place::AfterDownload { "" } else { text }
    }

    /// What a line without comments holds, in a file without a header.
    pub fn content<'a>(&mut self, text: &'a str) -> Content<'a> {
        let text = text.split(" #").next().unwrap_or(text).trim_end_matches(['\\', ',', ';', ' ', '\t']);
        let (name, value) =
            text.split_once('=').map_or(("", text), |(name, value)| (name.trim_matches(['{', ':', ' ']), value.trim()));

        match self.place {
            Place::InList { is_download } => self.row_of_list(text, is_download),
            _ if text.is_empty() || name == "columns" || name == "sep" => Content::Nothing,
            _ if is_declaration(text) => {
                self.declarations += &format!("{text};");
                if text.contains("PolynomialRing") { Content::Nothing } else { Content::Syntax }
            }
            _ => self.outside_list(text, name, value),
        }
    }

    /// Opens a list at `name := [`, with or without its first row.
    fn outside_list<'a>(&mut self, text: &'a str, name: &str, value: &'a str) -> Content<'a> {
        let is_name = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let opened =
            value.trim_start_matches('{').strip_prefix('[').filter(|_| is_name && excess_of_opening(value) == 1);
        let Some(first) = opened.map(|rest| rest.rsplit('|').next().unwrap_or(rest).trim_start_matches(['*', ' ']))
        else {
            return Content::Row(text);
        };
        if name.is_empty() && !first.is_empty() {
            return Content::Row(text);
        }

        let is_download = name == DOWNLOAD_LIST;
        self.place = Place::InList { is_download };
        match first {
            "" if is_download => Content::Nothing,
            "" => Content::Syntax,
            row => Content::Row(row),
        }
    }

    /// The bracket that closes the list may stand alone, or after the last row.
    fn row_of_list<'a>(&mut self, text: &'a str, is_download: bool) -> Content<'a> {
        let mut row = text.trim_end_matches(['}', ';']);
        let is_last = excess_of_opening(row) < 0;
        if is_last {
            self.place = if is_download { Place::AfterDownload } else { Place::Outside };
            row = row.strip_suffix(']').unwrap_or(row).trim_end_matches(['*', ' ']);
        }

        match row {
            "" if is_last && !is_download => Content::Syntax,
            "" => Content::Nothing,
            row => Content::Row(row),
        }
    }
}
