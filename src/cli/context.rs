//! What every command starts from: settings, catalogues, and how the terminal can be written to.

use std::io::Write;

use super::args::Global;
use crate::catalogue::{Catalogues, range_folders};
use crate::error::{Error, Result};
use crate::log::{Book, Date, Places};
use crate::register::stores;
use crate::report::Presentation;
use crate::store::Store;
use crate::store::settings::Settings;
use crate::text::ascii::Glyphs;
use crate::text::{decode, printable};
use crate::tui::theme::Theme;
use std::path::Path;

pub struct Context {
    pub store: Store,
    pub settings: Settings,
    pub catalogues: Catalogues,
    pub presentation: Presentation,
    /// The theme of `--theme`.
    pub theme: Option<Theme>,
    /// What is wrong with the user's own files. None of it stops a command.
    pub mistakes: Vec<String>,
    /// How the list of stores was read.
    stores_note: Option<String>,
    pub stores_file: Option<std::path::PathBuf>,
}

fn locale_has_unicode() -> bool {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
        .iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|value| !value.is_empty());
    locale.map_or(cfg!(windows), |locale| {
        locale.to_lowercase().replace('-', "").contains("utf8")
    })
}

impl Context {
    pub fn new(global: &Global) -> Self {
        let store = Store::locate();
        let mut settings = store.settings();
        let glyphs = match settings.ascii {
            _ if global.ascii => Glyphs::Ascii,
            Some(true) => Glyphs::Ascii,
            None if !locale_has_unicode() => Glyphs::AsciiSymbols,
            _ => Glyphs::Unicode,
        };
        let (presentation, mistakes) = (
            Presentation {
                units: global.units.unwrap_or(settings.units),
                glyphs,
            },
            std::mem::take(&mut settings.mistakes),
        );
        Self {
            store,
            settings,
            catalogues: Catalogues::built_in(),
            presentation,
            theme: None,
            mistakes,
            stores_note: None,
            stores_file: None,
        }
    }

    /// Adds the user's catalogues and the theme that the flags name.
    pub fn load(&mut self, global: &Global) -> Result<()> {
        if let Some(name) = &global.theme {
            let (theme, mistakes) = Theme::named(name, &self.store)
                .map_err(|cause| Error::new(format!("--theme: {cause}.")))?;
            self.theme = Some(theme);
            self.mistakes.extend(mistakes);
        }
        if let Some(empty) = global
            .catalogue_dir
            .iter()
            .find(|folder| range_folders(folder).is_empty())
        {
            return Err(Error::new(
                "there is no catalogue.toml in this folder, nor in a folder inside it.",
            )
            .within(empty.display()));
        }
        let places = global
            .catalogue_dir
            .iter()
            .cloned()
            .chain(self.store.config_path("catalogues"));
        for folder in places.flat_map(|place| range_folders(&place)) {
            if let Err(error) = self.catalogues.add_folder(&folder) {
                self.mistakes.push(format!(
                    "{error}. This catalogue is left out; `beltwright catalogue validate` lists \
                     its faults."
                ));
            }
        }
        let mut preferred = Vec::new();
        for id in &self.settings.catalogues {
            match self.catalogues.named(&id.value) {
                Ok(catalogue) if preferred.contains(&catalogue.range.id) => {}
                Ok(catalogue) => preferred.push(catalogue.range.id.clone()),
                Err(error) => self.mistakes.push(format!("{}: {error}", id.place)),
            }
        }
        self.catalogues.prefer(preferred);
        if let Some(path) = &global.stores {
            return self.read_stores(path);
        }
        if let Some(setting) = self.settings.stores.clone() {
            // A relative path starts beside the settings, wherever the program is run.
            let path = self
                .store
                .config_path(&setting.value)
                .unwrap_or(setting.value.into());
            if let Err(error) = self.read_stores(&path) {
                self.mistakes
                    .push(format!("{}: {error} No stores are used.", setting.place));
            }
        }
        Ok(())
    }

    fn read_stores(&mut self, path: &Path) -> Result<()> {
        let file = std::fs::File::open(path).map_err(|error| decode::unreadable(&error));
        let list = file
            .and_then(|file| stores::read(file, &self.catalogues))
            .map_err(|error| error.within(path.display()))?;
        self.catalogues.stores = Some(list.stores);
        self.stores_note = Some(format!("{}: {}", path.display(), list.note));
        self.stores_file = Some(path.to_owned());
        Ok(())
    }

    pub fn round_days(&self) -> u32 {
        self.settings
            .round_days
            .unwrap_or(crate::log::USUAL_ROUND_DAYS)
    }

    /// The log beside a register or a job, or the one that is named.
    pub fn open_log(&self, drives: &Path, named: Option<&Path>) -> Result<(Places, Book)> {
        let places = Places::of(drives, named, &self.store);
        let book = Book::open(&places, self.round_days(), Date::today())?;
        for warning in &book.warnings {
            self.tell(&format!("warning: {warning}"));
        }
        Ok((places, book))
    }

    /// A line on standard error. Where that is closed, there is nobody to tell.
    pub fn tell(&self, message: &str) {
        writeln!(
            std::io::stderr(),
            "{}",
            self.presentation.glyphs.fold(&printable(message))
        )
        .ok();
    }

    pub fn tell_mistakes(&self) {
        if let Some(note) = &self.stores_note {
            self.tell(&format!("note: {note}"));
        }
        self.mistakes
            .iter()
            .for_each(|mistake| self.tell(&format!("warning: {mistake}")));
    }
}
