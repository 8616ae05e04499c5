use super::*;
use crate::catalogue::Catalogues;

/// Sheave sizes are worked out by hand from the rules in `sheaves.toml`.
#[test]
fn markings_give_their_grooves_and_sizes() {
    let cases = [
        ("P3 SPB 200", "SPB", Some(3), 200.0),
        ("SPB 200x3", "XPB", Some(3), 200.0),
        ("SPB200/3 TB 2517", "B", Some(3), 200.0),
        ("PBT 4-SPB-140", "SPB", Some(4), 140.0),
        ("Taper lock pulley 125 SPA 2", "SPA", Some(2), 125.0),
        ("SPZ-2-90", "SPZ", Some(2), 90.0),
        ("P8PJ100-1610", "PJ", Some(8), 100.0),
        ("207 mm OD", "SPB", None, 200.0),
        ("PD 7.4 in", "B", None, 187.96),
        ("AK74", "A", Some(1), 177.8),
        ("AK30 x 5/8", "4L", Some(1), 71.12),
        ("2BK80H", "B", Some(2), 187.96),
        ("BK40", "A", Some(1), 81.28),
        ("1-B-34", "BX", Some(1), 86.36),
        ("3B5V74", "B", Some(3), 187.96),
        ("3C110 SF", "C", Some(3), 279.4),
        ("6-5V-925-R", "5VX", Some(6), 234.95),
        ("3/5V9.25", "5VX", Some(3), 234.95),
        ("1VP44 at 3.6 in", "A", Some(1), 91.44),
        ("16H100F", "H", None, 16.0),
        ("P28 H 100", "H", None, 28.0),
        ("P36-8M-30 F", "8M", None, 36.0),
        ("21 T5/20-2", "T5", None, 20.0),
        ("GT2 20T", "2GT", None, 20.0),
    ];
    let catalogues = Catalogues::built_in();
    for (code, section, grooves, size) in cases {
        let marking = PulleyMarking::read(code).unwrap_or_else(|cause| panic!("{cause}"));
        let section = catalogues
            .home_of(section)
            .unwrap()
            .section(section)
            .unwrap();
        assert_eq!(
            (marking.grooves, marking.fit(section)),
            (grooves, Fit::Right),
            "{code}"
        );
        assert!(
            (marking.size_for(section).unwrap().number() - size).abs() < 0.01,
            "{code}: {marking:?}"
        );
    }
}

#[test]
fn what_is_only_partly_understood_is_refused() {
    for code in [
        "",
        "200",
        "SPB 2500",
        "SPB 200x3x4",
        "AK36",
        "3 B 200",
        "2-3V-80",
        "0B74",
        "SPB 200 Mk2",
    ] {
        assert!(PulleyMarking::read(code).is_err(), "{code}");
    }
}
