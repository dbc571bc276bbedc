//! Which rows a sheet says are the pages of which item, and what follows from that for the check.

use hubcheck::work::{
    OpenFile,
    edit::{Action, Instruction},
    rules::Strength,
    sheet::{ColumnId, RowNumber},
    view::{self, Filter, Show},
};

use crate::fixtures::{
    LIBRARY, compound, follow, found, open, open_with, outline, rows_with, under,
};

fn items(sheet: &str) -> Vec<String> {
    outline(&open("dublin-core", sheet))
}

pub fn type_in(file: &mut OpenFile, row: u32, column: u16, text: &str) {
    file.act(Action::Type {
        row: RowNumber(row),
        column: ColumnId(column),
        cells: vec![vec![text.to_owned()]],
    })
    .unwrap();
}

const BUILDER: &str = "objectid,parentid,title,filename\nb2,b,Back,b2.jpg\nm,,Mill,m.jpg\nb,,Card,\nb1,b,Front,b1.jpg\n";

#[test]
fn a_column_of_parents_or_of_children_links_rows_wherever_they_stand() {
    assert_eq!(items(BUILDER), ["Card [Back | Front]", "Mill"]);
    let islandora = "id,parent_id,field_weight,title\n1,,,Book\n2,1,10,Last\n3,1,9,First\n";
    assert_eq!(items(islandora), ["Book [First | Last]"]);
    let bulkrax = "source_identifier,model,parents,children,title\n\
        c,Collection,,,Ranch life\nw,Work,c,p1|p2,Diary\np1,FileSet,,,One\np2,FileSet,,,Two\nx,Work,c,,Barn\np3,FileSet,c|w,,Three\n";
    assert_eq!(
        items(bulkrax),
        ["Ranch life", "Diary [One | Two | Three]", "Barn"]
    );
    assert_eq!(
        items("identifier,parent_1,title\na,a,Album\nb,a,Leaf\nc,c,Barn\n"),
        ["Album [Leaf]", "Barn"]
    );
}

#[test]
fn a_collection_has_items_and_a_chapters_pages_are_the_books() {
    let sheet = |top: &str, middle: &str| {
        format!("id,parent_id,field_model,title\n1,,{top},Top\n2,1,{middle},Middle\n3,2,,Leaf\n")
    };
    assert_eq!(
        items(&sheet("Newspaper", "Publication Issue")),
        ["Top", "Middle [Leaf]"]
    );
    assert_eq!(
        items(&sheet("Collection", "Collection")),
        ["Top", "Middle", "Leaf"]
    );
    assert_eq!(items(&sheet("", "")), ["Top", "Middle [Leaf]"]);
    assert_eq!(
        items(&sheet("Paged Content", "Chapter")),
        ["Top [Middle | Leaf]"]
    );
    assert_eq!(
        items("id,parent,title\n1,,Lee Family Papers\n2,1,Barn\n"),
        ["Lee Family Papers", "Barn"]
    );
    assert_eq!(
        items("id,parent,title\n1,,Series 2: Farms\n2,1,Barn\n"),
        ["Series 2: Farms", "Barn"]
    );
    assert_eq!(
        items("id,parent,title\n1,,Discharge papers\n2,1,Front\n3,1,A seal\n"),
        ["Discharge papers [Front | A seal]"]
    );
    assert_eq!(
        items("id,parent,title,type\n1,,Ranch life,Collection\n2,1,Barn,Image\n"),
        ["Ranch life", "Barn"]
    );
}

#[test]
fn a_parent_that_is_not_there_is_found_and_can_be_typed_over() {
    let mut file = open("dublin-core", BUILDER.replace("b1,b,", "b1,B-,"));
    let said = "parentid \"B-\" names no item in this sheet, so this row is not treated as a page. \
                Correct the cell, or empty it.";
    assert_eq!(found(&file, "missing-parent"), [(Some(5), said.to_owned())]);
    type_in(&mut file, 5, 1, "b");
    assert_eq!(
        (compound(&file), rows_with(&file, "missing-parent")),
        (vec![(4, vec![2, 5])], vec![])
    );
}

#[test]
fn a_collection_that_the_repository_has_already_is_no_missing_parent() {
    for sheet in [
        "source_identifier,parents,title\na,c1,Barn\nb,c2,Mill\n",
        "id,parent_id,title\na,c1,Barn\nb,c1,Mill\n",
        "id,parent_id,title\na,c1,Diary\nb,a,Leaf\nc,c1,Mill\nd,,Dam\n",
        "id,parent,title\n1,Ann Lee,Bo Lee\n2,,Mill\n",
    ] {
        assert_eq!(
            rows_with(&open("dublin-core", sheet), "missing-parent"),
            [0; 0],
            "{sheet}"
        );
    }
}

