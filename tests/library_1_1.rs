//! A program that uses every item that version 1.1 added to the library. It never changes, and must
//! pass with every later version.
#![cfg(test)]

use beltwright::{Design, Error, ErrorKind, Job, Pulley};

#[test]
fn the_functions_keep_their_signatures() {
    let _: fn(&mut Job, &str, f64) -> Result<(), Error> = Job::set_number;
    let _: fn(&Job, &str) -> Option<f64> = Job::get_number;
    let _: fn(&Error) -> ErrorKind = Error::kind;
    let _: fn(&Error) -> Option<&str> = Error::key;
    let _: fn(&Design) -> Vec<Pulley> = Design::pulleys;
    let _: fn(&Design) -> String = Design::to_json;
    let _: fn(&Design) -> Vec<(&'static str, f64)> = |design| design.values().collect();
    let _: fn(&Pulley) -> &str = Pulley::designation;
    let _: [fn(&Pulley) -> f64; 3] = [Pulley::diameter, Pulley::outside_diameter, Pulley::speed];
    let _: fn(&Pulley) -> Option<u32> = Pulley::teeth;
    let kinds = [
        ErrorKind::Missing,
        ErrorKind::Invalid,
        ErrorKind::UnknownKey,
        ErrorKind::Conflict,
        ErrorKind::NewerFormat,
    ];
    assert_eq!(Job::from_toml("colour = 1").unwrap_err().kind(), kinds[2]);
}
