#![no_main]

use natt::input::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| natt_fuzz::read(bytes, Format::Xtc));
