use crossterm::event::KeyCode;
use proptest::prelude::*;
use ratatui_core::layout::Rect;

use super::keys::Press;
use super::*;
use crate::report::Presentation;
use crate::testing::seeded;
use crate::text::ascii::Glyphs;
use crate::training::course::lessons;
use crate::training::tests::{exercise, right_answer};
use crate::tui::driver::Driver;
use crate::wizard::lesson::GuidedSession;
use crate::wizard::screen::Typing;

const GENERATOR: &str = "@Examples Down Down Enter";
const CHECK: &str = "@Check 3xSPB2500 Enter 207 Enter 407 Enter y Enter 770 Enter 22 Enter \
                     1470 Enter fan Enter Enter Enter";

fn frame(app: &App, width: u16, height: u16) -> view::Frame {
    view::draw(
        app,
        &Theme::built_in("default").unwrap(),
        &KeyMap::default(),
        Rect::new(0, 0, width, height),
    )
}

fn emulator(width: u16, height: u16) -> vt100::Parser {
    vt100::Parser::new(height.try_into().unwrap(), width.try_into().unwrap(), 0)
}

fn text_on(terminal: &vt100::Parser, width: u16) -> String {
    terminal
        .screen()
        .rows(0, width)
        .map(|row| row.trim_end().to_owned() + "\n")
        .collect()
}

fn screen(app: &App, width: u16, height: u16) -> String {
    let mut terminal = emulator(width, height);
    terminal.process(
        Painter::default()
            .paint(frame(app, width, height).buffer, None)
            .as_bytes(),
    );
    text_on(&terminal, width)
}

#[test]
fn every_screen_keeps_its_layout() {
    let mut design = Driver::after("");
    let steps = [
        ("start", ""),
        ("drive", GENERATOR),
        ("drive_more", "F3"),
        ("service", "F3 Enter Enter Enter"),
        ("section", "Enter Enter Enter"),
        ("diameters", "Enter"),
        ("length", "Enter"),
        ("belts", "Enter"),
        ("tension", "Enter"),
        ("result", "Enter"),
        ("explain", "e"),
        ("compare", "Esc c"),
        ("side_by_side", "v"),
        ("export", "Esc Esc x"),
        ("help", "Esc ?"),
    ];
    for (name, keys) in steps {
        insta::assert_snapshot!(name, screen(&design.keys(keys).app, 80, 24));
    }
    insta::assert_snapshot!("wide", screen(&design.keys("Esc Esc Esc Esc").app, 120, 36));
    let mut check = Driver::after("");
    for (name, keys) in [
        ("verdict", CHECK),
        ("card", "Enter 30 Enter"),
        ("what_if", "Enter 800 Enter"),
        ("troubleshooting", "F9"),
    ] {
        insta::assert_snapshot!(name, screen(&check.keys(keys).app, 80, 24));
    }
    let mut plain = Driver::new(Presentation {
        glyphs: Glyphs::Ascii,
        ..Presentation::default()
    });
    let mut open = Driver::after("@Training Enter End Up Enter 5_v_open Enter");
    for (name, keys) in [
        ("open_section", "Enter medium Enter"),
        (
            "open_verdict",
            "SPZ Enter 90 Enter 315 Enter 1700 Enter 1 Enter",
        ),
        ("formulas", "Ctrl-E"),
    ] {
        insta::assert_snapshot!(name, screen(&open.keys(keys).app, 80, 24));
    }
    let mut layout = Driver::new(plain.app.shared.presentation);
    layout.keys("@Examples PgDn Up Enter Tab Tab");
    insta::assert_snapshot!("layout_ascii", screen(&layout.app, 80, 24));
    layout.keys("300_20 Enter slide Enter");
    insta::assert_snapshot!("layout_at_fault", screen(&layout.app, 80, 24));
    insta::assert_snapshot!(
        "lesson_ascii",
        screen(
            &plain
                .keys("@Training Enter Down Down Down Enter Enter Enter 1.4 Enter")
                .app,
            80,
            24
        )
    );
}

