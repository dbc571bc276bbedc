//! Items of several files in each download.

use hubcheck::work::{OpenFile, export::Options};

use crate::{
    fixtures::{exported, exported_text, member, open, outline},
    items::EXPORT,
};

const SHEET: &str = "objectid,parentid,Title,Date,Format,File Name\n\
    d1,d,Page 1,,image/jpeg,d1.jpg\nm,,Mill,1900,image/jpeg,m.jpg\nd,,Ranch diary: Año 1,1912,,\nd2,d,,,application/pdf,d2.pdf\n";

fn export(
    file: &OpenFile,
    format: &str,
    options: Options,
) -> (Vec<u8>, String, Option<&'static str>) {
    let export = file.export(format, &options).unwrap();
    (
        export.content.into_bytes().unwrap(),
        export.remarks.join("\n"),
        export.ending,
    )
}

fn in_hub_columns() -> Options {
    Options {
        hub_columns: true,
        ..Options::default()
    }
}

#[test]
fn contentdm_gets_a_text_for_each_object_and_one_for_the_single_items() {
    let (zip, remarks, ending) =
        export(&open("dublin-core", SHEET), "contentdm", Options::default());
    let header = "objectid\tparentid\tTitle\tDate\tFormat\tFile Name\r\n";
    assert_eq!(
        member(&zip, "single-items.txt"),
        format!("{header}m\t\tMill\t1900\timage/jpeg\tm.jpg")
    );
    let object = member(
        &zip,
        "compound-objects/001-ranch-diary-ano-1/001-ranch-diary-ano-1.txt",
    );
    let lines = "d\t\tRanch diary: Año 1\t1912\t\t\r\nd1\td\tPage 1\t\timage/jpeg\td1.jpg\r\nd2\td\tPage 2\t\tapplication/pdf\td2.pdf";
    assert_eq!(
        (object, ending),
        (format!("{header}{lines}"), Some("contentdm.zip"))
    );
    assert!(
        remarks.contains("is used as the title of 1 page: row 5.") && !remarks.contains("Check"),
        "{remarks}"
    );
}

#[test]
fn an_objects_text_names_no_cpd_file_and_reads_back_as_the_same_item() {
    let (zip, ..) = export(&open("big-sky", EXPORT), "contentdm", in_hub_columns());
    let object = member(&zip, "compound-objects/001-zebra-album/001-zebra-album.txt");
    assert!(
        !object.contains(".cpd") && !object.contains("Item Group") && object.ends_with("\t3.jp2"),
        "{object}"
    );
    assert_eq!(
        outline(&open("big-sky", object)),
        ["Zebra album [Page 2 | Page 1]"]
    );
}

#[test]
fn an_objects_own_file_becomes_its_first_page() {
    let sheet = "id,parent_id,Title,File Name\n1,,Talk,talk.mp3\n2,1,Transcript,talk.pdf\n3,,Book,book_thumb.jpg\n4,3,Leaf,1.jpg\n";
    let (zip, remarks, _) = export(&open("dublin-core", sheet), "contentdm", Options::default());
    assert!(
        member(&zip, "compound-objects/001-talk/001-talk.txt")
            .ends_with("Talk\t\r\n\t\tPage 1\ttalk.mp3\r\n2\t1\tTranscript\ttalk.pdf")
    );
    assert!(
        remarks.contains("own file became its first page in 1 item: row 2.")
            && remarks.contains("thumbnail of 1 item: row 4.")
    );
}

#[test]
fn a_monograph_keeps_its_two_columns_first() {
    let sheet = "CDM_LVL\tCDM_LVL_NAME\tTitle\tFile Name\n\t\tDiary\t\n1\tSpring\tMay\ta.jpg";
    let in_sheet = export(&open("big-sky", sheet), "csv", in_hub_columns()).0;
    let (text, _, ending) = export(
        &open("big-sky", in_sheet),
        "contentdm",
        Options {
            as_one_text: true,
            ..in_hub_columns()
        },
    );
    let text = String::from_utf8(text).unwrap();
    assert!(
        text.starts_with("CDM_LVL\tCDM_LVL_NAME\tTitle\t")
            && text.contains("\r\n1\tSpring\tMay\t")
            && ending.is_none()
    );
}

#[test]
fn one_text_has_the_single_items_and_names_the_rest() {
    let as_one_text = Options {
        as_one_text: true,
        ..Options::default()
    };
    let (text, remarks, _) = export(
        &open("dublin-core", SHEET),
        "contentdm",
        as_one_text.clone(),
    );
    assert_eq!(String::from_utf8(text).unwrap().lines().count(), 2);
    assert!(
        remarks.starts_with("Left out 3 rows of compound objects: rows 4, 2 and 5."),
        "{remarks}"
    );
    let objects = open(
        "dublin-core",
        "id,parent_id,Title\n1,,A\n2,1,a\n3,,B\n4,3,b\n",
    );
    assert!(
        objects
            .export("contentdm", &as_one_text)
            .err()
            .unwrap()
            .to_string()
            .contains("Name a ZIP file")
    );
}

