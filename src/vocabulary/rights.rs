//! The twelve statements of RightsStatements.org, and the licences and tools of Creative Commons.

/// Each statement's id and name.
const STANDARD: [(&str, &str); 12] = [
    ("InC", "In Copyright"),
    ("InC-EDU", "In Copyright - Educational Use Permitted"),
    ("InC-NC", "In Copyright - Non-Commercial Use Permitted"),
    ("InC-OW-EU", "In Copyright - EU Orphan Work"),
    (
        "InC-RUU",
        "In Copyright - Rights-holder(s) Unlocatable or Unidentifiable",
    ),
    ("NoC-US", "No Copyright - United States"),
    ("NoC-CR", "No Copyright - Contractual Restrictions"),
    ("NoC-NC", "No Copyright - Non-Commercial Use Only"),
    ("NoC-OKLR", "No Copyright - Other Known Legal Restrictions"),
    ("NKC", "No Known Copyright"),
    ("CNE", "Copyright Not Evaluated"),
    ("UND", "Copyright Undetermined"),
];

/// Licences that were issued together. The lists are parted by spaces.
struct Suite {
    kinds: &'static str,
    version: &'static str,
    has_unported: bool,
    /// The jurisdictions that have a version of their own.
    ports: &'static str,
}

const MAIN_KINDS: &str = "by by-sa by-nd by-nc by-nc-sa by-nc-nd";
const UNATTRIBUTED_KINDS: &str = "nc nc-sa nd nd-nc sa";

const SUITES: [Suite; 12] = [
    Suite {
        kinds: MAIN_KINDS,
        version: "4.0",
        has_unported: true,
        ports: "",
    },
    Suite {
        kinds: MAIN_KINDS,
        version: "3.0",
        has_unported: true,
        ports: "am at au az br ca ch cl cn cr cz de ec ee eg es fr ge gr gt hk hr ie igo it lu nl no nz ph pl pr pt ro \
                rs sg th tw ug us ve vn za",
    },
    Suite {
        kinds: MAIN_KINDS,
        version: "2.5",
        has_unported: true,
        ports: "ar au bg br ca ch cn co dk es hr hu il in it mk mt mx my nl pe pl pt scotland se si tw za",
    },
    Suite {
        kinds: MAIN_KINDS,
        version: "2.1",
        has_unported: false,
        ports: "au ca es jp",
    },
    Suite {
        kinds: MAIN_KINDS,
        version: "2.0",
        has_unported: true,
        ports: "at au be br ca cl de es fr hr it jp kr nl pl tw uk za",
    },
    Suite {
        kinds: UNATTRIBUTED_KINDS,
        version: "2.0",
        has_unported: false,
        ports: "jp",
    },
    Suite {
        kinds: "devnations",
        version: "2.0",
        has_unported: true,
        ports: "",
    },
    Suite {
        kinds: "by by-sa by-nd by-nc by-nc-sa by-nd-nc",
        version: "1.0",
        has_unported: true,
        ports: "fi il nl",
    },
    Suite {
        kinds: UNATTRIBUTED_KINDS,
        version: "1.0",
        has_unported: true,
        ports: "fi nl",
    },
    Suite {
        kinds: "sampling",
        version: "1.0",
        has_unported: true,
        ports: "br tw",
    },
    Suite {
        kinds: "sampling+",
        version: "1.0",
        has_unported: true,
        ports: "br de tw",
    },
    Suite {
        kinds: "nc-sampling+",
        version: "1.0",
        has_unported: true,
        ports: "tw",
    },
];

pub const MARK: Statement = Statement::Tool {
    kind: "mark",
    port: None,
    name: "Public Domain Mark 1.0",
};
pub const ZERO: Statement = Statement::Tool {
    kind: "zero",
    port: None,
    name: "CC0 1.0 Public Domain Dedication",
};
const CERTIFICATION: Statement = Statement::Tool {
    kind: "certification",
    port: Some("us"),
    name: "Public Domain Certification 1.0",
};

/// A rights statement, a licence or a public domain tool. A port is the jurisdiction that a text
/// was adapted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Statement {
    Standard {
        id: &'static str,
        name: &'static str,
    },
    Licence {
        kind: &'static str,
        version: &'static str,
        port: Option<&'static str>,
    },
    Tool {
        kind: &'static str,
        port: Option<&'static str>,
        name: &'static str,
    },
}

