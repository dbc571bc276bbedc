//! Offers to make one item of several rows or files, and grouping, ungrouping and reordering by
//! hand.

use hubcheck::work::{
    OpenFile,
    edit::{Action, Instruction, Recipe, Stage},
    sheet::RowNumber,
    view::{Way, decided, handing_in, offer_views},
};

use crate::{
    fixtures::{cells, exported, exported_text, follow, open, outline, rows_with, under},
    items::{EXPORT, type_in},
};

/// Each offer's heading and its pages, with a question mark if it is not ticked.
pub fn offered(file: &OpenFile) -> Vec<String> {
    let line = |offer: hubcheck::work::view::OfferView| {
        let pages: Vec<String> = offer.pages.into_iter().map(|page| page.name).collect();
        format!(
            "{}{} [{}]",
            offer.heading,
            if offer.is_likely { "" } else { "?" },
            pages.join(" | ")
        )
    };
    offer_views(file.checked()).into_iter().map(line).collect()
}

fn grouped(profile: &str, sheet: &str) -> OpenFile {
    let mut file = open(profile, sheet);
    follow(&mut file, Instruction::GroupPages { doubtful: false });
    file
}

fn act(file: &mut OpenFile, action: Action) {
    file.act(action).unwrap().expect("something changes");
}

#[test]
fn a_sheet_of_single_items_has_no_offer_and_no_step_for_them() {
    let sheet = "Title,File Name\nBarn,photo_1.jpg\nMill,photo_2.jpg\nStore front,P001.jpg\nDam,P002.jpg\nKiln,k.tif; k.jpg\n";
    let file = open("dublin-core", sheet);
    assert_eq!(
        (offered(&file), Way::stages(Some(&file.way())).len()),
        (vec![], 6)
    );
}

#[test]
fn several_files_in_a_cell_become_the_pages_of_their_row() {
    let sheet = "Title,Date Original,File Name\nCard,1900,\"card_front.jpg,card_back.jpg\"\nTalk,1970,a.mp3; a.pdf\n";
    let file = grouped("big-sky", sheet);
    assert_eq!(
        outline(&file),
        ["Card [Front | Back]", "Talk [Part 1 | Part 2]"]
    );
    assert_eq!(
        under(&file, "File Name"),
        ["", "", "card_front.jpg", "card_back.jpg", "a.mp3", "a.pdf"]
    );
    assert_eq!(under(&file, "Date Original")[..3], ["1900", "1970", ""]);
}

#[test]
fn rows_that_share_a_document_title_get_an_item_with_what_they_have_in_common() {
    let sheet = "Identifier,Title,Document Title,Description,TGM Subject,Date of Original\n\
        r2,\"Report, page 2\",Dam report,A table.,Dams; Rivers,1940\nm,Mill,,A mill.,Mills,1900\n\
        r1,\"Report, page 1\",Dam report,A map.,Dams,1940\n";
    let file = grouped("western-waters", sheet);
    assert_eq!(
        outline(&file),
        ["Dam report [Report, page 1 | Report, page 2]", "Mill"]
    );
    assert_eq!(
        cells(file.sheet())[4],
        [
            "",
            "Dam report",
            "Dam report",
            "",
            "Dams; Rivers",
            "1940",
            "1",
            ""
        ]
    );
}

#[test]
fn titles_and_names_that_differ_by_a_page_or_a_side_are_offered() {
    let offers = |rows: &str| offered(&open("dublin-core", format!("Title,File Name\n{rows}")));
    assert_eq!(
        offers(
            "Album,\nMill,\nAlbum (page 2a),\nAlbum p. 10,\nAlbum: page 2 of 10,\nAlbum - front cover,\n"
        ),
        [
            "Album: 4 pages [Album - front cover | Album: page 2 of 10 | Album (page 2a) | Album p. 10]"
        ]
    );
    assert_eq!(
        offers("Letter page 1,\nLetter page 2,\nLetter page 1,\nLetter page 2,\n").len(),
        2
    );
    assert_eq!(
        offers("Lee house - back,\nLee house - front,\n"),
        ["Lee house: 2 pages? [Lee house - front | Lee house - back]"]
    );
    assert_eq!(
        offers("Card,c_back.jpg\nCard,c.jpg\n"),
        ["c: 2 pages [Card | Card]"]
    );
    assert_eq!(
        offers("A pony,al_p1.jpg\nA picnic,al_p2.jpg\n"),
        ["al: 2 pages? [A pony | A picnic]"]
    );
}

