//! What standard error shows of the work: a line of progress on a terminal, or the steps of the solver.

use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use ridgewalk::{Observer, Progress};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(400);
const ERASE_LINE: &str = "\r\x1b[K";

/// Writes what the library logs.
pub fn log_engines() {
    let format = tracing_subscriber::fmt().with_writer(std::io::stderr).with_max_level(tracing::Level::DEBUG);
    format.with_timer(tracing_subscriber::fmt::time::uptime()).with_level(false).with_target(false).init();
}

/// The progress line on a terminal.
pub struct Meter {
    start: Instant,
    latest: Arc<Mutex<Option<Progress>>>,
    drawn: bool,
}

impl Meter {
    pub fn new() -> Self {
        Self { start: Instant::now(), latest: Arc::default(), drawn: false }
    }

    pub fn observer(&self) -> Option<Observer> {
        let latest = Arc::clone(&self.latest);
        let note = move |progress: &Progress| {
            if let Ok(mut latest) = latest.lock() {
                *latest = Some(*progress);
            }
        };
        std::io::stderr().is_terminal().then(|| Observer::new(note))
    }

    pub fn draw(&mut self) {
        let latest = self.latest.lock().ok().and_then(|latest| *latest);
        let Some(Progress { stage, done, total, .. }) = latest.filter(|_| self.start.elapsed() > DELAY)
        else {
            return;
        };
        let count = match total {
            Some(total) => format!(" {done}/{total}"),
            None if done > 0 => format!(" {done}"),
            None => String::new(),
        };
        self.drawn = write!(
            std::io::stderr(),
            "{ERASE_LINE}[{:.1} s] {stage}{count}",
            self.start.elapsed().as_secs_f64()
        )
        .is_ok();
    }

    pub fn clear(&mut self) {
        if self.drawn {
            self.drawn = write!(std::io::stderr(), "{ERASE_LINE}").is_err();
        }
    }
}
