//! Help, made from the key map and the commands of the screen that it was called from.

use ratatui_core::layout::Rect;

use super::{Draw, View};
use crate::report::document::{Block, Role, heading};
use crate::tui::keys::{KeyMap, Press};
use crate::wizard::command::{EVERYWHERE, Offer};
use crate::wizard::help::Help;
use crate::wizard::screen::Typing;

const TYPING: &str = "^ means Ctrl. In a field, letters are typed, Ctrl-W deletes a word and \
                      Ctrl-U all. Numbers may have a decimal comma, a fraction or a unit. A value \
                      in ( ) and a row with * are the engine's choice. In the sidebar, < marks \
                      what has just changed.";

impl Draw for Help {
    fn draw(&self, view: &mut View, area: Rect) {
        let own = vec![
            heading("On this screen"),
            with_keys(&self.listed, view.keys),
        ];
        let everywhere = vec![heading("Everywhere"), with_keys(&EVERYWHERE, view.keys)];
        let blocks = [
            Block::Beside(own, everywhere),
            Block::Gap,
            Role::Dim.text(TYPING),
        ];
        let inside = view.panel(area, "Help");
        view.scrolling(inside, &blocks, self.scroll, "↓");
    }
}

fn with_keys(offers: &[Offer], map: &KeyMap) -> Block {
    let pair = |offer: &Offer| {
        let keys = offer
            .commands
            .iter()
            .flat_map(|command| map.keys(*command, Typing::Off));
        let names: Vec<String> = keys.map(Press::name).collect();
        (offer.label.to_owned(), names.join(", "))
    };
    Block::Pairs(offers.iter().map(pair).collect())
}
