//! One record: its cells, and what becomes of it elsewhere.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};

use super::{
    Earlier, Idea, ItemView, Remark, Scan, changes::earlier_texts, ideas::ideas, items::item_view,
    media::scans, rows::title,
};
use crate::{
    check::Checked,
    columns::{Mark, Records},
    crosswalk::{
        Value, Xml, addresses_in, dpla,
        dublin_core::{self, Flavour},
        marc, mods, values_of, values_of_item,
    },
    edit::Draft,
    profile::{DcTerm, Field, FieldId, Profile},
    sheet::{ColumnId, Origin, RowId, RowNumber},
    text::{is_blank, squeeze, wording::excerpt},
    value::{self, Kind, rights},
};

/// A preview cuts a value to this length, since a cell can hold the text of a whole book.
const LONGEST_SHOWN: usize = 1200;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CellView {
    pub column: ColumnId,
    pub field: Option<FieldId>,
    pub text: String,
    /// Its values one by one, if its field takes several or it has several.
    pub values: Option<Vec<String>>,
    /// What it held before each change, oldest first.
    pub earlier: Vec<Earlier>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DcLine {
    /// The element, or why there is none.
    pub element: String,
    pub text: String,
    pub language: Option<String>,
    /// The column's name and letters.
    pub source: String,
    pub is_changed: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DcView {
    pub lines: Vec<DcLine>,
    pub left_out: Vec<DcLine>,
    pub xml: String,
}

/// One value as two profiles map it: this one, and the one that it is compared with. Each side has
/// the term and the text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MappingPair {
    pub field: String,
    pub sides: [(String, String); 2],
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RecordView {
    pub number: RowNumber,
    pub title: Option<String>,
    pub ready: bool,
    pub is_page: bool,
    /// The item that the record describes or is a page of, if that item has pages.
    pub item: Option<ItemView>,
    pub origin: Option<Origin>,
    pub scans: Vec<Scan>,
    /// The records before and after it.
    pub neighbours: [Option<RowNumber>; 2],
    pub cells: Vec<CellView>,
    pub remarks: Vec<Remark>,
    pub ideas: Vec<Idea>,
    /// The record as simple Dublin Core, and as qualified Dublin Core.
    pub dublin_core: [DcView; 2],
    /// Each public field's name and values.
    pub public: Vec<(String, Vec<String>)>,
    pub dpla: dpla::Outcome,
    pub mods: String,
    pub marc: Option<marc::Record>,
    pub compared: Vec<MappingPair>,
}

/// The text with each rights statement's address replaced by its name, or dropped if the text
/// already has that name.
fn rights_in_words(text: &str) -> String {
    rights::without_addresses(text, &rights::addresses(text), |address| {
        let Some(statement) = address.statement else {
            return address.written.to_owned();
        };
        let is_named = rights::named_in(&text.replace(address.written, " "))
            .is_some_and(|named| named.statement == statement);
        if is_named {
            String::new()
        } else {
            statement.name()
        }
    })
}

fn for_visitor(value: &Value<'_>) -> String {
    let is_rights = value.field.kind == Kind::Rights || value.field.dc.starts_with("rights");
    let text = if is_rights {
        rights_in_words(&value.text)
    } else {
        value.text.clone()
    };
    excerpt(
        &squeeze(&value.with_text(&text.replace("()", "")).prefixed()),
        LONGEST_SHOWN,
    )
}

fn dc_view(
    records: Records<'_>,
    draft: &Draft,
    row: RowId,
    values: &[Value<'_>],
    flavour: Flavour,
) -> DcView {
    let line = |element: &str, text: &str, column| DcLine {
        element: element.to_owned(),
        text: excerpt(text, LONGEST_SHOWN),
        language: None,
        source: format!("{} ({column})", records.sheet.name(column).trim()),
        is_changed: draft.is_changed(row, column),
    };
    let (mut lines, mut left_out, mut said) = (Vec::new(), Vec::new(), HashSet::default());
    for value in values {
        let element = dublin_core::element(value.field, flavour);
        match &element {
            Ok(element)
                if !said.insert((
                    element.clone(),
                    value.prefixed(),
                    value.language,
                    value.address,
                )) =>
            {
                left_out.push(line(
                    "Another column has the same value",
                    &value.text,
                    value.column,
                ));
                continue;
            }
            Ok(element) => lines.push(DcLine {
                language: value.xml_language(),
                ..line(element, &value.prefixed(), value.column)
            }),
            Err(why) => left_out.push(line(why, &value.text, value.column)),
        }
        if let Some((address, column)) = value
            .address
            .zip(records.columns.marks_of(value.column, Mark::Address))
        {
            match element
                .ok()
                .filter(|_| dublin_core::carries_addresses(records.profile, value.field, flavour))
            {
                Some(element) => lines.push(line(&element, address, column)),
                None => left_out.push(line(
                    "This format has no place for an authority address",
                    address,
                    column,
                )),
            }
        }
    }
    for (column, text) in records
        .sheet
        .row(row)
        .cells()
        .filter(|(_, text)| !is_blank(text))
    {
        let why = match records
            .columns
            .pairs
            .iter()
            .find(|pair| pair.marks == column)
        {
            Some(pair)
                if pair.mark == Mark::Language
                    || addresses_in(&records.get(row), pair.values).is_some() =>
            {
                continue;
            }
            Some(_) => "Not clear which address goes with which value",
            None if records.field_of(column).is_some()
                || values.iter().any(|value| value.column == column) =>
            {
                continue;
            }
            None if records.items.is_linking(column) => "Links pages to their item",
            None => "Not in the guideline",
        };
        left_out.push(line(why, text, column));
    }
    let mut xml = Xml::fragment();
    dublin_core::write(&mut xml, records.profile, values, flavour);
    DcView {
        lines,
        left_out,
        xml: String::from_utf8_lossy(&xml.finish()).into_owned(),
    }
}

fn mods_xml(profile: &Profile, values: &[Value<'_>], pages: &[Vec<Value<'_>>]) -> String {
    let mut xml = Xml::fragment();
    mods::Paths::of(profile).write(&mut xml, values, pages, &mods::NAMESPACES);
    String::from_utf8_lossy(&xml.finish()).into_owned()
}

fn mapping_pair(value: &Value<'_>, other: &Profile) -> Option<MappingPair> {
    let side = |field: &Field| {
        let term = DcTerm::parse(&field.dc)
            .ok()
            .flatten()
            .map_or("(left out)".to_owned(), |term| term.to_string());
        (
            term,
            excerpt(
                &Value {
                    field,
                    text: value.text.clone(),
                    ..*value
                }
                .prefixed(),
                LONGEST_SHOWN,
            ),
        )
    };
    let theirs = other.field(other.find(&value.field.name)?);
    Some(MappingPair {
        field: value.field.name.clone(),
        sides: [side(value.field), side(theirs)],
    })
}

fn cell_view(checked: Checked<'_>, draft: &Draft, row: RowId, column: ColumnId) -> CellView {
    let (records, field) = (checked.records, checked.records.field_of(column));
    let (text, kind) = (
        records.sheet.text(row, column),
        field.map_or(Kind::Text, |field| field.kind),
    );
    let values: Vec<String> = value::values(text, kind).map(str::to_owned).collect();
    let takes_several =
        values.len() > 1 || field.is_some_and(|field| field.repeatable && !kind.is_prose());
    CellView {
        column,
        field: records.columns.field(column),
        text: text.to_owned(),
        values: takes_several.then_some(values),
        earlier: earlier_texts(checked, draft, row, column),
    }
}

/// Everything that the page shows of one record. `other` is the profile named by this profile's
/// `compare_with`.
pub fn record(
    checked: Checked<'_>,
    draft: &Draft,
    number: RowNumber,
    other: Option<&Profile>,
) -> Option<RecordView> {
    let (records, sheet) = (checked.records, checked.records.sheet);
    let row = sheet.find(number).filter(|row| sheet.has(*row))?;
    let public_pages = records
        .items
        .pages_of(row)
        .iter()
        .filter(|page| !checked.is_withheld(**page));
    let pages: Vec<_> = public_pages
        .map(|page| values_of(&records.get(*page)))
        .collect();
    let (values, context) = (
        values_of_item(&records.get(row), &pages),
        &checked.findings.rulebook.context,
    );
    let public = values
        .chunk_by(|a, b| a.id == b.id)
        .filter(|of_field| of_field[0].field.public);
    Some(RecordView {
        number,
        title: title(records, row),
        ready: checked.is_ready(row),
        is_page: records.is_page(row),
        item: item_view(checked, row),
        scans: scans(checked, row),
        neighbours: records
            .neighbours(row)
            .map(|other| Some(sheet.number(other?))),
        origin: sheet.origin(row),
        cells: sheet
            .columns()
            .map(|column| cell_view(checked, draft, row, column))
            .collect(),
        remarks: Remark::all_in(checked, row),
        ideas: ideas(checked, row),
        dublin_core: [Flavour::Simple, Flavour::Qualified]
            .map(|flavour| dc_view(records, draft, row, &values, flavour)),
        public: public
            .map(|of_field| {
                (
                    of_field[0].field.name.clone(),
                    of_field.iter().map(for_visitor).collect(),
                )
            })
            .collect(),
        dpla: dpla::outcome(records.profile, &values, &pages),
        mods: mods_xml(records.profile, &values, &pages),
        marc: records
            .profile
            .has_marc()
            .then(|| marc::record(&values, context.today, &context.lists)),
        compared: values
            .iter()
            .filter_map(|value| mapping_pair(value, other?))
            .collect(),
    })
}
