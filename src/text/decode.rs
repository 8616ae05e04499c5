//! Text files as editors save them.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result};

const MAX_BYTES: u64 = 1_000_000;

/// UTF-16, told by its byte order mark or by the zero bytes that Latin text has in it.
pub fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] => Some(UTF_16BE),
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// UTF-8 where the bytes are mostly that, and otherwise Windows-1252.
pub fn narrow(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return text.into();
    }
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let letters = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|c| !c.is_ascii())
        .count();
    if letters <= bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
        return western(bytes);
    }
    bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())])
        .collect::<String>()
        .into()
}

/// Notices text of another code page that was read as Windows-1252.
pub fn garbled(text: &str) -> Option<String> {
    let is_garbled = || {
        let characters: Vec<char> = text.chars().collect();
        // In Shift-JIS every katakana starts with this byte.
        let has_katakana = text.matches('ƒ').count() > 1;
        has_katakana || has_crowded_accents(&characters) || has_stray_sign(&characters)
    };
    (!text.is_ascii() && is_garbled()).then(|| {
        format!(
            "{} looks garbled. Files are read as UTF-8, UTF-16 or Windows-1252: save this one as \
             UTF-8.",
            super::quoted(text)
        )
    })
}

fn is_from_upper_half(character: char) -> bool {
    matches!(character, '\u{80}'..='\u{ff}') || "€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ".contains(character)
}

/// Western words never have four accents in a row. A rule of dashes or dots is no word.
fn has_crowded_accents(characters: &[char]) -> bool {
    characters.windows(4).any(|run| {
        let is_odd = |character: &char| is_from_upper_half(*character) && *character != '\u{a0}';
        run.iter().all(is_odd) && run.iter().any(|character| *character != run[0])
    })
}

/// A sign that no Western word has between its letters.
fn has_stray_sign(characters: &[char]) -> bool {
    characters.windows(3).any(|run| {
        let is_sign =
            matches!(run[1], '\u{80}'..='\u{9f}') || "‚ƒ„†‡ˆ‰”˜¡¤¦§¨¬¯³¶¸¹¿".contains(run[1]);
        let is_cubic_metres = run[..2] == ['m', '³'];
        is_sign && !is_cubic_metres && run[0].is_alphabetic() && run[2].is_alphabetic()
    })
}

/// Refuses what is not text, and names the kinds of file that people mistake for it.
pub fn refuse_binary(start: &[u8]) -> Result<()> {
    let kind = match start {
        [b'P', b'K', 3, 4, ..] => "a workbook, an office document or a zip archive",
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "an old Excel or Word file",
        [b'{', b'\\', b'r', b't', b'f', ..] => "rich text (RTF)",
        [b'%', b'P', b'D', b'F', ..] => "a PDF file",
        [0x1f, 0x8b, ..] => "compressed with gzip",
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "in the UTF-32 encoding",
        _ if utf16(start).is_none() && start.iter().take(64).any(|byte| *byte == 0) => {
            "binary data"
        }
        _ => return Ok(()),
    };
    Err(Error::new(format!(
        "this is {kind}. Save it as plain text (for a register: CSV), in UTF-8."
    )))
}

/// Reads a small text in any usual encoding, and gives it with `\n` line ends.
pub fn read(source: impl Read) -> Result<String> {
    let mut bytes = Vec::new();
    source
        .take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(&error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::new(
            "the file is larger than 1 MB, which is too large for this kind of file. Is it the \
             right one?",
        ));
    }
    refuse_binary(&bytes)?;
    let text = match utf16(&bytes) {
        Some(encoding) => encoding.decode_with_bom_removal(&bytes).0,
        None => narrow(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&bytes)),
    };
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0']);
    // Text copied from a web page has no-break spaces, which TOML does not take for spaces.
    Ok(text
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\u{a0}', " "))
}

pub fn read_file(path: &Path) -> Result<String> {
    std::fs::File::open(path)
        .map_err(|error| unreadable(&error))
        .and_then(read)
}

pub fn unreadable(error: &std::io::Error) -> Error {
    Error::new(format!("cannot be read: {error}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_encoding_gives_the_same_text() {
        let little: Vec<u8> = "\u{feff}Lüfter\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let big_unmarked: Vec<u8> = "Lüfter\n"
            .encode_utf16()
            .flat_map(u16::to_be_bytes)
            .collect();
        for bytes in [
            &little[..],
            &big_unmarked,
            b"L\xfcfter\r",
            "\u{feff}Lüfter\n\u{1a}".as_bytes(),
        ] {
            assert_eq!(read(bytes).unwrap(), "Lüfter\n");
        }
    }

    #[test]
    fn one_stray_byte_does_not_spoil_utf_8() {
        assert_eq!(narrow(b"Gr\xc3\xb6\xc3\x9fe \xb0"), "Größe °");
    }

    #[test]
    fn another_code_page_is_noticed() {
        for (encoding, name) in [
            (encoding_rs::WINDOWS_1251, "Насос"),
            (encoding_rs::WINDOWS_1250, "Dmuchawa główna"),
            (encoding_rs::SHIFT_JIS, "ファン"),
            (encoding_rs::SHIFT_JIS, "送風機"),
            (encoding_rs::GBK, "风机"),
            (encoding_rs::MACINTOSH, "Lüfter Größe"),
        ] {
            let read = narrow(&encoding.encode(name).0).into_owned();
            assert!(garbled(&read).is_some(), "{name} as {read}");
        }
    }

    #[test]
    fn true_text_is_not_called_garbled() {
        for text in [
            "Größe Вентилятор 送風機",
            "„Öl“ – »Süd« ———— 1½”×3¾”",
            "Ventilação nº 2, päätyöstö, l’été",
            "5000 m³h, Ø 200\u{a0}–\u{a0}Ø 400",
        ] {
            assert_eq!(garbled(text), None, "{text}");
        }
    }

    #[test]
    fn large_and_binary_files_are_refused_with_the_cause() {
        assert!(
            read(std::io::repeat(b'#'))
                .unwrap_err()
                .to_string()
                .contains("1 MB")
        );
        assert!(
            read(&b"PK\x03\x04"[..])
                .unwrap_err()
                .to_string()
                .contains("workbook")
        );
    }
}
