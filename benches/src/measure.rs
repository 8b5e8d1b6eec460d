//! Running and timing things.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// Each figure is the median of this many runs. Ours and the peer's take turns.
pub const RUNS: usize = 5;

/// A folder for inputs and outputs, and the built command.
pub struct Bench {
    folder: tempfile::TempDir,
    fabox: PathBuf,
    size: Size,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Size {
    Full,
    /// A hundredth, run once, to see that a part works. Its figures mean nothing.
    Tiny,
}

/// Before and after a reduction.
pub struct Sizes {
    pub individuals: [u64; 2],
    pub assertions: [u64; 2],
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The peak resident set in MiB. It includes the mapped input.
    pub resident: f64,
}

impl Bench {
    pub fn new(size: Size) -> Result<Self> {
        let fabox = std::env::current_exe()?.with_file_name("fabox");
        ensure!(fabox.is_file(), "{} is not built; use benches/run", fabox.display());
        Ok(Self { folder: tempfile::tempdir()?, fabox, size })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Runs `fabox` in the folder. A file after `-o` is removed first.
    pub fn fabox(&self, arguments: &str) -> Result<Cost> {
        let arguments: Vec<&str> = arguments.split_whitespace().collect();
        arguments.windows(2).filter(|pair| pair[0] == "-o").for_each(|pair| self.remove(pair[1]));
        self.run(self.command().args(arguments).arg("--quiet"))
    }

    pub fn command(&self) -> Command {
        Command::new(&self.fabox)
    }

    /// Runs any program in the folder. What it says is shown only if it fails.
    pub fn run(&self, command: &mut Command) -> Result<Cost> {
        let log = self.path("stderr");
        let cost = timed(command.current_dir(self.folder.path()).stderr(std::fs::File::create(&log)?));
        cost.with_context(|| std::fs::read_to_string(log).unwrap_or_default())
    }

    /// What `minimize` reports with these flags.
    pub fn sizes(&self, input: &str, flags: &str) -> Result<Sizes> {
        self.fabox(&format!("minimize {input} {flags} --merged omit --report report.json -o sized.owl"))?;
        let report: serde_json::Value = serde_json::from_slice(&std::fs::read(self.path("report.json"))?)?;
        let count = |when: &str, what: &str| report[when][what].as_u64().context("the report lacks a size");
        let both = |what| Ok::<_, anyhow::Error>([count("before", what)?, count("after", what)?]);
        Ok(Sizes { individuals: both("individuals")?, assertions: both("assertions")? })
    }

    pub fn scaled(&self, count: u64) -> u64 {
        if self.size == Size::Tiny { count.div_ceil(100) } else { count }
    }

    /// The median of each figure over some runs.
    pub fn medians<const N: usize>(&self, runs: usize, mut run: impl FnMut() -> Result<[f64; N]>) -> Result<[f64; N]> {
        let samples = (0..self.scaled(runs as u64)).map(|_| run()).collect::<Result<Vec<_>>>()?;
        Ok(std::array::from_fn(|figure| {
            let mut values: Vec<f64> = samples.iter().map(|sample| sample[figure]).collect();
            values.sort_by(f64::total_cmp);
            values[values.len() / 2]
        }))
    }

    pub fn remove(&self, name: &str) {
        // It need not be there.
        let _ = std::fs::remove_file(self.path(name));
    }

    pub fn megabytes(&self, name: &str) -> Result<f64> {
        Ok(self.path(name).metadata()?.len() as f64 / 1e6)
    }

    /// Runs a job of `child::run` in a new process, and returns the number that it prints.
    pub fn child(&self, job: &str, input: &str) -> Result<f64> {
        let output = self.path("child").with_extension(Path::new(input).extension().unwrap_or_default());
        let result =
            Command::new(std::env::current_exe()?).args(["child", job]).arg(self.path(input)).arg(&output).output()?;
        let _ = std::fs::remove_file(output);
        ensure!(result.status.success(), "{job} failed: {}", String::from_utf8_lossy(&result.stderr));
        Ok(String::from_utf8(result.stdout)?.trim().parse()?)
    }
}

fn timed(command: &mut Command) -> Result<Cost> {
    let start = Instant::now();
    let id = command.spawn()?.id() as libc::pid_t;
    let mut status = 0;
    // SAFETY: `rusage` is plain numbers, and both pointers are valid for the call. Only `wait4` gives one child's peak.
    let (waited, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(id, &mut status, 0, &mut usage), usage)
    };
    ensure!(waited == id && status == 0, "{command:?} failed");
    let unit = if cfg!(target_os = "macos") { 1 << 20 } else { 1 << 10 };
    Ok(Cost { seconds: start.elapsed().as_secs_f64(), resident: usage.ru_maxrss as f64 / f64::from(unit) })
}

pub fn seconds<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = work();
    (result, start.elapsed().as_secs_f64())
}

/// Prints the head of a Markdown table.
pub fn table(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