impl Statement {
    pub fn uri(self) -> String {
        let ported = |port: Option<&str>| port.map(|port| format!("{port}/")).unwrap_or_default();
        match self {
            Self::Standard { id, .. } => format!("http://rightsstatements.org/vocab/{id}/1.0/"),
            Self::Licence {
                kind,
                version,
                port,
            } => {
                format!(
                    "https://creativecommons.org/licenses/{kind}/{version}/{}",
                    ported(port)
                )
            }
            Self::Tool { kind, port, .. } => {
                format!(
                    "https://creativecommons.org/publicdomain/{kind}/1.0/{}",
                    ported(port)
                )
            }
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Standard { name, .. } | Self::Tool { name, .. } => name.to_owned(),
            Self::Licence {
                kind,
                version,
                port: None,
            } => format!("CC {kind} {version}").to_uppercase(),
            Self::Licence {
                kind,
                version,
                port: Some(port),
            } => format!("CC {kind} {version} {port}").to_uppercase(),
        }
    }

    /// The statement's id or the licence's kind, whatever its version and port.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Standard { id, .. } => id,
            // Version 1.0 had the letters in another order.
            Self::Licence {
                kind: "by-nd-nc", ..
            } => "by-nc-nd",
            Self::Licence { kind, .. } | Self::Tool { kind, .. } => kind,
        }
    }

    pub fn is_standard(self) -> bool {
        matches!(self, Self::Standard { .. })
    }

    /// Whether DPLA's ingest knows its address. It lacks some that Creative Commons has issued.
    pub fn is_known_to_dpla(self) -> bool {
        match self {
            Self::Licence {
                kind: "devnations" | "nd-nc" | "sampling+" | "nc-sampling+",
                ..
            } => false,
            Self::Licence { version: "2.1", .. } => false,
            Self::Licence {
                version: "3.0",
                port: Some("am" | "az" | "ca" | "ge" | "za"),
                ..
            } => false,
            _ => self != CERTIFICATION,
        }
    }

    /// Whether it says that the item is in copyright, as any licence does.
    pub fn claims_copyright(self) -> bool {
        self.kind().starts_with("InC") || matches!(self, Self::Licence { .. })
    }

    /// Whether it says that there is no copyright, or none known.
    pub fn denies_copyright(self) -> bool {
        self.kind().starts_with('N') || matches!(self, Self::Tool { .. })
    }
}

/// The twelve of RightsStatements.org.
pub fn standard() -> impl Iterator<Item = Statement> {
    STANDARD
        .into_iter()
        .map(|(id, name)| Statement::Standard { id, name })
}

/// What a cataloguer chooses from today.
pub fn current() -> impl Iterator<Item = Statement> {
    let licences = MAIN_KINDS.split(' ').map(|kind| Statement::Licence {
        kind,
        version: "4.0",
        port: None,
    });
    standard().chain(licences).chain([MARK, ZERO])
}

/// The current statement of this kind, in any case.
pub fn by_kind(kind: &str) -> Option<Statement> {
    current().find(|statement| statement.kind().eq_ignore_ascii_case(kind))
}

/// The licence, if it was ever issued.
pub fn licence(kind: &str, version: &str, port: Option<&str>) -> Option<Statement> {
    let listed = |list: &'static str, wanted: &str| {
        list.split_ascii_whitespace().find(|entry| *entry == wanted)
    };
    SUITES
        .iter()
        .filter(|suite| suite.version == version)
        .find_map(|suite| {
            let port = match port {
                Some(port) => Some(listed(suite.ports, port)?),
                None if suite.has_unported => None,
                None => return None,
            };
            Some(Statement::Licence {
                kind: listed(suite.kinds, kind)?,
                version: suite.version,
                port,
            })
        })
}

/// The public domain tool, if there is such a one.
pub fn tool(kind: &str, port: Option<&str>) -> Option<Statement> {
    let is_wanted = |tool: &Statement| {
        tool.kind() == kind && matches!(tool, Statement::Tool { port: has, .. } if *has == port)
    };
    [MARK, ZERO, CERTIFICATION].into_iter().find(is_wanted)
}
