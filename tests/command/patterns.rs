//! Register values and alphabets. Offsets in a-z patterns are those of pwntools 4.15.1.

use crate::{answers, bytes_of, refuses, run, ucycle, warns};

const PATTERN: &str = "locate --de-bruijn -n 4 --alphabet abcdefghijklmnopqrstuvwxyz --offsets";
const MIXED: &str = "locate --de-bruijn -n 3 --symbols A-Za-z1-90 --offsets";
const RAW: &str = r"--de-bruijn -n 4 --symbols \xde\xad\xbe\xef\x00 --offsets";

#[test]
fn a_register_value_gives_its_offset() {
    for (reading, offset) in [
        ("0x6161616c", 44),
        ("0X6161616C", 44),
        ("0x000000006161616c", 44),
        ("--hex 00000000`6161616c", 44),
        ("--endian big 0x6161616c", 41),
        ("--endian big 0x000000006161616c", 41),
        ("0x6b6161626b61617a", 1000),
        ("b'faab'", 120),
        (r#"b"\x66aab""#, 120),
        ("bytearray(b'faab')", 120),
        ("[b'f',b'a',b'a',b'b']", 120),
        (r#"c("f","a","a","b")"#, 120),
    ] {
        assert_eq!(answers(&format!("{PATTERN} {reading}"), b""), format!("{offset}\n"), "{reading}");
    }
    assert_eq!(answers("locate --cyclic", b"0x6161616c\n \"0x6161616d\",\nlaaa"), "44\n48\n44\n");
    assert_eq!(answers("locate --cyclic -n 8 0x6161616161616178", b""), "184\n");
    assert_eq!(answers("rank --cyclic 0x6161616c", b""), "44\n");
    assert_eq!(answers(&format!("{MIXED} --hex 0x41694141"), b""), "100\n");
    assert_eq!(answers("locate --de-bruijn -n 2 -k 256 --from-zero --offsets 0x0100", b""), "1\n");
}

#[test]
fn zero_bytes_count_where_zero_is_a_symbol() {
    assert_eq!(answers(&format!("locate {RAW} --hex 0x00000000 0"), b""), "621\n621\n");
    assert_eq!(answers(&format!(r"locate {RAW} b'\xde\xde\xde\xad'"), b""), "1\n");
}

#[test]
fn escapes_are_raw_bytes_both_ways() {
    assert_eq!(bytes_of(&format!("generate {RAW} --count 6"), b""), b"\xde\xde\xde\xde\xad\xde\n");
    assert_eq!(bytes_of(&format!("unrank {RAW} 621"), b""), b"\0\0\0\0\n");
    assert_eq!(answers(&format!("locate {RAW}"), b"\0\0\0\xde\n\xde\xde\xde\xad"), "622\n1\n");
    let every_byte: Vec<u8> = (0..=255).chain([b'\n']).collect();
    assert_eq!(bytes_of(r"generate --de-bruijn -n 1 --symbols \x00-\xff", b""), every_byte);
    assert_eq!(answers(r"generate --de-bruijn -n 1 --symbols α-γ\\\101x-", b""), "αβγ\\Ax-\n");
}

#[test]
fn counts_and_positions_may_be_in_hex() {
    assert_eq!(answers("generate --cyclic --count 0x10", b""), "aaaabaaacaaadaaa\n");
    assert_eq!(answers("generate --cyclic --start 0x2c --count 4", b""), "laaa\n");
    assert_eq!(answers("unrank --cyclic 0x2C", b""), "laaa\n");
}

#[test]
fn a_failure_names_what_would_fit() {
    for (arguments, message) in [
        (format!("{MIXED} 0x41694141"), "--hex"),
        (format!("{PATTERN} 6161616c"), "it fits with --hex"),
        (format!("{PATTERN} 0x7a61616b6261616b"), "it fits with --endian big"),
        (format!("{PATTERN} --endian big 0x6b6161626b61617a"), "it fits with --endian little"),
        (format!("{PATTERN} 0x6161006c"), r"'\x00' at place 2 is not in the alphabet"),
        (format!("{PATTERN} 0x61616g"), "not one number in hex"),
        (format!("{PATTERN} b'faab"), "not one literal"),
        (format!("{PATTERN} l,,a,a,a"), "column 2 is empty"),
        (format!("{PATTERN} ,l,a,a,a"), "column 1 is empty"),
        (format!("{PATTERN} ['l','','a','a','a']"), "column 2 is empty"),
        (format!("{PATTERN} \"l,,a\",a,a"), "missing"),
        ("locate --de-bruijn -n 2 -k 2 --from-zero 0x0101".into(), "write the symbols out"),
        ("length --de-bruijn -n 2 --symbols z-a".into(), "runs backwards"),
        (r"length --de-bruijn -n 2 --symbols \x4".into(), "two hex digits"),
        (r"length --de-bruijn -n 2 --symbols é\xe8".into(), "mix raw bytes"),
        ("length --de-bruijn -n 2 --symbols [:lower:]".into(), "write a range"),
    ] {
        assert_eq!(refuses(&arguments, b"", message), "");
    }
}

#[test]
fn only_the_pattern_that_debuggers_use_may_not_repeat() {
    for (arguments, printed) in [
        ("generate --de-bruijn -n 3 -k 2 --count 11", "11121222111"),
        ("generate --subset -n 5 -k 3 --start 9 --offsets --count 13", "1311221211131"),
        ("table --de-bruijn -n 1 -k 1 --count 2", "1\t1\t1\n1\t1\t1"),
    ] {
        assert_eq!(warns(arguments, b"", "windows repeat"), format!("{printed}\n"));
    }
    assert_eq!(answers("generate --de-bruijn -n 3 -k 2 --count 10", b""), "1112122211\n");
    assert_eq!(answers("generate --cyclic --count 456979", b"").len(), 456_980);
    for count in [456_980, 500_000] {
        assert_eq!(refuses(&format!("generate --cyclic --count {count}"), b"", "raise -n"), "");
    }
}

#[test]
fn a_line_ending_that_is_a_symbol_may_not_cut_a_reading() {
    let cycle = r"--de-bruijn -n 2 --symbols a\n";
    assert_eq!(refuses(&format!("locate {cycle}"), b"aa\naa", "--hex"), "\n\n");
    assert_eq!(answers(&format!("locate {cycle}"), br"b'a\n'"), "2\n");
    assert_eq!(answers(&format!("rank {cycle}"), b"aa\n"), "1\n");
}

#[test]
fn a_hint_leads_to_the_right_answer() {
    refuses("rank --cyclic 0x6161616d6161616c", b"", "(locate takes");
    assert_eq!(answers("locate --cyclic 0x6161616d6161616c", b""), "44\n");
    // Both of these are in the pattern with -n 8 too, as any eight letters are.
    refuses("locate --cyclic 0x7a61616b6261616b", b"", "(it fits with --endian big)");
    refuses("locate --cyclic 0x7a7a616d6161616c", b"", "according to the first window\n");
}

#[test]
fn a_symbol_or_unread_mark_is_never_punctuation() {
    // The cycle is 00010111.
    for cycle in ["--alphabet 01", "-k 2 --from-zero"] {
        let search = format!("search --de-bruijn -n 3 {cycle} --errors 1");
        assert_eq!(answers(&format!("{search} --unread x 0x01"), b""), "1 3 5\n");
        for (mark, reading) in [("e", "10e0"), ("x", "0x0,1"), ("X", "0X01"), (".", "10.0")] {
            let usual = run(&mut ucycle(&search), reading.replace(mark, "?").as_bytes());
            let marked = run(&mut ucycle(&format!("{search} --unread {mark}")), reading.as_bytes());
            assert_eq!((marked.status, marked.stdout), (usual.status, usual.stdout), "{reading}");
        }
    }
    refuses("search --cyclic --unread _ 0x6161_616c", b"", "use --unread to choose another mark");

    let marked = "locate --de-bruijn -n 2 --symbols ab\\\u{feff}";
    assert_eq!(answers(&format!("{marked} \u{feff}bb"), b""), "5\n");
    assert_eq!(answers(marked, "\u{feff}bb".as_bytes()), "5\n");
    assert_eq!(answers(&format!("{marked} --columns 1"), "\u{feff}bb,x".as_bytes()), "5\n");
    assert_eq!(answers(&format!("{marked} --header --columns r"), "\u{feff}r\n\u{feff}bb".as_bytes()), "5\n");

    refuses("locate --de-bruijn -n 3 --alphabet abc c(aab)", b"", "symbols or the name of a function");
    assert_eq!(answers("rank --de-bruijn -n 3 --alphabet abc c(aab)", b""), "2\n");
    assert_eq!(answers("locate --de-bruijn -n 3 --alphabet ab c(aab)", b""), "2\n");

    let rank = "rank --de-bruijn -n 4 --symbols 0-9A-Z";
    assert_eq!(answers(rank, b"0x46\n0x46\n"), answers(rank, b"0X46\n").repeat(2));
    assert_eq!(answers(&format!("{rank} 0x46 0x30313233"), b""), answers(rank, b"0X46\n3210\n"));
}

#[test]
fn help_offers_lists_only_where_they_work() {
    for (subcommand, takes_lists) in [("rank", true), ("locate", false), ("search", false), ("draw", false)] {
        let help = answers(&format!("{subcommand} --help"), b"");
        assert_eq!([help.contains("--necklace"), help.contains("--at-most")], [takes_lists; 2], "{help}");
    }
}

#[test]
fn a_line_from_a_debugger() {
    let lines = [
        r#"0x6161616c ("laaa")"#,
        r#"$eip   : 0x6161616c ("laaa"?)"#,
        "*EIP  0x6161616c ('laaa')",
        "EIP: 0x6161616c (b'laaa')",
        "0x6161616c in ?? ()",
        "$1 = (void *) 0x6161616c",
        "eax            0x6161616c          1633771884",
        "eip            0x6161616c          0x6161616c",
    ];
    assert_eq!(answers("locate --cyclic", lines.join("\n").as_bytes()), "44\n".repeat(lines.len()));
    for line in ["0x6161616c 0x6161616d", "0x6161 616c", "0xffffd000: 0x6161616c", "eip 0x6161616c 5"] {
        assert_eq!(refuses("locate --cyclic", line.as_bytes(), "line 1"), "\n");
    }
    let gdb_pwndbg_and_gef = [
        "0x7fffffffe0a8: 0x61616174",
        "*RSP  0x7fffffffe0a8 ◂— 'taaauaaa'",
        "$rsp   : 0x00007fffffffe0a8  →  \"taaauaaa\"",
    ];
    for line in gdb_pwndbg_and_gef {
        refuses("locate --cyclic", line.as_bytes(), "paste the value alone");
    }
    refuses("locate --cyclic 0x41574141", b"", "is not in the alphabet (the value is not from this pattern");
    // This one is from radare2's pattern.
    refuses("locate --cyclic 0x41417641", b"", "another tool's pattern");
    refuses("locate --cyclic b'AAWA'", b"", "is not in the alphabet\n");
    refuses("locate --cyclic 0x41414141", b"", "is not in the alphabet (the value is not from this pattern");
    refuses("locate --cyclic 0x6161616161616166", b"", "it fits with -n 8");
    refuses("locate --cyclic -n 8 0x6161616c", b"", "it fits with -n 4");
    refuses("locate --cyclic 0x7fff6161616c", b"", r"'\xff' at place 5");
    refuses("locate --cyclic 0xa9c36161616c", b"", r"'\xc3' at place 5");
    refuses("locate --ring 360 -k 2 --from-zero 01100?101", b"", "search takes ?");
}

#[test]
fn with_hex_a_name_needs_no_prefix_after_it() {
    for line in [
        "ecx=61616164",
        "EIP: 61616164",
        "eip 61616164",
        "a0 = 61616164",
        "$rip=00000000`61616164",
        "61616164 (daaa)",
    ] {
        assert_eq!(answers("locate --cyclic --hex", line.as_bytes()), "12\n", "{line}");
    }
    for line in ["dead 61616164", "aa:61616164", "61616161 61616164", "eax=61616164 ebx=61616165", "ecx="] {
        refuses("locate --cyclic --hex", line.as_bytes(), "is not one number in hex");
    }
    refuses("locate --cyclic ecx=61616164", b"", "it fits with --hex");
    refuses("locate --cyclic --hex", b"eax=61616164 ebx=61616165", "paste the value alone");
}

#[test]
fn only_a_number_that_was_read_is_said_to_be_from_another_pattern() {
    refuses("locate --cyclic --hex rip=00000000`41414141", b"", "not from this pattern");
    for malformed in ["0x6161616g", "--hex 61616164h"] {
        refuses(&format!("locate --cyclic {malformed}"), b"", "is not one number in hex\n");
    }
}