#[test]
fn the_tension_step_shows_its_upper_end_whole_beside_a_long_label() {
    for keys in [
        "Enter 5 Enter 1450 Enter 500 Enter Ctrl-O 1 Enter 125 Enter Ctrl-F 7",
        "Enter 250 Enter 960 Enter 200 Enter Ctrl-F 7 Ctrl-N",
    ] {
        let text = screen(&Driver::after(keys).app, 80, 24);
        let pluck = text.lines().find(|line| line.contains("Pluck")).unwrap();
        let (main_pane, _) = pluck.split_once("││").unwrap();
        assert_eq!(main_pane.matches(" Hz").count(), 3, "{text}");
        assert!(text.contains("At most") && !text.contains('…'), "{text}");
    }
}

#[test]
fn the_section_list_keeps_its_marks_in_inches() {
    let driver = Driver::after("Enter 55 Enter 1450 Enter 500 Enter Ctrl-N Ctrl-F 3");
    let text = screen(&driver.app, 80, 24);
    let starred = text.lines().find(|line| line.starts_with("│▸")).unwrap();
    assert!(starred.contains('*') && !text.contains('…'), "{text}");
}

#[test]
fn every_screen_of_the_course_fits_80_by_24_in_ascii() {
    let exercises = (0..40).map(exercise);
    let mut cut = Vec::new();
    for mut session in lessons()
        .iter()
        .filter_map(|lesson| lesson.begin())
        .chain(exercises)
    {
        let mut app = Driver::new(Presentation {
            glyphs: Glyphs::Ascii,
            ..Presentation::default()
        })
        .app;
        while !session.is_finished() {
            app.screen = GuidedSession::new(session.clone()).into();
            let text = screen(&app, 80, 24);
            if frame(&app, 80, 24).overflow > 0 || text.contains("... |") {
                cut.push(text);
            }
            session.at += 1;
        }
    }
    assert!(
        cut.is_empty(),
        "{} screens, such as\n{}",
        cut.len(),
        cut[..cut.len().min(4)].join("\n")
    );
}

/// A value that equals one that is given, or was found before, cannot be kept back.
#[test]
fn no_screen_shows_an_answer_before_it_is_given() {
    let course = lessons().iter().filter_map(|lesson| lesson.begin());
    let (mut app, mut shown_early) = (Driver::after("").app, Vec::new());
    for mut session in course.chain((0..60).map(exercise)) {
        let (mut seen, design) = (String::new(), session.design.clone());
        let shown = design.shown(Default::default());
        while !session.is_finished() {
            app.screen = GuidedSession::new(session.clone()).into();
            seen += &screen(&app, 120, 40);
            if let Some(key) = session.cards[session.at].asked() {
                let answer = shown.value(key).unwrap();
                let is_known_otherwise = design.trace().iter().any(|other| {
                    other.key != key
                        && !session.hides(other.key)
                        && shown.value(other.key).as_ref() == Some(&answer)
                });
                let has_unit = !key.quantity().unit(Default::default()).0.is_empty();
                if has_unit && !is_known_otherwise && seen.contains(&format!(" {answer}")) {
                    shown_early.push(format!("{}: {key:?}", session.title));
                }
            }
            session.answer(&right_answer(&session));
            app.screen = GuidedSession::new(session.clone()).into();
            seen += &screen(&app, 120, 40);
            session.at += 1;
        }
    }
    assert!(shown_early.is_empty(), "{shown_early:#?}");
}

#[test]
fn a_typed_character_costs_at_most_500_bytes_and_a_step_2500() {
    let walks = [
        "Enter 132 Enter 1485 Enter 830 Enter compressor Enter hi Enter 24 Enter Enter 280 Enter \
         500 Enter Enter 1380 Enter Tab 4000 Enter Enter 12 Enter Enter F3 60 Enter 200 Enter \
         Enter Enter Enter e Esc c v",
        "Enter 0.75 Enter 2900 Enter 950 Enter pump Enter Enter Enter Down Down Enter 18 Enter 54 \
         Enter Enter 250 Enter Enter 25.4 Enter Enter Enter",
        &format!("{CHECK} Enter 48.5 Enter Enter 900 Enter"),
        "@Training Enter Enter Enter Enter pi*140*2400/60000 Enter Enter",
    ];
    for walk in walks {
        let (mut driver, mut painter) = (Driver::after(""), Painter::default());
        let mut cost = |driver: &Driver| {
            let frame = frame(&driver.app, 80, 24);
            painter.paint(frame.buffer, frame.cursor).len()
        };
        cost(&driver);
        for word in walk.split_whitespace() {
            let typed = Press::named(word).is_none() && !word.starts_with('@');
            for key in if typed {
                word.chars().map(String::from).collect()
            } else {
                vec![word.to_owned()]
            } {
                let bytes = cost(driver.keys(&key));
                assert!(
                    bytes <= if typed { 500 } else { 2500 },
                    "{key} of {word} costs {bytes}:\n{}",
                    screen(&driver.app, 80, 24)
                );
                assert_eq!(cost(&driver), 0);
            }
        }
    }
}

