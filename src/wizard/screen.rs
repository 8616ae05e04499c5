//! What a screen is, and the list of them. Each owns its state, its commands, its update and its
//! scroll.

use std::path::PathBuf;

use tui_input::InputRequest;

use super::Shared;
use super::command::{Command, Offer};
use super::form::Form;
use super::menu::Stored;
use crate::error::Result;
use crate::job::Job;
use crate::training::exercise::ExerciseRequest;
use crate::training::progress::Progress;

macro_rules! screens {
    ($($name:ident in $module:ident,)*) => {
        #[derive(Debug, Clone)]
        pub enum Screen { $($name(Box<super::$module::$name>),)* }

        $(impl From<super::$module::$name> for Screen {
            fn from(screen: super::$module::$name) -> Self {
                Self::$name(Box::new(screen))
            }
        })*

        /// Evaluates an expression with the screen bound as its own type, for traits of other
        /// layers.
        macro_rules! with_screen {
            ($screen:expr, $bound:ident => $body:expr) => {
                match $screen { $($crate::wizard::screen::Screen::$name($bound) => $body,)* }
            };
        }
        pub(crate) use with_screen;
    };
}

screens! {
    Menu in menu,
    Form in form,
    Compare in compare,
    Cures in cures,
    Browser in browser,
    Help in help,
    Dialog in dialog,
    GuidedSession in lesson,
    Workshop in workshop,
    Plant in plant,
    History in history,
    LayoutEditor in layout,
    Steps in steps,
    Calculator in calculator,
}

impl Screen {
    pub fn behaviour(&self) -> &dyn Behaviour {
        with_screen!(self, screen => &**screen)
    }

    pub fn behaviour_mut(&mut self) -> &mut dyn Behaviour {
        with_screen!(self, screen => &mut **screen)
    }

    pub fn as_form(&self) -> Option<&Form> {
        match self {
            Self::Form(form) => Some(form),
            _ => None,
        }
    }
}

/// What the letter keys do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Typing {
    /// They are commands.
    Off,
    /// They are typed, but `?` still calls for help.
    Answer,
    FreeText,
}

pub trait Behaviour {
    /// The screen's own commands, the most used first.
    fn offers(&self) -> Vec<Offer>;

    /// Takes one of the commands that it offers.
    fn command(&mut self, command: Command, shared: &mut Shared) -> Transition;

    fn typing(&self) -> Typing {
        Typing::Off
    }

    fn edit(&mut self, _requests: &[InputRequest], _shared: &mut Shared) -> Transition {
        Transition::Stay
    }

    fn receive(&mut self, _reply: Reply, _shared: &mut Shared) -> Transition {
        Transition::Stay
    }

    /// Drawing has found that only so many lines are out of sight.
    fn limit_scroll(&mut self, _lines: usize) {}

    fn follow_units(&mut self, _shared: &mut Shared) {}

    /// True where staying below `next` would only lengthen the way back.
    fn gives_way_to(&self, _next: &Screen) -> bool {
        false
    }
}

/// Where to go next.
#[must_use]
pub enum Transition {
    Stay,
    /// Opens a screen on top of this one.
    Open(Screen),
    Replace(Screen),
    /// Opens a screen with only the start screen below it.
    Begin(Screen),
    Close,
    /// Makes another transition, and then gives a reply to the screen that it leads to.
    Then(Box<Transition>, Reply),
}

impl Transition {
    pub fn open(screen: impl Into<Screen>) -> Self {
        Self::Open(screen.into())
    }

    pub fn then(self, reply: Reply) -> Self {
        Self::Then(Box::new(self), reply)
    }
}

/// What an effect or another screen has to tell a screen.
#[derive(Debug, Clone)]
pub enum Reply {
    Written(Result<PathBuf>),
    FileExists {
        has_changed: bool,
    },
    Opened(Result<Stored>),
    RegisterOpened(Result<super::plant::Opened>),
    Rows(super::plant::RowsRead),
    ProgressRead(Result<Progress>),
    JobSaved(PathBuf, Job),
    Files(Vec<String>),
    GoTo(super::form::page::Page),
    /// A drive from the Compare screen, fixed in a job.
    Taken(Job),
    /// The job of a cure.
    Cured(Job),
    /// The learner is known, and perhaps the exercise to begin with.
    LearnerNamed(Option<ExerciseRequest>),
    LessonFinished,
    /// A reading is on the disk, in this file.
    Logged(Result<(Box<crate::log::entry::LogEntry>, PathBuf)>),
    /// A drive of the register was left, perhaps for the next one that is due.
    Visited {
        goes_on: bool,
    },
}