#[test]
fn many_absent_parents_are_no_collections_and_an_absent_child_is_a_gap() {
    let rows: String = (1..=5)
        .map(|number| format!("p{number},w{number},Leaf {number}\n"))
        .collect();
    assert_eq!(
        rows_with(
            &open("dublin-core", format!("id,parent_id,title\n{rows}")),
            "missing-parent"
        )
        .len(),
        5
    );
    let sheet = "source_identifier,model,title,children\nc,Collection,Cards,w|x\nw,Image,Card,b|f\nb,Image,Back,\n";
    let said = "children names \"f\", but the sheet has no such row. \
                Add the missing row, or remove the name.";
    assert_eq!(
        found(&open("dublin-core", sheet), "page-gap"),
        [(Some(3), said.to_owned())]
    );
}

#[test]
fn rows_in_a_circle_stay_items() {
    let file = open(
        "dublin-core",
        "id,parent_id,title\n1,2,A\n2,3,B\n3,1,C\n4,4,D\n5,,E\n",
    );
    assert_eq!(
        (rows_with(&file, "parent-cycle"), file.tally().pages),
        (vec![2, 3, 4, 5], 0)
    );
}

#[test]
fn a_gap_is_found_in_numbers_titles_or_names_but_not_in_a_habit() {
    let gaps = |pages: &[&str]| {
        let rows: String = (2..)
            .zip(pages)
            .map(|(id, cells)| format!("{id},1,{cells}\n"))
            .collect();
        rows_with(
            &open(
                "dublin-core",
                format!("id,parent_id,field_weight,title,file\n1,,,Diary,\n{rows}"),
            ),
            "page-gap",
        )
    };
    assert_eq!(gaps(&["1,A,", "3,B,"]), [4]);
    assert_eq!(gaps(&["1,A,", "2,B,", "2,C,"]), [5]);
    assert_eq!(gaps(&[",Page 1,", ",Page 2,", ",Page 5,"]), [5]);
    assert_eq!(gaps(&[",A,d_p1.jpg", ",B,d_p2.jpg", ",C,d_p4.jpg"]), [5]);
    assert_eq!(gaps(&[",Page 1,", ",Pages 2-3,", ",Page 5,"]), [5]);
    assert_eq!(gaps(&[",Page 1,", ",Pages 2-5,", ",Page 6,"]), [0; 0]);
    for sound in [
        &["10,A,", "20,B,", "40,C,"][..],
        &[",Page 1,", ",Page 3,", ",Page 5,"],
        &[",Page 1,", ",Map,", ",Page 3,"],
    ] {
        assert_eq!(gaps(sound), [0; 0], "{sound:?}");
    }
}

#[test]
fn pages_that_follow_their_item_are_known_by_their_form() {
    let import = "Title\tDate\tRights\tCreator\tFile Name\nDiary\t1900\tOurs\tLee\t\nA map\t\t\t\ta.jpg\nA list\t\t\t\tb.jpg";
    assert_eq!(items(import), ["Diary [A map | A list]"]);
    let monograph = "CDM_LVL\tCDM_LVL_NAME\tTitle\tFile Name\n\t\tDiary\t\n1\tSpring\tMay\ta.jpg\n1\tFall\tOctober\tb.jpg";
    assert_eq!(items(monograph), ["Diary [May | October]"]);
    assert_eq!(
        items("Title,File\nMill,m.jpg\nCard,\nFront,a.jpg\nBack,b.jpg\nDam,d.jpg\n"),
        ["Mill", "Card [Front | Back]", "Dam"]
    );
    assert_eq!(
        items("Title,Identifier,File\nDiary,ms1,\nDiary [all],ms1_001,a.pdf\n"),
        ["Diary [Diary [all]]"]
    );
    assert_eq!(
        items("Title,Child\nMill,\nGuide,\nB,02\nA,01\n"),
        ["Mill", "Guide [A | B]"]
    );
    assert_eq!(
        items("Level,Title\nObject,Album\nComponent,Leaf\nObject,Mill\n"),
        ["Album [Leaf]", "Mill"]
    );
}

