//! Times and sizes on the command line.

const MEBIBYTE: u64 = 1 << 20;

/// Over a hundred days, and far from overflowing a clock.
const MAX_SECONDS: f64 = 1e7;

/// Rounded to milliseconds, so that an archive's JSON gives back the very same number.
pub fn parse_seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok();
    seconds
        .map(|seconds: f64| (seconds * 1000.0).round() / 1000.0)
        .filter(|&seconds| seconds > 0.0 && seconds <= MAX_SECONDS)
        .ok_or("expected a number of seconds from 0.001 to 10000000, such as 10 or 0.5")
}

/// Bytes from `500M`, `2G`, `1.5GiB`, or a bare number of mebibytes.
pub fn parse_bytes(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size of at least 1M, such as 500M or 2G";
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = match text[number.len()..].to_uppercase().as_str() {
        "" | "M" | "MB" | "MIB" => MEBIBYTE,
        "G" | "GB" | "GIB" => 1024 * MEBIBYTE,
        _ => return Err(EXPECTED),
    };
    let bytes = number.trim().parse::<f64>().map_err(|_| EXPECTED)? * unit as f64;
    (bytes >= MEBIBYTE as f64)
        .then_some(bytes as u64)
        .ok_or(EXPECTED)
}

pub fn mebibytes(bytes: u64) -> f64 {
    bytes as f64 / MEBIBYTE as f64
}

/// `1 problem`, `2 problems`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_units() {
        assert_eq!(parse_bytes("64"), Ok(64 << 20));
        assert_eq!(parse_bytes("1.5GiB"), Ok(1536 << 20));
        for bad in ["", "G", "0", "-1M", "2T", "inf", "NaN"] {
            assert!(parse_bytes(bad).is_err(), "{bad}");
        }
    }

    #[test]
    fn times_are_positive_and_finite() {
        assert_eq!(parse_seconds("0.5"), Ok(0.5));
        for bad in ["0", "-1", "inf", "NaN", "1e300", "10s"] {
            assert!(parse_seconds(bad).is_err(), "{bad}");
        }
    }
}
