//! Certificates are stored under gzip.

use std::io::{Read, Write};

use flate2::{Compression, read::MultiGzDecoder, write::GzEncoder};

use super::{Check, Verdict};

pub fn compress(certificate: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    let compressed = encoder
        .write_all(certificate)
        .and_then(|()| encoder.finish());
    compressed.expect("writing to memory does not fail")
}

/// The certificate, or the verdict on a damaged file.
pub fn decompress(compressed: &[u8]) -> Result<Vec<u8>, Check> {
    let mut certificate = Vec::new();
    match MultiGzDecoder::new(compressed).read_to_end(&mut certificate) {
        Ok(_) => Ok(certificate),
        Err(error) => Err(Check::new(
            Verdict::Invalid,
            format!("damaged gzip data: {error}"),
        )),
    }
}
