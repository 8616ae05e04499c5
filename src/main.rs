//! The `beltwright` program.

fn main() -> std::process::ExitCode {
    beltwright::run()
}
