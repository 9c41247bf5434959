//! Leaving no temporary file behind when a signal ends the process.

/// From the first call on, an interruption removes the staged files before it takes its course.
pub(super) fn guard_staged_files() {
    #[cfg(unix)]
    {
        static STARTED: std::sync::Once = std::sync::Once::new();
        STARTED.call_once(unix::listen);
    }
}

#[cfg(unix)]
mod unix {
    use std::sync::mpsc;
    use std::{fs, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    use crate::output::staged;

    /// Where no thread or handler can be had, signals keep their usual effect.
    pub(super) fn listen() {
        let (ready, wait) = mpsc::channel::<()>();
        let _ = thread::Builder::new().spawn(move || {
            let hang_up = (!ignores_hang_up()).then_some(SIGHUP);
            let caught = [SIGINT, SIGTERM, SIGQUIT, SIGXCPU, SIGXFSZ].into_iter().chain(hang_up);
            let Ok(mut signals) = Signals::new(caught) else { return };
            drop(ready);
            // Once caught, a file that is too large is an error of the write, like a full disk.
            for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
                staged::abandon_all(|| drop(emulate_default_handler(signal)));
            }
        });
        let _ = wait.recv();
    }

    /// Whether the process was started by `nohup`, whose work a handler would undo.
    fn ignores_hang_up() -> bool {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        let ignored = mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok());
        ignored.is_some_and(|ignored| ignored & 1 << (SIGHUP - 1) != 0)
    }
}
