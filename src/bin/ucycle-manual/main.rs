//! Writes the command's manual pages and shell completions into a folder, for installation.

// Only the definition is wanted here, not the values that it parses.
#[allow(dead_code, unused_imports)]
#[path = "../ucycle/arguments/mod.rs"]
mod arguments;

use std::path::PathBuf;
use std::{env, fs, io};

use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;

fn main() -> io::Result<()> {
    let folder = PathBuf::from(env::args_os().nth(1).ok_or(io::Error::other("usage: ucycle-manual FOLDER"))?);
    let mut command = arguments::Arguments::command();
    let pages = folder.join("man1");
    fs::create_dir_all(&pages)?;
    clap_mangen::generate_to(command.clone().mut_subcommands(with_short_synopsis), pages)?;
    for shell in [Shell::Bash, Shell::Zsh, Shell::Fish] {
        clap_complete::generate_to(shell, &mut command, "ucycle", &folder)?;
    }
    Ok(())
}

/// The automatic synopsis lists every option without its value, in lines that cannot be broken.
fn with_short_synopsis(page: Command) -> Command {
    if page.get_overridden_usage().is_some() {
        return page;
    }
    let names = page.get_positionals().filter_map(Arg::get_value_names).flatten();
    let operands: String = names.map(|name| format!(" [{name}]...")).collect();
    let usage = format!("ucycle {} [OPTIONS] <KIND>{operands}", page.get_name());
    page.override_usage(usage)
}
