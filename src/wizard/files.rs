//! Saving, exporting and opening: the questions, and what the answers to their effects lead to.

use std::path::PathBuf;

use tui_input::InputRequest;

use super::dialog::{Dialog, MEDIA, Purpose};
use super::menu::Stored;
use super::page::Page;
use super::{App, Effect, Screen};
use crate::engine::Mode;
use crate::error::Result;
use crate::job::Field;
use crate::report::Presentation;
use crate::report::document::Role;
use crate::text::ascii::Glyphs;

impl App {
    pub(super) fn ask_for_file(&mut self, purpose: Purpose) {
        let Some(wizard) = &self.wizard else { return };
        let name = wizard.job.text(Field::Name).map(|name| {
            crate::text::slug(name, "-")
                .chars()
                .take(40)
                .collect::<String>()
        });
        let unsaved = PathBuf::from(
            name.filter(|name| !name.is_empty())
                .unwrap_or("drive".into()),
        )
        .with_extension("toml");
        let path = wizard
            .file
            .as_ref()
            .map_or(unsaved, |(path, _)| path.clone());
        let path = if purpose == Purpose::Save {
            path
        } else {
            path.with_extension(MEDIA[0].0)
        };
        self.push(Screen::Dialog(Dialog::new(
            purpose,
            path.display().to_string(),
        )));
    }

    pub(super) fn answer_dialog(&mut self, overwrite: bool) {
        let Screen::Dialog(dialog) = &mut self.screen else {
            return;
        };
        let (path, typed) = (dialog.path(), dialog.entry.text().trim().to_owned());
        match (dialog.purpose, &self.wizard) {
            (Purpose::Learner(_), _) => self.name_learner(&typed),
            (Purpose::Seed, _) => self.start_numbered_exercise(&typed),
            _ if typed.is_empty() || typed == "-" => {
                dialog.error = Some("Type the file's name.".into())
            }
            (Purpose::Open, _) => self.effects.push(Effect::Open(path)),
            (Purpose::Save, Some(wizard)) => self.effects.push(Effect::Write {
                path,
                text: wizard.job.to_toml(),
                overwrite,
                is_job: true,
            }),
            (Purpose::Export, Some(wizard)) => {
                // The terminal's limits are not the file's.
                let presentation = Presentation {
                    glyphs: Glyphs::Unicode,
                    ..self.presentation
                };
                let text = MEDIA[dialog.medium()].1.render(
                    &wizard.design.shown(presentation.units).data_sheet(),
                    presentation,
                );
                self.effects.push(Effect::Write {
                    path,
                    text,
                    overwrite,
                    is_job: false,
                });
            }
            (_, None) => self.pop(),
        }
    }

    pub(super) fn ask_before_overwriting(&mut self) {
        if let Screen::Dialog(dialog) = &mut self.screen {
            dialog.confirming = true;
        }
    }

    /// Only `y` overwrites, so that one Enter too many cannot.
    pub(super) fn confirm_overwriting(&mut self, requests: &[InputRequest]) {
        match (requests, &mut self.screen) {
            ([InputRequest::InsertChar('y' | 'Y')], _) => self.answer_dialog(true),
            ([InputRequest::InsertChar('n' | 'N')], Screen::Dialog(dialog)) => {
                dialog.confirming = false
            }
            _ => {}
        }
    }

    pub(super) fn refuse_in_dialog(&mut self, reason: String) {
        match &mut self.screen {
            Screen::Dialog(dialog) => (dialog.error, dialog.confirming) = (Some(reason), false),
            _ => self.notice = Some(Role::Error.span(format!("✗ {reason}"))),
        }
    }

    pub(super) fn written(&mut self, outcome: Result<PathBuf>) {
        let path = match outcome {
            Ok(path) => path,
            Err(error) => return self.refuse_in_dialog(error.to_string()),
        };
        self.notice = Some(Role::Ok.span(format!("✓ Saved {}", path.display())));
        if let (
            Screen::Dialog(Dialog {
                purpose: Purpose::Save,
                ..
            }),
            Some(wizard),
        ) = (&self.screen, &mut self.wizard)
        {
            wizard.file = Some((path, wizard.job.clone()));
        }
        self.pop();
    }

    pub(super) fn opened(&mut self, outcome: Result<Stored>) {
        match outcome {
            Ok(stored) => self.open(stored),
            Err(error) => self.refuse_in_dialog(error.to_string()),
        }
    }

    pub(super) fn open(&mut self, Stored { path, job, left_at }: Stored) {
        if let Some((page, _)) = left_at {
            self.stored.retain(|other| other.path != path);
            return self.begin(job, page, Some(path));
        }
        // A check names its belt and both pulleys, and has no wanted speed.
        let installed = job.has(Field::Belt) && !job.has(Field::DrivenSpeed);
        self.begin(
            job.clone(),
            Page::all(if installed { Mode::Check } else { Mode::Design })[0],
            None,
        );
        if let Some(wizard) = &mut self.wizard {
            wizard.file = Some((path, job));
        }
    }
}
