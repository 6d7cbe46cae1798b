//! The help and the man page: the options, and then the processors.

use super::definition::Arguments;
use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use natt::Strategy;

pub(super) fn help(is_long: bool) -> Vec<u8> {
    let command = Arguments::command();
    let help = if is_long {
        command.after_long_help(Strategy::help()).render_long_help()
    } else {
        command
            .after_help("`natt --help` also lists the processors.")
            .render_help()
    };
    help.to_string().into()
}

pub(super) fn man_page(command: Command) -> std::io::Result<Vec<u8>> {
    let mut page = Vec::new();
    Man::new(command).render(&mut page)?;
    let mut processors = Roff::new();
    processors.control("SH", ["PROCESSORS"]).control("nf", []);
    for line in Strategy::help().lines() {
        processors.text([roman(line)]);
    }
    processors.control("fi", []).to_writer(&mut page)?;
    Ok(page)
}
