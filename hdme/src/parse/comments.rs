//! The comments of Sage, Magma, Oscar and PARI/GP.
//!
//! Two marks mean something else too. `//` is a fraction in Oscar and a floor division in Sage, and `#` counts in Magma.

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
/// A text that holds one of these is Sage's, unless it is Oscar's or Magma's.
const SAGE_MARKS: [&str; 7] = [".<", "sage:", "from sage", "import sage", "polygen(", ".gen()", "var('"];
/// Magma's operators that are words. An operand follows each.
const OPERATOR_WORDS: [&str; 16] =
    ["eq", "ne", "lt", "le", "gt", "ge", "div", "mod", "in", "notin", "and", "or", "not", "cat", "meet", "select"];
/// An operand follows these words of Magma too.
const COMMAND_WORDS: [&str; 9] = ["print", "time", "assert", "return", "if", "elif", "while", "until", "to"];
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
    FloorDivision,
}

/// A `//` that is not read, and why.
#[derive(Clone, Copy)]
pub(super) struct Doubt {
    pub(super) byte: usize,
    pub(super) message: &'static str,
}

/// Takes the comments out of a text, line by line.
#[derive(Default)]
pub struct Comments {
    is_in_block: bool,
    is_oscar: bool,
    is_magma: bool,
    is_sage: bool,
    /// Whether the text names Sage's integers, over which a polynomial is divided with a remainder too.
    has_integers: bool,
}

/// A text with a space for each byte of its comments.
pub(super) struct Blanked {
    pub(super) text: String,
    /// The first `//` that is neither a fraction nor a comment for certain. It is not blanked.
    pub(super) doubt: Option<Doubt>,
    /// The byte of a `/*` that is never closed.
    pub(super) open_block: Option<usize>,
}

