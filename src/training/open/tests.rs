use super::*;
use crate::engine::Code;
use crate::report::{Medium, Presentation};
use crate::training::exercise::{Exercise, ExerciseKind, ExerciseRequest, generate};

fn open(seed: u64, kind: ExerciseKind) -> OpenDesign {
    let request = ExerciseRequest {
        seed,
        family: None,
        kind: Some(kind),
    };
    match generate(request).unwrap() {
        Exercise::Open(open) => *open,
        Exercise::Guided(_) => panic!("not open"),
    }
}

fn text(open: &OpenDesign) -> String {
    let text = Medium::Text.render(&open.blocks(), Presentation::default());
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn class_of(design: &Design) -> &str {
    let machine = crate::catalogue::machines::named(design.job.text(Field::Machine).unwrap());
    machine
        .unwrap()
        .class(design.procedure(), design.get(Key::Power))
        .name
}

/// Answers with the parts of a drive, unless `instead` has another answer.
fn take(mut open: OpenDesign, design: &Design, instead: &[(Choice, &str)]) -> (OpenDesign, bool) {
    let sizes = design.sizes().unwrap();
    let mut points = open.accept("");
    while let Some(choice) = open.choice() {
        let own = match choice {
            Choice::Class => class_of(design).to_owned(),
            Choice::Section => design.section().unwrap().to_lowercase(),
            Choice::SmallPulley => sizes.small().number().to_string(),
            Choice::LargePulley => sizes.large().number().to_string(),
            Choice::Length => design.length().unwrap().to_string(),
            Choice::Amount => design.amount().unwrap().number().to_string(),
        };
        assert!(!text(&open).contains('{'), "{}", text(&open));
        let other = instead.iter().find(|(asked, _)| *asked == choice);
        points = open.accept(other.map_or(&own, |(_, answer)| answer));
        assert_eq!(open.feedback, None, "{}: {choice:?}", open.title);
    }
    assert_eq!(points.len(), open.asked.len());
    (open, points.iter().all(|(_, points)| *points == 1.0))
}

/// The engine's own drive first, and then others that differ in their pulleys or their belt.
fn sound_drives(open: &OpenDesign) -> Vec<Design> {
    let catalogues = Catalogues::built_in();
    let mut drives = engine::search(&catalogues, &open.brief).unwrap();
    let own = open.working.pinned(&open.brief, Step::Diameters);
    drives.extend(engine::choose::options::lengths(
        &catalogues,
        &own,
        &open.working,
    ));
    drives.extend(engine::choose::options::pulleys(
        &catalogues,
        &open.working.pinned(&open.brief, Step::Section),
    ));
    let mut seen = std::collections::BTreeSet::new();
    drives.retain(|drive| {
        let parts = (drive.belt(), drive.shown(Units::Metric).pulley_cell());
        drive.is_sound() && !drive.has_finding(Code::SpeedError) && seen.insert(parts)
    });
    drives
}

#[test]
fn a_sound_drive_passes_and_an_overloaded_one_does_not() {
    let mut overloaded = 0;
    for seed in 0..300 {
        let open = open(seed, ExerciseKind::Open);
        let drives = sound_drives(&open);
        assert!(drives.len() >= 3, "{}", open.title);
        assert_eq!(drives[0].belt(), open.working.belt());
        for drive in [&drives[0], &drives[1], &drives[drives.len() - 1]] {
            let (taken, is_right) = take(open.clone(), drive, &[]);
            let is_only_oversized =
                text(&taken).contains("works, but") && text(&taken).contains("than is needed");
            let is_best = drive.belt() == drives[0].belt();
            assert!(
                is_right || (is_only_oversized && !is_best),
                "{}: {}",
                open.title,
                text(&taken)
            );
        }
        let weaker = engine::choose::options::amounts(&Catalogues::built_in(), &open.working);
        if let Some(weak) = weaker.iter().rfind(|design| design.is_overloaded()) {
            let (taken, is_right) = take(open.clone(), weak, &[]);
            assert!(
                !is_right && text(&taken).contains("The drive carries"),
                "{}",
                open.title
            );
            overloaded += 1;
        }
    }
    assert!(overloaded > 200, "{overloaded}");
}

#[test]
fn each_limit_of_the_brief_that_a_drive_breaks_is_named() {
    let open = (0..)
        .map(|seed| open(seed, ExerciseKind::Open))
        .find(|open| open.working.family() == Family::V)
        .unwrap();
    let longest = open
        .working
        .section
        .as_ref()
        .unwrap()
        .stock
        .last()
        .unwrap()
        .length
        .to_string();
    let large = (1.2 * open.brief.number(Field::MaxDiameter).unwrap())
        .round()
        .to_string();
    let instead = [
        (Choice::LargePulley, &*large),
        (Choice::Length, &longest),
        (Choice::Amount, "30"),
    ];
    let (taken, is_right) = take(open.clone(), &open.working, &instead);
    assert!(!is_right);
    for words in [
        "The large pulley is",
        "off the wanted",
        "wide, above your limit",
        "centres",
        "A good one",
    ] {
        assert!(text(&taken).contains(words), "{words}: {}", text(&taken));
    }
}

#[test]
fn each_choice_is_practised_alone() {
    for (seed, topic) in (0..20).flat_map(|seed| Topic::ALL.map(|topic| (seed, topic))) {
        let open = open(seed, ExerciseKind::Practice(topic));
        assert!(take(open.clone(), &open.working, &[]).1, "{}", open.title);
        let section = open.working.section.as_ref().unwrap();
        let off = |length: &f64| (length / open.working.length().unwrap()).ln().abs();
        let lengths = section.stock.iter().map(|stock| stock.length);
        let farthest = lengths
            .max_by(|left, right| off(left).total_cmp(&off(right)))
            .unwrap()
            .to_string();
        let wrong = match topic {
            Topic::Class if class_of(&open.working) == "light" => (Choice::Class, "heavy"),
            Topic::Class => (Choice::Class, "light"),
            Topic::Pulleys => (Choice::SmallPulley, "8"),
            Topic::Belt => (Choice::Length, &*farthest),
            Topic::Count => (Choice::Amount, "190"),
            Topic::Section => continue,
        };
        assert!(
            !take(open.clone(), &open.working, &[wrong]).1,
            "{}",
            open.title
        );
    }
}

#[test]
fn going_back_keeps_the_answers_and_only_the_first_verdict_counts() {
    let open = open(1, ExerciseKind::Open);
    let (mut taken, _) = take(open.clone(), &open.working, &[]);
    assert!(taken.go_back());
    let amount = taken.earlier_answer().to_owned();
    assert_eq!(amount, open.working.amount().unwrap().number().to_string());
    taken.accept("=2*3");
    assert_eq!(taken.feedback.as_ref().unwrap().text, "2*3 = 6");
    assert!(taken.accept(&amount).is_empty() && matches!(taken.page, OpenPage::Verdict(_)));
}

#[test]
fn oversizing_and_a_wrong_class_lose_marks_and_a_failing_drive_fails() {
    let open = (0..)
        .map(|seed| open(seed, ExerciseKind::Open))
        .find(|open| {
            open.working.family() == Family::V && open.working.get(Key::Count) == Some(3.0)
        })
        .unwrap();
    let marked = |instead| text(&take(open.clone(), &open.working, &[instead]).0);
    let other_class = if class_of(&open.working) == "light" {
        "heavy"
    } else {
        "light"
    };
    assert!(marked((Choice::Class, other_class)).contains("5 of 6 points"));
    assert!(marked((Choice::Amount, "4")).contains("5.5 of 6 points"));
    assert!(marked((Choice::Amount, "1")).contains("fails. Go back to mend it. 1 of 6 points"));
}
