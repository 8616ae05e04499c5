//! The two shafts of a two-pulley drive.

use std::ops::{Index, IndexMut};

use crate::catalogue::Size;
use crate::engine::Key;
use crate::job::Field;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Driver,
    Driven,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Driver, Self::Driven];

    pub fn other(self) -> Self {
        self.pick(Self::Driven, Self::Driver)
    }

    /// The one of two things that belongs to this side.
    pub fn pick<T>(self, driver: T, driven: T) -> T {
        match self {
            Self::Driver => driver,
            Self::Driven => driven,
        }
    }

    pub fn name(self) -> &'static str {
        self.pick("Driver", "Driven")
    }

    pub fn diameter_field(self) -> Field {
        self.pick(Field::DriverDiameter, Field::DrivenDiameter)
    }

    pub fn teeth_field(self) -> Field {
        self.pick(Field::DriverTeeth, Field::DrivenTeeth)
    }

    pub fn shaft_field(self) -> Field {
        self.pick(Field::DriverShaft, Field::DrivenShaft)
    }

    /// The job's field for a pulley of this kind of size.
    pub fn size_field(self, size: Size) -> Field {
        match size {
            Size::Diameter(_) => self.diameter_field(),
            Size::Teeth(_) => self.teeth_field(),
        }
    }

    pub fn diameter_key(self) -> Key {
        self.pick(Key::DriverDiameter, Key::DrivenDiameter)
    }

    pub fn teeth_key(self) -> Key {
        self.pick(Key::DriverTeeth, Key::DrivenTeeth)
    }

    pub fn pitch_key(self) -> Key {
        self.pick(Key::DriverPitch, Key::DrivenPitch)
    }
}

/// One thing for the driver, and one for the driven side.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Pair<T> {
    pub driver: T,
    pub driven: T,
}

impl<T> Pair<T> {
    pub fn from_fn(mut make: impl FnMut(Side) -> T) -> Self {
        Self {
            driver: make(Side::Driver),
            driven: make(Side::Driven),
        }
    }

    /// `own` on one side, and `other` opposite.
    pub fn with(side: Side, own: T, other: T) -> Self {
        match side {
            Side::Driver => Self {
                driver: own,
                driven: other,
            },
            Side::Driven => Self {
                driver: other,
                driven: own,
            },
        }
    }

    #[cfg(test)]
    #[cfg(feature = "cli")]
    pub fn both(self) -> [T; 2] {
        [self.driver, self.driven]
    }
}

impl<T> Pair<Option<T>> {
    pub fn complete(self) -> Option<Pair<T>> {
        Some(Pair {
            driver: self.driver?,
            driven: self.driven?,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.driver.is_none() && self.driven.is_none()
    }
}

impl Pair<Size> {
    /// The side with the smaller pulley. If both are equal, it is the driver.
    pub fn small_side(self) -> Side {
        if self.driver > self.driven {
            Side::Driven
        } else {
            Side::Driver
        }
    }

    pub fn small(self) -> Size {
        self[self.small_side()]
    }

    #[cfg(feature = "cli")]
    pub fn large(self) -> Size {
        self[self.small_side().other()]
    }
}

impl<T> Index<Side> for Pair<T> {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        side.pick(&self.driver, &self.driven)
    }
}

impl<T> IndexMut<Side> for Pair<T> {
    fn index_mut(&mut self, side: Side) -> &mut T {
        side.pick(&mut self.driver, &mut self.driven)
    }
}
