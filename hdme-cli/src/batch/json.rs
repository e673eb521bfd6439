//! Rows that are JSON objects. Their numbers are kept as text, since they may have any size.

use hdme::parse::file::split_outside_brackets;

use super::field_keys::{Holder, with_field};
use super::header::{LABEL_COLUMNS, joined, plain_name};
use super::rows::Split;
use crate::arguments::SourceKind;

struct Object(Vec<(String, String)>);

/// Whether a row begins as an object does.
pub fn is_object(text: &str) -> bool {
    text.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
        && split_outside_brackets(&text[1..], ':').len() > 1
}

/// The text of a value: a string without its quotes, or anything else as it is written.
fn text_of(value: &str) -> Result<String, String> {
    let value = value.trim();
    if !value.starts_with('"') {
        return Ok(value.to_owned());
    }
    serde_json::from_str(value).map_err(|error| format!("a string is not valid JSON: {error}"))
}

impl Object {
    fn read(text: &str) -> Result<Self, String> {
        let inside = text[1..].strip_suffix('}').ok_or("the JSON object is not closed")?;
        let inside = inside.replace("\\\\", "\\u005c").replace("\\\"", "\\u0022");

        let mut members = Vec::new();
        for member in split_outside_brackets(inside.trim_end().trim_end_matches(','), ',') {
            let [key, value] = split_outside_brackets(member, ':')[..] else {
                return Err("the line is not a JSON object; expected \"key\": value".into());
            };
            if value.trim() != "null" {
                members.push((plain_name(&text_of(key)?), text_of(value)?));
            }
        }
        Ok(Self(members))
    }

    fn get(&self, key: &str) -> Option<&str> {
        let key = plain_name(key);
        self.0.iter().find(|(known, _)| *known == key).map(|(_, value)| value.as_str())
    }

    fn data(&self, kind: SourceKind, chosen: &[String]) -> Result<String, String> {
        let chosen: Vec<&str> = chosen.iter().map(String::as_str).collect();
        let sets = if chosen.is_empty() { kind.columns() } else { &[&chosen[..]] };

        let Some(keys) = sets.iter().find(|set| set.iter().all(|key| self.get(key).is_some())) else {
            let wanted = sets.iter().map(|set| set.join(",")).collect::<Vec<_>>().join(" or ");
            return Err(format!("the object has none of the keys {wanted}; name one with --column, or use --input"));
        };
        let values: Vec<&str> = keys.iter().filter_map(|key| self.get(key)).collect();
        if values.iter().any(|value| value.contains("e+") && value.split("e+").any(ends_with_decimal)) {
            return Err(
                "a number such as 1.2e+21 is ambiguous, as JSON may have rounded it; write all its digits".into()
            );
        }

        let is_other = |(key, _): &(&str, &str)| keys.iter().all(|data| plain_name(data) != *key);
        let others: Vec<_> =
            self.0.iter().map(|(key, value)| (key.as_str(), value.as_str())).filter(is_other).collect();
        with_field(joined(&values), &others, Holder::Object)
    }
}

fn ends_with_decimal(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit()) && text.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('.')
}

/// The label and the data of an object, by the keys that a header would have as columns.
pub fn split(text: &str, kind: SourceKind, chosen: &[String]) -> Split {
    match Object::read(text) {
        Ok(object) => Split {
            label: LABEL_COLUMNS.into_iter().find_map(|key| object.get(key)).map(String::from),
            data: object.data(kind, chosen),
        },
        Err(fault) => Split { label: None, data: Err(fault) },
    }
}
