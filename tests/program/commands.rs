//! The commands without a screen: statuses, JSON, and text that stays text.

use serde_json::json;

use crate::home::{Home, PROGRAM, in_project};

const DUTY: &str = "--power 7.5 --driver-speed 1450 --driven-speed 600";
const INSTALLED: &str =
    "--belt 3_x_SPB_2500 --driver-diameter 200 --driven-diameter 400 --driver-speed 1450";

#[test]
fn the_exit_status_tells_sound_from_failing_from_wrong_input() {
    let cases = [
        (format!("design {DUTY}"), 0, ""),
        (format!("check {INSTALLED}"), 0, ""),
        (format!("check {INSTALLED} --power 90"), 1, "overloaded"),
        (
            format!("design {DUTY} --section SPB --driver-diameter 200 --length 1250"),
            1,
            "belt-too-short",
        ),
        (
            format!("search {DUTY} --max-diameter 50"),
            1,
            "max_diameter from 50 mm to",
        ),
        ("belt 2L200".into(), 1, ""),
        (
            "design --power 7.5".into(),
            2,
            "--driver-speed and --driven-speed",
        ),
        (format!("design {DUTY} --power 5_mm"), 2, "kW, W, hp or PS"),
        (
            format!("design {DUTY} --catalogue contitech-fos"),
            2,
            "Did you mean contitech-foz?",
        ),
        ("design missing.toml".into(), 2, "missing.toml"),
        ("belt 2500".into(), 2, "like SPB 2500"),
        ("--theme drak".into(), 2, "dark"),
        ("train".into(), 2, "beltwright design"),
    ];
    for (arguments, status, told) in cases {
        let ran = Home::new().run(&arguments);
        assert!(
            ran.status == status && ran.err.contains(told) && ran.out.is_empty() == (status == 2),
            "{arguments}: {ran:?}"
        );
    }
}

#[test]
fn json_has_its_promised_keys_also_for_a_failing_drive() {
    let result = Home::new()
        .run(&format!(
            "check {INSTALLED} --power 90 --format json --units inch"
        ))
        .json();
    let head = ["format", "ok", "catalogue", "section", "belt"].map(|key| result[key].clone());
    assert_eq!(
        json!(head),
        json!([1, false, "contitech-ultraflex", "SPB", "3 x SPB 2500"])
    );
    assert_eq!(
        (&result["values"]["length"], &result["findings"][0]["code"]),
        (&json!(2500), &json!("overloaded"))
    );
    assert!(result["steps"].to_string().contains("\"cells\""));
}

#[test]
fn a_flag_overrides_the_file_even_through_a_belt_code() {
    let job = "format = 1\nbelt = '3 x SPB 2500'\ndriver_diameter = 200\ndriven_diameter = \
               400\ndriver_speed = 1450\ntorque = 100";
    let result = Home::new()
        .run_with(
            &[
                "check", "-", "--count", "4", "--power", "10", "--format", "json",
            ],
            job,
        )
        .json();
    assert_eq!(
        (&result["belt"], &result["values"]["design_power"]),
        (&json!("4 x SPB 2500"), &json!(12))
    );
}

