//! Where the pulleys stand, how the belt runs round them, and how far one must move.

pub mod centres;
pub mod layout;
pub mod length;
pub mod moving_pulley;
pub mod path;
pub mod pulleys;
pub mod travel;