impl Slashes {
    fn doubt(self, byte: usize) -> Option<Doubt> {
        let message = match self {
            Self::Fraction | Self::Comment => return None,
            Self::Either => "this may be a fraction or a comment; write / for the one, or # for the other",
            Self::FloorDivision => "in Sage this is a floor division; give its result, or write / for a fraction",
        };
        Some(Doubt { byte, message })
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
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

fn ends_with_power_of_x(text: &str) -> bool {
    let base = text.trim_end().trim_end_matches(|c: char| c.is_ascii_digit() || "^*".contains(c));
    let is_power = !text[base.len()..].starts_with('*') || text[base.len()..].starts_with("**");
    is_power && base.strip_suffix('x').is_some_and(|before| !before.ends_with(is_in_name))
}

/// Whether a text begins with a name of one letter that no word follows, in brackets or not.
fn begins_with_operand(text: &str) -> bool {
    let mut characters = start_of(text).trim_start_matches([' ', '(']).chars();
    characters.next().is_some_and(char::is_alphabetic)
        && !characters.as_str().trim_start().starts_with(char::is_alphabetic)
}

/// Whether a `#` in a text of Magma is a count, as in `#J;` or `q := #F - 1;`, by what stands around it in its line.
fn is_count(before: &str, after: &str) -> bool {
    let (before, after) = (before.trim_end(), start_of(after));
    let previous = before.rsplit(|c| !is_in_name(c)).next().unwrap_or_default();
    let follows_keyword = OPERATOR_WORDS.contains(&previous) || COMMAND_WORDS.contains(&previous);
    let follows_operator = before.ends_with(['=', '+', '-', '*', '/', '^', '(', '[', '!']) || before.ends_with("..");
    let needs_operand = follows_keyword || follows_operator;

    let operand = after.trim_start();
    let (rest, is_spaced) = (operand.trim_start_matches(is_in_name), operand.len() < after.len());
    let is_counted_name = operand.starts_with(char::is_alphabetic) && rest.starts_with(['(', ')', ';']);
    if is_counted_name && !is_spaced {
        return true;
    }

    // A comment mostly has a space, so `# J;` is a count only if an assignment after it would be lost.
    if is_spaced && !needs_operand && !(is_counted_name && rest.starts_with(';') && rest.contains(":=")) {
        return false;
    }

    let next_word = rest.trim_start().split(|c| !is_in_name(c)).next().unwrap_or_default();
    let is_prose =
        !next_word.is_empty() && !OPERATOR_WORDS.contains(&next_word) && !["then", "do"].contains(&next_word);
    let is_disabled_code = rest.trim_start().starts_with([':', '=', '<']) || operand.starts_with("x^");
    let begins_operand = operand.starts_with(|c: char| c.is_alphabetic() || "_([{$".contains(c));

    let may_stand_here = needs_operand || !before.ends_with(ends_value) || ["then", "do", "else"].contains(&previous);
    let is_statement = after.contains(';') || (needs_operand && !is_spaced);
    begins_operand && may_stand_here && is_statement && !is_prose && !is_disabled_code
}

/// The bytes of the string that begins here, with its quotes, if it ends in this line.
fn length_of_string(before: &str, rest: &str) -> Option<usize> {
    let quote = rest.chars().next().filter(|c| "'\"".contains(*c))?;

    // A single quote is also an apostrophe, and that of GP's `'x` is never closed.
    let opens = || before.trim_end_matches(['f', 'r']).trim_end().ends_with(['(', '[', ',', '=', '+', '%']);
    if before.ends_with('\\') || (quote == '\'' && !opens()) {
        return None;
    }

    let inside = &rest[1..];
    let end = inside.match_indices(quote).map(|(end, _)| end).find(|&end| !inside[..end].ends_with('\\'))?;
    (quote == '"' || !inside[end + 1..].starts_with(is_in_name)).then_some(end + 2)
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
    /// For lines that are known to be Magma's.
    pub(super) fn of_magma() -> Self {
        Self { is_magma: true, ..Self::default() }
    }

    /// Notes whose text this is.
    fn note_dialect(&mut self, text: &str) {
        self.is_oscar |= OSCAR_MARKS.iter().any(|mark| text.contains(mark));
        self.is_magma |= text.contains(":=");
        self.is_sage |= SAGE_MARKS.iter().any(|mark| text.contains(mark));
        self.has_integers |= text.contains("ZZ") || text.contains("Integer");
    }

    /// Whether the next line of a file begins with Magma's count, and so with no comment.
    pub fn begins_with_count(&self, line: &str) -> bool {
        let after = line.trim_start().strip_prefix('#');
        self.is_magma && after.is_some_and(|after| after.contains(';') && is_count("", after))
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
        let slashes =
            if self.is_oscar || before.ends_with(ends_value) { Slashes::Fraction } else { meaning_of_slashes(after) };
        if !self.is_sage || self.is_oscar || self.is_magma {
            return slashes;
        }

        match slashes {
            // Over a field, the quotient of a power of x by a number is exact.
            Slashes::Fraction if ends_with_power_of_x(before) && !self.has_integers => Slashes::Fraction,
            Slashes::Fraction => Slashes::FloorDivision,
            Slashes::Comment if begins_with_operand(after) => Slashes::FloorDivision,
            other => other,
        }
    }

    /// Whether a comment other than Magma's begins here, and runs to the end of the line.
    fn begins_line_comment(&self, before: &str, rest: &str) -> bool {
        if let Some(after) = rest.strip_prefix('#') {
            return !(self.is_magma && is_count(before, after));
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
                out.doubt = out.doubt.or(slashes.doubt(out.text.len()));
                if slashes == Slashes::Comment { (rest.len(), true) } else { ("//".len(), false) }
            } else if self.begins_line_comment(before, rest) {
                (rest.len(), true)
            } else {
                (length_of_string(before, rest).unwrap_or(next.len_utf8()), false)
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
        Self::after(Comments::default(), text)
    }

    /// Blanks a text that goes on from lines with these comments.
    pub(super) fn after(mut comments: Comments, text: &str) -> Self {
        let mut blanked = Self::with_room_for(text);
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
