use super::*;
use crate::engine::{Key, Mode, Step};
use crate::job::Field;
use crate::testing::{designed, job};
use crate::tui::driver::Driver;

const DUTY: &str = "Enter 7.5 Enter 1450 Enter 600 Enter";
const TO_SECTION: &str = "Enter 7.5 Enter 1450 Enter 600 Enter Enter Enter Enter";

#[test]
fn three_numbers_and_enter_give_the_drive_of_the_design_command() {
    let mut driver = Driver::after(DUTY);
    driver.keys(&"Enter ".repeat(8));
    let (form, answers) = (
        driver.form(),
        "power=7.5, driver_speed=1450, driven_speed=600",
    );
    assert_eq!(
        (form.page, &form.answers.job),
        (Page::Design(Step::Result), &job(answers))
    );
    assert_eq!(form.derived.design.belt(), designed(answers).belt());
}

#[test]
fn every_accepted_answer_goes_to_the_draft_and_a_half_typed_one_does_not() {
    let driver = Driver::after("Enter 7.5 Enter 14");
    assert_eq!(
        driver.effects,
        [
            Effect::NewDraft(None),
            Effect::SaveDraft(job("power=7.5"), Page::Design(Step::Drive))
        ]
    );
    assert_eq!(driver.form().derived.live.get(Key::DriverSpeed), Some(14.0));
    assert_eq!(driver.form().derived.changed, [Key::DriverSpeed]);
}

#[test]
fn a_bad_answer_stays_in_its_field_with_what_would_work() {
    for (keys, advice) in [
        ("Enter 5_mm Enter", "kW, W"),
        ("Enter Enter", "needed"),
        ("Enter -3 Enter", "out of range"),
    ] {
        let driver = Driver::after(keys);
        assert_eq!(driver.form().editor.focus, Some(Field::Power));
        assert!(
            driver
                .form()
                .editor
                .error
                .as_ref()
                .unwrap()
                .contains(advice),
            "{keys}"
        );
    }
    let refused = Driver::after("Enter 5_mm Enter");
    assert_eq!(
        (
            refused.form().editor.entry.text(),
            refused.form().derived.live.get(Key::Power)
        ),
        ("5 mm", None)
    );
}

#[test]
fn a_belt_that_is_too_short_holds_the_step_and_says_what_is_needed() {
    let mut driver = Driver::after(TO_SECTION);
    let form = driver.keys("Enter Enter Tab 500 Enter Enter").form();
    assert_eq!(form.page, Page::Design(Step::Length));
    assert!(
        form.editor
            .error
            .as_ref()
            .unwrap()
            .contains("need more than")
    );
}

#[test]
fn going_back_loses_nothing_and_never_quits() {
    let mut driver = Driver::after(TO_SECTION);
    let answers = driver
        .keys("Down Enter Down Enter Down")
        .form()
        .answers
        .job
        .clone();
    driver.keys(&"Esc ".repeat(12));
    assert!(
        matches!(driver.app.screen, Screen::Menu(ref menu) if menu.kind == menu::MenuKind::Start)
            && !driver.effects.contains(&Effect::Quit)
    );
    assert_eq!(
        driver
            .keys("End Enter")
            .app
            .screen
            .as_form()
            .unwrap()
            .answers
            .job,
        answers
    );
}

#[test]
fn a_changed_answer_keeps_the_users_choices_and_renews_the_engines() {
    let mut driver = Driver::after(TO_SECTION);
    let before = driver.keys("Enter Down").form().derived.design.clone();
    let after = &driver.keys("Esc Esc Esc 15 Enter").form().derived.design;
    assert_eq!(
        (after.section(), after.sizes()),
        (before.section(), before.sizes())
    );
    assert!(after.amount() > before.amount());
}

#[test]
fn looking_through_a_list_and_coming_back_fixes_nothing() {
    let mut driver = Driver::after(TO_SECTION);
    let open = driver.form().answers.job.clone();
    assert!(driver.keys("Down").form().answers.job.has(Field::Section));
    assert_eq!(driver.keys("Up").form().answers.job, open);
}

