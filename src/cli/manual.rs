//! `panjara completions` and `panjara manual`, which are made from the commands' own definitions.

use std::io::Write;

use clap::Command;
use clap_complete::Shell;
use clap_mangen::Man;

use super::failure::Outcome;

/// Print the script that completes commands and options in a shell
#[derive(clap::Args)]
pub struct CompletionArguments {
    shell: Shell,
}

impl CompletionArguments {
    pub fn run(self, mut command: Command, out: &mut impl Write) -> Outcome {
        // The generator would panic if the output were closed.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, "panjara", &mut script);
        Ok(out.write_all(&script)?)
    }
}

/// Print the manual page, in the notation that `man` reads
#[derive(clap::Args)]
pub struct ManualArguments {}

impl ManualArguments {
    /// One page holds every command, so that there is one file to install.
    pub fn run(self, command: Command, out: &mut impl Write) -> Outcome {
        let mut command = command.disable_help_subcommand(true);
        command.build();
        let whole = Man::new(command.clone());
        whole.render_title(out)?;
        whole.render_name_section(out)?;
        whole.render_synopsis_section(out)?;
        whole.render_options_section(out)?;
        for subcommand in command.get_subcommands() {
            write_section(subcommand, out)?;
        }
        Ok(whole.render_version_section(out)?)
    }
}

/// A command's own page, as one section without that page's headings.
fn write_section(command: &Command, out: &mut impl Write) -> Outcome {
    let page = Man::new(command.clone());
    let mut sections = Vec::new();
    page.render_synopsis_section(&mut sections)?;
    page.render_description_section(&mut sections)?;
    page.render_options_section(&mut sections)?;
    writeln!(out, ".SH \"PANJARA {}\"", command.get_name().to_uppercase())?;
    for line in String::from_utf8_lossy(&sections).lines() {
        if line.starts_with(".SH") {
            writeln!(out, ".PP")?;
        } else {
            writeln!(out, "{line}")?;
        }
    }
    Ok(())
}