#[test]
fn the_values_stay_in_sight_while_a_step_is_chosen() {
    let driver = Driver::after("Enter 22 Enter 960 Enter 400 Enter Ctrl-F 8 Ctrl-F");
    for (columns, rows) in [(72, 20), (80, 24), (160, 48)] {
        let shown = screen(&driver.app, columns, rows);
        assert!(shown.contains("▸ 8 Result"), "{shown}");
        assert!(shown.contains("26.4 kW"), "{shown}");
    }
}

fn any_keys() -> impl Strategy<Value = String> {
    let keys = "Enter Enter Enter Enter Enter Esc Down Down Up Tab Tab Shift-Tab PgDn PgUp \
                Backspace Ctrl-U Left Space F2 F3 F3 F4 F5 F6 F7 F8 F9 ? s f r v y 1 5 40 900 \
                0.01 20000 , - + / < ü 漢 cm H PJ";
    prop::sample::select(keys.split(' ').map(str::to_owned).collect::<Vec<String>>())
}

fn any_start() -> impl Strategy<Value = String> {
    let example = |place: usize| {
        format!(
            "@Examples {} Enter Enter Enter Enter",
            "Down ".repeat(place)
        )
    };
    let starts = [
        "",
        "Enter",
        "Enter 7.5 Enter 1450 Enter 600 Enter Enter Enter Enter",
        "@Check 6PJ1321 Enter",
        CHECK,
        "@Training Enter",
        "@Examples PgDn Up Enter",
        "@Training Enter PgDn PgDn Enter",
        "@Training Enter End Up Up Up Up Enter Enter heavy Enter",
    ];
    prop::sample::select(
        starts
            .map(str::to_owned)
            .into_iter()
            .chain((0..7).map(example))
            .collect::<Vec<String>>(),
    )
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn no_typed_character_costs_more_than_500_bytes(
        start in any_start(),
        keys in prop::collection::vec(any_keys(), 0..40),
    ) {
        let (mut driver, mut painter) = (Driver::after(&start), Painter::default());
        let mut cost = |app: &App| {
            let frame = frame(app, 80, 24);
            painter.paint(frame.buffer, frame.cursor).len()
        };
        cost(&driver.app);
        for key in keys.iter().flat_map(|key| {
            if Press::named(key).is_some() || key == "Backspace" {
                vec![key.clone()]
            } else {
                key.chars().map(String::from).collect()
            }
        }) {
            // A key that picks from a list or goes to a step costs what a step does.
            let picks = matches!(driver.app.screen, Screen::Steps(_))
                || (matches!(driver.app.screen, Screen::LayoutEditor(_)) && "+/<".contains(&key))
                || driver
                    .app
                    .screen
                    .as_form()
                    .is_some_and(|form| form.filters());
            let typed = !picks
                && driver.app.typing() != Typing::Off
                && key.chars().count() == 1
                && key != "?";
            let bytes = cost(&driver.keys(&key).app);
            prop_assert!(
                bytes <= if typed { 500 } else { 2500 },
                "{key} costs {bytes}:\n{}",
                screen(&driver.app, 80, 24)
            );
        }
    }

    /// Also proves the painter: a terminal that gets only the differences shows what a fresh one
    /// would.
    #[test]
    fn no_keys_at_any_size_panic_or_show_nonsense(
        start in any_start(),
        keys in prop::collection::vec(any_keys(), 0..40),
        width in 60..170u16,
        height in 16..50u16,
        ascii in any::<bool>(),
    ) {
        let mut driver = Driver::new(Presentation {
            glyphs: if ascii {
                Glyphs::Ascii
            } else {
                Glyphs::Unicode
            },
            ..Presentation::default()
        });
        let (mut painter, mut terminal) = (Painter::default(), emulator(width, height));
        driver.keys(&start);
        for key in keys {
            let frame = frame(&driver.keys(&key).app, width, height);
            driver.act(Action::Overflow(frame.overflow));
            terminal.process(painter.paint(frame.buffer, frame.cursor).as_bytes());
            let text = text_on(&terminal, width);
            prop_assert!(
                !text.contains("NaN")
                    && !text.contains("inf ")
                    && !text.contains("{}")
                    && (!ascii || text.is_ascii()),
                "{text}"
            );
            prop_assert_eq!(text, screen(&driver.app, width, height));
        }
        for (width, height) in [(0, 0), (1, 1), (72, 20)] {
            driver.press(Press::plain(KeyCode::Down));
            prop_assert_eq!(frame(&driver.app, width, height).buffer.area.width, width);
        }
    }
}