#[test]
fn the_sheet_in_the_hubs_columns_reads_back_as_the_same_items() {
    for (sheet, profile, format) in [
        (SHEET, "big-sky", "csv"),
        (SHEET, "ohio", "xlsx"),
        (EXPORT, "big-sky", "xlsx"),
    ] {
        let file = open(profile, sheet);
        let first = export(&file, format, in_hub_columns()).0;
        let again = open(profile, first);
        let titles = |file: &OpenFile| outline(file).join(", ").replace("d2.pdf", "");
        assert_eq!((titles(&again), again.tally().pages), (titles(&file), 2));
        assert_eq!(
            export(&again, "csv", in_hub_columns()).0,
            export(&file, "csv", in_hub_columns()).0
        );
        assert_eq!(again.overview().columns_left_out, [""; 0]);
    }
}

#[test]
fn formats_of_records_have_one_for_the_item_with_all_its_files() {
    let file = open("dublin-core", SHEET);
    let (xml, remarks, _) = export(&file, "oai_dc", Options::default());
    let xml = String::from_utf8(xml).unwrap();
    assert_eq!(
        (
            xml.matches("<oai_dc:dc ").count(),
            xml.matches("<dc:format>").count()
        ),
        (2, 3)
    );
    assert!(
        remarks.contains("Left out the titles and other descriptions of 2 pages of compound objects: rows 2 and 5."),
        "{remarks}"
    );
    assert_eq!(
        member(&exported(&file, "dspace"), "item_000004/contents"),
        "d1.jpg\nd2.pdf\n"
    );
    assert_eq!(
        member(
            &exported(&open("dublin-core", EXPORT), "dspace"),
            "item_000005/contents"
        ),
        "2.jp2\n3.jp2\n"
    );

    let mods = exported_text(&file, "mods");
    assert_eq!(
        (
            mods.matches("<mods ").count(),
            mods.matches("<relatedItem type=\"constituent\">").count()
        ),
        (2, 2)
    );
    let again = open("dublin-core", mods);
    assert_eq!(outline(&again), ["Ranch diary: Año 1", "Mill"]);
    let with_pages = export(
        &file,
        "oai_dc",
        Options {
            with_pages: true,
            ..Options::default()
        },
    )
    .0;
    assert_eq!(
        String::from_utf8(with_pages)
            .unwrap()
            .matches("<oai_dc:dc ")
            .count(),
        4
    );
}

#[test]
fn only_whole_items_are_ready_to_go() {
    let file = open("dublin-core", SHEET.replace("d2.pdf", "d1.jpg"));
    let (text, remarks, _) = export(
        &file,
        "csv",
        Options {
            only_ready: true,
            ..in_hub_columns()
        },
    );
    assert_eq!(outline(&open("dublin-core", text)), ["Mill"]);
    assert!(
        remarks.contains("3 records with errors: rows 2, 4 and 5."),
        "{remarks}"
    );
}

#[test]
fn a_work_with_one_file_is_a_single_item_and_an_untitled_object_is_named_for_its_folder() {
    let sheet = "Title,File Name,Scan Folder,Item Group,Page in Item\n\
        Barn,,,1,\nbarn.jpg,barn.jpg,,1,1\n,,,2,\nFront,1.jpg,access/Lee card,2,1\n";
    let (zip, remarks, _) = export(&open("dublin-core", sheet), "contentdm", Options::default());
    assert!(member(&zip, "single-items.txt").ends_with("\r\nBarn\tbarn.jpg"));
    assert!(
        member(&zip, "compound-objects/001-lee-card/001-lee-card.txt").ends_with("Front\t1.jpg")
    );
    assert!(
        remarks.contains("Left out all but the file name of 1 page: row 3."),
        "{remarks}"
    );
}

#[test]
fn a_page_with_rights_of_its_own_is_named_where_they_are_lost() {
    let sheet = "id,parent_id,Title,Rights\n1,,Diary,Public domain\n2,1,A,Public domain\n3,1,B,In copyright\n4,1,C,\n";
    let (_, remarks, _) = export(&open("dublin-core", sheet), "oai_dc", Options::default());
    assert!(
        remarks.contains("Left out the rights of 1 page whose item states other rights: row 4."),
        "{remarks}"
    );
}