#[test]
fn search_sorts_and_limits() {
    let result = Home::new()
        .run(&format!(
            "search {DUTY} --sort shaft-load --limit 4 --format json"
        ))
        .json();
    let loads: Vec<f64> = result["designs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|design| design["values"]["static_shaft_load"].as_f64().unwrap())
        .collect();
    assert!(loads.len() == 4 && loads.is_sorted(), "{loads:?}");
}

#[test]
fn search_names_every_pulley_of_a_layout() {
    let job = in_project("tests/format-2/timing.toml");
    let table = Home::new().run(&format!("search {job}")).out;
    assert!(table.contains(" 30 T/60 T/30 T "), "{table}");
}

#[test]
fn belt_and_catalogue_give_their_data() {
    let home = Home::new();
    let belt = home.run("belt 520J6 --format json").json();
    assert_eq!(
        json!([belt["section"], belt["length"], belt["count"]]),
        json!(["PJ", 1321, 6])
    );
    let section = home
        .run("catalogue show contitech-foz xpb --format json")
        .json();
    assert!(
        section["ratings"]
            .as_array()
            .unwrap()
            .contains(&json!({ "size": 140, "speed": 2400, "ratio": 1.5, "power": 15.82 }))
    );
    // Table 29 is in watts.
    let timing = home
        .run("catalogue show contitech-synchrobelt MXL --format json")
        .json();
    assert_eq!(
        timing["ratings"][0],
        json!({ "size": 10, "speed": 100, "ratio": null, "power": 0.001 })
    );
}

#[test]
fn users_text_stays_text_in_every_format() {
    let name = "<script>alert(1)</script> *b* [x](y) \x1b[2J\u{9b}";
    for (format, forbidden) in [
        ("html", "<script"),
        ("markdown", "*b*"),
        ("markdown", "[x]("),
        ("markdown", "<script"),
        ("text", "\u{9b}"),
        ("json", "\u{9b}"),
    ] {
        let ran = Home::new().run_with(
            &[
                "design",
                &in_project("docs/examples/fan.toml"),
                "--name",
                name,
                "--notes",
                name,
                "--format",
                format,
            ],
            "",
        );
        assert!(
            ran.out.contains("alert(1)")
                && !ran.out.contains(forbidden)
                && !ran.out.contains('\x1b'),
            "{format}"
        );
    }
}

#[test]
fn the_data_sheet_is_whole_and_says_that_a_rating_was_supplied() {
    let home = Home::new();
    home.copy("docs/examples", "jobs");
    for file in ["sheet.html", "sheet.md", "sheet.txt"] {
        assert_eq!(
            home.run(&format!("design jobs/grinder.toml --output {file}"))
                .status,
            0
        );
        let sheet = home.read(file).replace('\u{a0}', " ");
        let parts = [
            "6 PJ 711",
            "was supplied",
            "Label for the guard",
            "Table 21",
            "221.83 mm",
            env!("CARGO_PKG_VERSION"),
            "edition",
        ];
        assert_eq!(
            parts.iter().find(|part| !sheet.contains(**part)),
            None,
            "{file}"
        );
    }
    let html = home.read("sheet.html");
    assert!(html.ends_with("</body>\n</html>\n"));
    assert!(html.contains("<svg") && !html.contains("http") && !html.contains("src="));
    assert_eq!(
        home.run("design jobs/grinder.toml --output jobs/grinder.toml")
            .status,
        2
    );
}

#[test]
fn ascii_output_is_ascii() {
    let ran = Home::new().run(&format!(
        "design {DUTY} --name Lüfter --format text --ascii"
    ));
    assert!(ran.out.is_ascii() && ran.out.contains("Lufter"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_mistake_in_the_settings_is_told_by_line_and_the_rest_hold() {
    let home = Home::new();
    home.write(
        ".config/beltwright/settings.toml",
        "colour = 'red'\nUnits = 'Inch'\nascii = maybe\ncatalogues = ['megadyne-extra']\n",
    );
    let ran = home.run(&format!("check {INSTALLED}"));
    assert!(
        ran.status == 0 && ran.out.contains("Megadyne Extra") && ran.out.contains(" hp"),
        "{ran:?}"
    );
    assert!(
        ran.err.contains("line 1") && ran.err.contains("line 3") && ran.err.lines().count() == 2,
        "{}",
        ran.err
    );
}

#[test]
fn a_closed_pipe_is_the_end_and_no_fault() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let home = Home::new();
    let output = std::process::Command::new(PROGRAM)
        .args(["catalogue", "list"])
        .env_clear()
        .env("HOME", home.path())
        .stdout(writer)
        .output()
        .unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn completions_and_the_man_page_come_from_the_binary() {
    let home = Home::new();
    assert!(home.run("completions bash").out.contains("--driver-speed"));
    let page = home.run("man").out;
    assert!(
        page.contains(".TH beltwright")
            && page.contains("driver\\-speed")
            && page.contains("BELTWRIGHT BATCH")
    );
}

#[test]
fn an_ambiguous_belt_code_keeps_its_warning_when_a_flag_changes_the_count() {
    let job = "belt = '3 x B 2000'\npower = 5\ndriver_speed = 1450\ndriven_speed = 700";
    assert!(
        Home::new()
            .run_with(&["design", "-", "--count", "4"], job)
            .err
            .contains("add Li")
    );
}

#[test]
fn the_short_help_fits_a_screen_and_starts_with_an_example() {
    for command in [
        "",
        "design",
        "check",
        "search",
        "calc",
        "batch",
        "log",
        "history",
        "open",
        "belt",
        "pulley",
        "train",
        "catalogue",
    ] {
        let mut program = Home::new().command(crate::home::PROGRAM);
        let output = program
            .current_dir(".")
            .env("COLUMNS", "80")
            .args(command.split_whitespace())
            .arg("-h")
            .output();
        let help = String::from_utf8(output.unwrap().stdout).unwrap();
        assert!(
            help.starts_with(&format!("beltwright {command}")) && help.lines().count() < 24,
            "{help}"
        );
    }
}

#[test]
fn an_error_names_the_flag_as_it_was_typed() {
    let error = |arguments: &str| Home::new().run(arguments).err;
    assert!(error("design --center-distance far").contains("--center-distance:"));
    assert!(error("design --power 3 --driver-speed 960").contains("--driven-speed"));
    assert!(
        error("design --power 3 --driver-speed 960 --driven-speed 480 --section QQ")
            .contains("--section:")
    );
}

#[test]
fn in_inch_mode_a_tiny_bare_length_gets_a_question() {
    let calc = |length: &str| {
        Home::new().run(&format!(
            "calc --units inch --driver-diameter 5in --driven-diameter 10in --length {length}"
        ))
    };
    assert!(calc("75").status == 2 && calc("75").err.contains("Do you mean 75 inches?"));
    assert_eq!((calc("75in").status, calc("1905").status), (0, 0));
}
