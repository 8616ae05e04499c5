use super::*;
use crate::job::Job;

fn second_pulley(lines: &str) -> Result<ListedPulley> {
    let first = "[[pulley]]\nx = 0\ny = 0\ndiameter = 100";
    let job = Job::from_toml(&format!("format = 2\n{first}\n[[pulley]]\n{lines}"))?;
    Ok(job.pulleys[1].clone())
}

#[test]
fn a_coordinate_that_may_be_thousands_is_refused() {
    for lines in [
        "x = \"1,200\"\ny = 0",
        "x = 0\ny = \"-1.200 mm\"",
        "x = 500\ny = 0\npivot = [\"1,200\", 0]",
    ] {
        let refusal = second_pulley(&format!("{lines}\ndiameter = 200")).unwrap_err();
        assert!(refusal.to_string().contains("1.2000 or 1200"), "{refusal}");
    }
}

#[test]
fn a_coordinate_with_one_meaning_is_read() {
    for (written, meant) in [
        ("1.125", 1.125),
        ("\"263,125\"", 263.125),
        ("\"−1,2 m\"", -1200.0),
        ("\"1.125 in\"", 28.575),
    ] {
        let pulley = second_pulley(&format!("x = {written}\ny = 0\ndiameter = 200")).unwrap();
        assert!((pulley.at[0] - meant).abs() < 1e-9, "{written}");
    }
}

#[test]
fn numbers_with_three_decimals_are_saved_as_themselves() {
    let pulley = ListedPulley {
        load: Some(Load::Torque(1.125)),
        motion: Some(Motion::Pivot([-1.125, 2.375])),
        tension: Some(1.125),
        ..ListedPulley::new([1.125, -12.375], PulleySize::Diameter(12.125))
    };
    let saved = pulley.to_toml().replace("[[pulley]]", "");
    assert_eq!(second_pulley(&saved).unwrap(), pulley);
}
