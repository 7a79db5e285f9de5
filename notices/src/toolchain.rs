//! The notices of what the Rust toolchain links: its standard library, and for some targets a C library.

use std::fs;
use std::path::{Path, PathBuf};

use crate::document::Document;
use crate::{Result, output_of, tool};

const LIST: &str = "COPYRIGHT-library.html";
const NO_LIST: &str = "This Rust toolchain has no COPYRIGHT-library.html, which lists the dependencies of the \
    standard library. Their notices are in the toolchain's own package, and are not repeated here.";

/// The standard library links these, but the toolchain's list leaves them out.
const UNLISTED: [(&str, &str); 6] = [
    ("addr2line", include_str!("../texts/addr2line.txt")),
    ("adler2", include_str!("../texts/adler2.txt")),
    ("compiler_builtins", include_str!("../texts/compiler_builtins.txt")),
    ("memchr", include_str!("../texts/memchr.txt")),
    ("miniz_oxide", include_str!("../texts/miniz_oxide.txt")),
    ("object", include_str!("../texts/object.txt")),
];

pub fn add_notices(document: &mut Document, target: &str) -> Result<()> {
    let sysroot = output_of(tool("RUSTC", "rustc").args(["--print", "sysroot"]))?;
    let documents = documents(Path::new(sysroot.trim()));

    document.start_component("The Rust standard library");
    document.add_text(include_str!("../texts/rust.txt"));
    // The standard library's tables of characters are under this licence, which the list below only names.
    if let Ok(text) = fs::read_to_string(documents.join("licenses/Unicode-3.0.txt")) {
        document.add_text(&text);
    }
    match fs::read_to_string(documents.join(LIST)) {
        Ok(html) => add_html(document, &html),
        // A distribution's Rust may keep its notices elsewhere. That must not stop an installation.
        Err(_) => {
            eprintln!("warning: {NO_LIST}");
            document.add_line(NO_LIST);
        }
    }

    for (name, text) in UNLISTED {
        document.start_component(&format!("{name}, in the standard library"));
        document.add_text(text);
    }
    if target.contains("musl") {
        document.start_component("musl, where it is linked statically");
        document.add_text(include_str!("../texts/musl.txt"));
    }
    if target.contains("windows-gnu") {
        document.start_component("The MinGW-w64 runtime");
        document.add_text(include_str!("../texts/mingw-w64.txt"));
    }
    if target.contains("wasi") {
        document.start_component("wasi-libc");
        document.add_text(include_str!("../texts/wasi-libc.txt"));
    }
    Ok(())
}

/// A Rust that was built from source names its folder after the compiler.
fn documents(sysroot: &Path) -> PathBuf {
    let from_source = sysroot.join("share/doc/rustc");
    if from_source.join(LIST).exists() { from_source } else { sysroot.join("share/doc/rust") }
}

/// Adds a page in which each licence text is a `pre` element.
fn add_html(document: &mut Document, html: &str) {
    for part in html.split("</pre>") {
        let (prose, licence) = part.split_once("<pre>").unwrap_or((part, ""));
        for line in plain_text(prose).lines().map(str::trim).filter(|line| !line.is_empty()) {
            document.add_line(line);
        }
        if !licence.is_empty() {
            document.add_text(&plain_text(licence));
        }
    }
}

/// Removes the tags from `html`, and decodes the characters that Rust's generator escapes.
fn plain_text(html: &str) -> String {
    let after_tag = |piece| str::split_once(piece, '>').map_or(piece, |(_, text)| text);
    let mut text: String = html.split('<').map(after_tag).collect();
    for (character, name) in [('"', "quot"), ('\'', "#x27"), ('<', "lt"), ('>', "gt"), ('&', "amp")] {
        for escape in [format!("&#{};", u32::from(character)), format!("&{name};")] {
            text = text.replace(&escape, &character.to_string());
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_build_names_the_c_library_that_it_links_statically() {
        let names = |target, holder| {
            let mut document = Document::default();
            add_notices(&mut document, target).unwrap();
            document.finish().contains(holder)
        };
        for (target, holder) in [
            ("aarch64-unknown-linux-musl", "Rich Felker"),
            ("x86_64-pc-windows-gnu", "the mingw-w64 project"),
        ] {
            assert!(names(target, holder) && !names("aarch64-unknown-linux-gnu", holder));
        }
    }

    #[test]
    fn the_list_of_a_rust_that_was_built_from_source_is_found() {
        let sysroot = std::env::temp_dir().join(format!("ucycle-sysroot-{}", std::process::id()));
        let folder = sysroot.join("share/doc/rustc");
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join(LIST), "").unwrap();
        assert_eq!(documents(&sysroot), folder);
        fs::remove_dir_all(sysroot).unwrap();
    }

    #[test]
    fn a_text_that_occurs_twice_is_printed_once() {
        let mut document = Document::default();
        let html =
            "<h3>one</h3>\n<pre>\n(c) A &#60;a&gt;\n</pre><p>two</p><pre>(c)  A &#60;a&gt;</pre><pre>B</pre>";
        add_html(&mut document, html);
        let expected = "one\nSee text 1.\ntwo\nSee text 1.\nSee text 2.\n\n== Text 1 ==\n\n(c) A <a>\n\n== Text 2 ==\n\nB\n";
        assert!(document.finish().ends_with(expected));
    }
}
