//! `man` and `completions`, both made from the definitions of the options.

use std::io;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::{Status, say};

pub fn man(command: Command) -> Status {
    let page = page(command).expect("writing to memory does not fail");
    say(String::from_utf8_lossy(&page).trim_end());
    Status::Passed
}

pub fn completions(mut command: Command, shell: Shell) -> Status {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(shell, &mut command, name, &mut script);
    say(String::from_utf8_lossy(&script).trim_end());
    Status::Passed
}

/// One page with a section for each subcommand, so that there is only one file to install.
fn page(command: Command) -> io::Result<Vec<u8>> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let (man, mut page) = (Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    Roff::new()
        .control("SH", ["EXIT STATUS"])
        .text([roman(crate::EXIT_STATUS)])
        .to_writer(&mut page)?;
    for subcommand in command.get_subcommands().filter(|it| !it.is_hide_set()) {
        let about = subcommand.get_about().map(ToString::to_string);
        let usage = subcommand.clone().render_usage().to_string();
        Roff::new()
            .control("SH", [subcommand.get_name().to_uppercase().as_str()])
            .text([roman(about.unwrap_or_default())])
            .control("PP", [])
            .text([roman(usage)])
            .to_writer(&mut page)?;
        let mut options = Vec::new();
        Man::new(subcommand.clone()).render_options_section(&mut options)?;
        // Their heading becomes one of a subsection.
        page.extend(
            String::from_utf8_lossy(&options)
                .replace(".SH ", ".SS ")
                .bytes(),
        );
    }
    Ok(page)
}
