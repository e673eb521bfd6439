//! The comments of Sage, Magma, Oscar and PARI/GP.
//!
//! Two marks mean something else too. `//` is a fraction in Oscar, and `#` counts in Magma.

/// A text that holds one of these is Oscar's.
const OSCAR_MARKS: [&str; 8] = [
    "hyperelliptic_curve(",
    "= polynomial_ring(",
    "=polynomial_ring(",
    "finite_field(",
    "rational_field(",
    "QQFieldElem",
    "julia>",
    "using Oscar",
];
/// An expression goes on with one of these after a number.
const CONTINUATIONS: &str = "+-−*/^,;:=)]}>(";
/// The field of a value follows one of these.
const FIELD_WORDS: [&str; 3] = ["over", "mod", "modulo"];
/// So many bytes after `//` or `#` tell what it means.
const LOOKAHEAD: usize = 1 << 10;

/// What a `//` after a value and a space is, outside Oscar.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slashes {
    Fraction,
    Comment,
    Either,
}

/// Takes the comments out of a text, line by line.
#[derive(Default)]
pub struct Comments {
    is_in_block: bool,
    is_oscar: bool,
    is_magma: bool,
}

/// A text with a space for each byte of its comments.
pub(super) struct Blanked {
    pub(super) text: String,
    /// The byte of the first `//` that may be a fraction or a comment. It is not blanked.
    pub(super) doubt: Option<usize>,
    /// The byte of a `/*` that is never closed.
    pub(super) open_block: Option<usize>,
}

fn ends_value(c: char) -> bool {
    c.is_alphanumeric() || ")]}.'\"".contains(c)
}

/// The start of a text, which is enough to tell what a mark before it means.
fn start_of(text: &str) -> &str {
    let end = (LOOKAHEAD..text.len()).find(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(text.len())]
}

fn meaning_of_slashes(after: &str) -> Slashes {
    let number = start_of(after).trim_start_matches(|c: char| c.is_whitespace() || "(-".contains(c));
    if !number.starts_with(|c: char| c.is_ascii_digit()) {
        return Slashes::Comment;
    }

    let rest = number.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
    let word = rest.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let is_variable = word.chars().count() == 1 && !rest[word.len()..].trim_start().starts_with(char::is_alphabetic);
    let is_decimal = rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));

    if rest.is_empty() || rest.starts_with('#') || is_decimal {
        Slashes::Either
    } else if rest.starts_with(|c| CONTINUATIONS.contains(c)) || is_variable || FIELD_WORDS.contains(&word) {
        Slashes::Fraction
    } else {
        Slashes::Comment
    }
}

/// Whether a `#` before this is Magma's count, as in `#J;` or `#Points(C)`.
fn is_counted(after: &str) -> bool {
    let rest = start_of(after).trim_start_matches(char::is_alphanumeric);
    after.starts_with(char::is_alphabetic) && rest.starts_with(['(', ')', ';'])
}

/// The bytes of a label such as `#1:` or `curve #2:` that begins a text of one line, or 0.
fn length_of_numbered_label(text: &str) -> usize {
    let Some((label, _)) = text.split_once(':').filter(|_| !text.trim_end().contains(['\n', '\r'])) else { return 0 };
    let Some((name, number)) = label.trim_matches([' ', '"']).split_once('#') else { return 0 };

    let is_name = name.chars().all(|c| c.is_alphanumeric() || " ._".contains(c));
    let is_number = !number.is_empty() && number.chars().all(|c| c.is_ascii_digit());
    if is_name && is_number { label.len() } else { 0 }
}

impl Comments {
    /// Notes whose text this is.
    fn note_dialect(&mut self, text: &str) {
        self.is_oscar |= OSCAR_MARKS.iter().any(|mark| text.contains(mark));
        self.is_magma |= text.contains(":=");
    }

    /// Whether the lines so far end within `/* … */`.
    pub fn is_in_block(&self) -> bool {
        self.is_in_block
    }

    /// The next line of a file, with spaces for its comments. A `//` that may be a fraction stays.
    pub fn blank_line(&mut self, line: &str) -> String {
        self.note_dialect(line);
        let mut blanked = Blanked::with_room_for(line);
        self.blank(line, &mut blanked);
        blanked.text
    }

    /// What the rest of a line is, if `//` begins it.
    fn slashes(&self, before: &str, after: &str) -> Slashes {
        if !before.trim_end().ends_with(ends_value) {
            // The slashes of an address, after its colon, are left for the grammar to judge.
            return if before.ends_with(':') { Slashes::Fraction } else { Slashes::Comment };
        }
        if self.is_oscar || before.ends_with(ends_value) { Slashes::Fraction } else { meaning_of_slashes(after) }
    }

    /// Whether a comment other than Magma's begins here, and runs to the end of the line.
    fn begins_line_comment(&self, before: &str, rest: &str) -> bool {
        if let Some(after) = rest.strip_prefix('#') {
            return !(self.is_magma && is_counted(after));
        }
        // In TeX, two backslashes break a formula before an operator.
        let Some(after) = rest.strip_prefix("\\\\") else { return false };
        !(before.trim_end().ends_with(ends_value) && after.trim_start().starts_with(['+', '-', '=', '&', '*']))
    }

    /// Appends a line, which has no line end.
    fn blank(&mut self, line: &str, out: &mut Blanked) {
        let (start, mut rest) = (out.text.len(), line);
        while let Some(next) = rest.chars().next() {
            let before = &out.text[start..];

            let (length, is_comment) = if self.is_in_block {
                let end = rest.find("*/");
                self.is_in_block = end.is_none();
                (end.map_or(rest.len(), |end| end + "*/".len()), true)
            } else if rest.starts_with("/*") {
                self.is_in_block = true;
                out.open_block = Some(out.text.len());
                ("/*".len(), true)
            } else if let Some(after) = rest.strip_prefix("//") {
                let slashes = self.slashes(before, after);
                out.doubt = out.doubt.or((slashes == Slashes::Either).then_some(out.text.len()));
                if slashes == Slashes::Comment { (rest.len(), true) } else { ("//".len(), false) }
            } else if self.begins_line_comment(before, rest) {
                (rest.len(), true)
            } else if next == '"' {
                (rest[1..].find('"').map_or(1, |end| end + 2), false)
            } else {
                (next.len_utf8(), false)
            };

            if is_comment {
                out.text.extend(std::iter::repeat_n(' ', length));
            } else if self.is_oscar && rest.starts_with("//") && before.ends_with(' ') {
                // The line may be read again, apart from those that show it to be Oscar's.
                out.text.push_str("/ ");
            } else {
                out.text.push_str(&rest[..length]);
            }
            rest = &rest[length..];
        }
    }
}

impl Blanked {
    fn with_room_for(text: &str) -> Self {
        Self { text: String::with_capacity(text.len()), doubt: None, open_block: None }
    }

    pub(super) fn new(text: &str) -> Self {
        let (mut comments, mut blanked) = (Comments::default(), Self::with_room_for(text));
        comments.note_dialect(text);

        let (label, text) = text.split_at(length_of_numbered_label(text));
        blanked.text.push_str(label);
        for line in text.split_inclusive(['\n', '\r']) {
            let content = line.trim_end_matches(['\n', '\r']);
            comments.blank(content, &mut blanked);
            blanked.text.push_str(&line[content.len()..]);
        }
        blanked.open_block.take_if(|_| !comments.is_in_block);
        blanked
    }
}
