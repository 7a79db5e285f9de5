//! Byte-order marks, `--encoding`, and what `--append` writes back.

use crate::{SUBSET, answers, bytes_of, misuses, refuses};

fn utf_16(text: &str) -> [Vec<u8>; 2] {
    [u16::to_le_bytes, u16::to_be_bytes].map(|to_bytes| text.encode_utf16().flat_map(to_bytes).collect())
}

#[test]
fn a_mark_decides_before_the_option() {
    for ending in ["\n", "\r\n", "\r"] {
        let text = ["\u{feff}2,4,5", ending, ending, ",,", ending, "1,4,5"].concat();
        let [little, big] = utf_16(&text);
        for input in [text.as_bytes(), &little, &big] {
            assert_eq!(answers(&format!("rank {SUBSET}"), input), "4\n10\n", "{input:?}");
            assert_eq!(answers(&format!("rank {SUBSET} --encoding latin1"), input), "4\n10\n", "{input:?}");
        }
    }
}

#[test]
fn without_a_mark_the_encoding_is_never_guessed() {
    let [little, big] = utf_16("“2”,4,5\n");
    let [ascii_little, ascii_big] = utf_16("2,4,5\n");
    for (input, encoding) in [
        (&little[..], "utf-16le"),
        (&big, "utf-16be"),
        (&ascii_little, "utf-16le"),
        (&ascii_big, "utf-16be"),
        (b"2\xa04\xa05", "windows-1252"),
        (b"2\x964\x965", "cp1252"),
    ] {
        assert_eq!(refuses(&format!("rank {SUBSET}"), input, "--encoding").trim(), "");
        assert_eq!(answers(&format!("rank {SUBSET} --encoding {encoding}"), input), "4\n");
    }
    refuses(&format!("rank {SUBSET} --header --columns a-c"), &utf_16("a,b,c\n2,4,5\n")[0], "--encoding");
    misuses(&format!("rank {SUBSET} --encoding ansi"), "windows-1252");
    refuses(r"rank --de-bruijn -n 1 --symbols \xe0-\xff --encoding latin1", b"\xe9", "raw bytes");
}

#[test]
fn a_code_page_needs_the_option_only_where_it_matters() {
    let table = b"Num\xe9ro1;Num\xe9ro2;Num\xe9ro3;note\n2;4;5;\xff\0\x80\n";
    let answered = b"Num\xe9ro1;Num\xe9ro2;Num\xe9ro3;note;rank\n2;4;5;\xff\0\x80;4\n";
    assert_eq!(bytes_of(&format!("rank {SUBSET} --header --columns 1-3 --append"), table), answered);
    let by_name = format!("rank {SUBSET} --header --columns Numéro1-Numéro3");
    refuses(&by_name, table, "--encoding");
    assert_eq!(answers(&format!("{by_name} --encoding windows-1252"), table), "4\n");
}

#[test]
fn a_file_is_written_back_in_one_encoding() {
    let command = "unrank --de-bruijn -n 3 --alphabet äöü --header --columns r --append";
    let table = b"r,note\n2,caf\xe9\n";
    let answered = "\u{feff}r,note,object\n2,café,ääö\n";
    assert_eq!(refuses(command, table, "--encoding"), "r,note,object\n");
    assert_eq!(answers(&format!("{command} --encoding windows-1252"), table), answered);
    let marked = "\u{feff}r,note\n2,café\n";
    for input in [marked.into()].into_iter().chain(utf_16(marked)) {
        assert_eq!(answers(command, &input), answered);
    }
    refuses(command, b"\xff\xfer\0,\0x\0\n\x002\0,\0\0\xd8\n\0", "line 2: the text is not valid UTF-16LE");
}
