//! An OAI-PMH static repository: one file from which a hub can harvest.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use super::xml::Xml;
use crate::{
    Error,
    check::Submission,
    crosswalk::{
        Value,
        dublin_core::{self, Flavour, OAI_DC, OAI_DC_SCHEMA},
    },
    sheet::RowId,
    spelling::{is_blank, stable_hash},
};

const NAMESPACE: &str = "http://www.openarchives.org/OAI/2.0/static-repository";

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Repository {
    pub name: String,
    pub base_url: String,
    pub contact: String,
}

impl Repository {
    /// The base URL's host, which is the namespace of the identifiers.
    fn host(&self) -> Result<&str, Error> {
        let address = self.base_url.strip_prefix("https://").or(self.base_url.strip_prefix("http://"));
        let host = address.and_then(|rest| rest.split(['/', ':', '?']).next());
        let is_host = |host: &&str| {
            host.contains('.') && host.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".-".contains(&byte))
        };
        let is_email = self
            .contact
            .split_once('@')
            .is_some_and(|(user, host)| !user.is_empty() && host.trim_matches('.').contains('.'));
        match host.filter(is_host).filter(|_| !self.base_url.contains(char::is_whitespace)) {
            _ if is_blank(&self.name) => Err("A static repository needs a name.".into()),
            None => Err("A static repository needs its base URL, such as https://example.org/oai/photos.xml.".into()),
            Some(_) if !is_email || self.contact.contains(char::is_whitespace) => {
                Err("A static repository needs an e-mail address as its contact.".into())
            }
            Some(host) => Ok(host),
        }
    }
}

/// From a unique field where the record has one, so that it outlives edits and sorting; else from the content.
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
            stable_hash(&values.iter().map(|value| value.text.as_str()).collect::<Vec<_>>().join("\n"))
        ),
    }
}

pub(super) fn repository(submission: &Submission, rows: &[RowId], about: &Repository) -> Result<Vec<u8>, Error> {
    let (host, today) = (about.host()?, submission.context.today.to_string());
    if rows.is_empty() {
        return Err("A static repository needs at least one record.".into());
    }
    let mut xml = Xml::document();
    let namespaces = [
        ("xmlns", NAMESPACE),
        ("xmlns:oai", "http://www.openarchives.org/OAI/2.0/"),
        ("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance"),
    ];
    xml.open(
        "Repository",
        &[&namespaces[..], &[("xsi:schemaLocation", &format!("{NAMESPACE} {NAMESPACE}.xsd"))]].concat(),
    );
    xml.open("Identify", &[]);
    for (name, text) in [
        ("oai:repositoryName", about.name.as_str()),
        ("oai:baseURL", &about.base_url),
        ("oai:protocolVersion", "2.0"),
        ("oai:adminEmail", &about.contact),
        ("oai:earliestDatestamp", &today),
        ("oai:deletedRecord", "no"),
        ("oai:granularity", "YYYY-MM-DD"),
    ] {
        xml.leaf(name, &[], text);
    }
    xml.close();
    xml.open("ListMetadataFormats", &[]);
    xml.open("oai:metadataFormat", &[]);
    for (name, text) in
        [("oai:metadataPrefix", "oai_dc"), ("oai:schema", OAI_DC_SCHEMA), ("oai:metadataNamespace", OAI_DC)]
    {
        xml.leaf(name, &[], text);
    }
    xml.close();
    xml.close();

    xml.open("ListRecords", &[("metadataPrefix", "oai_dc")]);
    let (mut used, mut repeats) = (HashSet::default(), foldhash::HashMap::default());
    for row in rows {
        let values = submission.values(*row);
        let mut id = local_id(&values);
        if !used.insert(id.clone()) {
            // No other identifier holds a slash, as that is encoded.
            id = format!("{id}/{}", repeats.entry(id.clone()).and_modify(|times| *times += 1).or_insert(2_u32));
        }
        xml.open("oai:record", &[]);
        xml.open("oai:header", &[]);
        xml.leaf("oai:identifier", &[], &format!("oai:{host}:{id}"));
        xml.leaf("oai:datestamp", &[], &today);
        xml.close();
        xml.open("oai:metadata", &[]);
        dublin_core::write(&mut xml, &values, Flavour::Simple);
        xml.close();
        xml.close();
    }
    Ok(xml.finish().into_bytes())
}
