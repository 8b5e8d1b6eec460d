//! Signals that end the command: it removes its unfinished files first.

use fabox::Output;

/// If this fails, a signal only leaves a temporary file behind.
#[cfg(unix)]
pub fn watch() -> std::io::Result<()> {
    use libc::{SIGBUS, SIGHUP, SIGINT, SIGTERM};

    // `nohup` and a shell's background jobs ignore a signal so that it does not end them.
    let ending = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| !unix::is_ignored(signal));
    // A thread that reads past the end of a mapped file gets SIGBUS, again and again until the process
    // ends. Rust's own handler would be called too, and would end it without a word.
    unix::restore_default(SIGBUS);
    let mut signals = signal_hook::iterator::Signals::new(ending.chain([SIGBUS]))?;
    let respond = move || match signals.forever().next() {
        Some(SIGBUS) => Output::abandon_all_then(|| {
            let cause =
                "error: an input was cut short during the run, or its disk failed; no further file was written\n";
            let _ = std::io::Write::write_all(&mut std::io::stderr(), cause.as_bytes());
            std::process::exit(super::Status::Failed as i32)
        }),
        Some(signal) => Output::abandon_all_then(|| unix::die_of(signal)),
        None => {}
    };
    std::thread::Builder::new().spawn(respond).map(drop)
}

/// If this fails, Ctrl-C only leaves a temporary file behind.
#[cfg(not(unix))]
pub fn watch() -> std::io::Result<()> {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};
    const INTERRUPTED: i32 = 130;

    let is_interrupted = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register(signal_hook::consts::SIGINT, is_interrupted.clone())?;
    let respond = move || {
        while !is_interrupted.load(Ordering::Relaxed) {
            std::thread::sleep(std::time::Duration::from_millis(50));
        }
        Output::abandon_all_and_exit(INTERRUPTED)
    };
    std::thread::Builder::new().spawn::<_, ()>(respond).map(drop)
}

/// What signal-hook has no safe call for.
#[cfg(unix)]
#[allow(unsafe_code)]
mod unix {
    use libc::c_int;

    pub fn is_ignored(signal: c_int) -> bool {
        // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills it in.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
        }
    }

    pub fn restore_default(signal: c_int) {
        // SAFETY: the default action runs no code of ours.
        unsafe { libc::signal(signal, libc::SIG_DFL) };
    }

    /// A shell stops its loop only if the command has died of the signal, whatever its exit status.
    pub fn die_of(signal: c_int) -> ! {
        restore_default(signal);
        let _ = signal_hook::low_level::raise(signal);
        // The first process of a container survives that.
        std::process::exit(128 + signal)
    }
}
