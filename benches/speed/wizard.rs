//! Walks through the wizard, a key at a time.

use std::time::Duration;

use crate::measure::{PROGRAM, median, milliseconds, peak_megabytes, report};
use crate::pty::Pty;

const RUNS: usize = 11;
const NAMED: [(&str, &str); 16] = [
    ("End", "\x1b[F"),
    ("Enter", "\r"),
    ("Tab", "\t"),
    ("Space", " "),
    ("Up", "\x1b[A"),
    ("Down", "\x1b[B"),
    ("Right", "\x1b[C"),
    ("PgDn", "\x1b[6~"),
    ("Explain", "\x05"),
    ("Steps", "\x06"),
    ("Glossary", "\x07"),
    ("More", "\x0f"),
    ("Compare", "\x14"),
    ("Sort", "s"),
    ("Family", "f"),
    ("Beside", "v"),
];
/// Characters that the walks press as commands.
const COMMANDS: [&str; 4] = ["+", "1", "3", "w"];

struct Walk {
    name: &'static str,
    /// Named keys, and words that are typed.
    keys: &'static str,
    ends_on: &'static str,
}

const WALKS: [Walk; 7] = [
    Walk {
        name: "a design",
        keys: "Enter 7.5 Enter 1450 Enter 600 Enter fan Enter Enter 24 Enter Down Up Enter 140 Enter \
               Enter 500 Enter Enter Enter Enter Explain Enter Compare Sort Family Beside Enter \
               Glossary Enter",
        ends_on: "▸ Result",
    },
    Walk {
        name: "a design at 20 %",
        keys: "Enter More Tab Tab Tab 20 Enter Steps 1 7.5 Enter 1450 Enter 600 Enter fan Enter \
               Enter 24 Enter Down Up Enter Enter Enter Enter Enter Compare",
        ends_on: "Compare",
    },
    Walk {
        name: "a check",
        keys: "Down Down Down Down Enter 3xSPB2500 Enter 200 Enter 400 Enter Enter Enter 22 Enter 1470 Enter Enter \
               Enter Enter Enter 48 Enter Enter 800 Enter",
        ends_on: "Driver pulley P3 SPB",
    },
    Walk {
        name: "cures",
        keys: "Down Down Down Down Enter 1xSPB2500 Enter 200 Enter 400 Enter Enter Enter 22 Enter 1470 Enter Enter \
               Enter Enter w",
        ends_on: "Cures",
    },
    Walk {
        name: "a design with an idler",
        keys: "Enter 22 Enter 960 Enter 400 Enter More 1 Enter 100 Enter Steps 3 Enter Enter Enter \
               Enter Enter Compare",
        ends_on: "Compare",
    },
    Walk {
        name: "a layout",
        keys: "End Enter PgDn Up Enter Tab Up Right Tab Down Right + Up 100 Space 170 \
               Enter Enter",
        ends_on: "Result",
    },
    Walk {
        name: "an open design",
        keys: "End Up Enter Enter End Up Enter 5 Space v Space open Enter Enter medium \
               Enter SPZ Enter 90 Enter 315 Enter 1700 Enter 2 Enter Explain",
        ends_on: "Formulas",
    },
];

struct Key {
    name: String,
    bytes: String,
    is_typed: bool,
}

struct Cost {
    time: f64,
    bytes: usize,
}

fn keys(walk: &Walk) -> Vec<Key> {
    let of_word = |word: &str| {
        let key = |bytes: String, is_typed: bool| Key {
            name: word.into(),
            bytes,
            is_typed,
        };
        match NAMED.iter().find(|(name, _)| *name == word) {
            Some((_, bytes)) => vec![key((*bytes).into(), word == "Space")],
            None => word
                .chars()
                .map(|c| key(c.into(), !COMMANDS.contains(&word)))
                .collect(),
        }
    };
    walk.keys.split_whitespace().flat_map(of_word).collect()
}

/// Gives what each key cost, and the peak memory.
fn take(walk: &Walk, keys: &[Key]) -> (Vec<Cost>, f64) {
    let home = tempfile::tempdir().unwrap();
    let mut pty = Pty::start(&[PROGRAM], home.path(), (80, 24), &[]);
    pty.wait_for("? help");
    let mut press = |key: &Key| {
        let before = pty.received.len();
        let time = milliseconds(|| pty.send(&key.bytes).receive(Duration::from_secs(5)));
        assert!(
            pty.received.len() > before,
            "{} did nothing on\n{}",
            key.name,
            pty.text()
        );
        while pty.receive(Duration::from_millis(10)) > 0 {}
        Cost {
            time,
            bytes: pty.received.len() - before,
        }
    };
    let costs = keys.iter().map(&mut press).collect();
    pty.wait_for(walk.ends_on);
    let memory = peak_megabytes(pty.process.0.process_id().unwrap());
    (costs, memory.unwrap_or(f64::NAN))
}

pub fn measure() {
    for walk in &WALKS {
        let keys = keys(walk);
        let runs: Vec<(Vec<Cost>, f64)> = (0..RUNS).map(|_| take(walk, &keys)).collect();
        let time = |place: usize| median(runs.iter().map(|(costs, _)| costs[place].time));
        let bytes = |place: usize| median(runs.iter().map(|(costs, _)| costs[place].bytes as f64));
        let worst = |what: &str, cost: &dyn Fn(usize) -> f64, counts: fn(&Key) -> bool| {
            let places = (0..keys.len()).filter(|place| counts(&keys[*place]));
            let place = places
                .max_by(|left, right| cost(*left).total_cmp(&cost(*right)))
                .unwrap();
            report(
                what,
                cost(place),
                &format!("at key {} ({})", place + 1, keys[place].name),
            );
        };
        println!("{}", walk.name);
        worst("  slowest key, ms", &time, |_| true);
        worst("  most bytes for a typed character", &bytes, |key| {
            key.is_typed
        });
        worst("  most bytes for a step", &bytes, |key| !key.is_typed);
        report(
            "  peak resident",
            median(runs.iter().map(|(_, memory)| *memory)),
            "MB",
        );
    }
}
