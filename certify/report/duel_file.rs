//! `bench.tsv`: a row for each problem.

use super::csv::inert;
use super::duel::{Duel, Timed};
use super::table::row;
use crate::error::{At, Result};
use crate::units::mebibytes;
use std::fs::File;
use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

/// The TSV file. Each row is written when it is known, so an interrupted run leaves its rows.
pub struct DuelFile {
    path: PathBuf,
    writer: Mutex<csv::Writer<File>>,
}

impl DuelFile {
    pub fn create(path: PathBuf) -> Result<DuelFile> {
        let file = File::create(&path).writing(&path)?;
        let writer = Mutex::new(csv::WriterBuilder::new().delimiter(b'\t').from_writer(file));
        let table = DuelFile { path, writer };
        let columns = ["answer", "wall_seconds", "cpu_seconds", "peak_mib"];
        let heading =
            ["natt", "peer"].map(|prover| columns.map(|column| format!("{prover}_{column}")));
        table.write(row("problem", heading.concat()))?;
        Ok(table)
    }

    pub fn add(&self, duel: &Duel) -> Result<()> {
        let cells = [duel.natt.cells(), duel.peer.cells()].concat();
        self.write(row(&inert(duel.problem.as_str()), cells))
    }

    fn write(&self, cells: Vec<String>) -> Result<()> {
        let mut writer = self.writer.lock().unwrap_or_else(PoisonError::into_inner);
        let written = writer.write_record(cells).map_err(io::Error::from);
        written.and_then(|()| writer.flush()).writing(&self.path)
    }
}

impl Timed {
    fn cells(&self) -> [String; 4] {
        [
            self.answer.to_string(),
            format!("{:.4}", self.usage.wall_seconds),
            format!("{:.4}", self.usage.cpu_seconds),
            format!("{:.1}", mebibytes(self.usage.peak_memory_bytes)),
        ]
    }
}
