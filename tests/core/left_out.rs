//! Rows that reading takes for no records, and getting them back.

use hubcheck::work::{
    Saved,
    edit::Action,
    sheet::{self, ReadOptions, RowNumber},
    view,
};

use crate::fixtures::{LIBRARY, exported_text, open, read};

fn left_out(first_row: &str) -> Vec<String> {
    let sheet = read(format!(
        "Title,Description,Date\n{first_row}\nBarn,A red barn,1900\n"
    ));
    view::left_out(&sheet)
        .into_iter()
        .map(|row| row.why)
        .collect()
}

#[test]
fn a_record_that_only_sounds_like_an_order_stays() {
    for record in [
        "List of herds,Name of each owner in the county,1911",
        "Required reading,What the teacher set,",
        "Please come home,A postcard,",
        "Example of beadwork,Use of porcupine quills,1890",
    ] {
        assert_eq!(left_out(record), [""; 0], "{record}");
    }
}

#[test]
fn instructions_and_element_names_are_left_out() {
    assert_eq!(
        left_out("Enter a short title,Describe the item,YYYY-MM-DD"),
        ["instructions"]
    );
    assert_eq!(
        left_out("dc:title,dc:description,dcterms:created"),
        ["a second row of column names"]
    );
}

#[test]
fn one_step_puts_every_row_back() {
    let mut file = open(
        "dublin-core",
        "Our photographs,,,kept by Ann\nTitle,Creator,Date\nRequired,Optional,Optional\nBarn,Lee,1900\n",
    );
    let without = exported_text(&file, "csv");
    assert_eq!(
        file.act(Action::RestoreRows(None)).unwrap().as_deref(),
        Some("Put back 2 rows")
    );
    assert_eq!(
        exported_text(&file, "csv"),
        "Title,Creator,Date,\r\nOur photographs,,,kept by Ann\r\nRequired,Optional,Optional,\r\nBarn,Lee,1900,\r\n"
    );
    assert_eq!(view::left_out(file.sheet()), []);
    file.undo();
    assert_eq!(
        (
            exported_text(&file, "csv"),
            view::left_out(file.sheet()).len()
        ),
        (without, 2)
    );
}

#[test]
fn saved_work_keeps_a_row_that_it_edited_as_a_record() {
    let bytes = b"Title,Date\ndc:title,dc:date\nBarn,1900\n".to_vec();
    let unchecked = LIBRARY
        .open(
            "a.csv",
            bytes.clone(),
            &ReadOptions::default(),
            Some("dublin-core"),
        )
        .unwrap();
    let mut saved = Saved::new("id".to_owned(), &unchecked, ReadOptions::default());
    (saved.steps, saved.done) = (1, 1);
    let step =
        r#"{"label":"Edit A2","changes":[{"set":{"row":2,"column":0,"text":"Mill"}}]}"#.to_owned();
    let file = saved
        .resume(
            &LIBRARY,
            sheet::read(bytes, &saved.read_as).unwrap(),
            &[step],
        )
        .unwrap();
    let sheet = file.draft.sheet();
    assert_eq!(
        sheet
            .rows()
            .map(|row| sheet.number(row))
            .collect::<Vec<_>>(),
        [RowNumber(2), RowNumber(3)]
    );
}
