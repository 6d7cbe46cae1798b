//! What may be a name, and what separates names.

/// Whether a certificate can hold `name` and keep it apart from every other: XML has no way to
/// write most control characters, and CeTA trims white space.
pub(super) fn is_valid(name: &str) -> bool {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    !name.is_empty() && name.trim() == name && !name.contains(is_forbidden)
}

/// Unicode's white space, but for U+0085, which is more likely the ellipsis of Windows-1252.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() && c != '\u{85}'
}
