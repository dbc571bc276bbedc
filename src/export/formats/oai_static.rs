//! An OAI-PMH static repository: one file from which a hub can harvest.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{Format, Section, Writer};
use crate::{
    crosswalk::{
        Value, Xml,
        dublin_core::{self, Flavour, OAI_DC, OAI_DC_SCHEMA, SCHEMA_INSTANCE},
    },
    export::{Described, Export, Source},
    profile::Profile,
    text::{Error, is_blank, stable_hash},
};

pub const WRITER: Writer = Writer {
    format: Format::new(
        Section::Repository,
        "oai-static",
        "OAI-PMH static repository",
        "One file that a hub can harvest.",
        "oai-static.xml",
    ),
    write,
};

const NAMESPACE: &str = "http://www.openarchives.org/OAI/2.0/static-repository";

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repository {
    pub name: String,
    pub base_url: String,
    pub contact: String,
}

const BASE_URL_ADVICE: &str = "Give the gateway's address, then a slash, then the file's own \
    address without https://, such as \
    https://gateway.example.net/oai/museum.example.org/photos.xml.";

fn is_host(text: &str) -> bool {
    let ends_in_word = text.rsplit_once('.').is_some_and(|(_, last)| {
        last.len() > 1 && last.bytes().all(|byte| byte.is_ascii_alphabetic())
    });
    ends_in_word
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte))
}

/// A gateway's own address can end in the name of its program.
fn is_script(step: &str) -> bool {
    [".cgi", ".php", ".asp", ".aspx", ".jsp", ".exe"]
        .iter()
        .any(|ending| step.ends_with(ending))
}

impl Repository {
    /// The host of the file itself, if the base URL is a gateway's followed by the file's, as it
    /// has to be.
    fn file_host(&self) -> Option<&str> {
        let steps: Vec<&str> = self.base_url.split_once("://")?.1.split('/').collect();
        let between = steps
            .get(1..steps.len() - 1)?
            .iter()
            .filter_map(|step| step.split([':', '%']).next());
        between
            .into_iter()
            .find(|step| is_host(step) && !is_script(step))
    }

    /// The namespace of the identifiers. A gateway serves many repositories, so its own host would
    /// not do.
    fn host(&self) -> Result<&str, Error> {
        let address = self
            .base_url
            .strip_prefix("https://")
            .or(self.base_url.strip_prefix("http://"));
        let first_host = address
            .and_then(|rest| rest.split(['/', ':', '?']).next())
            .filter(|host| is_host(host));
        let host = first_host.map(|first| self.file_host().unwrap_or(first));
        let is_email = self
            .contact
            .split_once('@')
            .is_some_and(|(user, host)| !user.is_empty() && host.trim_matches('.').contains('.'));
        match host.filter(|_| !self.base_url.contains(char::is_whitespace)) {
            _ if is_blank(&self.name) => Err("A static repository needs a name.".into()),
            None => {
                Err(format!("A static repository needs its base URL. {BASE_URL_ADVICE}").into())
            }
            Some(_) if !is_email || self.contact.contains(char::is_whitespace) => {
                Err("A static repository needs an e-mail address as its contact.".into())
            }
            Some(host) => Ok(host),
        }
    }
}

/// From a unique field where the record has one, so that it outlives edits and sorting; else from
/// the content.
fn local_id(values: &[Value<'_>]) -> String {
    let encoded = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    match values.iter().find(|value| value.field.unique) {
        Some(value) if value.field.public => value.text.bytes().map(encoded).collect(),
        Some(hidden) => format!("{:016x}", stable_hash(&hidden.text)),
        None => format!(
            "{:016x}",
            stable_hash(
                values
                    .iter()
                    .map(|value| value.text.as_str())
                    .collect::<Vec<_>>()
                    .join("\n")
            )
        ),
    }
}

fn write_identity(xml: &mut Xml, repository: &Repository, today: &str) {
    xml.element("Identify", &[], |xml| {
        xml.leaf("oai:repositoryName", &[], &repository.name);
        xml.leaf("oai:baseURL", &[], &repository.base_url);
        xml.leaf("oai:protocolVersion", &[], "2.0");
        xml.leaf("oai:adminEmail", &[], &repository.contact);
        xml.leaf("oai:earliestDatestamp", &[], today);
        xml.leaf("oai:deletedRecord", &[], "no");
        xml.leaf("oai:granularity", &[], "YYYY-MM-DD");
    });
    xml.element("ListMetadataFormats", &[], |xml| {
        xml.element("oai:metadataFormat", &[], |xml| {
            xml.leaf("oai:metadataPrefix", &[], "oai_dc");
            xml.leaf("oai:schema", &[], OAI_DC_SCHEMA);
            xml.leaf("oai:metadataNamespace", &[], OAI_DC);
        });
    });
}

fn write_record(
    xml: &mut Xml,
    profile: &Profile,
    identifier: &str,
    values: &[Value<'_>],
    today: &str,
) {
    xml.element("oai:record", &[], |xml| {
        xml.element("oai:header", &[], |xml| {
            xml.leaf("oai:identifier", &[], identifier);
            xml.leaf("oai:datestamp", &[], today);
        });
        xml.element("oai:metadata", &[], |xml| {
            dublin_core::write(xml, profile, values, Flavour::Simple)
        });
    });
}

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let (repository, mut records) = (&source.options.repository, source.records()?.peekable());
    let (host, today) = (repository.host()?, source.today.to_string());
    if records.peek().is_none() {
        return Err("A static repository needs at least one record.".into());
    }
    let mut uses: HashMap<String, u32> = HashMap::default();
    let mut identifier = |id: String| match *uses
        .entry(id.clone())
        .and_modify(|times| *times += 1)
        .or_insert(1)
    {
        1 => format!("oai:{host}:{id}"),
        // No other identifier holds a slash, as that is encoded.
        times => format!("oai:{host}:{id}/{times}"),
    };
    let (mut xml, location) = (Xml::document(), format!("{NAMESPACE} {NAMESPACE}.xsd"));
    let oai = ("xmlns:oai", "http://www.openarchives.org/OAI/2.0/");
    xml.element(
        "Repository",
        &[
            ("xmlns", NAMESPACE),
            oai,
            SCHEMA_INSTANCE,
            ("xsi:schemaLocation", &location),
        ],
        |xml| {
            write_identity(xml, repository, &today);
            xml.element("ListRecords", &[("metadataPrefix", "oai_dc")], |xml| {
                records.for_each(|Described { values, .. }| {
                    write_record(
                        xml,
                        source.checked.records.profile,
                        &identifier(local_id(&values)),
                        &values,
                        &today,
                    )
                });
            });
        },
    );
    let remark = repository
        .file_host()
        .is_none()
        .then(|| format!("A gateway will refuse this base URL. {BASE_URL_ADVICE}"));
    let omissions = super::dublin_core::omissions(source, Flavour::Simple);
    Ok(Export {
        remarks: remark.into_iter().chain(omissions).collect(),
        ..xml.finish().into()
    })
}