#[test]
fn a_record_that_only_lacks_its_file_has_no_pages() {
    for sheet in [
        "Title\tDate\tFile Name\nMill\t1900\t\nBarn\t1901\ta.jpg\nDam\t1902\tb.jpg",
        "Title,Identifier,File\nLee papers,ms1,\nBarn,ms1_001,a.jpg\nMill,ms1_002,b.jpg\n",
        "Title,Identifier,File\nBarn,1,\nBarn at dusk,10,a.jpg\n",
        "Title,File\nPage 1,\nPage 2,b.jpg\nPage 3,c.jpg\n",
        "Title,Child\nPortrait,Ann Lee\nPicnic,\nPony,Bo Lee\n",
    ] {
        assert_eq!(open("dublin-core", sheet).tally().pages, 0, "{sheet}");
    }
}

pub const EXPORT: &str = "Title\tDate\tCreator\tCONTENTdm number\tCONTENTdm file name\n\
    Mill\t1900\tLee\t1\t1.jp2\nPage 2\t\t\t2\t2.jp2\nPage 1\t\t\t3\t3.jp2\nZebra album\t1901\tLee\t4\t4.cpd\n\
    Front\t1902\tLee\t5\t5.jp2\n";

#[test]
fn in_an_export_a_sparse_row_above_the_first_page_is_an_item() {
    let export = |first: &str| {
        let header = "Title\tDate\tCreator\tSubject\tCONTENTdm number\tCONTENTdm file name";
        items(&format!(
            "{header}\n{first}\t\t\t\t1\t1.jp2\nPage 1\t\t\t\t2\t2.jp2\nA map\t\t\t\t3\t3.jp2\nDiary\t1901\tLee\tFarms\t4\t4.cpd\n"
        ))
    };
    assert_eq!(
        export("Barn on Elk Creek"),
        ["Barn on Elk Creek", "Diary [Page 1 | A map]"]
    );
    assert_eq!(export("Cover"), ["Diary [Cover | Page 1 | A map]"]);
}

#[test]
fn filling_down_passes_over_pages_and_stays_within_an_item() {
    let mut file = open(
        "dublin-core",
        "id,parent_id,Title,Note\n1,,A,x\n2,1,a,\n3,1,b,y\n4,1,c,\n5,,B,\n6,5,d,\n",
    );
    follow(
        &mut file,
        Instruction::FillDown {
            column: "Note".into(),
        },
    );
    assert_eq!(under(&file, "Note"), ["x", "", "y", "y", "x", ""]);
}

#[test]
fn an_item_that_loses_a_page_has_them_counted_again_until_that_is_taken_back() {
    let sheet = |extent: &str| {
        format!("id,parent_id,Title,Format-Extent\n1,,Diary,{extent}\n2,1,a,\n3,1,b,\n4,1,c,\n")
    };
    for (before, after) in [
        ("900 bytes; 3 pages", "2 pages"),
        ("108 pages", "108 pages"),
    ] {
        let mut file = open("big-sky", sheet(before));
        file.act(Action::DeleteRows(vec![RowNumber(4)])).unwrap();
        assert_eq!(under(&file, "Format-Extent")[0], after);
        file.act(Action::TakeBack(0)).unwrap();
        assert_eq!(
            (
                under(&file, "Format-Extent")[0].as_str(),
                file.tally().pages
            ),
            (before, 3)
        );
    }
}

#[test]
fn neither_a_sort_nor_an_edit_nor_an_undo_changes_the_links() {
    let mut file = open("dublin-core", EXPORT);
    let sort = |backwards| Instruction::Sort {
        column: "Title".into(),
        backwards,
    };
    follow(&mut file, sort(false));
    assert_eq!(
        outline(&file),
        ["Front", "Mill", "Zebra album [Page 2 | Page 1]"]
    );
    follow(&mut file, sort(true));
    ["A long view of the mill", "1903", "Kim"]
        .iter()
        .zip(0..)
        .for_each(|(text, at)| type_in(&mut file, 2, at, text));
    assert_eq!(
        outline(&file),
        [
            "Zebra album [A long view of the mill | Page 1]",
            "Mill",
            "Front"
        ]
    );
    while file.undo().is_some() {}
    assert_eq!(
        outline(&file),
        ["Mill", "Zebra album [Page 2 | Page 1]", "Front"]
    );

    file.act(Action::NoPages).unwrap();
    follow(&mut file, sort(false));
    assert_eq!(file.tally().pages, 0);
}

