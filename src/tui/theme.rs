//! Themes: a style for each role, from `themes/` or from the user's own folder.

use include_dir::{Dir, include_dir};
use ratatui_core::style::{Color, Modifier, Style};

use crate::report::document::Role;
use crate::store::Store;
use crate::store::settings::read_entries;
use crate::text::{decode, listed, quoted, slug, suggestion};

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/themes");
/// The name of each role in a theme file, in the order of `Role`.
const ROLES: [&str; 8] = [
    "text", "dim", "accent", "focus", "ok", "warning", "error", "border",
];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Theme([Style; 8]);

impl Theme {
    pub fn style(&self, role: Role) -> Style {
        self.0[Role::Text as usize].patch(self.0[role as usize])
    }

    pub fn built_in(name: &str) -> Option<Self> {
        let mut theme = Self::default();
        theme
            .read(
                name,
                BUILT_IN.get_file(format!("{name}.toml"))?.contents_utf8()?,
            )
            .is_empty()
            .then_some(theme)
    }

    /// For the roles that a user's theme leaves out. Its accent and focus have no colour, which
    /// might be that of the user's background.
    fn fallback() -> Self {
        let mut theme = Self::built_in("default").unwrap_or_default();
        theme.0[Role::Accent as usize] = Style::new().add_modifier(Modifier::BOLD);
        theme.0[Role::Focus as usize] = Style::new().add_modifier(Modifier::REVERSED);
        theme
    }

    /// The theme, and the mistakes in its file.
    pub fn named(name: &str, store: &Store) -> Result<(Self, Vec<String>), String> {
        let own = store
            .config_path(&format!("themes/{name}.toml"))
            .filter(|path| path.is_file());
        if let Some(path) = own {
            let (mut theme, name) = (Self::fallback(), path.display().to_string());
            let mistakes = match decode::read_file(&path) {
                Ok(text) => theme.read(&name, &text),
                Err(error) => vec![format!("{name}: {error} The default theme is used.")],
            };
            return Ok((theme, mistakes));
        }
        let built_in = match slug(name, "-").as_str() {
            "none" | "mono" | "no-color" => Self::built_in("no-colour"),
            other => Self::built_in(other),
        };
        built_in.map(|theme| (theme, Vec::new())).ok_or_else(|| {
            let names = || {
                BUILT_IN
                    .files()
                    .filter_map(|file| file.path().file_stem()?.to_str())
            };
            format!(
                "{} is not a theme.{} There are {}",
                quoted(name),
                suggestion(name, names()),
                listed(names(), "and")
            )
        })
    }

    fn read(&mut self, name: &str, text: &str) -> Vec<String> {
        read_entries(name, text, |role, value, _, _| {
            let place = ROLES
                .iter()
                .position(|known| *known == role)
                .ok_or_else(|| {
                    format!(
                        "{} is not a role; there are {}",
                        quoted(role),
                        ROLES.join(", ")
                    )
                })?;
            self.0[place] = style(
                value
                    .as_str()
                    .ok_or("a style is text in quotes, such as \"bold red on black\"")?,
            )?;
            Ok(())
        })
    }
}

/// Reads a style such as `bold red on black`.
fn style(text: &str) -> Result<Style, String> {
    let (mut style, mut behind) = (Style::new(), false);
    for word in text.to_lowercase().split_whitespace() {
        let colour = || {
            word.parse::<Color>().map_err(|_| {
                format!(
                    "{} is not a colour; use a name such as red, 0 to 255, or #rrggbb",
                    quoted(word)
                )
            })
        };
        style = match word {
            "bold" => style.add_modifier(Modifier::BOLD),
            "dim" => style.add_modifier(Modifier::DIM),
            "underline" => style.add_modifier(Modifier::UNDERLINED),
            "reverse" => style.add_modifier(Modifier::REVERSED),
            "on" => style,
            _ if behind => style.bg(colour()?),
            _ => style.fg(colour()?),
        };
        behind = word == "on";
    }
    Ok(style)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_theme_reads_and_makes_the_focus_stand_out() {
        for name in ["default", "dark", "light", "high-contrast", "no-colour"] {
            let theme = Theme::built_in(name).unwrap();
            assert_ne!(theme.style(Role::Focus), theme.style(Role::Text), "{name}");
        }
        assert!(
            Theme::built_in("no-colour")
                .unwrap()
                .0
                .iter()
                .all(|style| style.fg.is_none() && style.bg.is_none())
        );
    }

    #[test]
    fn a_mistake_costs_one_role_and_names_its_line() {
        let mut theme = Theme::default();
        let mistakes = theme.read("mine", "ok = \"green on black\"\nerror = \"rouge\"");
        assert!(
            mistakes.len() == 1
                && mistakes[0].starts_with("mine, line 2: \"rouge\" is not a colour"),
            "{mistakes:?}"
        );
        assert_eq!(
            theme.style(Role::Ok),
            Style::new().fg(Color::Green).bg(Color::Black)
        );
    }
}
