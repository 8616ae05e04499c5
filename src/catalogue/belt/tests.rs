use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn belt(code: &str) -> Belt {
    Catalogues::built_in()
        .identify(code, None)
        .unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn codes_are_read_as_marked_ordered_and_mistyped() {
    // Datum lengths: inside + 43 mm for B, La - 22 mm for SPB, outside - 27 mm for 5V.
    let cases = [
        ("3 x SPB 2500", "SPB", 2500.0, Some(3.0)),
        ("3xspb2500lw", "SPB", 2500.0, Some(3.0)),
        ("SPB-25OO Ld DIN 7753", "SPB", 2500.0, None),
        ("SPB 2522 La × 2", "SPB", 2500.0, Some(2.0)),
        ("5xXPB1600", "XPB", 1600.0, Some(5.0)),
        ("17x2000", "B", 2043.0, None),
        ("SPZ 1.250 Lw", "SPZ", 1250.0, None),
        ("3 x SPB 2,500", "SPB", 2500.0, Some(3.0)),
        ("270 H 1.500 in", "H", 685.8, Some(38.1)),
        ("4 x 17 x 2000", "B", 2043.0, Some(4.0)),
        ("17/Bx2000", "B", 2043.0, None),
        ("B/17 2000 Li", "B", 2043.0, None),
        ("B 2043 Ld", "B", 2043.0, None),
        ("b91", "B", 2354.4, None),
        ("5V1000", "5V", 2513.0, None),
        ("2 x 5 v 1000", "5V", 2513.0, Some(2.0)),
        ("15N 2540", "5V", 2513.0, None),
        ("6PJ1321", "PJ", 1321.0, Some(6.0)),
        ("pj 1321/6", "PJ", 1321.0, Some(6.0)),
        ("520J6", "PJ", 1321.0, Some(6.0)),
        ("390 L 6", "PL", 991.0, Some(6.0)),
        ("390 L 050", "L", 990.6, Some(12.7)),
        ("1000h100", "H", 2540.0, Some(25.4)),
        ("507 XH 200", "XH", 1289.05, Some(50.8)),
        ("43,2 MXL 025", "MXL", 109.73, Some(6.35)),
        ("1195 J5", "PJ", 1195.0, Some(5.0)),
        ("XL 70T", "XL", 355.6, None),
        ("SPB 2500 (Li)", "SPB", 2561.0, None),
        ("SPB 2500 Lw / 2522 La", "SPB", 2500.0, None),
        ("Keilriemen SPZ 1000 9,7x8", "SPZ", 1000.0, None),
        ("XPA 1250 Lw = 1268 La", "XPA", 1250.0, None),
        ("SPB Lw=2500 La=2522", "SPB", 2500.0, None),
        ("B52 (2)", "B", 1363.0, Some(2.0)),
        ("(2) B52", "B", 1363.0, Some(2.0)),
        ("a set of 2 Gates V-belts B52", "B", 1363.0, Some(2.0)),
        ("13x480 A19", "A", 510.0, None),
        ("13x8x1000", "A", 1030.0, None),
        ("Cogged V-Belt B68", "BX", 1767.2, None),
        ("SPA 1250 (flankenoffen)", "XPA", 1250.0, None),
        ("Ремень В(Б)-2000 Ld ГОСТ 1284.1-89", "B", 2000.0, None),
        ("УА-1250", "SPA", 1250.0, None),
        ("V 1/2\" X 41\"", "4L", 1020.4, None),
        ("3 PK 1920 R-A", "PK", 1920.0, Some(3.0)),
        ("2 x 6PK1020", "PK", 1020.0, Some(6.0)),
        ("6 PJ 1321 (520 J 6)", "PJ", 1321.0, Some(6.0)),
        ("5 PJ 1195 elastic", "EPJ", 1195.0, Some(5.0)),
        ("13AV1450", "AVX13", 1432.0, None),
        ("2xAX48", "AX", 1249.2, Some(2.0)),
        ("3VX600", "3VX", 1524.0, None),
        ("1440-8M-30 HTD", "8M", 1440.0, Some(30.0)),
        ("8M-1200-30 150T", "8M", 1200.0, Some(30.0)),
        ("HTD 950 5M", "5M", 950.0, None),
        ("16 T5/455", "T5", 455.0, Some(16.0)),
        ("AT 10/1500 x 50", "AT10", 1500.0, Some(50.0)),
        ("232-2GT-6", "2GT", 232.0, Some(6.0)),
        ("480 H 25 mm", "H", 1219.2, Some(25.4)),
    ];
    for (code, section, length, amount) in cases {
        let belt = belt(code);
        assert_eq!(
            (
                belt.section.name.as_str(),
                belt.amount.map(Amount::number),
                belt.ambiguous
            ),
            (section, amount, false),
            "{code}"
        );
        assert!(
            (belt.length.unwrap() - length).abs() < 0.7,
            "{code}: {:?}",
            belt.length
        );
    }
}

#[test]
fn ambiguous_codes_say_so() {
    assert!(
        [
            "80 MXL 025",
            "650 J 12",
            "B 2000",
            "0-710",
            "В-2000 Ld",
            "Pos 3 SPB 2500"
        ]
        .iter()
        .all(|code| belt(code).ambiguous)
    );
    assert_eq!(belt("80 MXL").length, Some(100.0 * 2.032));
    assert_eq!(belt("55 MXL").length, Some(55.0 * 2.032));
}

#[test]
fn a_band_is_not_taken_for_loose_belts() {
    for (code, name) in [
        ("3/5V1000", "3/5V1000"),
        ("R5V1000-3", "3/5V1000"),
        ("3RB75", "3/B75"),
        ("2 B75 banded", "2/B75"),
    ] {
        assert_eq!(belt(code).name(), name);
    }
    assert!(!belt("17/B x 2000").wording.banded);
}

#[test]
fn a_space_that_may_group_thousands_is_pointed_out() {
    let refused = [
        ("SPB 2 500", "2500"),
        ("3 x SPB 2\u{202f}500", "2500"),
        ("SPZ 1\u{a0}250 Lw", "1250"),
        ("1 200-8M-30", "1200"),
    ];
    for (code, number) in refused {
        let error = Catalogues::built_in().identify(code, None).unwrap_err();
        let hint = format!("If {number} is one number");
        assert!(error.to_string().contains(&hint), "{error}");
    }
    let doubted = belt("PJ 1 321");
    assert!(doubted.ambiguous && doubted.notes[0].contains("If 1321 is one number"));
    assert!(!belt("PJ 6 762").ambiguous);
}

#[test]
fn an_inch_belt_keeps_its_name_and_counts_as_stock() {
    for code in ["A71", "B91", "C173", "BX34", "4L410"] {
        let belt = belt(code);
        assert_eq!(belt.name(), code);
        assert!(belt.section.is_unrated() || belt.section.stock_at(belt.length.unwrap()).is_some());
    }
}

#[test]
fn a_leading_width_that_no_belt_has_is_in_tenths() {
    for (code, width, is_in_doubt) in [("300S8M1200", 30.0, true), ("30 S8M 1200", 30.0, false)] {
        let belt = belt(code);
        assert_eq!(belt.amount, Some(Amount::Width(width)), "{code}");
        assert_eq!(belt.ambiguous, is_in_doubt, "{code}");
    }
}

#[test]
fn a_refusal_says_what_the_text_is() {
    let cases = [
        ("SPB 200x3", "pulley"),
        ("3B5V124", "pulley"),
        ("17x11", "cross-section"),
        ("SPZ 25000", "listed from"),
        ("A19 13x900", "two different belts"),
        ("B100 B101", "two different belts"),
        ("B 2500 or B 2550", "two different belts"),
        ("SPB 2500 SPB 2530", "two different belts"),
        ("SPZ 1250 / SPZ 1262", "two different belts"),
        ("SPA 1250 XPA 1257", "two"),
        ("6PJ1321 6PJ1333", "two different belts"),
        ("800-8M-20 808-8M-20", "two different belts"),
        ("SPZ 1000 Lw 3V", "two sections"),
        ("SPB 2500 Mk2", "touches a number"),
        ("SPB 2500 4711", "neither"),
        ("cogged E180", "no cogged belt"),
        ("1201-8M-30", "whole number"),
    ];
    for (code, cause) in cases {
        let message = Catalogues::built_in()
            .identify(code, None)
            .unwrap_err()
            .to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(
        (belt("MXL 037").length, belt("MXL 037").amount),
        (None, Some(Amount::Width(9.53)))
    );
}

#[test]
fn unreadable_codes_are_refused() {
    for code in [
        "",
        "2500",
        "SBP 2500",
        "8 SBP 2500",
        "0 x SPB 2500",
        "SPB 2",
        "1003 H 100",
        "2.5 x B91",
    ] {
        assert!(
            Catalogues::built_in().identify(code, None).is_err(),
            "{code}"
        );
    }
}

#[test]
fn every_stock_belt_is_read_back_from_its_names() {
    let catalogues = Catalogues::built_in();
    for catalogue in catalogues.iter() {
        for section in catalogue.sections() {
            let amount = Some(section.amount(section.widths.named_cell(1, "width").unwrap_or(8.0)));
            let wordings = [false, true].map(|both| Wording {
                in_inches: both,
                banded: both && section.family() == Family::V,
            });
            let belts = section
                .stock
                .iter()
                .chain(section.stock_in_inches().unwrap_or_default());
            for (stock, wording) in belts.flat_map(|stock| wordings.map(|wording| (stock, wording)))
            {
                let name = section.order_name(stock.length, amount, wording);
                let read = catalogues
                    .identify(&name, Some(catalogue))
                    .unwrap_or_else(|error| panic!("{error}"));
                assert_eq!(
                    (
                        &read.section.name,
                        read.name(),
                        read.amount,
                        read.wording.banded
                    ),
                    (&section.name, name.clone(), amount, wording.banded),
                    "{name}"
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_gives_a_belt_or_a_message(
        code in "(SPB|B|17|x|X|PJ|J|H|MXL|5V|Li|La|in|mm|O|[0-9]{1,5}|[ /.,(-]|\\PC){0,7}",
    ) {
        if let Ok(belt) = Catalogues::built_in().identify(&code, None) {
            prop_assert!(belt.length.is_none_or(|length| length >= 50.0));
        }
    }

    #[test]
    fn shop_words_never_change_a_reading_silently(
        code in "3 x SPB 2500|B91|17x2000|5V1000|6PJ1321|1000 H 100|1200-8M-30|16 T5/455|AX38",
        before in "((Gates|Optibelt|V-belt|a|new|Keilriemen|for|OEM|heavy duty|Courroie|D&D|No 7) ){0,3}",
        after in "( (belt|V belt|in stock|DIN 7753|antistatic|A|by Contitech|\\(black\\)|grade B|at cost|Mk2)){0,3}",
    ) {
        let plain = belt(&code);
        if let Ok(wrapped) =
            Catalogues::built_in().identify(&format!("{before}{code}{after}"), None)
        {
            prop_assert!(
                wrapped.name() == plain.name() || wrapped.ambiguous,
                "{}",
                wrapped.name()
            );
        }
    }
}
