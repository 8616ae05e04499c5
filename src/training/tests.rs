use super::course::lessons;
use super::exercise::{ExerciseRequest, generate};
use super::marking::{Mark, mark, value_of};
use super::progress::{Feat, Next, Progress};
use super::question::Question;
use super::session::{FAULTS, Session, Task};
use super::slips::Slip;
use crate::catalogue::Family;
use crate::engine::{Design, Key, Origin, Step};
use crate::job::examples;
use crate::report::{Medium, Presentation};
use crate::{Catalogues, design};

fn example(name: &str) -> Design {
    design(&Catalogues::built_in(), &examples::named(name).unwrap()).unwrap()
}

fn exercise(seed: u64) -> Session {
    generate(ExerciseRequest {
        seed,
        family: None,
        faulty: None,
    })
    .unwrap()
}

/// Answers with the engine's own values, to four digits.
fn take(mut session: Session) {
    while !session.is_finished() {
        let answer = match session.task() {
            Task::Read => String::new(),
            Task::Value(key) => {
                assert!(session.hides(key), "{key:?} shows in {}", session.title);
                crate::units::significant(session.design.get(key).unwrap(), 4)
            }
            Task::Fault(code) => {
                (1 + FAULTS.iter().position(|(fault, _)| *fault == code).unwrap()).to_string()
            }
        };
        assert!(
            !Medium::Text
                .render(&session.blocks(), Presentation::default())
                .contains('{'),
            "{}, screen {}",
            session.title,
            session.at
        );
        session.answer(&answer);
        assert!(
            !session.is_asking(),
            "{}: {answer} for {:?}: {:?}",
            session.title,
            session.task(),
            session.feedback()
        );
        session.at += 1;
    }
    let (points, questions) = session.score();
    assert!(
        questions > 0 && points == questions as f64,
        "{}",
        session.title
    );
}

#[test]
fn hundreds_of_seeds_are_solvable_for_full_marks() {
    let mut kinds = std::collections::BTreeSet::new();
    for session in (0..400).map(exercise) {
        let fault = session.cards.iter().find_map(|card| {
            if let Task::Fault(code) = card.task {
                Some(code.name())
            } else {
                None
            }
        });
        kinds.insert(fault.unwrap_or(session.design.family().key()));
        take(session);
    }
    assert_eq!(kinds.len(), Family::ALL.len() + FAULTS.len(), "{kinds:?}");
}

#[test]
fn every_lesson_can_be_taken_for_full_marks() {
    assert_eq!(lessons().len(), 13);
    lessons()
        .iter()
        .for_each(|lesson| take(lesson.begin().unwrap()));
}

#[test]
fn each_usual_slip_is_diagnosed() {
    let cases = [
        (
            "generator",
            Key::DesignPower,
            "50",
            Slip::ServiceFactorLeftOut,
        ),
        (
            "generator",
            Key::CountRequired,
            "50/13.48",
            Slip::ServiceFactorLeftOut,
        ),
        (
            "generator",
            Key::EffectivePull,
            "1000*65/17.59",
            Slip::ServiceFactorInPull,
        ),
        (
            "generator",
            Key::BeltSpeed,
            "pi*140*1500/60000",
            Slip::LargePulleySpeed,
        ),
        ("generator", Key::Ratio, "140/224", Slip::RatioUpsideDown),
        (
            "generator",
            Key::DrivenSpeed,
            "2400*1.6",
            Slip::RatioUpsideDown,
        ),
        (
            "generator",
            Key::BeltSpeed,
            "pi*147*2400/60000",
            Slip::OutsideForPitch,
        ),
        (
            "concrete-mixer",
            Key::BeltSpeed,
            "pi*25*6000/60000",
            Slip::OutsideForPitch,
        ),
        ("generator", Key::ServiceFactor, "1.4", Slip::WrongColumn),
        ("generator", Key::TensionFactor, "1.56", Slip::WrongColumn),
        ("generator", Key::LengthFactor, "0.86", Slip::WrongRow),
        ("generator", Key::Count, "4", Slip::RoundedDown),
        (
            "generator",
            Key::Frequency,
            "sqrt(558.6/(4*0.192*510.7^2))",
            Slip::MillimetresForMetres,
        ),
        (
            "grinder",
            Key::Frequency,
            "sqrt(199.2/(4*0.009*0.2177^2))",
            Slip::MassOfOneRib,
        ),
    ];
    for (name, key, answer, slip) in cases {
        assert_eq!(
            mark(&example(name), key, value_of(answer, key).unwrap()),
            Mark::Slipped(slip),
            "{answer}"
        );
    }
}