#[test]
fn the_machine_list_narrows_as_one_types() {
    let mut driver = Driver::after(DUTY);
    let labels: Vec<String> = driver
        .keys("pis_comp")
        .form()
        .choices()
        .unwrap()
        .into_iter()
        .map(|choice| choice.label)
        .collect();
    assert_eq!(labels, ["Compressor, piston"]);
    assert_eq!(
        driver.keys("Enter").form().answers.job.text(Field::Machine),
        Some("piston-compressor")
    );
    assert_eq!(
        driver.keys("Shift-Tab heavy Enter").form().answers.job,
        job("power=7.5, driver_speed=1450, driven_speed=600, duty=heavy")
    );
}

#[test]
fn under_inch_display_a_bare_number_is_in_the_unit_shown() {
    let power = Driver::after("Enter F5 10 Enter")
        .form()
        .answers
        .job
        .number(Field::Power)
        .unwrap();
    assert!((power - 7.457).abs() < 1e-3);
}

#[test]
fn compare_sorts_filters_and_hands_a_drive_to_the_wizard() {
    let mut driver = Driver::after(TO_SECTION);
    let Screen::Compare(compare) = driver.keys("F4 f f s Down").app.screen.clone() else {
        panic!("not comparing")
    };
    assert!(
        compare
            .designs
            .iter()
            .all(|design| design.family() == crate::catalogue::Family::Ribbed)
    );
    assert!(
        compare
            .designs
            .is_sorted_by_key(|design| design.get(Key::FaceWidth))
    );
    let (chosen, taken) = (
        &compare.designs[1],
        &driver
            .keys("Enter")
            .app
            .screen
            .as_form()
            .unwrap()
            .derived
            .design,
    );
    assert_eq!(
        (taken.catalogue(), taken.belt(), taken.sizes()),
        (chosen.catalogue(), chosen.belt(), chosen.sizes())
    );
}

#[test]
fn saving_asks_before_it_overwrites_and_enter_is_not_a_yes() {
    let mut driver = Driver::after(TO_SECTION);
    driver
        .keys("Ctrl-K fan Enter")
        .act(Action::Reply(Reply::FileExists { has_changed: false }));
    let writes = |driver: &Driver| {
        driver
            .effects
            .iter()
            .filter_map(|effect| {
                if let Effect::Write {
                    path, overwrite, ..
                } = effect
                {
                    Some((path.display().to_string(), *overwrite))
                } else {
                    None
                }
            })
            .collect::<Vec<_>>()
    };
    assert_eq!(
        writes(driver.keys("Enter")),
        [("fan.toml".to_owned(), false)]
    );
    assert_eq!(writes(driver.keys("y"))[1], ("fan.toml".to_owned(), true));
}

#[test]
fn the_calculator_fills_in_as_one_types_and_carries_on_into_a_check() {
    let mut driver =
        Driver::after("@Calculator 3xSPB Enter 200 Enter Enter 772 Enter Enter 1450 Enter 725");
    let Screen::Calculator(calculator) = &driver.app.screen else {
        panic!("not the calculator")
    };
    assert_eq!(
        calculator.design().unwrap().get(Key::DrivenDiameter),
        Some(400.0)
    );
    driver.keys("x");
    assert!(
        !driver
            .app
            .commands()
            .any(|command| command == Command::Check)
    );
    assert_eq!(
        driver
            .keys("Backspace Ctrl-A")
            .form()
            .derived
            .design
            .belt()
            .unwrap(),
        "3 x SPB 2500"
    );
}

