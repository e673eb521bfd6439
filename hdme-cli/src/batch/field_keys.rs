//! The keys of a JSON object, and the columns of a table, that say something of the field.

/// The value of one of these is the characteristic.
const PRIME_KEYS: [&str; 4] = ["prime", "p", "characteristic", "char"];
/// The value of this is a field, as a text names it.
const FIELD_KEY: &str = "field";
/// These may name the field, but in no fixed way.
const UNCLEAR_KEYS: [&str; 13] = [
    "q",
    "mod",
    "modulus",
    "basefield",
    "basering",
    "ring",
    "numberfield",
    "finitefield",
    "fieldsize",
    "fieldorder",
    "fielddegree",
    "extension",
    "extensiondegree",
];
/// These may be the degree of the field.
const DEGREE_KEYS: [&str; 2] = ["degree", "deg"];
/// Beside a prime these may give an extension too, unless they are a number too large for a degree.
const EXTENSION_KEYS: [&str; 10] = ["n", "k", "d", "e", "m", "r", "ext", "exponent", "minpoly", "definingpolynomial"];
/// The largest degree of an extension.
const MAX_DEGREE: u64 = 256;

/// What holds the keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holder {
    Object,
    Row,
}

/// Whether a plain name gives the field.
pub fn gives_field(key: &str) -> bool {
    key == FIELD_KEY || PRIME_KEYS.contains(&key)
}

fn may_extend(value: &str) -> bool {
    let is_number = value.chars().all(|c| c.is_ascii_digit());
    if is_number { value.parse().is_ok_and(|n: u64| (2..=MAX_DEGREE).contains(&n)) } else { value.contains(['^', '[']) }
}

/// The text of a surface with the field that the other members give, which are plain names with their values.
pub fn with_field(data: String, members: &[(&str, &str)], holder: Holder) -> Result<String, String> {
    let members = || members.iter().copied().filter(|(_, value)| !value.is_empty());
    let has_field = members().any(|(key, _)| key == FIELD_KEY);
    let has_only_prime = !has_field && members().any(|(key, _)| PRIME_KEYS.contains(&key));

    let is_unclear = |&(key, value): &(&str, &str)| {
        let is_degree = DEGREE_KEYS.contains(&key) && value != "1" && (holder == Holder::Object || has_only_prime);
        is_degree
            || UNCLEAR_KEYS.contains(&key)
            || (has_only_prime && EXTENSION_KEYS.contains(&key) && may_extend(value))
    };
    if let Some((key, _)) = members().find(is_unclear) {
        return Err(match holder {
            Holder::Object => {
                format!("the key {key} may name the field; write it as \"field\": \"GF(49)\", or leave it out")
            }
            Holder::Row => format!("the column {key} may name the field; write GF(49) in a column field, or rename it"),
        });
    }

    let fields = members().filter(|(key, _)| *key == FIELD_KEY).map(|(_, field)| format!(" over {field}"));
    let primes = members().filter(|(key, _)| PRIME_KEYS.contains(key)).map(|(_, prime)| format!(" over GF({prime})"));
    let phrase: String = fields.chain(primes).collect();

    // A comment would hide the phrase.
    let may_have_comment = ["#", "//", "\\\\"].iter().any(|mark| data.contains(mark));
    Ok(if may_have_comment && !phrase.is_empty() { format!("{data}\n{phrase}") } else { data + &phrase })
}
