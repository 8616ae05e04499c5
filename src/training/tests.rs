use std::collections::BTreeSet;

use super::card::Task;
use super::course::lessons;
use super::exercise::{Exercise, ExerciseKind, ExerciseRequest, generate};
use super::formulas::{Formula, taught_in};
use super::marking::{Mark, mark, value_of};
use super::progress::{Feat, Next, Progress};
use super::question::Question;
use super::session::Session;
use super::slips::Slip;
use crate::catalogue::Family;
use crate::engine::{Design, Key, Origin, Step};
use crate::job::examples;
use crate::report::{Medium, Presentation};
use crate::{Catalogues, design};

fn example(name: &str) -> Design {
    design(&Catalogues::built_in(), &examples::named(name).unwrap()).unwrap()
}

pub fn guided(request: ExerciseRequest) -> Session {
    match generate(request).unwrap() {
        Exercise::Guided(session) => *session,
        Exercise::Open(_) => panic!("not guided"),
    }
}

pub fn exercise(seed: u64) -> Session {
    guided(ExerciseRequest::read(&seed.to_string()).unwrap())
}

/// The engine's own value, to four digits.
pub fn right_answer(session: &Session) -> String {
    match session.task() {
        Task::Read => String::new(),
        Task::Value(key) => crate::units::significant(session.design.get(*key).unwrap(), 4),
        Task::Pick(quiz) => quiz.right.to_string(),
    }
}

fn take(mut session: Session) {
    while !session.is_finished() {
        let (answer, title) = (right_answer(&session), session.title.clone());
        if let Task::Value(key) = session.task() {
            assert!(session.hides(*key), "{key:?} shows in {title}");
        }
        session.answer(&answer);
        let text = Medium::Text.render(&session.blocks(), Presentation::default());
        assert!(!text.contains('{'), "{title}: {text}");
        assert!(
            !session.is_asking(),
            "{title}: {answer}: {:?}",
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
    let (mut faults, mut ranges) = (BTreeSet::new(), BTreeSet::new());
    for session in (0..400).map(exercise) {
        if let Task::Pick(quiz) = &session.cards.last().unwrap().task {
            faults.insert(quiz.right);
        }
        ranges.insert(session.design.catalogue().unwrap().to_owned());
        take(session);
    }
    assert_eq!((faults.len(), ranges.len()), (5, 13), "{ranges:?}");
}

/// Classes are set by these numbers, so this snapshot must never change.
#[test]
fn a_seed_keeps_its_exercise() {
    let line = |seed: u64| {
        let Session { title, design, .. } = exercise(seed);
        let shown = design.shown(Default::default());
        let (power, belt) = (shown.cell(Key::Power), design.belt().unwrap());
        let open = generate(ExerciseRequest::read(&format!("{seed} open")).unwrap()).unwrap();
        let Exercise::Open(open) = open else {
            panic!("not open")
        };
        let brief = Vec::from_iter(open.values().into_iter().map(|(_, value)| value)).join(", ");
        let range = design.catalogue().unwrap();
        format!(
            "{title}, {power} kW, {range}, {belt}, {}\n  {brief}\n",
            shown.pulley_cell()
        )
    };
    insta::assert_snapshot!((0..60).map(line).collect::<String>());
}

#[test]
fn an_exercise_of_the_menu_is_given_again_by_its_number() {
    let request = ExerciseRequest::after(7, Some(Family::Timing), ExerciseKind::Fault);
    assert_eq!(guided(request).title, exercise(request.seed).title);
    assert!(
        guided(request)
            .title
            .ends_with("a faulty timing belt drive")
    );
}

#[test]
fn every_lesson_can_be_taken_for_full_marks() {
    assert_eq!(lessons().len(), 18);
    for lesson in lessons() {
        take(lesson.begin().unwrap_or_else(|| panic!("{}", lesson.key)));
    }
}

#[test]
fn nothing_is_asked_before_it_is_taught() {
    let mut taught = BTreeSet::new();
    let mut untaught = BTreeSet::new();
    let course = lessons().iter().map(|lesson| lesson.begin().unwrap());
    for session in course.chain((0..400).map(exercise)) {
        if session.lesson.is_some() {
            taught.extend(
                taught_in(&session)
                    .into_iter()
                    .map(|formula| formula.template),
            );
        }
        let asked = session
            .cards
            .iter()
            .filter_map(|card| Formula::of(&session.design, card.asked()?));
        for formula in asked {
            // The lesson on the range of tension says that an overloaded drive takes Pt for P.
            let for_power = formula
                .template
                .replace("(1000·{tension_power}/{belt_speed})", "{effective_pull}")
                .replace("{tension_power}", "{power}");
            if !taught.contains(&for_power) {
                untaught.insert(for_power);
            }
        }
    }
    assert!(untaught.is_empty(), "{untaught:#?}");
}

#[test]
fn the_lesson_on_markings_agrees_with_the_engine() {
    let catalogues = Catalogues::built_in();
    let length = |code: &str| catalogues.identify(code, None).unwrap().length.unwrap();
    assert!((length("B91") - 2355.0).abs() < 1.5);
    assert_eq!(
        catalogues
            .identify("SPA 1600", None)
            .unwrap()
            .section
            .outside_offset(),
        18.0
    );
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
    let session = guided(ExerciseRequest::read("7 v design").unwrap());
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

#[test]
fn the_right_answer_of_a_quiz_has_no_usual_place() {
    let cards = super::course::lessons()
        .iter()
        .flat_map(|lesson| lesson.begin().unwrap().cards);
    let quizzes = Vec::from_iter(cards.filter_map(|card| match card.task {
        super::card::Task::Pick(quiz) => Some(quiz),
        _ => None,
    }));
    let first = quizzes.iter().filter(|quiz| quiz.right == 1).count();
    let last = quizzes
        .iter()
        .filter(|quiz| quiz.right == quiz.options.len())
        .count();
    assert!(
        2 * first.max(last) <= quizzes.len(),
        "{first} and {last} of {}",
        quizzes.len()
    );
}