#[test]
fn an_item_is_deleted_with_its_pages() {
    let mut file = open("dublin-core", BUILDER);
    assert_eq!(
        file.act(Action::DeleteRows(vec![RowNumber(4)]))
            .unwrap()
            .unwrap(),
        "Delete row 4 and its 2 pages"
    );
    assert_eq!(outline(&file), ["Mill"]);
    file.act(Action::TakeBack(0)).unwrap();
    assert_eq!(outline(&file), ["Card [Back | Front]", "Mill"]);
}

fn under_own_rules(for_pages: &str, sheet: &str) -> OpenFile {
    let mut library = LIBRARY.clone();
    let profile = format!(
        "version = 1\nid = 'own'\nname = 'Own'\n\
         [[field]]\nname = 'Title'\ndc = 'title'\nobligation = 'required'\n{for_pages}\n\
         [[field]]\nname = 'Date'\nobligation = 'required'\n\
         [[field]]\nname = 'File Name'\nkind = 'file-name'\nobligation = 'required'\n"
    );
    library.profiles.add(&profile).unwrap();
    open_with(&library, "own", sheet)
}

const OWN: &str = "Title,Date,File Name,Item Group,Page in Item\nCard,1900,,x,\n,,a.jpg,x,1\nBack,,,x,2\nMill,1901,m.jpg,,\n";

#[test]
fn a_page_needs_its_file_and_what_the_profile_says_and_its_item_needs_no_file() {
    assert_eq!(found(&under_own_rules("", OWN), "required").len(), 1);
    let file = under_own_rules("for_pages = 'required'", OWN);
    let said = found(&file, "required");
    assert!(
        matches!(&said[..], [(Some(3), title), (Some(4), name)]
        if title.starts_with("Title is empty, and every page needs it") && name.starts_with("File Name")),
        "{said:?}"
    );
}

#[test]
fn the_verdict_counts_items_and_one_is_ready_only_with_its_pages() {
    let mut file = under_own_rules("", OWN);
    assert_eq!(
        file.tally().verdict(),
        "2 items with 2 pages: 1 ready, 1 needs work"
    );
    let report = file.report();
    assert_eq!(
        (
            report.records,
            report.pages,
            report.ready,
            report.ready_items
        ),
        (4, 2, 3, Some(1))
    );
    let with_errors = Filter {
        show: Show::With(hubcheck::Severity::Error),
        ..Filter::default()
    };
    let listed = view::rows(file.checked(), &with_errors, 0, 10).rows;
    assert_eq!(
        (
            listed.len(),
            listed[0].number.0,
            listed[0].pages.unwrap().found
        ),
        (1, 2, 1)
    );
    assert_eq!(
        view::page_rows(file.checked(), RowNumber(2), &with_errors)[0]
            .number
            .0,
        4
    );
    type_in(&mut file, 4, 2, "b.jpg");
    assert_eq!(file.tally().verdict(), "2 items with 2 pages: 2 ready");
}

#[test]
fn an_item_takes_its_formats_and_its_number_of_pages_from_its_pages() {
    let sheet = |second: &str| {
        format!("objectid,parentid,Title,File Name\nd,,Diary,\n1,d,One,a.jpg\n2,d,Two,{second}\n")
    };
    let guessed = |profile: &str, second: &str| {
        let mut file = open(profile, sheet(second));
        file.take_guesses(Strength::Suggestion);
        file
    };
    assert_eq!(
        under(&guessed("big-sky", "b.pdf"), "Digital Format"),
        ["image/jpeg; application/pdf", "", ""]
    );
    assert_eq!(
        under(&guessed("western-waters", "b.jpg"), "Number of Pages"),
        ["2", "", ""]
    );
    // A PDF can have any number.
    assert!(
        !guessed("western-waters", "b.pdf")
            .sheet()
            .header()
            .contains(&"Number of Pages".to_owned())
    );
}

#[test]
fn a_missing_column_holds_back_the_item_and_not_its_sound_pages() {
    let file = open(
        "big-sky",
        "id,parent_id,Title,File Name\n1,,Diary,\n2,1,Page 1,a.jpg\n3,1,Page 2,b.jpg\n",
    );
    assert_eq!(
        file.checked().findings.tally.verdict(),
        "1 item with 2 pages: 0 ready, 1 needs work"
    );
    assert!(file.checked().findings.tally.blocked);
    let pages = view::page_rows(file.checked(), RowNumber(2), &Filter::default());
    assert_eq!(
        pages.iter().map(|page| page.ready).collect::<Vec<_>>(),
        [true, true]
    );
}
