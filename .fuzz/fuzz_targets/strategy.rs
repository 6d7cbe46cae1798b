#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| natt_fuzz::parse_strategy(text));
