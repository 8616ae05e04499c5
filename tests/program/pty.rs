//! A program in a pseudo-terminal. It waits for text, and never sleeps.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{Receiver, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

const PATIENCE: Duration = Duration::from_secs(30);

pub struct Process(pub Box<dyn Child + Send + Sync>);

impl Process {
    pub fn exit_code(&mut self) -> u32 {
        let start = Instant::now();
        while start.elapsed() < PATIENCE {
            if let Some(status) = self.0.try_wait().unwrap() {
                return status.exit_code();
            }
            std::thread::yield_now();
        }
        panic!("the program did not end");
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().ok();
    }
}

pub struct Pty {
    pub process: Process,
    pub screen: vt100::Parser,
    pub received: Vec<u8>,
    master: Box<dyn MasterPty + Send>,
    writer: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    reader: JoinHandle<()>,
}

fn size((cols, rows): (u16, u16)) -> PtySize {
    PtySize {
        rows,
        cols,
        pixel_width: 0,
        pixel_height: 0,
    }
}

impl Pty {
    /// The emulated screen is 80×24, whatever size the program is told.
    pub fn start(
        command: &[&str],
        home: &Path,
        told: (u16, u16),
        environment: &[(&str, &str)],
    ) -> Self {
        let pair = native_pty_system().openpty(size(told)).unwrap();
        let mut builder = CommandBuilder::from_argv(command.iter().map(Into::into).collect());
        builder.env_clear();
        builder.cwd(home);
        let usual = [
            ("HOME", home.to_str().unwrap()),
            ("TERM", "xterm"),
            ("LANG", "C.UTF-8"),
            ("PATH", "/usr/bin:/bin"),
        ];
        usual
            .iter()
            .chain(environment)
            .for_each(|(name, value)| builder.env(name, value));
        let (mut source, (sender, output)) = (pair.master.try_clone_reader().unwrap(), channel());
        let reader = std::thread::spawn(move || {
            let mut buffer = [0; 1 << 16];
            while source
                .read(&mut buffer)
                .is_ok_and(|count| count > 0 && sender.send(buffer[..count].to_vec()).is_ok())
            {
            }
        });
        Self {
            process: Process(pair.slave.spawn_command(builder).unwrap()),
            screen: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
            received: Vec::new(),
            writer: pair.master.take_writer().unwrap(),
            master: pair.master,
            output,
            reader,
        }
    }

    pub fn send(&mut self, keys: impl AsRef<[u8]>) -> &mut Self {
        self.writer.write_all(keys.as_ref()).unwrap();
        self
    }

    /// Takes in the next piece of output, and gives its length; 0 where none came in time.
    pub fn receive(&mut self, wait: Duration) -> usize {
        let bytes = self.output.recv_timeout(wait).unwrap_or_default();
        self.screen.process(&bytes);
        self.received.extend(&bytes);
        bytes.len()
    }

    pub fn text(&self) -> String {
        self.screen
            .screen()
            .rows(0, 80)
            .map(|row| row + "\n")
            .collect()
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        while !self.text().contains(text) {
            assert!(
                self.receive(PATIENCE) > 0,
                "no {text:?} in\n{}",
                self.text()
            );
        }
        self
    }

    pub fn resize(&mut self, told: (u16, u16)) -> &mut Self {
        self.master.resize(size(told)).unwrap();
        self
    }

    /// Closes our end, as a dropped connection does.
    pub fn hang_up(self) -> Process {
        drop(self.output);
        // The reader holds our end open until it next reads, so make the program paint.
        self.master.resize(size((81, 25))).unwrap();
        self.reader.join().unwrap();
        self.process
    }
}
