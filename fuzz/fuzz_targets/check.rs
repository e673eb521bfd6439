//! Any text gives a value or an error about the input, and a curve reads back as it is printed.

use std::sync::LazyLock;

use hdme::parse::file::{Comments, Script, Shape};
use hdme::{Error, Field, Jacobian, parse};

static FIELDS: LazyLock<[Field; 4]> = LazyLock::new(|| {
    [(None, None), (Some("5"), None), (None, Some("2a^2-3")), (Some("7"), Some("a^2+1"))]
        .map(|(prime, modulus)| parse::field(prime, modulus, None).expect("these are fields"))
});

static JACOBIAN: LazyLock<Jacobian> = LazyLock::new(|| {
    parse::curve("x^6+x+a", &FIELDS[3]).and_then(|curve| Jacobian::new(&curve)).expect("the curve is smooth")
});

fn curve(text: &str, field: &Field) -> Result<(), Error> {
    let curve = parse::curve(text, field)?;
    match parse::curve(&curve.to_string(), field) {
        Err(Error::Limit(_)) => {}
        again => assert_eq!(again, Ok(curve)),
    }
    Ok(())
}

/// Reads a text as a batch does, line by line.
fn lines(text: &str, field: &Field) -> Result<(), Error> {
    let (mut comments, mut script, mut last) = (Comments::default(), Script::default(), String::new());
    for (number, line) in (1..).zip(text.lines()) {
        let code = comments.blank_line(line);
        assert_eq!(code.len(), line.len());
        Shape::of(&code);
        last = script.read_line(number, &code).context + &code;
    }
    curve(&last, field)
}

/// Reads a text whose first character chooses the field and what is read.
pub fn check(text: &str) {
    let mut characters = text.chars();
    let choice = characters.next().map_or(0, |c| c as usize);
    let (text, field) = (characters.as_str(), &FIELDS[choice % 4]);
    let outcome = match choice / 4 % 12 {
        0 => parse::igusa(parse::split_label(text).1, field).map(drop),
        1 => parse::modular(text, field).map(drop),
        2 => parse::tau(text).map(drop),
        3 => parse::field(field.characteristic().map(|_| "5"), Some(text), None).map(drop),
        4 => parse::field(None, Some("a^2-5"), Some(text)).map(drop),
        5 => parse::divisor(text, &JACOBIAN).map(drop),
        6 => lines(text, field),
        7..=9 => parse::named_field(text).and_then(|named| curve(text, named.as_ref().unwrap_or(field))),
        _ => curve(text, field),
    };
    assert!(matches!(outcome, Ok(()) | Err(Error::Input(_) | Error::Limit(_))), "{outcome:?}");
}
