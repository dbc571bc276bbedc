//! Omeka's items. An item's files and its collection have descriptions too, which are not the
//! item's.

use super::{rows::Rows, tree::Element};

/// Each element of a set or an item type, by its name.
fn elements<'a>(set: Element<'a>) -> impl Iterator<Item = (String, Element<'a>)> {
    let elements = set
        .named("elementContainer")
        .flat_map(|container| container.named("element"));
    elements.map(|element| (element.take_all("name").collect(), element))
}

fn texts<'a>(element: Element<'a>) -> impl Iterator<Item = Element<'a>> {
    element.all().filter(|text| text.name() == "text")
}

fn sets<'a>(owner: Element<'a>) -> impl Iterator<Item = Element<'a>> {
    owner
        .named("elementSetContainer")
        .flat_map(|container| container.named("elementSet"))
}

fn read_set(set: Element<'_>, set_name: &str, rows: &mut Rows) {
    // Omeka explains each set and element in every record.
    set.take_all("description").for_each(drop);
    for (name, element) in elements(set) {
        element.take_all("description").for_each(drop);
        texts(element).for_each(|text| rows.put(&format!("{set_name}:{name}"), &text.take()));
    }
}

pub fn read(item: Element<'_>, rows: &mut Rows) {
    rows.put("Omeka ID", &item.attribute("itemId"));
    if !rows.is_plain {
        let is_public = item.attribute_if("public", |flag| ["0", "1"].contains(&flag));
        is_public
            .into_iter()
            .for_each(|flag| rows.put("Public", if flag == "1" { "Yes" } else { "No" }));
    }
    sets(item).for_each(|set| read_set(set, &set.take_all("name").collect::<String>(), rows));
    for kind in item.named("itemType") {
        kind.take_all("name")
            .for_each(|name| rows.put("Item type", &name));
        read_set(kind, "Item Type Metadata", rows);
    }
    for collection in item.named("collection") {
        let titles = sets(collection)
            .flat_map(elements)
            .filter(|(name, _)| name == "Title")
            .flat_map(|(_, title)| texts(title));
        collection
            .named("name")
            .chain(titles)
            .take(1)
            .for_each(|name| rows.put("Collection", &name.take()));
    }
    for tag in item
        .named("tagContainer")
        .flat_map(|container| container.named("tag"))
    {
        tag.take_all("name")
            .for_each(|name| rows.put("Tags", &name));
    }
    for file in item
        .named("fileContainer")
        .flat_map(|container| container.named("file"))
    {
        file.take_all("src")
            .for_each(|address| rows.put("File URL", &address));
    }
}
