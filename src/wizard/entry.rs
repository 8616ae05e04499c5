//! A line being typed.

use tui_input::{Input, InputRequest};

const MAX_CHARS: usize = 500;

#[derive(Debug, Clone, Default)]
pub struct Entry {
    pub input: Input,
    /// Not touched yet: the first character typed replaces the whole text.
    pub fresh: bool,
}

impl Entry {
    pub fn offering(text: String) -> Self {
        Self {
            input: Input::new(text),
            fresh: true,
        }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// Gives true where the text changed.
    pub fn edit(&mut self, requests: &[InputRequest]) -> bool {
        let before = self.text().to_owned();
        for request in requests {
            let inserts = matches!(request, InputRequest::InsertChar(_));
            if std::mem::take(&mut self.fresh) && inserts {
                self.input.reset();
            }
            if !inserts || self.text().chars().count() < MAX_CHARS {
                self.input.handle(*request);
            }
        }
        before != self.text()
    }
}
