//! No files of a folder import one another in a circle, so each can be understood before those that
//! use it. `layers.rs` holds the order between the folders.
//!
//! A name is followed through re-exports to the file that defines it. A `mod.rs` that only declares
//! modules and re-exports their names defines nothing, so it is in no circle. Test modules are not
//! looked at, and neither are method calls, which name no file.

use std::{
    collections::{BTreeMap, BTreeSet, VecDeque},
    path::{Path, PathBuf},
};

use proc_macro2::{TokenStream, TokenTree};
use syn::{Item, UseTree, visit::Visit};

use crate::layers::{at, rust_files_in};

/// Each is either a module directly below its crate's root, or a whole crate with a `main.rs`.
const FOLDERS_WITHOUT_CYCLES: &[&str] = &[
    "src/text",
    "src/vocabulary",
    "src/sheet",
    "src/columns",
    "src/report",
    "src/view",
    "www/src/engine",
];

/// The segments of a path, such as `["super", "grid", "Grid"]`.
type Segments = Vec<String>;

/// For each file, the files whose items it names.
type Imports = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

/// What one source file names.
#[derive(Default)]
struct Module {
    file: PathBuf,
    /// Whether it has any item besides `mod` and `use`.
    defines_items: bool,
    /// The path behind each name that a `use` brings in.
    imported: BTreeMap<String, Segments>,
    /// Every path in its imports, its code and the arguments of its macros.
    paths: Vec<Segments>,
}

impl Module {
    fn parse(file: PathBuf, source: &str) -> Self {
        let syntax = syn::parse_file(source).unwrap();
        let mut module = Self {
            file,
            ..Self::default()
        };
        module.defines_items = syntax
            .items
            .iter()
            .any(|item| !matches!(item, Item::Mod(_) | Item::Use(_)));
        module.visit_file(&syntax);
        module
    }

    fn add_use(&mut self, mut path: Segments, tree: &UseTree) {
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                self.add_use(path, &step.tree);
            }
            UseTree::Group(group) => {
                for item in &group.items {
                    self.add_use(path.clone(), item);
                }
            }
            UseTree::Name(name) => {
                if name.ident != "self" {
                    path.push(name.ident.to_string());
                }
                self.add_import(path[path.len() - 1].clone(), path);
            }
            UseTree::Rename(renaming) => {
                path.push(renaming.ident.to_string());
                self.add_import(renaming.rename.to_string(), path);
            }
            UseTree::Glob(_) => {
                let is_local = path[0] == "super" || path[0] == "crate";
                assert!(
                    !is_local,
                    "{}: a `*` hides which files are used",
                    self.file.display()
                );
            }
        }
    }

    fn add_import(&mut self, name: String, path: Segments) {
        self.paths.push(path.clone());
        self.imported.insert(name, path);
    }

    /// Finds the paths among a macro's arguments, which `syn` leaves unparsed.
    fn add_paths_in(&mut self, tokens: TokenStream) {
        let mut path = Segments::new();
        let mut colons = 0;
        for token in tokens {
            match token {
                TokenTree::Punct(mark) if mark.as_char() == ':' => {
                    colons += 1;
                    continue;
                }
                TokenTree::Ident(name) if colons == 2 => path.push(name.to_string()),
                TokenTree::Ident(name) => {
                    self.add_path(std::mem::replace(&mut path, vec![name.to_string()]))
                }
                TokenTree::Group(group) => self.add_paths_in(group.stream()),
                _ => {}
            }
            colons = 0;
        }
        self.add_path(path);
    }

    /// A single name is local or was imported, so only a longer path can lead to another file.
    fn add_path(&mut self, path: Segments) {
        if path.len() > 1 {
            self.paths.push(path);
        }
    }
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(Segments::new(), &item.tree);
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        let is_tests = item
            .attrs
            .iter()
            .any(|attribute| attribute.path().is_ident("cfg"));
        assert!(
            item.content.is_none() || is_tests,
            "{}: the paths in the inline module `{}` cannot be followed",
            self.file.display(),
            item.ident
        );
    }

    /// `pub(in crate::sheet)` names a module without using it.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.add_path(
            path.segments
                .iter()
                .map(|segment| segment.ident.to_string())
                .collect(),
        );
        syn::visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.visit_path(&call.path);
        self.add_paths_in(call.tokens.clone());
    }
}

/// The modules of one folder, by their paths from the crate's root.
struct Modules(BTreeMap<Segments, Module>);

impl Modules {
    /// Each file's path starts at the crate's root, as in `sheet/feed/mod.rs`.
    fn parse(files: impl Iterator<Item = (PathBuf, String)>) -> Self {
        Self(
            files
                .map(|(file, source)| (module_path(&file), Module::parse(file, &source)))
                .collect(),
        )
    }

    /// The module that defines what `path` names when it is written in the module `from`.
    fn resolve(&self, from: &[String], path: &[String]) -> Option<&Module> {
        let Some((first, rest)) = path.split_first() else {
            return self.0.get(from);
        };
        let child = [from, std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.resolve(&[], rest),
            "super" => self.resolve(from.split_last()?.1, rest),
            "self" => self.resolve(from, rest),
            // In `pub use read::read`, the last `read` is the function. Which of the two a caller
            // means makes no difference here.
            _ if self.0.contains_key(&child) => self.resolve(&child, rest),
            _ => {
                let module = self.0.get(from)?;
                match module.imported.get(first) {
                    // `use memchr::memchr` leads to another crate, and not back to itself.
                    Some(import) if import[0] == *first => None,
                    Some(import) => self.resolve(from, &[import, rest].concat()),
                    None => Some(module),
                }
            }
        }
    }

