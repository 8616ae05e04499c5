//! The manual says what the program does: its commands run, and its screens are the real ones.

use std::path::Path;

use crate::home::{Home, PROGRAM, in_project};

fn page(name: &str) -> String {
    std::fs::read_to_string(in_project(name)).unwrap()
}

fn pages() -> Vec<String> {
    let names = Path::new(&in_project("docs"))
        .read_dir()
        .unwrap()
        .flatten()
        .map(|entry| entry.file_name().into_string().unwrap());
    names
        .filter(|name| name.ends_with(".md"))
        .map(|name| format!("docs/{name}"))
        .chain(["README.md".into()])
        .collect()
}

/// Each fenced block: what follows its opening fence, and its text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(|block| block.split_once('\n'))
}

/// In a `console` block, each line below a command must be in what it prints; `...` stands for the
/// rest.
#[test]
fn documented_commands_run_and_print_what_is_shown() {
    let (home, mut commands) = (Home::new(), 0);
    home.copy("docs/examples", "docs/examples");
    let path = format!(
        "{}:/usr/bin:/bin",
        Path::new(PROGRAM).parent().unwrap().display()
    );
    for text in pages().iter().map(|name| page(name)) {
        let consoles = blocks(&text)
            .filter(|(kind, _)| *kind == "console")
            .map(|(_, block)| block.replace("\\\n", ""));
        for example in consoles.flat_map(|block| {
            format!("\n{block}")
                .split("\n$ ")
                .skip(1)
                .map(str::to_owned)
                .collect::<Vec<_>>()
        }) {
            let (command, shown) = example.split_once('\n').unwrap_or((&example, ""));
            let output = home
                .command("/bin/sh")
                .env("PATH", &path)
                .args(["-c", command])
                .output()
                .unwrap();
            let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
            assert!(
                output.status.success()
                    || (output.status.code() == Some(1) && !shown.trim().is_empty()),
                "{command}\n{printed}"
            );
            let missing = shown
                .lines()
                .map(|line| line.trim_end_matches("..."))
                .find(|line| !printed.contains(line));
            assert_eq!(missing, None, "{command}\n{printed}");
            commands += 1;
        }
    }
    assert!(commands >= 15);
}

#[test]
fn shown_screens_and_files_are_the_real_ones() {
    let mut shown = 0;
    for name in pages() {
        let text = page(&name);
        for (kind, block) in blocks(&text) {
            let real = match kind.split_once(' ') {
                Some(("text", screen)) => page(&format!(
                    "src/tui/snapshots/beltwright__tui__tests__{screen}.snap"
                )),
                Some((_, file)) => page(file),
                None => continue,
            };
            assert!(
                real.trim_end().ends_with(block.trim_end()),
                "{name}: {kind} is out of date"
            );
            shown += 1;
        }
    }
    assert!(shown >= 5);
}

#[test]
fn every_link_leads_to_a_file_and_to_its_heading() {
    for name in pages() {
        let (text, folder) = (page(&name), Path::new(&name).parent().unwrap());
        for link in text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next())
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => text.clone(),
                file => page(folder.join(file).to_str().unwrap()),
            };
            let mut headings = target.lines().filter_map(|line| line.strip_prefix("## "));
            let is_meant =
                |heading: &str| heading.to_lowercase().replace(',', "").replace(' ', "-") == anchor;
            assert!(
                anchor.is_empty() || headings.any(is_meant),
                "{name}: {link}"
            );
        }
    }
}

#[test]
fn the_errata_page_is_the_programs_own_list() {
    assert_eq!(
        page("docs/errata.md"),
        Home::new().run("catalogue errata --format markdown").out
    );
}

#[test]
fn every_job_key_and_every_value_is_documented_and_every_page_is_listed() {
    let (home, readme) = (Home::new(), page("README.md"));
    let commands = page("docs/jobs.md") + &page("docs/json.md") + &page("docs/register.md");
    let help = home.run("design --help").out;
    let flags = help
        .split_once("Job keys for")
        .unwrap()
        .1
        .split_whitespace()
        .filter_map(|word| word.strip_prefix("--"));
    let header = home.run_with(&["batch", "-"], "name,power\n").out;
    let keys: Vec<String> = flags
        .map(|flag| flag.replace('-', "_"))
        .chain(header.trim().split(',').map(str::to_owned))
        .collect();
    assert!(keys.len() > 80);
    assert_eq!(
        keys.iter()
            .find(|key| !commands.contains(&format!("`{key}`"))),
        None
    );
    assert_eq!(
        pages()
            .iter()
            .find(|name| *name != "README.md" && !readme.contains(*name)),
        None
    );
}
