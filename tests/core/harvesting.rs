//! `hubcheck harvest`, against a repository on 127.0.0.1 that gives prepared replies in turn.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    net::TcpListener,
    path::PathBuf,
    process::Command,
    sync::{Arc, Mutex},
    thread,
};

struct Mock {
    url: String,
    folder: PathBuf,
    asked: Arc<Mutex<Vec<String>>>,
}

impl Mock {
    /// The last reply is repeated. An empty one leaves the request waiting.
    fn new(test: &str, replies: Vec<Vec<u8>>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/oai", listener.local_addr().unwrap());
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR"))
            .join("harvests")
            .join(test);
        _ = fs::remove_dir_all(&folder);
        let asked = Arc::new(Mutex::new(Vec::new()));
        let log = asked.clone();
        thread::spawn(move || {
            let mut waiting = Vec::new();
            for (turn, mut stream) in listener.incoming().map(Result::unwrap).enumerate() {
                let lines = BufReader::new(&stream).lines().map(Result::unwrap);
                let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
                log.lock()
                    .unwrap()
                    .push(head[0].split(' ').nth(1).unwrap().to_owned());
                match &replies[turn.min(replies.len() - 1)][..] {
                    [] => waiting.push(stream),
                    reply => _ = stream.write_all(reply),
                }
            }
        });
        Self { url, folder, asked }
    }

    /// The exit status and the messages. `rest` follows the address at once.
    fn harvest(&self, rest: &str) -> (i32, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hubcheck"));
        command
            .arg("harvest")
            .args(format!("{}{rest}", self.url).split(' '))
            .arg("-o")
            .arg(&self.folder);
        // As a proxy, the mock would be asked for a whole address, which the tests would see.
        command
            .env("HTTP_PROXY", self.url.trim_end_matches("/oai"))
            .env_remove("NO_PROXY")
            .env_remove("no_proxy");
        let done = command.output().unwrap();
        (
            done.status.code().unwrap(),
            String::from_utf8(done.stderr).unwrap(),
        )
    }

    #[track_caller]
    fn expect(&self, rest: &str, status: i32, words: &str) {
        let (found, told) = self.harvest(rest);
        assert!(found == status && told.contains(words), "{found}: {told}");
        assert!(
            !told.contains(|c: char| c.is_control() && c != '\n'),
            "{told:?}"
        );
    }

    fn asked(&self) -> Vec<String> {
        self.asked.lock().unwrap().clone()
    }

    fn pages(&self) -> Vec<Vec<u8>> {
        (1..)
            .map_while(|page| fs::read(self.folder.join(format!("page-{page:06}.xml"))).ok())
            .collect()
    }
}

fn oai(content: &str) -> String {
    format!("<OAI-PMH><request>http://example.org/oai</request>\n{content}</OAI-PMH>\n")
}

/// A record for each title, which is its identifier too.
fn page(titles: &[&str], token: &str, size: usize) -> String {
    let record = |title: &&str| {
        let name: String = title.chars().filter(char::is_ascii_alphanumeric).collect();
        format!(
            "<record><header><identifier>{name}</identifier></header><metadata><dc><title>{title}</title></dc></metadata></record>\n"
        )
    };
    let records: String = titles.iter().map(record).collect();
    oai(&format!(
        "<ListRecords>{records}<resumptionToken completeListSize='{size}'>{token}</resumptionToken></ListRecords>"
    ))
}

fn error(code: &str) -> String {
    oai(&format!(
        "<error code=\"{code}\">No \u{9B}2J&#10;such thing</error>"
    ))
}

/// `head` is the status, and any headers after it.
fn reply(head: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    [
        format!("HTTP/1.1 {head}\r\nConnection: close\r\n\r\n").as_bytes(),
        body.as_ref(),
    ]
    .concat()
}

fn ok(body: impl AsRef<[u8]>) -> Vec<u8> {
    reply("200 OK", body)
}

