//! The commands that open the screen.

use std::path::Path;
use std::time::SystemTime;

use super::context::Context;
use super::{Sound, output};
use crate::catalogue::Catalogues;
use crate::engine;
use crate::error::Result;
use crate::job::Field;
use crate::register::{Options, is_register};
use crate::report::document::{Block, Role};
use crate::report::{Medium, Presentation};
use crate::text::ascii::Glyphs;
use crate::tui::effects::Files;
use crate::tui::keys::KeyMap;
use crate::tui::theme::Theme;
use crate::tui::{self, Tui};
use crate::wizard::command::Command;
use crate::wizard::screen::Reply;
use crate::wizard::{Action, App};

pub fn start(context: &mut Context) -> Result<Sound> {
    run(context, |_| Ok(Action::Command(Command::Repaint)))
}

pub fn open(
    context: &mut Context,
    path: &Path,
    reading: &super::batch::ReadingArgs,
) -> Result<Sound> {
    if is_register(path) {
        let options = Some(reading.options()).filter(|options| *options != Options::default());
        return run(context, |files| {
            files.named_log.clone_from(&reading.log);
            Ok(Action::Reply(Reply::RegisterOpened(Ok(
                files.open_register(path.to_owned(), options)?
            ))))
        });
    }
    let catalogues = context.catalogues.clone();
    run(context, |files| {
        let stored = files.open(path)?;
        // What is missing the wizard asks for; a name that it does not know is better refused here.
        let without_power = stored.job.without(&[Field::Power, Field::Torque]);
        if let Err(error) = engine::design(&catalogues, &without_power)
            && matches!(
                Field::at_fault(&error),
                Some(Field::Catalogue | Field::Section)
            )
        {
            return Err(error.within(path.display()));
        }
        Ok(Action::Reply(Reply::Opened(Ok(stored))))
    })
}

fn theme(context: &mut Context) -> Theme {
    let fallback = |name: &str| Theme::built_in(name).unwrap_or_default();
    match (context.theme.take(), &context.settings.theme) {
        (Some(theme), _) => theme,
        _ if std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) => {
            fallback("no-colour")
        }
        (None, Some(name)) => {
            let unknown = |cause: String| {
                (
                    fallback("default"),
                    vec![format!("{}: {cause}. The default is used.", name.place)],
                )
            };
            let (theme, mistakes) =
                Theme::named(&name.value, &context.store).unwrap_or_else(unknown);
            context.mistakes.extend(mistakes);
            theme
        }
        (None, None) => fallback("default"),
    }
}

pub fn run(
    context: &mut Context,
    first: impl FnOnce(&mut Files) -> Result<Action>,
) -> Result<Sound> {
    let mut files = Files::new(context.store.clone(), context.catalogues.clone());
    files.round_days = context.round_days();
    let first = first(&mut files).inspect_err(|_| context.tell_mistakes())?;
    tui::require_terminal()?;
    let theme = theme(context);
    let (keys, mistakes) = KeyMap::with(&context.settings.keys);
    context.mistakes.extend(mistakes);
    let mut app = app(context);
    app.shared.stored = files.stored();
    app.shared.registers = files.recent_registers();
    if !matches!(first, Action::Command(_)) {
        let notice = |mistake: &String| Role::Warning.span(format!("! {mistake}"));
        app.shared.notice = context.mistakes.first().map(notice);
    }
    let mut tui = Tui {
        app,
        files,
        theme,
        keys,
    };
    Catalogues::load_ahead();
    tui.run(first)?;
    context.tell_mistakes();
    let summary = Medium::Text.render(&farewell(&tui), tui.app.shared.presentation);
    // The terminal may have gone, and then nobody misses the summary.
    output::write(None, |out| out.write_all(summary.as_bytes())).ok();
    Ok(true)
}

fn app(context: &Context) -> App {
    // A screen is laid out by the cell, so one letter that the terminal cannot show would spoil it.
    let glyphs = match context.presentation.glyphs {
        Glyphs::Unicode => Glyphs::Unicode,
        _ => Glyphs::Ascii,
    };
    let presentation = Presentation {
        glyphs,
        ..context.presentation
    };
    let seconds = SystemTime::UNIX_EPOCH
        .elapsed()
        .unwrap_or_default()
        .as_secs();
    let mut app = App::new(context.catalogues.clone(), presentation, seconds % 100_000);
    app.shared.today = Some(crate::log::Date::today());
    app.shared.mistakes = context.mistakes.clone();
    app
}

/// What stays in the scrollback.
fn farewell(tui: &Tui) -> Vec<Block> {
    let Some(form) = tui.app.form() else {
        return Vec::new();
    };
    let (job, design) = (&form.answers.job, &form.derived.design);
    let mut blocks = Vec::from_iter(job.text(Field::Name).map(|name| Block::Title(name.into())));
    if design.section.is_some() {
        blocks.extend(design.shown(tui.app.shared.presentation.units).in_short());
    }
    match &form.saved {
        Some(saved) if saved.job == *job => {
            blocks.push(Role::Dim.text(format!("The job is in {}", saved.path.display())))
        }
        _ if tui.files.has_draft_on_disk() => {
            blocks.push(Role::Dim.text("The draft is kept: run beltwright to resume it."))
        }
        _ => {}
    }
    blocks
}