#[test]
fn compare_and_the_way_to_the_room_limits_are_in_sight() {
    let text = |keys: &str| screen(&Driver::after(keys).app, 80, 24);
    assert!(text("Enter").contains("Tab reaches"));
    for step in 2..=8 {
        let text = text(&format!(
            "Enter 7.5 Enter 1450 Enter 600 Enter Ctrl-F {step}"
        ));
        assert!(text.contains("^T compare"), "{text}");
    }
}

#[test]
fn home_and_end_move_in_a_menu_and_in_a_field() {
    assert!(screen(&Driver::after("End").app, 80, 24).contains("▸   Examples"));
    assert!(screen(&Driver::after("End Home").app, 80, 24).contains("▸   New design"));
    assert_eq!(
        Driver::after("Enter 5 Home 7. End 1")
            .form()
            .editor
            .entry
            .text(),
        "7.51"
    );
}

#[test]
fn a_back_idler_is_ordered_by_the_size_that_was_typed() {
    for keys in [
        "diameter_200 Enter back_yes Enter",
        "back_yes Enter diameter_200 Enter",
    ] {
        let driver = Driver::after(&format!("@Several + {keys}"));
        let Screen::LayoutEditor(layout) = &driver.app.screen else {
            panic!("not the layout")
        };
        assert_eq!(
            layout.job.pulleys[layout.selected].size,
            crate::job::layout::PulleySize::Outside(200.0)
        );
    }
}

#[test]
fn a_failing_verdict_offers_its_cures_by_a_key_that_every_terminal_sends() {
    let driver = Driver::after(&CHECK.replace("3xSPB", "1xSPB"));
    let text = screen(&driver.app, 80, 24);
    assert!(text.contains(" w what to do"), "{text}");
}

#[test]
fn a_large_window_draws_the_drive_below_the_text_and_a_small_one_does_not() {
    const CHECK: &str = "@Check 1xSPB2500 Enter 200 Enter 400 Enter Enter Enter 22 Enter 1470 Enter \
                         Enter Enter Enter";
    let has_drawing = |keys: &str, width: u16, height: u16| {
        let text = screen(&Driver::after(keys).app, width, height);
        text.chars().any(|c| ('\u{2801}'..='\u{28ff}').contains(&c))
    };
    for keys in [
        String::new(),
        format!("{CHECK} w"),
        format!("{CHECK} Ctrl-F 5"),
        format!("{CHECK} Ctrl-F 6"),
        "@Calculator SPB Enter 200 Enter 400 Enter 800".to_owned(),
    ] {
        assert!(has_drawing(&keys, 140, 40), "{keys}");
        assert!(!has_drawing(&keys, 80, 24), "{keys}");
    }
}

#[test]
fn the_result_and_the_verdict_give_the_travel_once() {
    for keys in [
        "Enter 7.5 Enter 1450 Enter 600 Enter Ctrl-F 8",
        "@Check 3xSPB2500 Enter 200 Enter 400 Enter Enter Enter 22 Enter 1470 Enter Ctrl-F 4",
    ] {
        let text = screen(&Driver::after(keys).app, 140, 120);
        assert!(text.contains("Arc of contact"), "{text}");
        assert_eq!(text.matches("Travel  ").count(), 1, "{text}");
    }
}