#[test]
fn pages_are_saved_as_they_came_and_check_as_one_collection() {
    let pages = [
        page(&["Barn"], "\n a b&amp;c/+=%é ", 2),
        page(&["Mill"], "", 2),
    ];
    let mock = Mock::new("whole", pages.iter().map(ok).collect());
    let request = "?key=secret&verb=Identify&set=a%3Ab#top --from 2020-01-01";
    mock.expect(request, 0, "Page 2: 2 of 2 records");
    assert_eq!(
        mock.asked(),
        [
            "/oai?key=secret&verb=ListRecords&from=2020-01-01&metadataPrefix=oai_dc&set=a%3Ab",
            "/oai?key=secret&verb=ListRecords&resumptionToken=a%20b%26c%2F%2B%3D%25%C3%A9"
        ]
    );
    assert_eq!(mock.pages(), pages.map(String::into_bytes));
    assert!(
        !fs::read_to_string(mock.folder.join(".hubcheck-harvest"))
            .unwrap()
            .contains("secret")
    );
    mock.expect(request, 0, "already whole");
    assert_eq!(mock.asked().len(), 2);
    let read = Command::new(env!("CARGO_BIN_EXE_hubcheck"))
        .arg("read")
        .arg(&mock.folder)
        .output()
        .unwrap();
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&read.stdout).unwrap()["rows"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
}

#[test]
fn redirects_gzip_and_other_encodings_are_understood() {
    let latin = format!(
        "<?xml version='1.0' encoding='ISO-8859-1'?>{}",
        page(&["Café"], "é", 3)
    );
    let latin: Vec<u8> = latin.chars().map(|c| c as u8).collect();
    let wide: Vec<u8> = format!("\u{FEFF}{}", page(&["Mill"], "t", 3))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let last = page(&["Barn"], "", 3).into_bytes();
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(&last).unwrap();
    let packed = reply("200 OK\r\nContent-Encoding: gzip", packed.finish().unwrap());
    let moved = reply("302 Found\r\nLocation: /moved\r\nContent-Length: 0", "");
    let mock = Mock::new("encodings", vec![moved, ok(&latin), ok(&wide), packed]);
    mock.expect("", 0, "3 records in 3 pages");
    assert_eq!(
        mock.asked()[1..3],
        ["/moved", "/oai?verb=ListRecords&resumptionToken=%C3%A9"]
    );
    assert_eq!(mock.pages(), [latin, wide, last]);
}

#[test]
fn a_page_that_fails_is_tried_again() {
    let whole = page(&["Barn"], "", 1);
    for (test, failure) in [
        ("500", reply("500 Oops", "")),
        (
            "short",
            reply("200 OK\r\nContent-Length: 9999", &whole[..90]),
        ),
        ("cut", ok(&whole[..whole.len() - 5])),
        ("silent", Vec::new()),
        ("html", ok("<!doctype html><html>Back soon</html>")),
        ("busy", reply("503 Busy\r\nRetry-After: 0", "")),
        (
            "busy-until",
            reply("429 Slow\r\nRetry-After: Sun, 06 Nov 1994 08:49:37 GMT", ""),
        ),
    ] {
        let mock = Mock::new(test, vec![failure, ok(&whole)]);
        mock.expect(" --timeout 1", 0, "is whole");
        assert_eq!(mock.pages(), [whole.as_bytes()], "{test}");
    }
}

#[test]
fn trying_again_has_an_end() {
    let mock = Mock::new("never", vec![ok("<html>Sign in</html>")]);
    mock.expect("", 2, "failed 5 times. The reply is an HTML page");
    assert_eq!((mock.asked().len(), mock.pages().len()), (5, 0));
}

#[test]
fn too_long_a_wait_is_told() {
    let dated = "Sun, 06 Nov 1994 09:00:00 GMT\r\nDate: Sun, 06 Nov 1994 08:00:00 GMT";
    for wait in ["3600", dated] {
        let mock = Mock::new(
            "wait",
            vec![reply(&format!("503 Busy\r\nRetry-After: {wait}"), "")],
        );
        mock.expect("", 2, "3,600 seconds. That is too long");
    }
}

