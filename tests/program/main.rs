//! Tests of the real program, as a user runs it.
#![cfg(test)]

mod batch;
mod commands;
mod examples;
mod format_1;
mod format_2;
mod home;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod pty;
mod questions;
mod registers;
mod rounds;
#[cfg(unix)]
mod terminal;
