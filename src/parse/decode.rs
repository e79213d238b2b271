//! The one place where the bytes of a file become text.

use std::io::{self, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Error, Result};

pub(super) fn unreadable(error: &io::Error) -> Error {
    Error::input(format!("the file cannot be read: {error}"))
}

/// The file without its byte-order mark, and in UTF-8 if it was in UTF-16. Other bytes pass as they are.
pub(super) fn transcoded<'a>(mut file: impl Read + Send + 'a) -> Result<impl Read + Send + 'a> {
    let mut head = Vec::new();
    (file.by_ref().take(4).read_to_end(&mut head)).map_err(|error| unreadable(&error))?;
    let refuse = |what: &str| {
        Err(Error::input(format!("the file is {what}")).suggest("save it as text in UTF-8"))
    };
    let unmarked = match head.as_slice() {
        [0xff, 0xfe, 0, 0] | [0, 0, ..] | [_, 0, 0, 0] => {
            return refuse("in UTF-32, or is not text");
        }
        [0xd0, 0xcf, 0x11, 0xe0] => {
            return Err(
                Error::input("the file is an Excel workbook (.xls), or a like document")
                    .suggest("save the sheet as CSV"),
            );
        }
        [0x1f, 0x8b, ..] | b"PK\x03\x04" => return refuse("compressed, or is a spreadsheet"),
        [_, 0, ..] | [_, _, _, 0] if head[0] != 0 && head[0] != 0xfe => Some(UTF_16LE),
        [0, ..] | [_, _, 0, _] => Some(UTF_16BE),
        _ => None,
    };
    let mut builder = DecodeReaderBytesBuilder::new();
    builder
        .encoding(unmarked)
        .utf8_passthru(true)
        .strip_bom(true);
    Ok(builder.build(Cursor::new(head).chain(file)))
}

/// A line in UTF-8, or failing that in Windows-1252.
pub(super) fn text(line: Vec<u8>) -> String {
    String::from_utf8(line).unwrap_or_else(|error| {
        (WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0).into_owned()
    })
}
