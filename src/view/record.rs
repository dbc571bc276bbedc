//! One record: its cells, and what becomes of it elsewhere.

use serde::{Deserialize, Serialize};

use super::Remark;
use crate::{
    check::Submission,
    crosswalk::{
        Value, dpla,
        dublin_core::{self, Flavour, prefixed},
        marc,
    },
    export::xml::Xml,
    profile::{DcTerm, Field, FieldId, Kind, Profile},
    sheet::{ColumnId, RowId, RowNumber},
    spelling::{is_blank, squeeze},
    vocabulary::rights,
    wording::excerpt,
};

/// A preview shows the start of a whole book's text, not all of it.
const LONGEST_SHOWN: usize = 1200;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CellView {
    pub column: ColumnId,
    pub field: Option<FieldId>,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DcLine {
    /// The element, or why there is none.
    pub element: String,
    pub text: String,
    /// The column's name and letters.
    pub source: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DcView {
    pub lines: Vec<DcLine>,
    pub left_out: Vec<DcLine>,
    pub xml: String,
}

/// A value under this profile's mapping and under the one that it is compared with: the term, and the text.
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
    pub cells: Vec<CellView>,
    pub remarks: Vec<Remark>,
    /// Simple, then qualified.
    pub dublin_core: [DcView; 2],
    /// Each public field's name and values.
    pub public: Vec<(String, Vec<String>)>,
    pub dpla: dpla::Outcome,
    pub marc: Option<marc::Record>,
    pub compared: Vec<MappingPair>,
}

/// Rights as a visitor reads them: a statement by its name.
fn for_visitor(value: &Value<'_>) -> String {
    let mut text = value.text.clone();
    let addresses = if value.field.kind == Kind::Rights || value.field.dc.starts_with("rights") {
        rights::addresses(&text)
    } else {
        Vec::new()
    };
    for (address, statement) in addresses.iter().rev().filter_map(|address| Some((address, address.statement?))) {
        let is_named = rights::named_in(&value.text.replace(&value.text[address.range.clone()], " "))
            .is_some_and(|(named, _)| named == statement);
        text.replace_range(address.range.clone(), &if is_named { String::new() } else { statement.name() });
    }
    excerpt(&squeeze(&prefixed(value.field, &text.replace("()", ""))), LONGEST_SHOWN)
}

impl Submission {
    fn dc_view(&self, row: RowId, values: &[Value<'_>], flavour: Flavour) -> DcView {
        let line = |element: &str, text: &str, column| DcLine {
            element: element.to_owned(),
            text: excerpt(text, LONGEST_SHOWN),
            source: format!("{} ({column})", self.sheet.name(column).trim()),
        };
        let (mut view, mut xml) = (DcView::default(), Xml::default());
        for value in values {
            match dublin_core::element(value.field, flavour)
                .map(|element| line(&element, &prefixed(value.field, &value.text), value.column))
            {
                Ok(own)
                    if view.lines.iter().any(|other| (&other.element, &other.text) == (&own.element, &own.text)) =>
                {
                    view.left_out.push(line("Said already by another column", &value.text, value.column));
                }
                Ok(own) => view.lines.push(own),
                Err(why) => view.left_out.push(line(why, &value.text, value.column)),
            }
        }
        let is_unused = |column: ColumnId| {
            values.iter().all(|value| value.column != column) && self.context.columns.field(column).is_none()
        };
        let unused = self.sheet.row(row).cells().filter(|(column, text)| !is_blank(text) && is_unused(*column));
        view.left_out.extend(unused.map(|(column, text)| line("Not in the guideline", text, column)));
        dublin_core::write(&mut xml, values, flavour);
        DcView { xml: xml.finish(), ..view }
    }

    /// `other` is the profile that this one's `compare_with` names.
    pub fn record_view(&self, number: RowNumber, other: Option<&Profile>) -> Option<RecordView> {
        let row = self.sheet.find(number).filter(|row| self.sheet.has(*row))?;
        let values = self.values(row);
        let public = values.chunk_by(|a, b| a.id == b.id).filter(|same| same[0].field.public);
        let pair = |value: &Value<'_>| {
            let side = |field: &Field| {
                let term =
                    DcTerm::parse(&field.dc).ok().flatten().map_or("(left out)".to_owned(), |term| term.to_string());
                (term, excerpt(&prefixed(field, &value.text), LONGEST_SHOWN))
            };
            let theirs = other?.field(other?.find(&value.field.name)?);
            Some(MappingPair { field: value.field.name.clone(), sides: [side(value.field), side(theirs)] })
        };
        let cell = |column| CellView {
            column,
            field: self.context.columns.field(column),
            text: self.sheet.text(row, column).to_owned(),
        };
        Some(RecordView {
            number,
            title: self.title(row),
            ready: self.is_ready(row),
            is_page: self.pages.contains_key(&row),
            cells: self.sheet.columns().map(cell).collect(),
            remarks: self.remarks(row),
            dublin_core: [Flavour::Simple, Flavour::Qualified].map(|flavour| self.dc_view(row, &values, flavour)),
            public: public.map(|same| (same[0].field.name.clone(), same.iter().map(for_visitor).collect())).collect(),
            dpla: dpla::outcome(&values),
            marc: self.profile().has_marc().then(|| marc::record(&values, self.context.today)),
            compared: values.iter().filter_map(pair).collect(),
        })
    }
}
