use super::*;

fn day(text: &str) -> Date {
    Date::read(text, Order::DayFirst).unwrap()
}

fn entry(date: &str, event: Event, outcome: ReadingVerdict) -> LogEntry {
    LogEntry {
        date: day(date),
        drive: "Lüfter 1".into(),
        event,
        reading: "30 Hz".into(),
        tension: Some(1376.5),
        target: Some(468.0),
        most: None,
        belt: "3 x SPB 2500".into(),
        outcome,
        user: "fitter".into(),
        note: "=guard; \"bent\", see".into(),
    }
}

fn read(path: &Path) -> Book {
    Book::open(
        &Places {
            usual: path.to_owned(),
            spare: None,
        },
        90,
        day("2026-12-01"),
    )
    .unwrap()
}

#[test]
fn a_kill_at_any_byte_costs_no_other_entry() {
    let folder = tempfile::tempdir().unwrap();
    let (path, entry) = (
        folder.path().join("log.csv"),
        entry("2026-03-04", Event::Found, ReadingVerdict::Low),
    );
    file::append(&path, &entry).unwrap();
    let one = std::fs::read(&path).unwrap().len();
    file::append(&path, &entry).unwrap();
    let whole = std::fs::read(&path).unwrap();
    for cut in 3..whole.len() {
        std::fs::write(&path, &whole[..cut]).unwrap();
        file::append(&path, &entry).unwrap();
        let entries = read(&path).all();
        assert!(entries.len() > usize::from(cut >= one), "cut at {cut}");
        assert_eq!(entries.last(), Some(&entry), "cut at {cut}");
        assert!(entries.iter().all(|read| read.tension == entry.tension));
    }
}

#[test]
fn a_log_that_a_spreadsheet_has_saved_is_read_and_added_to() {
    let german = "drive;date;event;reading;tension [N];target [N];at most [N];belt;verdict;user;note\r\nLüfter 1;04.03.26;found;30 Hz;1.376,5;468;;3 x SPB 2500;low;fitter;\"'=guard; \"\"bent\"\", see\"\r\n";
    let american = german
        .replace("04.03.26", "3/4/2026")
        .replace("1.376,5", "1376.5")
        .replace(';', "\t")
        .replace("guard\t", "guard;");
    let utf16 = format!("\u{feff}{american}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let (first, second) = (
        entry("2026-03-04", Event::Found, ReadingVerdict::Low),
        entry("2026-03-20", Event::Left, ReadingVerdict::Right),
    );
    for saved in [
        encoding_rs::WINDOWS_1252.encode(german).0.into_owned(),
        utf16,
    ] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("log.csv");
        std::fs::write(&path, &saved).unwrap();
        file::append(&path, &second).unwrap();
        assert!(std::fs::read(&path).unwrap().starts_with(&saved));
        let book = read(&path);
        assert_eq!(
            (book.all(), book.warnings),
            (vec![first.clone(), second.clone()], Vec::new())
        );
    }
}

#[test]
fn a_drive_is_due_a_day_after_new_belts_and_else_after_a_round() {
    let book = read(Path::new("no such log.csv"));
    let due = |entries: &[LogEntry]| book.standing(entries).due.to_string();
    assert_eq!(due(&[]), "2026-12-01");
    assert_eq!(
        due(&[entry("2026-03-04", Event::Left, ReadingVerdict::Right)]),
        "2026-06-02"
    );
    assert_eq!(
        due(&[
            entry("2026-03-04", Event::NewBelts, ReadingVerdict::Low),
            entry("2026-03-04", Event::Left, ReadingVerdict::Right)
        ]),
        "2026-03-05"
    );
}

#[test]
fn slack_at_two_visits_in_a_row_points_to_wear() {
    let mut entries = vec![
        entry("2026-03-04", Event::Found, ReadingVerdict::Low),
        entry("2026-03-04", Event::Left, ReadingVerdict::Right),
        entry("2026-06-02", Event::Found, ReadingVerdict::Low),
    ];
    assert!(is_slack_again(&entries));
    assert!(!is_slack_again(&[entries[0].clone(), entries[2].clone()]));
    entries.insert(
        0,
        entry("2026-03-03", Event::NewBelts, ReadingVerdict::Right),
    );
    assert!(!is_slack_again(&entries));
}