#[test]
fn a_list_that_is_not_whole_gives_its_cause() {
    let first = || ok(page(&["Barn"], "t", 2));
    for (replies, cause, pages) in [
        (vec![ok(error("noRecordsMatch"))], "has no records", 0),
        (
            vec![reply("422 No", error("cannotDisseminateFormat"))],
            "cannotDisseminateFormat",
            0,
        ),
        (vec![reply("404 No", "")], "HTTP 404", 0),
        (vec![first()], "repeated an earlier resumption token", 1),
        (
            vec![first(), ok(page(&["Mill"], "t", 2))],
            "repeated the resumption token \"t\"",
            2,
        ),
        (
            vec![first(), ok(error("noRecordsMatch"))],
            "after 1 of the 2 records",
            1,
        ),
        (
            vec![first(), ok(page(&[], "", 0))],
            "after 1 of the 2 records",
            2,
        ),
        (vec![first(), ok(page(&["Barn"], "", 2))], "1 came again", 2),
        (
            (0..200)
                .map(|token| ok(page(&[], &token.to_string(), 0)))
                .collect(),
            "no new record",
            100,
        ),
    ] {
        let mock = Mock::new("partial", replies);
        mock.expect("", 2, cause);
        assert_eq!(mock.pages().len(), pages, "{cause}");
    }
}

#[test]
fn no_records_match_can_end_a_whole_list() {
    let mock = Mock::new(
        "ended",
        vec![ok(page(&["Barn"], "t", 1)), ok(error("noRecordsMatch"))],
    );
    mock.expect("", 0, "is whole");
    mock.expect("", 0, "already whole");
}

#[test]
fn a_record_cannot_pass_for_the_envelope() {
    let within = "<error code='x'/><resumptionToken>x</resumptionToken><record/><![CDATA[</OAI-PMH> & <]]><!-- <a> -->";
    let only = page(&[within], "", 0).replace(
        "<resumptionToken completeListSize='0'></resumptionToken>",
        "",
    );
    Mock::new("nested", vec![ok(only)]).expect("", 0, "1 record in 1 page");
}

#[test]
fn a_broken_page_is_kept_and_named_and_the_harvest_goes_on() {
    for title in [
        "Q & A",
        "AT&T",
        "a\u{1B}b",
        "&#11;",
        "&nbsp;",
        "a < b's",
        "<br>",
        "</i>",
        "<!-- a",
        "<a b='&'/>",
    ] {
        let pages = [page(&["Barn", title], "a&amp;b", 3), page(&["Mill"], "", 3)];
        let mock = Mock::new("broken", pages.iter().map(ok).collect());
        mock.expect("", 2, "page-000001.xml is not well-formed XML on line 3");
        assert_eq!(mock.pages(), pages.map(String::into_bytes), "{title}");
        mock.expect("", 2, "3 records in 2 pages");
        fs::write(
            mock.folder.join("page-000001.xml"),
            page(&["Barn", "Mended"], "a&amp;b", 3),
        )
        .unwrap();
        mock.expect("", 0, "already whole");
    }
}

#[test]
fn a_harvest_goes_on_in_its_own_folder_only() {
    let pages = [page(&["Barn"], "t", 2), page(&["Mill"], "", 2)];
    let mock = Mock::new(
        "resume",
        vec![
            ok(&pages[0]),
            reply("403 No", ""),
            ok(error("badResumptionToken")),
            ok(&pages[1]),
        ],
    );
    mock.expect(" --set a", 2, "Run the same command");
    for other in [
        "",
        " --set b",
        " --set a --prefix mods",
        "2 --set a",
        "?repository=2 --set a",
    ] {
        mock.expect(other, 2, "a different harvest");
    }
    mock.expect(" --set a", 2, "expired");
    mock.expect(" --set a", 0, "Going on after page 1");
    assert_eq!(
        mock.asked()[1..],
        ["/oai?verb=ListRecords&resumptionToken=t"; 3]
    );
    assert_eq!(mock.pages(), pages.map(String::into_bytes));

    fs::remove_file(mock.folder.join("page-000001.xml")).unwrap();
    mock.expect(" --set a", 2, "page-000001.xml: This page is missing");
    fs::write(mock.folder.join("mine.xml"), "").unwrap();
    mock.expect(" --set a", 2, "holds mine.xml");
}
