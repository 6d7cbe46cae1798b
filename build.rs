//! Shortens the start of the `natt` command, which is much of the time of a small proof. It gets a
//! fixed address, so that it needs no relocations, and loads no library for unwinding.

use std::env;
use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rerun-if-env-changed=CC");
    println!("cargo::rustc-check-cfg=cfg(static_unwinder)");
    let target = env::var("TARGET").unwrap_or_default();
    let is_native = env::var("HOST").is_ok_and(|host| host == target);
    let features = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    // This target links with LLD, to which the order of libraries does not matter.
    let suits = target == "x86_64-unknown-linux-gnu" && !features.contains("crt-static");
    if is_native && suits && has_static_unwinder() {
        println!("cargo::rustc-cfg=static_unwinder");
        println!("cargo::rustc-link-arg-bin=natt=-no-pie");
    }
}

/// A compiler that does not find the library prints its bare name.
fn has_static_unwinder() -> bool {
    let compiler = env::var_os("CC").unwrap_or_else(|| "cc".into());
    let output = Command::new(compiler)
        .arg("-print-file-name=libgcc_eh.a")
        .output();
    output
        .is_ok_and(|output| Path::new(String::from_utf8_lossy(&output.stdout).trim()).is_absolute())
}