#[test]
fn a_register_is_corrected_filtered_and_opened_on_its_worst_drive() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plant.csv");
    let text = "Name,Belt,Motor pulley,Fan pulley,Installed,RPM\nFan,3 x SPB \
                2500,200,400,22,1470\nPump,2 x SPB 2500,200,400,45,1470\n";
    std::fs::write(&path, text).unwrap();
    let mut files =
        crate::tui::effects::Files::new(crate::store::Store::default(), Catalogues::built_in());
    let mut driver = Driver::after(&format!("@Open_a_register {} Enter", path.display()));
    let mut settle = |driver: &mut Driver| {
        for effect in std::mem::take(&mut driver.effects) {
            files
                .carry_out(effect)
                .into_iter()
                .for_each(|action| driver.act(action));
        }
        while let Some(rows) = files.read_on(Default::default()) {
            driver.act(rows);
        }
        let Screen::Plant(plant) = &driver.app.screen else {
            panic!("not the register")
        };
        plant
            .shown()
            .map(|drive| format!("{} {}", drive.name(), drive.verdict.key()))
            .collect::<Vec<_>>()
    };

    assert_eq!(settle(&mut driver), ["Fan not-judged", "Pump not-judged"]);
    assert_eq!(
        settle(driver.keys("Down Down Down Down power Enter")),
        ["Pump fails", "Fan sound"]
    );
    assert_eq!(settle(driver.keys("Enter sou")), ["Fan sound"]);
    assert_eq!(driver.keys("Enter").form().page, Page::Card);
    assert_eq!(settle(driver.keys("Esc")), ["Fan sound"]);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
}

fn labels(driver: &Driver) -> Vec<String> {
    Menu::start()
        .items(&driver.app.shared)
        .into_iter()
        .map(|item| item.label)
        .collect()
}

#[test]
fn any_step_is_two_keys_away_as_far_as_the_answers_reach() {
    let mut driver = Driver::after(&format!("{DUTY} Ctrl-F 8"));
    assert_eq!(driver.form().page, Page::Design(Step::Result));
    assert_eq!(
        driver.keys("Ctrl-F 1").form().page,
        Page::Design(Step::Drive)
    );
    let early = Driver::after("Enter 7.5 Ctrl-F 8");
    assert_eq!(
        (early.form().page, early.form().editor.focus),
        (Page::Design(Step::Drive), Some(Field::DriverSpeed))
    );
}

#[test]
fn the_section_list_filters_and_keeps_the_keys_with_a_family_named() {
    let mut driver = Driver::after(&format!("{TO_SECTION} spa_megadyne"));
    assert_eq!(
        (
            driver.form().derived.design.section(),
            driver.form().derived.picks.as_ref().unwrap().listed().len()
        ),
        (Some("SPA"), 2)
    );
    driver.keys("Ctrl-R Ctrl-O rib Enter Enter Esc");
    assert!(driver.form().filters() && driver.form().family() == crate::catalogue::Family::Ribbed);
}

#[test]
fn one_key_releases_a_drive_that_was_taken_from_compare() {
    let mut driver = Driver::after(&format!(
        "{TO_SECTION} Ctrl-T Down Enter Ctrl-F 1 Enter Enter 800 Enter"
    ));
    assert!(
        driver.form().fixed().contains(&"pulleys")
            && driver
                .form()
                .derived
                .design
                .has_finding(crate::engine::Code::SpeedError)
    );
    assert_eq!(
        driver.keys("Ctrl-R").form().answers.job,
        job("power=7.5, driver_speed=1450, driven_speed=800")
    );
}

#[test]
fn a_layout_is_edited_by_keys_and_stays_on_the_start_screen() {
    let mut driver = Driver::after("@Several Tab + Up Left");
    let places = |driver: &Driver| match &driver.app.screen {
        Screen::LayoutEditor(layout) => Vec::from_iter(layout.job.pulleys.iter().map(|one| one.at)),
        _ => panic!("not the layout"),
    };
    assert_eq!(places(&driver), [[0.0, 0.0], [500.0, 0.0], [245.0, 255.0]]);
    driver.keys("-40,_300 Enter < power_3 Enter driver_speed_1450 Enter");
    assert_eq!(places(&driver), [[0.0, 0.0], [-40.0, 300.0], [500.0, 0.0]]);
    let Screen::LayoutEditor(layout) = &driver.app.screen else {
        panic!("not the layout")
    };
    assert!(layout.design.as_ref().unwrap().amount().is_some());
    assert_eq!(places(driver.keys("/")), [[0.0, 0.0], [500.0, 0.0]]);
    assert!(labels(driver.keys("Esc")).contains(&"Continue 2 pulleys".to_owned()));
}

