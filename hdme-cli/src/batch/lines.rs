//! The lines of a text file, whatever its encoding and line ends, in constant memory.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use hdme::parse::MAX_LENGTH;

use crate::failure::Failure;

/// A line without its end. One that is over the limit is cut short.
pub struct Line {
    pub number: u64,
    pub text: String,
    pub is_too_long: bool,
    /// Whether it was not UTF-8, and was read as Windows-1252.
    pub is_guessed: bool,
}

pub struct Lines {
    reader: Box<dyn BufRead>,
    name: String,
    /// The number of the last line.
    pub number: u64,
    /// Whether the last line ended with a carriage return, which a line feed may follow.
    after_return: bool,
}

pub fn open(path: &Path) -> Result<Lines, Failure> {
    let name = format!("read {}", path.display());
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(std::fs::File::open(path).map_err(Failure::io(&name))?)
    };
    let mut raw = BufReader::new(source);
    // A byte-order mark decides. Without one, a zero byte in the first character tells UTF-16.
    let encoding = match raw.fill_buf().map_err(Failure::io(&name))? {
        [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err(Failure::input(format!(
                "{} is compressed or a spreadsheet; unpack it, or save it as CSV",
                path.display()
            )));
        }
        [0, 1..=255, ..] => Some(UTF_16BE),
        [1..=255, 0, ..] => Some(UTF_16LE),
        _ => None,
    };
    let decoded = DecodeReaderBytesBuilder::new().encoding(encoding).utf8_passthru(true).strip_bom(true).build(raw);
    Ok(Lines { reader: Box::new(BufReader::new(decoded)), name, number: 0, after_return: false })
}

impl Lines {
    fn read(&mut self) -> io::Result<Option<Line>> {
        if std::mem::take(&mut self.after_return) && self.reader.fill_buf()?.starts_with(b"\n") {
            self.reader.consume(1);
        }
        let mut bytes = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() && bytes.is_empty() {
                return Ok(None);
            }
            let end = buffer.iter().position(|byte| b"\r\n".contains(byte));
            let (taken, is_done) = (end.unwrap_or(buffer.len()), end.is_some() || buffer.is_empty());
            bytes.extend(&buffer[..taken.min(MAX_LENGTH + 1 - bytes.len())]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            self.reader.consume(taken + usize::from(end.is_some()));
            if is_done {
                break;
            }
        }
        self.number += 1;
        let (is_too_long, is_guessed) = (bytes.len() > MAX_LENGTH, str::from_utf8(&bytes).is_err());
        let text =
            String::from_utf8(bytes).unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned());
        Ok(Some(Line { number: self.number, text, is_too_long, is_guessed }))
    }
}

impl Iterator for Lines {
    type Item = Result<Line, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().map_err(Failure::io(&self.name)).transpose()
    }
}
