//! An OAI-PMH static repository: one file from which a hub can harvest.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::{Format, Section, Writer};
use crate::{
    crosswalk::{
        Value, Xml,
        dublin_core::{self, Flavour, OAI_DC, OAI_DC_SCHEMA, SCHEMA_INSTANCE},
    },
    export::{Export, Source},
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

fn write_record(xml: &mut Xml, identifier: &str, values: &[Value<'_>], today: &str) {
    xml.element("oai:record", &[], |xml| {
        xml.element("oai:header", &[], |xml| {
            xml.leaf("oai:identifier", &[], identifier);
            xml.leaf("oai:datestamp", &[], today);
        });
        xml.element("oai:metadata", &[], |xml| dublin_core::write(xml, values, Flavour::Simple));
    });
}

fn write(source: &Source<'_>) -> Result<Export, Error> {
    let (repository, mut records) = (&source.options.repository, source.records()?.peekable());
    let (host, today) = (repository.host()?, source.today.to_string());
    if records.peek().is_none() {
        return Err("A static repository needs at least one record.".into());
    }
    let mut uses: HashMap<String, u32> = HashMap::default();
    let mut identifier = |id: String| match *uses.entry(id.clone()).and_modify(|times| *times += 1).or_insert(1) {
        1 => format!("oai:{host}:{id}"),
        // No other identifier holds a slash, as that is encoded.
        times => format!("oai:{host}:{id}/{times}"),
    };
    let (mut xml, location) = (Xml::document(), format!("{NAMESPACE} {NAMESPACE}.xsd"));
    let oai = ("xmlns:oai", "http://www.openarchives.org/OAI/2.0/");
    xml.element(
        "Repository",
        &[("xmlns", NAMESPACE), oai, SCHEMA_INSTANCE, ("xsi:schemaLocation", &location)],
        |xml| {
            write_identity(xml, repository, &today);
            xml.element("ListRecords", &[("metadataPrefix", "oai_dc")], |xml| {
                records.for_each(|(_, values)| write_record(xml, &identifier(local_id(&values)), &values, &today));
            });
        },
    );
    Ok(xml.finish().into())
}