    fn imports(&self) -> Imports {
        let mut imports = Imports::new();
        for (name, module) in self.0.iter().filter(|(_, module)| module.defines_items) {
            let used = module
                .paths
                .iter()
                .filter_map(|path| self.resolve(name, path))
                .filter(|other| other.defines_items && other.file != module.file)
                .map(|other| other.file.clone());
            imports.insert(module.file.clone(), used.collect());
        }
        imports
    }
}

/// Gives `["sheet", "feed"]` for `sheet/feed.rs` and for `sheet/feed/mod.rs`, and nothing for
/// `main.rs`.
fn module_path(file: &Path) -> Segments {
    file.with_extension("")
        .iter()
        .map(|segment| segment.to_str().unwrap().to_owned())
        .filter(|segment| segment != "mod" && segment != "main")
        .collect()
}

/// The shortest chain of imports that leads from the file back to itself.
fn cycle_through<'a>(start: &'a Path, imports: &'a Imports) -> Option<Vec<&'a Path>> {
    let mut chains = VecDeque::from([vec![start]]);
    let mut seen = BTreeSet::new();
    while let Some(chain) = chains.pop_front() {
        for next in &imports[chain[chain.len() - 1]] {
            let longer = [&chain[..], &[next.as_path()]].concat();
            if next == start {
                return Some(longer);
            }
            if seen.insert(next) {
                chains.push_back(longer);
            }
        }
    }
    None
}

/// The shortest circle among the files, in the form `a.rs -> b.rs -> a.rs`.
fn shortest_cycle(files: impl Iterator<Item = (PathBuf, String)>) -> Option<String> {
    let imports = Modules::parse(files).imports();
    let cycles = imports
        .keys()
        .filter_map(|file| cycle_through(file, &imports));
    let shortest = cycles.min_by_key(Vec::len)?;
    let names: Vec<String> = shortest
        .iter()
        .map(|file| file.display().to_string())
        .collect();
    Some(names.join(" -> "))
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let mut cycles = Vec::new();
    for folder in FOLDERS_WITHOUT_CYCLES.iter().map(|folder| at(folder)) {
        let is_crate = folder.join("main.rs").exists();
        let root = if is_crate {
            &folder
        } else {
            folder.parent().unwrap()
        };
        let files = rust_files_in(&folder)
            .map(|(path, source)| (path.strip_prefix(root).unwrap().to_owned(), source));
        cycles.extend(shortest_cycle(files));
    }
    assert_eq!(cycles, [""; 0]);
}

/// Looks for a circle among files that are given by their path and their source.
fn cycle_among(files: &[(&str, &str)]) -> Option<String> {
    shortest_cycle(
        files
            .iter()
            .map(|&(file, source)| (file.into(), source.to_owned())),
    )
}

/// Looks for a circle in a folder where `a` uses `b`, `b` uses `c`, and `c` has this source.
fn cycle_with(source_of_c: &str) -> Option<String> {
    let files = [
        (
            "x/mod.rs",
            "mod a; mod b; mod c; pub use a::A; pub use b::B;",
        ),
        ("x/a.rs", "use super::B; pub struct A(B);"),
        ("x/b.rs", "pub struct B(super::c::C);"),
        ("x/c.rs", source_of_c),
    ];
    cycle_among(&files)
}

#[test]
fn a_circle_is_seen_however_it_is_written() {
    for source in [
        "use super::a::A; pub struct C;",
        "use super::A as Other; pub struct C;",
        "use crate::{text::fold, x::{a::{self}}}; pub struct C;",
        "use crate::x; pub struct C(x::A);",
        "pub struct C(Vec<crate::x::A>);",
        "fn f() { use super::A; }",
        "fn f() { println!(\"{}\", Some(super::A::NAME)); }",
    ] {
        assert_eq!(
            cycle_with(source).as_deref(),
            Some("x/a.rs -> x/b.rs -> x/c.rs -> x/a.rs"),
            "{source}"
        );
    }
}

#[test]
fn what_uses_no_other_file_makes_no_circle() {
    for source in [
        "use memchr::memchr; use crate::text::A; pub struct C;",
        "/// Unlike [`super::A`].\npub(in crate::x) struct C;",
        "pub struct C; #[cfg(test)] mod tests { use crate::x::A; }",
    ] {
        assert_eq!(cycle_with(source), None, "{source}");
    }
}

#[test]
fn a_circle_is_seen_through_the_root_of_a_program() {
    let files = [
        ("main.rs", "mod a; mod b; use a::A; fn main() {}"),
        ("a.rs", "pub struct A(crate::b::B);"),
        ("b.rs", "pub struct B(crate::A);"),
    ];
    assert_eq!(cycle_among(&files).as_deref(), Some("a.rs -> b.rs -> a.rs"));
}

#[test]
fn a_mod_file_that_defines_something_can_be_in_a_circle() {
    let files = [
        ("x/mod.rs", "mod a; struct Shared; fn f() { a::g() }"),
        ("x/a.rs", "use super::Shared; pub fn g() {}"),
    ];
    assert_eq!(
        cycle_among(&files).as_deref(),
        Some("x/a.rs -> x/mod.rs -> x/a.rs")
    );
}