#[test]
fn offers_come_and_go_as_titles_and_names_are_edited() {
    let mut file = open(
        "dublin-core",
        "Title,File Name\nCard,c.jpg\nMill,m.jpg\nCard,d.jpg\n,Lee/1.jpg\n,Lee/2.jpg\n",
    );
    let mut after = |row, column, text| {
        type_in(&mut file, row, column, text);
        assert_eq!(
            rows_with(&file, "belong-together").len(),
            offered(&file).len()
        );
        offered(&file)
            .iter()
            .map(|offer| offer.split(" [").next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(after(4, 1, "C_back.jpg"), ["c: 2 pages", "Lee: 2 pages"]);
    assert_eq!(after(2, 1, "e.jpg"), ["Lee: 2 pages"]);
    // A described file shows that the folder is not one item.
    assert!(
        after(3, 1, "Lee/mill.jpg")
            .iter()
            .all(|offer| offer.ends_with('?'))
    );
    assert_eq!(
        after(3, 1, "m.jpg; n.jpg"),
        ["Mill: 2 pages", "Lee: 2 pages"]
    );
    assert_eq!(
        after(4, 0, "Card, page 2"),
        ["Card: 2 pages", "Mill: 2 pages", "Lee: 2 pages"]
    );
}

#[test]
fn files_are_listed_with_and_or_in_numbered_columns() {
    for sheet in [
        "Title,File Name\nA,a.jpg and b.jpg\n",
        "Title,File Name 1,File Name 2\nA,a.jpg,b.jpg\n",
        "title,file_1,file_2\nA,a.jpg,b.jpg\n",
    ] {
        assert_eq!(
            offered(&open("big-sky", sheet)),
            ["A: 2 pages [a.jpg | b.jpg]"],
            "{sheet}"
        );
    }
}

#[test]
fn documents_of_one_title_stay_apart_and_rows_dated_years_apart_are_not_ticked() {
    let sheet =
        "Document Title,Title\nLetter,Page 1\nLetter,Page 2\nLetter,Page 1\nLetter,Page 2\n";
    assert_eq!(
        outline(&grouped("western-waters", sheet)),
        ["Letter [Page 1 | Page 2]"; 2]
    );
    let offers = |second: &str| {
        offered(&open(
            "dublin-core",
            format!("Title,Date\nNews p. 1,1910-08-21\nNews p. 2,{second}\n"),
        ))
    };
    assert_eq!(offers("1911"), ["News: 2 pages [News p. 1 | News p. 2]"]);
    assert_eq!(
        offers("11/11/1918"),
        ["News: 2 pages? [News p. 1 | News p. 2]"]
    );
    assert_eq!(
        offered(&open(
            "dublin-core",
            "Title\nFair (2 of 2)\nFair (1 of 2)\n"
        )),
        ["Fair: 2 pages? [Fair (1 of 2) | Fair (2 of 2)]"]
    );
}

#[test]
fn only_a_page_that_says_nothing_of_its_own_takes_the_items_description_with_it() {
    let mut file = open(
        "dublin-core",
        "id,parent_id,Title,Creator\n1,,Diary,Lee\n2,1,Barn,\n3,1,Page 2,\n4,1,Page 3,\n",
    );
    [3, 4]
        .into_iter()
        .for_each(|row| act(&mut file, Action::TakeOut(RowNumber(row))));
    assert_eq!(
        under(&file, "Title"),
        ["Diary", "Barn", "Diary, Page 2", "Page 3"]
    );
    assert_eq!(under(&file, "Creator"), ["Lee", "", "Lee", ""]);
}

#[test]
fn titles_that_only_told_the_place_follow_a_move_and_decisions_name_the_rows_as_they_stand() {
    let mut file = grouped(
        "dublin-core",
        "Title,File Name\nZebra,a.jpg; b.jpg\nMill,m.jpg\n",
    );
    follow(
        &mut file,
        Instruction::Sort {
            column: "Title".into(),
            backwards: false,
        },
    );
    act(
        &mut file,
        Action::MovePage {
            row: RowNumber(5),
            to: 0,
        },
    );
    assert_eq!(under(&file, "Title"), ["Mill", "Zebra", "Page 2", "Page 1"]);
    assert_eq!(
        decided(file.draft())[0].words,
        "Give row 3 the pages in rows 5 and 4"
    );
    act(&mut file, Action::Ungroup(RowNumber(3)));
    assert_eq!(handing_in(file.checked(), file.draft()).deleted, 0);
}

#[test]
fn the_step_takes_the_ticked_offers_and_does_not_ask_again_about_the_others() {
    let mut file = open(
        "dublin-core",
        "Title,File Name\nA,a1.jpg; a2.jpg\nB,b1.jpg; b2.jpg\n",
    );
    assert_eq!(file.way().next().stage, Stage::Items);
    file.settle(
        Stage::Items,
        "Make 1 item",
        vec![Action::TakeOffers(vec![RowNumber(3)])],
    );
    assert_eq!(outline(&file), ["A", "B [Page 1 | Page 2]"]);
    assert_eq!(file.way().step(Stage::Items).to_do, None);
    file.undo();
    assert_eq!(file.sheet().header(), ["Title", "File Name"]);
}

#[test]
fn taking_the_likely_offers_is_a_decision_for_the_next_file_too() {
    let mut file = open("dublin-core", "Title,File Name\nA,a1.jpg; a2.jpg\n");
    act(&mut file, Action::TakeOffers(vec![RowNumber(2)]));
    let mut next = open(
        "dublin-core",
        "Title,File Name\nMill,m.jpg\nCard,c_front.jpg; c_back.jpg\n",
    );
    next.follow(&Recipe::parse(&file.recipe().to_toml()).unwrap());
    assert_eq!(outline(&next), ["Mill", "Card [Front | Back]"]);
}

#[test]
fn pages_are_added_moved_and_taken_out_and_the_users_own_sheet_reads_back_the_same() {
    let mut file = open("dublin-core", EXPORT);
    act(
        &mut file,
        Action::MovePage {
            row: RowNumber(4),
            to: 0,
        },
    );
    act(&mut file, Action::Group(vec![RowNumber(6), RowNumber(3)]));
    assert_eq!(
        outline(&file),
        ["Mill", "Zebra album [Page 1 | Page 2 | Front]"]
    );
    act(&mut file, Action::TakeOut(RowNumber(3)));
    assert_eq!(
        outline(&file),
        [
            "Mill",
            "Zebra album, Page 2",
            "Zebra album [Page 1 | Front]"
        ]
    );
    assert_eq!(
        outline(&open("dublin-core", exported(&file, "csv"))),
        outline(&file)
    );
    assert_eq!(
        file.act(Action::MovePage {
            row: RowNumber(4),
            to: 0
        })
        .unwrap(),
        None
    );
}

#[test]
fn a_row_that_gets_pages_keeps_its_description_and_its_file_becomes_the_first() {
    let mut file = open(
        "dublin-core",
        "Title,Date,File Name\nCard,1900,a.jpg\n,,b.jpg\n",
    );
    act(&mut file, Action::Group(vec![RowNumber(2), RowNumber(3)]));
    assert_eq!(
        exported_text(&file, "csv"),
        "Title,Date,File Name,Item Group,Page in Item\r\nCard,1900,,1,\r\nPage 1,,a.jpg,1,1\r\nPage 2,,b.jpg,1,2\r\n"
    );
    act(&mut file, Action::Ungroup(RowNumber(2)));
    assert_eq!(
        (outline(&file), under(&file, "Date")),
        (
            vec!["Card, Page 2".into(), "Card, Page 1".into()],
            vec!["1900".into(); 2]
        )
    );
}

#[test]
fn two_items_with_pages_are_not_joined() {
    let mut file = grouped(
        "dublin-core",
        "Title,File Name\nA,a1.jpg; a2.jpg\nB,b1.jpg; b2.jpg\n",
    );
    let refusal = file
        .act(Action::Group(vec![RowNumber(2), RowNumber(3)]))
        .unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "Row 3 has pages of its own. Take it apart first."
    );
}

const SECRET: &str = "id,parent_id,Title,Public?\n1,,Diary,No\n2,1,Secret leaf,\n3,,Card,Yes\n4,3,Front,\n5,3,Back,\n";

#[test]
fn the_pages_of_a_withheld_item_never_become_public_by_themselves() {
    let mut file = open("dublin-core", SECRET);
    assert_eq!(file.tally().withheld, 1);
    for action in [
        Action::TakeOut(RowNumber(3)),
        Action::Ungroup(RowNumber(2)),
        Action::Group(vec![RowNumber(4), RowNumber(3)]),
    ] {
        assert!(
            file.act(action)
                .unwrap_err()
                .to_string()
                .contains("keeps row 2 from the public")
        );
    }
    act(&mut file, Action::LeaveOut(RowNumber(2)));
    act(
        &mut file,
        Action::MovePage {
            row: RowNumber(6),
            to: 0,
        },
    );
    act(&mut file, Action::BringBack);
    assert_eq!(
        outline(&file),
        ["Diary [Secret leaf]", "Card [Back | Front]"]
    );
    assert!(!exported_text(&file, "mods").contains("Secret"));
}

#[test]
fn a_new_item_takes_nothing_from_a_withheld_page() {
    let sheet = "Title,Subject,Public?\nAlbum page 1,Barns,Yes\nAlbum page 2,Secret,No\nAlbum page 3,Mills,Yes\n";
    let file = grouped("dublin-core", sheet);
    assert_eq!(under(&file, "Subject")[3], "Barns; Mills");
    assert!(!exported_text(&file, "mods").contains("Secret"));
}

#[test]
fn what_stands_under_a_withheld_row_is_withheld_whatever_that_row_is_taken_for() {
    let sheet = "id,parent_id,Title,Visibility\n1,,Lee papers,private\n2,1,Secret letter,\n3,2,Secret leaf,\n4,1,Barn,public\n5,,Mill,\n";
    let is_discreet = |file: &OpenFile| {
        let mods = exported_text(file, "mods");
        !mods.contains("Secret") && mods.contains("Barn") && mods.contains("Mill")
    };
    let mut file = open("dublin-core", sheet);
    assert!(is_discreet(&file) && handing_in(file.checked(), file.draft()).withheld == 2);
    act(&mut file, Action::NoPages);
    assert!(is_discreet(&file));
    act(&mut file, Action::Group(vec![RowNumber(5), RowNumber(6)]));
    assert!(is_discreet(&open("dublin-core", exported(&file, "csv"))));
    act(&mut file, Action::LeaveOut(RowNumber(2)));
    assert!(is_discreet(&file));

    let mut file = open(
        "dublin-core",
        "Title,Public?,Item Group,Page in Item\nDiary,No,1,\nSecret leaf,,1,1\nBarn,Yes,2,\nMill,,2,1\n",
    );
    act(&mut file, Action::NoPages);
    assert!(is_discreet(&file));
}
