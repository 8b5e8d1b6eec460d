//! Running the command in a folder of its own.

use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub const FABOX: &str = env!("CARGO_BIN_EXE_fabox");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    /// With copies of the example ontologies in `ontologies/`.
    pub fn new() -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        for example in std::fs::read_dir(project("ontologies")).unwrap().map(Result::unwrap) {
            sandbox.write(
                &format!("ontologies/{}", example.file_name().display()),
                std::fs::read(example.path()).unwrap(),
            );
        }
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// A shell in the folder, with `fabox` on its path.
    #[allow(unsafe_code)]
    pub fn command(&self, script: &str) -> Command {
        let path = format!("{}:{}", Path::new(FABOX).parent().unwrap().display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("bash");
        shell.args(["-o", "pipefail", "-c", script]).env("PATH", path).current_dir(self.path("")).stdin(Stdio::null());
        // The tests themselves may run in the background or under nohup, and pass that on.
        let heed_signals = || {
            for signal in [libc::SIGHUP, libc::SIGINT] {
                // SAFETY: the default action runs no code.
                unsafe { libc::signal(signal, libc::SIG_DFL) };
            }
            Ok(())
        };
        // SAFETY: `signal` may be called between fork and exec.
        unsafe { shell.pre_exec(heed_signals) };
        shell
    }

    pub fn run(&self, script: &str) -> Run {
        self.command(script).output().unwrap().into()
    }

    #[track_caller]
    pub fn ok(&self, script: &str) -> Run {
        self.exits(0, script, &[])
    }

    /// Checks the exit status, and that each of `words` is in what is printed.
    #[track_caller]
    pub fn exits(&self, status: i32, script: &str, words: &[&str]) -> Run {
        let run = self.run(script);
        assert_eq!(run.status, Some(status), "{script}\n{}{}", run.stdout, run.stderr);
        assert_mentions(&format!("{}{}", run.stdout, run.stderr), words);
        run
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let [stdout, stderr] =
            [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
        Self { status: output.status.code(), stdout, stderr }
    }
}

#[track_caller]
pub fn assert_mentions(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "{word:?} is not in:\n{text}");
    }
}
