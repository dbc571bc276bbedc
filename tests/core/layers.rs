//! The shape of the source: which layer may use which. docs/development.md says what each is for.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use hubcheck::work::rules::faults;
use syn::visit::Visit;

/// Lowest first.
const CORE: [&str; 16] = [
    "text",
    "vocabulary",
    "value",
    "media",
    "sheet",
    "profile",
    "columns",
    "rules",
    "check",
    "edit",
    "crosswalk",
    "report",
    "export",
    "view",
    "work",
    "command",
];
const PAGE: [&str; 6] = ["platform", "state", "widgets", "panels", "screens", "shell"];

pub fn at(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries
        .flat_map(|path| {
            if path.is_dir() {
                files_in(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

pub fn rust_files_in(folder: &Path) -> impl Iterator<Item = (PathBuf, String)> + use<> {
    let paths = files_in(folder)
        .into_iter()
        .filter(|path| path.extension().is_some_and(|ending| ending == "rs"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// The first step of every path that starts at the crate's root, in imports, code and macros alike.
/// `depth` is how many `super`s lead from the file's module to the root.
fn layers_named(source: proc_macro2::TokenStream, depth: usize, named: &mut BTreeSet<String>) {
    use proc_macro2::TokenTree::{Group, Ident, Punct};
    let tokens: Vec<_> = source.into_iter().collect();
    let mut supers = 0;
    for (index, token) in tokens.iter().enumerate() {
        let is_root = match token {
            Ident(name) if name == "super" => {
                supers += 1;
                supers >= depth
            }
            Punct(mark) if mark.as_char() == ':' => false,
            _ => {
                supers = 0;
                matches!(token, Ident(name) if name == "crate")
            }
        };
        match (token, &tokens[index + 1..]) {
            (Group(group), _) => {
                let is_module =
                    index >= 2 && matches!(&tokens[index - 2], Ident(word) if word == "mod");
                layers_named(group.stream(), depth + usize::from(is_module), named);
            }
            (_, [Punct(first), Punct(_), next, ..]) if is_root && first.as_char() == ':' => {
                match next {
                    Group(list) => {
                        let items: Vec<_> = list.stream().into_iter().collect();
                        let items = items
                            .split(|token| matches!(token, Punct(mark) if mark.as_char() == ','));
                        named.extend(
                            items
                                .filter_map(|item| item.first())
                                .map(ToString::to_string),
                        );
                    }
                    name => drop(named.insert(name.to_string())),
                }
            }
            _ => {}
        }
    }
}

/// What a file names that is not its own layer or a lower one. A name that the root re-exports
/// counts too, as it hides which layer it is of. `path` is from the crate's root.
fn wrong_way(path: &Path, source: &str, layers: &[&str]) -> Vec<String> {
    let layer = path.iter().next().unwrap().to_str().unwrap();
    let allowed = &layers[..=layers.iter().position(|name| *name == layer).expect(layer)];
    let mut named = BTreeSet::new();
    layers_named(
        source.parse().unwrap(),
        path.iter().count() - usize::from(path.ends_with("mod.rs")),
        &mut named,
    );
    named
        .into_iter()
        .filter(|name| !allowed.contains(&name.as_str()))
        .collect()
}

fn assert_layered(folder: &str, root_file: &str, layers: &[&str]) {
    let entries = fs::read_dir(at(folder))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let expected = layers
        .iter()
        .chain([&root_file])
        .map(|name| (*name).to_owned());
    assert_eq!(
        entries.collect::<BTreeSet<_>>(),
        expected.collect(),
        "{folder} holds its layers and nothing else"
    );
    for (path, source) in rust_files_in(&at(folder)) {
        let path = path.strip_prefix(at(folder)).unwrap();
        // The command is a crate of its own, which the compiler keeps to what the library makes
        // public.
        if path != Path::new(root_file) && !path.starts_with("command") {
            assert_eq!(
                wrong_way(path, &source, layers),
                [""; 0],
                "{} uses what is above it",
                path.display()
            );
        }
    }
}

#[test]
fn the_core_imports_one_way() {
    assert_layered("src", "lib.rs", &CORE);
}

#[test]
fn the_page_imports_one_way() {
    assert_layered("www/src/page", "main.rs", &PAGE);
}

#[test]
fn a_wrong_import_is_seen_however_it_is_written() {
    let wrong = |source| wrong_way(Path::new("sheet/read.rs"), source, &CORE);
    for source in [
        "use crate::rules::Rule;",
        "use crate::{text::{a, b}, rules};",
        "use super::super::rules;",
        "fn f() { println!(\"{}\", crate::rules::N); }",
        "mod tests { use super::super::super::{rules::*}; }",
    ] {
        assert_eq!(wrong(source), ["rules"], "{source}");
    }
    assert_eq!(wrong("use crate::Error;"), ["Error"]);
    assert_eq!(
        wrong(
            "use super::rules; use crate::{sheet, text::check}; pub(crate) fn f() {} // crate::rules"
        ),
        [""; 0]
    );
}

#[test]
fn one_module_serves_the_shells() {
    let root = fs::read_to_string(at("src/lib.rs")).unwrap();
    assert_eq!(
        root.lines()
            .filter(|line| line.starts_with("pub mod"))
            .collect::<Vec<_>>(),
        ["pub mod work;"]
    );
}

/// The types that a layer declares, and those that it gives methods of their own.
#[derive(Default)]
struct Types {
    declared: BTreeSet<String>,
    extended: BTreeSet<String>,
}

impl Visit<'_> for Types {
    fn visit_item(&mut self, item: &syn::Item) {
        match item {
            syn::Item::Struct(syn::ItemStruct { ident, .. })
            | syn::Item::Enum(syn::ItemEnum { ident, .. }) => {
                self.declared.insert(ident.to_string());
            }
            syn::Item::Impl(syn::ItemImpl {
                trait_: None,
                self_ty,
                ..
            }) => {
                if let syn::Type::Path(name) = self_ty.as_ref() {
                    self.extended
                        .insert(name.path.segments.last().unwrap().ident.to_string());
                }
            }
            _ => syn::visit::visit_item(self, item),
        }
    }
}

#[test]
fn a_type_has_its_methods_in_its_own_layer() {
    for folder in CORE
        .map(|layer| format!("src/{layer}"))
        .into_iter()
        .chain(PAGE.map(|layer| format!("www/src/page/{layer}")))
    {
        let mut types = Types::default();
        rust_files_in(&at(&folder))
            .for_each(|(_, source)| types.visit_file(&syn::parse_file(&source).unwrap()));
        assert_eq!(
            types
                .extended
                .difference(&types.declared)
                .collect::<Vec<_>>(),
            [""; 0],
            "in {folder}"
        );
    }
}

#[test]
fn the_site_names_no_rule() {
    // Names of one word, such as `type` and `url`, are also words of HTML.
    let names: Vec<String> = faults()
        .iter()
        .filter(|fault| fault.name.contains('-'))
        .map(|fault| format!("\"{}\"", fault.name))
        .collect();
    for (path, source) in rust_files_in(&at("www/src")) {
        assert_eq!(
            names.iter().find(|name| source.contains(*name)),
            None,
            "in {}",
            path.display()
        );
        assert!(
            !source.contains("group.rule"),
            "{} asks which rule a finding is of",
            path.display()
        );
    }
}

#[test]
fn every_word_list_that_the_code_names_exists() {
    let mut named = 0;
    for (path, source) in rust_files_in(&at("src")) {
        for call in source.split("word_list!(\"").skip(1) {
            let [file, _, key] = call.split('"').take(3).collect::<Vec<_>>()[..] else {
                panic!("{}", path.display())
            };
            let text = fs::read_to_string(at(&format!("schemas/words/{file}.toml"))).unwrap();
            let lists: BTreeMap<String, Vec<String>> = toml::from_str(&text).unwrap();
            assert!(
                lists.get(key).is_some_and(|words| !words.is_empty()),
                "{file}.toml lacks {key}"
            );
            named += 1;
        }
    }
    assert!(named > 0);
}