#[test]
fn the_lists_of_a_drive_with_an_idler_have_the_idler_in_their_path() {
    let job = job("power=5, driver_speed=1450, driven_speed=700, idler_diameter=100");
    let catalogues = Catalogues::built_in();
    let design = crate::design(&catalogues, &job).unwrap();
    for step in [Step::Section, Step::Diameters, Step::Length, Step::Count] {
        let mut picks = form::picks::Picks::new(&catalogues, &design, step).unwrap();
        assert_eq!(picks.options[picks.selected].belt(), design.belt());
        picks.selected += 1;
        let taken = crate::design(&catalogues, &picks.job()).unwrap();
        assert_eq!(
            taken.belt(),
            picks.options[picks.selected].belt(),
            "{step:?}"
        );
    }
}

#[test]
fn ctrl_w_deletes_a_word() {
    assert_eq!(
        Driver::after("@Check 3_SPB_2500 Ctrl-W")
            .form()
            .editor
            .entry
            .text(),
        "3 SPB "
    );
}

#[test]
fn an_unsaved_job_stays_on_the_start_screen() {
    let mut driver = Driver::after("Enter 15 Enter 1460 Enter 900 Enter Esc Esc Enter Esc");
    assert!(labels(&driver).contains(&"Continue 15 kW, 1460 rpm".into()));
    driver.keys("Enter 3 Enter Esc");
    assert_eq!(
        labels(&driver)
            .iter()
            .filter(|label| label.starts_with("Continue"))
            .count(),
        2
    );
}

#[test]
fn a_saved_job_keeps_its_drive_under_other_settings_until_an_answer_changes() {
    let duty = "power=7.5, driver_speed=1450, driven_speed=600";
    let (own, mut others) = (designed(duty), Catalogues::built_in());
    others.prefer(vec!["megadyne-extra".into()]);
    let text = own.job_to_save().to_toml();
    let opened = |text: &str| crate::design(&others, &Job::from_toml(text).unwrap()).unwrap();

    assert!(text.starts_with("format = 2") && opened(&text).belt() == own.belt());
    assert!(matches!(
        opened(&text).traced(Key::Length).unwrap().origin,
        crate::engine::Origin::Chosen
    ));
    assert_eq!(
        opened(&text.replace("power = 7.5", "power = 11")).catalogue(),
        Some("megadyne-extra")
    );
    assert_eq!(
        opened(&text.replace("contitech-foz", "gone"))
            .chief_fault()
            .unwrap()
            .code(),
        "kept"
    );
}

#[test]
fn a_recent_job_opens_on_its_result_under_its_file_name() {
    let mut driver = Driver::after("");
    let job = job("power=7.5, driver_speed=1450, driven_speed=600");
    driver.app.shared.stored.push(Stored {
        path: "jobs/fan-7.toml".into(),
        job,
        left_at: None,
        is_open_elsewhere: false,
    });
    assert_eq!(labels(&driver).last().unwrap(), "Open fan-7.toml");
    assert_eq!(
        driver.keys("End Enter").form().page,
        Page::Design(Step::Result)
    );
}

#[test]
fn a_path_is_completed_and_a_reading_is_dated() {
    let mut driver = Driver::after("@Open_a_job f");
    driver.act(Action::Reply(Reply::Files(vec![
        "fan-1.toml".into(),
        "fan-2.toml".into(),
    ])));
    assert_eq!(
        driver.keys("Tab").effects.last(),
        Some(&Effect::ListFiles("fan-".into()))
    );
    assert_eq!(
        driver.keys("Down Down Enter").effects.last(),
        Some(&Effect::Open("fan-2.toml".into()))
    );

    let mut driver = Driver::after("");
    driver.app.shared.today = crate::log::Date::read("2026-03-31", crate::log::Order::DayFirst);
    driver.keys(
        "@Check 3xSPB2500 Enter 200 Enter 400 Enter Enter Enter 22 Enter 1470 Ctrl-F 5 40 \
         Enter",
    );
    assert_eq!(
        driver.form().answers.job.text(Field::MeasuredOn),
        Some("2026-03-31")
    );
}

