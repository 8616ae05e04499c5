//! A home folder of its own for each test, which is also where its commands run.

use std::path::{Path, PathBuf};

use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_beltwright");

pub fn in_project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

pub struct Home(tempfile::TempDir);

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }
}

impl Home {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// Copies a folder of the project's into the home.
    pub fn copy(&self, from: &str, to: &str) {
        for entry in Path::new(&in_project(from)).read_dir().unwrap().flatten() {
            let name = entry.file_name().into_string().unwrap();
            match std::fs::read(entry.path()) {
                Ok(content) => drop(self.write(&format!("{to}/{name}"), content)),
                Err(_) => self.copy(&format!("{from}/{name}"), &format!("{to}/{name}")),
            }
        }
    }

    pub fn command(&self, program: &str) -> assert_cmd::Command {
        let mut command = assert_cmd::Command::new(program);
        command
            .env_clear()
            .env("HOME", self.path())
            .env("LANG", "C.UTF-8")
            .current_dir(self.path());
        command
    }

    /// Runs the program with arguments parted by spaces; `_` is a space within one.
    pub fn run(&self, arguments: &str) -> Ran {
        self.run_with(
            &arguments
                .split(' ')
                .map(|argument| argument.replace('_', " "))
                .collect::<Vec<_>>(),
            "",
        )
    }

    pub fn run_with(
        &self,
        arguments: &[impl AsRef<std::ffi::OsStr>],
        input: impl Into<Vec<u8>>,
    ) -> Ran {
        let output = self
            .command(PROGRAM)
            .args(arguments)
            .write_stdin(input)
            .output()
            .unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
        Ran {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}
