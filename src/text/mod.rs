//! Small helpers for text that comes from people and goes to terminals.

pub mod ascii;
pub mod decode;
pub mod version;

use std::borrow::Cow;

/// Characters that would move the cursor, start an escape sequence or turn the writing direction.
pub fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}')
}

/// The text as one line that is safe to send to a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_plain_ascii = text
        .bytes()
        .fold(true, |plain, byte| plain & (b' '..=b'~').contains(&byte));
    if is_plain_ascii || !text.chars().any(is_unprintable) {
        return Cow::Borrowed(text);
    }
    let safe = |c: char| match c {
        c if !is_unprintable(c) => c,
        c if c.is_whitespace() => ' ',
        _ => '?',
    };
    Cow::Owned(text.chars().map(safe).collect())
}

/// Someone's input in quotes, cut short enough for a message.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    let more = if start.len() < text.len() { "..." } else { "" };
    format!("\"{}{more}\"", printable(&start))
}

/// The candidate that `word` most likely meant, if one is close.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.to_lowercase().chars().take(60).collect();
    let likeness = |candidate: &'a str| {
        (
            strsim::jaro_winkler(&word, &candidate.to_lowercase()),
            candidate,
        )
    };
    let best = candidates
        .into_iter()
        .map(likeness)
        .reduce(|best, next| if next.0 > best.0 { next } else { best });
    best.filter(|(likeness, _)| *likeness > 0.7)
        .map(|(_, candidate)| candidate)
}

/// ` Did you mean x?`, or nothing.
pub fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(word, candidates)
        .map(|found| format!(" Did you mean {found}?"))
        .unwrap_or_default()
}

/// `a, b and c`, with the given last joint.
pub fn listed<S: AsRef<str>>(items: impl IntoIterator<Item = S>, joint: &str) -> String {
    let mut words: Vec<String> = items
        .into_iter()
        .map(|item| item.as_ref().to_owned())
        .collect();
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} {joint} {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// Lower case, with every run of spaces and punctuation turned into one `joint`.
pub fn slug(text: &str, joint: &str) -> String {
    let lower = text.to_lowercase();
    lower
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(joint)
}

/// The line, counted from 1, on which a byte offset lies.
pub fn line_of(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|byte| *byte == b'\n')
        .count()
}

/// A TOML error as its line and its cause.
pub fn toml_fault(text: &str, error: &toml::de::Error) -> (usize, String) {
    let line = error.span().map_or(1, |span| line_of(text, span.start));
    let written = text.lines().nth(line - 1).unwrap_or_default();
    let cause = if written.contains(['“', '”', '„', '‘', '’']) {
        "curly quotes cannot enclose text; use straight ones (\")".into()
    } else {
        printable(error.message().trim())
    };
    (line, cause.into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_sequences_and_line_breaks_do_not_survive() {
        assert_eq!(printable("a\x1b[2Jb\nc\u{9b}\u{202e}é"), "a?[2Jb c??é");
    }

    #[test]
    fn only_a_close_word_is_suggested() {
        assert_eq!(nearest("powr", ["hours", "power"]), Some("power"));
        assert_eq!(nearest("zzz", ["hours", "power"]), None);
    }
}