#[test]
fn a_worn_belt_is_carried_into_a_check() {
    let driver = Driver::after("@Identify 17 Enter 11 Enter Enter 1590 Ctrl-A");
    assert_eq!(driver.form().answers.job.text(Field::Belt), Some("B60"));
}

#[test]
fn a_new_job_in_inch_mode_has_inch_parts() {
    assert_eq!(
        Driver::after("F5 Enter")
            .form()
            .answers
            .job
            .text(Field::Parts),
        Some("inch")
    );
    assert_eq!(
        Driver::after("Enter F5")
            .form()
            .answers
            .job
            .text(Field::Parts),
        None
    );
}

#[test]
fn a_check_asks_only_for_what_the_code_does_not_say() {
    assert_eq!(
        Driver::after("@Check 3xSPB2500 Enter").form().page,
        Page::Pulleys
    );
    assert_eq!(
        Driver::after("@Check SPB2500 Enter").form().editor.focus,
        Some(Field::Count)
    );
    assert_eq!(
        Driver::after("@Check 1000H100 Enter").form().editor.focus,
        Some(Field::DriverTeeth)
    );
    assert_eq!(
        Driver::after("@Check 5L400 Enter Enter").form().page,
        Page::Pulleys
    );
    let unknown_length = Driver::after("@Check 3xSPB Enter 200 Enter 400 Enter Enter Enter");
    assert!(
        unknown_length
            .form()
            .editor
            .error
            .as_ref()
            .unwrap()
            .contains("measure the centres")
    );
}

#[test]
fn opening_a_job_with_an_ambiguous_belt_code_says_so() {
    let job = job("belt=B 2000, power=5, driver_speed=1450, driven_speed=700");
    assert!(
        opened(job)
            .app
            .shared
            .notice
            .unwrap()
            .text
            .contains("add Li")
    );
}

fn opened(job: Job) -> Driver {
    let stored = Stored {
        path: "job.toml".into(),
        job,
        left_at: None,
        is_open_elsewhere: false,
    };
    let mut driver = Driver::after("");
    driver.act(Action::Reply(Reply::Opened(Ok(stored))));
    driver
}

#[test]
fn a_job_opens_as_a_check_where_it_describes_an_installed_drive() {
    let pulleys = "driver_diameter=200, driven_diameter=400, driver_speed=1450";
    let cases = [
        (
            format!("section=SPB, length=2500, count=3, {pulleys}"),
            Mode::Check,
        ),
        (
            format!("belt=3 x SPB 2500, {pulleys}, power=5, driven_speed=725"),
            Mode::Check,
        ),
        ("belt=3 x SPB 2500".into(), Mode::Check),
        (
            format!("section=SPB, length=2500, {pulleys}, power=5"),
            Mode::Design,
        ),
        (
            "belt=SPB 2500, power=5, driver_speed=1450, driven_speed=725".into(),
            Mode::Design,
        ),
    ];
    for (answers, mode) in cases {
        assert_eq!(opened(job(&answers)).form().page.mode(), mode, "{answers}");
    }
    let driver = opened(job(&format!(
        "section=SPB, length=2500, count=3, {pulleys}"
    )));
    assert_eq!(driver.form().page, Page::Verdict);
}

#[test]
fn a_screen_keeps_its_scroll_position_under_another() {
    let mut driver = Driver::after(DUTY);
    driver
        .keys(&"Enter ".repeat(8))
        .keys("Down Down e PgDn Esc");
    assert_eq!(driver.form().scroll.lines(), 2);
}
