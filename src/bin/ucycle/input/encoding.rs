//! Turns a stream into UTF-8, if a byte-order mark or `--encoding` says that it is something else.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_8};
use encoding_rs_io::DecodeReaderBytesBuilder;

pub const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";
/// Three byte-order marks, and the starts of workbooks: .xlsx and .ods, which are archives, and .xls.
const SIGNATURES: [&[u8]; 5] = [UTF_8_MARK, b"\xff\xfe", b"\xfe\xff", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"];

/// Returns the text after any mark, and the encoding if it was named. Other bytes pass through unchanged.
pub fn decode<'a>(
    mut source: impl Read + 'a,
    given: Option<&'static Encoding>,
    are_symbols: impl Fn(&[u8]) -> bool,
) -> io::Result<(Box<dyn Read + 'a>, Option<&'static Encoding>)> {
    // Reading no further than a signature could go lets a short first line from a pipe be answered at once.
    let mut start = Vec::new();
    let may_go_on = |start: &[u8]| SIGNATURES.iter().any(|whole| whole[..whole.len() - 1].starts_with(start));
    while may_go_on(&start) && source.by_ref().take(1).read_to_end(&mut start)? > 0 {}

    let mut encoding = given.filter(|&given| given != UTF_8);
    if SIGNATURES.contains(&&*start) && !are_symbols(&start) {
        let workbook = || io::Error::other("it is a workbook or an archive, not text: save the sheet as CSV");
        encoding = Some(Encoding::for_bom(&start).ok_or_else(workbook)?.0);
        start.clear();
    }
    let text = Cursor::new(start).chain(source);
    if encoding.is_none_or(|encoding| encoding == UTF_8) {
        return Ok((Box::new(text), encoding));
    }
    // The decoder would wait for three bytes to look for a mark, so it is given one to drop.
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.encoding(encoding).bom_sniffing(false).strip_bom(true);
    Ok((Box::new(decoder.build(UTF_8_MARK.chain(text))), encoding))
}
