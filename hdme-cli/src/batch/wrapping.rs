//! Whether a line goes on in the next one.

use hdme::parse::file::Shape;

use super::feed::Row;
use crate::arguments::SourceKind;

/// A sentence that prints a curve may be broken before or after one of these.
const JOINING_WORDS: [&str; 6] = ["over", "defined", "by", "with", "mod", "modulo"];
const OPERATORS: [char; 7] = ['+', '-', '−', '*', '/', '^', '='];

/// What the end of a line is, outside all brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Break {
    /// The next line is another entry.
    End,
    Wrap,
    /// The next line may be another curve, or more terms of this one.
    Ambiguous,
}

/// The brackets that a text opens, less those that it closes. Those in double quotes do not count.
pub fn open_brackets(text: &str) -> i64 {
    let outside_quotes = text.split('"').step_by(2).flat_map(str::chars);
    outside_quotes.map(|c| i64::from("([{".contains(c)) - i64::from(")]}".contains(c))).sum()
}

fn is_joined_by_word(line: &str, next: &str) -> bool {
    let (last, first) = (line.split_whitespace().next_back(), next.split_whitespace().next());
    let is_sentence = line.contains(['=', '^']) || line.contains("urve");
    is_sentence && [last, first].into_iter().flatten().any(|word| JOINING_WORDS.contains(&word))
}

/// Whether two lines can be one expression or one list, by how the first ends and the second begins.
pub fn can_join(line: &str, next: &str) -> bool {
    let (line, next) = (line.trim_end(), next.trim_start());
    line.ends_with(OPERATORS)
        || line.ends_with([',', ';', ':', '|', '\\', '(', '[', '{'])
        || next.starts_with(OPERATORS)
        || next.starts_with([',', ')', ']', '}'])
        || is_joined_by_word(line, next)
}

/// Whether a text is some terms of a polynomial, and no curve by itself.
fn is_fragment(text: &str) -> bool {
    let has_words = text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() > 2 && word != "Mod");
    let terms = text.split(" over ").next().unwrap_or(text);
    (!has_words || terms != text) && !terms.contains(['[', ':', '=']) && Shape::of(terms) == Shape::Other
}

/// Whether a line only draws a rule or sets off a title, as `-----` and `== Curves ==` do.
pub fn is_rule(line: &str) -> bool {
    ["--", "==", "***"].iter().any(|mark| line.trim_start().starts_with(mark))
}

/// Whether a line may go on at all. If it cannot, the next one need not be waited for.
pub fn may_go_on(line: &str, kind: SourceKind) -> bool {
    if is_rule(line) {
        return false;
    }
    let is_unfinished = line.ends_with(OPERATORS) || line.ends_with('\\');
    let is_formula = line.contains(['^', '=', '+', '*', '−', '⁵', '⁶']) || line.contains(" - ") || line.contains("-x");
    is_unfinished || (kind == SourceKind::Curve && is_formula && !line.ends_with([']', ';', ',', '"', '}']))
}

/// The break between a row and the next, in a file that has no commas or brackets to tell.
pub fn break_between(row: &Row, next: &Row, kind: SourceKind) -> Break {
    let (line, rest) = (row.code.trim(), next.code.trim());
    let is_indented = next.indentation() > row.indentation();
    let is_open_statement = line.contains(":=") && !rest.contains(":=");
    let wrap_if = |is_wrapped: bool| if is_wrapped { Break::Wrap } else { Break::End };

    if is_rule(rest) {
        return Break::End;
    }
    if let Some(before) = line.strip_suffix('\\') {
        return wrap_if(!before.trim_end().ends_with([',', ';', ']']) && row.source.ends_with('\\'));
    }
    if line.ends_with(OPERATORS) {
        let is_rest_of_curve = kind == SourceKind::Curve && is_fragment(rest);
        return wrap_if(is_indented || is_open_statement || is_rest_of_curve || line.ends_with('='));
    }

    // A curve may begin with a minus sign, but with no other operator.
    let Some(after_minus) = rest.strip_prefix(['-', '−']) else {
        return wrap_if(rest.starts_with(OPERATORS) || is_joined_by_word(line, rest));
    };
    let is_spaced = after_minus.starts_with(' ');
    match (is_indented, is_spaced) {
        _ if rest.contains(['[', '=']) => Break::End,
        _ if is_open_statement => Break::Wrap,
        (true, true) => Break::Wrap,
        (true, false) | (false, true) if is_fragment(rest) => Break::Wrap,
        (true, false) => Break::Ambiguous,
        (false, _) => Break::End,
    }
}
