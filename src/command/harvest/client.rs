//! Fetching one page, and trying again while that may help.

use std::{
    io::ErrorKind,
    thread,
    time::{Duration, SystemTime},
};

use hubcheck::work::{
    sheet::MAX_FILE_BYTES,
    text::wording::{count, excerpt, number},
};
use ureq::{
    Agent, Proxy,
    http::{HeaderMap, StatusCode},
};

use super::{envelope::Envelope, request::Request};
use crate::files::tell;

const MOST_TRIES: u32 = 5;
/// It doubles after each try, so the pauses for one page come to 7.5 seconds.
const FIRST_PAUSE: Duration = Duration::from_millis(500);
/// Asking a harvester to wait is OAI-PMH's flow control and no failure, so it is counted apart.
const MOST_WAITS: u32 = 10;
const LONGEST_WAIT: Duration = Duration::from_secs(600);
/// A page that keeps trickling in is given this many timeouts in all.
const TIMEOUTS_PER_PAGE: u32 = 30;

pub struct Reply {
    pub bytes: Vec<u8>,
    pub envelope: Envelope,
}

/// Each has its cause, as a sentence without the full stop.
enum Failure {
    Passing(String),
    Lasting(String),
    Busy(String, Duration),
}

pub struct Client(Agent);

impl Client {
    pub fn new(request: &Request, timeout: Duration) -> Self {
        // A proxy would take this computer's address for its own.
        let proxy = if request.is_to_this_computer() {
            None
        } else {
            Proxy::try_from_env()
        };
        let config = Agent::config_builder()
            .user_agent(concat!("hubcheck/", env!("CARGO_PKG_VERSION")))
            .proxy(proxy)
            .http_status_as_error(false)
            .timeout_resolve(Some(timeout))
            .timeout_connect(Some(timeout))
            .timeout_per_read(Some(timeout))
            .timeout_per_write(Some(timeout))
            .timeout_global(Some(timeout * TIMEOUTS_PER_PAGE));
        Self(config.build().new_agent())
    }

    /// An OAI-PMH reply that arrived whole, or why there is none.
    pub fn fetch(&self, url: &str, page: usize) -> Result<Reply, String> {
        let page = format!("Page {}", number(page));
        let (mut tries, mut waits) = (1, 0);
        loop {
            let pause = match self.try_once(url) {
                Ok(reply) => return Ok(reply),
                Err(Failure::Lasting(cause)) => return Err(format!("{page} failed. {cause}.")),
                Err(Failure::Passing(cause)) if tries == MOST_TRIES => {
                    return Err(format!("{page} failed {MOST_TRIES} times. {cause}."));
                }
                Err(Failure::Passing(cause)) => {
                    tell(&format!("{page}: {cause}. Trying again."));
                    tries += 1;
                    FIRST_PAUSE * 2_u32.pow(tries - 2)
                }
                Err(Failure::Busy(cause, wait)) if wait > LONGEST_WAIT => {
                    let (asked, most) = (seconds(wait), seconds(LONGEST_WAIT));
                    return Err(format!(
                        "{page} failed. {cause}, with a Retry-After of {asked}. That is too long: Hubcheck waits at \
                         most {most}. Try later."
                    ));
                }
                Err(Failure::Busy(cause, _)) if waits == MOST_WAITS => {
                    return Err(format!(
                        "{page} failed. {cause}, even after {MOST_WAITS} waits. Try later."
                    ));
                }
                Err(Failure::Busy(cause, wait)) => {
                    tell(&format!(
                        "{page}: {cause}. Waiting {}, as it asks.",
                        seconds(wait)
                    ));
                    waits += 1;
                    wait.max(FIRST_PAUSE)
                }
            };
            thread::sleep(pause);
        }
    }

    fn try_once(&self, url: &str) -> Result<Reply, Failure> {
        let mut response = self.0.get(url).call()?;
        let status = response.status();
        let answer = format!("The server answered HTTP {status}");
        if status.is_server_error()
            || matches!(
                status,
                StatusCode::TOO_MANY_REQUESTS | StatusCode::REQUEST_TIMEOUT
            )
        {
            return Err(match wait_asked(response.headers()) {
                Some(wait) => Failure::Busy(answer, wait),
                None => Failure::Passing(answer),
            });
        }
        let bytes = response
            .body_mut()
            .with_config()
            .limit(MAX_FILE_BYTES)
            .read_to_vec()?;
        match Envelope::of(&bytes) {
            // Some repositories send OAI-PMH's errors with a status such as 404 or 422.
            Ok(envelope) if status.is_success() || envelope.refusal.is_some() => {
                Ok(Reply { bytes, envelope })
            }
            Err(cause) if status.is_success() => Err(Failure::Passing(cause)),
            _ => Err(Failure::Lasting(answer)),
        }
    }
}

impl From<ureq::Error> for Failure {
    fn from(error: ureq::Error) -> Self {
        use ureq::Error::{
            BadUri, BodyExceedsLimit, Decompress, Http, Io, Rustls, Timeout, TooManyRedirects,
        };
        let detail = excerpt(&error.to_string(), 200);
        match error {
            BodyExceedsLimit(_) => {
                Self::Lasting(format!("The reply is over {} MB", MAX_FILE_BYTES >> 20))
            }
            TooManyRedirects => {
                Self::Lasting("The server keeps redirecting the request".to_owned())
            }
            BadUri(_) | Http(_) | Rustls(_) => {
                Self::Lasting(format!("The request could not be made ({detail})"))
            }
            Timeout(_) => {
                Self::Passing("The request timed out (--timeout allows more time)".to_owned())
            }
            Decompress(..) => Self::Passing(format!("The reply is cut off or damaged ({detail})")),
            Io(error) if error.kind() == ErrorKind::UnexpectedEof => {
                Self::Passing("The reply is cut off".to_owned())
            }
            _ => Self::Passing(format!("The connection failed ({detail})")),
        }
    }
}

fn seconds(wait: Duration) -> String {
    count(
        usize::try_from(wait.as_secs()).unwrap_or(usize::MAX),
        "second",
    )
}

/// `Retry-After` is a number of seconds or a date. A date is by the server's clock, which may
/// differ from ours.
fn wait_asked(headers: &HeaderMap) -> Option<Duration> {
    let text = |name: &str| Some(headers.get(name)?.to_str().ok()?.trim());
    let date = |name: &str| httpdate::parse_http_date(text(name)?).ok();
    let asked = text("retry-after").filter(|asked| !asked.is_empty())?;
    if asked.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(asked.parse().map_or(Duration::MAX, Duration::from_secs));
    }
    let now = date("date").unwrap_or_else(SystemTime::now);
    Some(date("retry-after")?.duration_since(now).unwrap_or_default())
}