#[test]
fn rounding_and_the_books_shortcuts_pass_and_a_guess_does_not() {
    let cases = [
        ("generator", Key::BeltSpeed, "18 m/s", Mark::Right),
        ("generator", Key::Rating, "15,9", Mark::Right),
        ("concrete-mixer", Key::Arc, "116.7", Mark::Right),
        ("generator", Key::BeltSpeed, "17", Mark::Wrong),
        (
            "generator",
            Key::Count,
            "8",
            Mark::Slipped(Slip::MoreThanNeeded),
        ),
        (
            "generator",
            Key::Count,
            "4.82",
            Mark::Slipped(Slip::NotWhole),
        ),
        (
            "generator",
            Key::CountRequired,
            "5",
            Mark::Slipped(Slip::OneStepAhead),
        ),
        (
            "generator",
            Key::CalculatedLength,
            "1600",
            Mark::Slipped(Slip::OneStepAhead),
        ),
        (
            "generator",
            Key::Centre,
            "500",
            Mark::Slipped(Slip::WantedForReal),
        ),
    ];
    for (name, key, answer, expected) in cases {
        assert_eq!(
            mark(&example(name), key, value_of(answer, key).unwrap()),
            expected,
            "{answer}"
        );
    }
}

/// Each exercise's readings between cells: the reading to the table's own digits passes, and a
/// cell that differs from that does not.
#[test]
fn a_cell_does_not_pass_for_a_reading_between_cells() {
    let mut refused = 0;
    for session in (0..150).map(exercise) {
        let design = &session.design;
        for traced in design.trace() {
            let Origin::Table(table, reading) = &traced.origin else {
                continue;
            };
            if reading.cells().count() < 2 {
                continue;
            }
            let marked = |cells: f64| mark(design, traced.key, cells / traced.cells_per_unit);
            let last_digit = super::slips::last_digit(traced);
            let printed = (reading.value / last_digit).round() * last_digit;
            assert_eq!(
                marked(printed),
                Mark::Right,
                "{}: {:?}",
                session.title,
                traced.key
            );
            for cell in reading.cells() {
                let value = table.cell(cell.row, cell.column).unwrap();
                if (value - reading.value).abs() > last_digit.max(0.003 * value) {
                    assert_eq!(marked(value), Mark::Slipped(Slip::NotInterpolated));
                    refused += 1;
                }
            }
        }
    }
    assert!(refused > 100);
}

#[test]
fn a_length_factor_says_the_length_at_which_it_is_read() {
    let design = crate::testing::designed(
        "catalogue=megadyne-oleostatic, belt=5V1000, power=15, driver_speed=1450, driver_diameter=200, driven_diameter=400",
    );
    let givens = Question::new(&design, Key::LengthFactor)
        .unwrap()
        .givens(false, &|_| false);
    assert!(
        Medium::Text
            .render(&givens, Presentation::default())
            .contains("2540 mm")
    );
}

#[test]
fn three_hints_lead_to_the_answer_and_the_lesson_goes_on() {
    let mut session = lessons()
        .iter()
        .find(|lesson| lesson.key == "service")
        .unwrap()
        .begin()
        .unwrap();
    session.at = session.cards.len() - 1;
    for expected in ["Hint", "P·c2", "50·1.3", "65 kW"] {
        assert!(
            !Medium::Text
                .render(&session.blocks(), Presentation::default())
                .contains(expected),
            "{expected} shows too early"
        );
        let settled = session.hint();
        assert!(
            Medium::Text
                .render(&session.blocks(), Presentation::default())
                .contains(expected),
            "{expected}"
        );
        assert_eq!(
            settled,
            (expected == "65 kW").then_some((Step::Service, 0.0))
        );
    }
}

#[test]
fn a_worksheet_withholds_what_its_solution_gives() {
    let session = generate(ExerciseRequest {
        seed: 7,
        family: Some(Family::V),
        faulty: Some(false),
    })
    .unwrap();
    let [sheet, solution] = [session.worksheet(), session.solution()]
        .map(|blocks| Medium::Text.render(&blocks, Presentation::default()));
    for key in [
        Key::BeltSpeed,
        Key::Arc,
        Key::EffectivePull,
        Key::StaticTension,
    ] {
        let value = session.design.get(key).unwrap();
        let [short, long] = [
            key.quantity().show(value, Default::default()),
            crate::units::significant(value, 5),
        ];
        assert!(
            solution.contains(&long) && !sheet.contains(&long) && !sheet.contains(&short),
            "{key:?}"
        );
    }
}

#[test]
fn progress_sends_a_learner_on_and_then_back_to_the_weakest_step() {
    let mut progress = Progress::new("Ann");
    assert!(matches!(progress.next(), Next::Lesson(lesson) if lesson.key == "power"));
    lessons()
        .iter()
        .for_each(|lesson| progress.record(&Feat::Lesson(lesson.key.clone())));
    progress.record(&Feat::Answered(Step::Service, 1.0));
    assert!(matches!(progress.next(), Next::Exercise));
    progress.record(&Feat::Answered(Step::Length, 0.25));
    assert!(matches!(progress.next(), Next::Practise(lesson) if lesson.key == "length"));
    assert_eq!(Progress::from_toml(&progress.to_toml()).unwrap(), progress);
    assert!(
        Progress::from_toml("format = 2")
            .unwrap_err()
            .to_string()
            .contains("newer")
    );
}
