//! Certificates that CeTA once accepted, so that a machine without it still checks something real.
//!
//! After a change to the search or the printers, `NATT_UPDATE_GOLDEN=1` writes them anew. That
//! needs CeTA 2, which must accept them first.

use std::path::Path;

use natt::CpfVersion;

use crate::certified::certify;
use crate::ceta::Ceta;
use crate::example::Example;

/// Examples in tests/proofs/core/.
const NAMES: [&str; 6] = [
    "loop",
    "matrices",
    "relative-loop",
    "rule-removal",
    "usable-rules",
    "weighted-path-order",
];

#[test]
fn the_certificates_are_those_that_ceta_accepted() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/certificates/golden");
    let is_update = std::env::var_os("NATT_UPDATE_GOLDEN").is_some_and(|value| value == "1");
    for name in NAMES {
        let example = Example::named(&format!("core/{name}.trs"));
        if is_update {
            let ceta = Ceta::find().filter(|ceta| ceta.reads == CpfVersion::V2);
            let ceta = ceta.expect("only CeTA 2 can approve new golden certificates");
            certify(&ceta, &example).unwrap_or_else(|cause| panic!("{name}: {cause}"));
        }
        for (version, extension) in [(CpfVersion::V2, "cpf2.xml"), (CpfVersion::V3, "cpf3.xml")] {
            let path = folder.join(name).with_extension(extension);
            let certificate = example.certificate(version).expect(name);
            let certificate = certificate.replace(env!("CARGO_PKG_VERSION"), "VERSION");
            if is_update {
                std::fs::write(&path, &certificate).unwrap();
            }
            assert!(
                std::fs::read_to_string(&path).is_ok_and(|golden| golden == certificate),
                "{} has changed; with CeTA installed, NATT_UPDATE_GOLDEN=1 renews it",
                path.display()
            );
        }
    }
}
