//! What the page can ask of the engine in its worker. One list makes both ends, so they cannot
//! drift apart.

use std::ops::Range;

use hubcheck::work::{
    DeskEntry, SitePlan,
    edit::{Action, Instruction, Stage},
    export::Options,
    profile::{Dictionary, FieldId, Imported, Profile},
    report::{Comparison, Verdict},
    sheet::{ReadOptions, RowNumber},
    view::{
        Collection, ColumnMatch, Completion, Count, Decided, Filter, GivenAnswer, GridEdit,
        GridRow, GroupId, GuessPage, HandingIn, MediaCheck, OfferView, Overview, Place, Preview,
        Problem, Question, RecordView, RowView, RowsPage, RuleEntry, SafeGroup, Spot, Ticks, Trial,
        Way, WithheldRecord,
    },
};
use serde::Serialize;
use wasm_bindgen::JsValue;

use crate::messages::{
    Backup, Changed, DeskFiles, Download, EarlierWork, Guide, GuidelineDraft, Js, Mended, Opened,
    ProfileFile, RecipeFile, Remedy, Site, Source, Stored, Visit,
};

/// Carries a call to the worker and its answer back.
pub trait Transport: Copy {
    fn send(
        self,
        name: &'static str,
        arguments: JsValue,
    ) -> impl Future<Output = Result<JsValue, String>>;
}

fn pack(value: &impl Serialize) -> Result<JsValue, String> {
    serde_wasm_bindgen::to_value(value).map_err(|error| error.to_string())
}

fn unpack<T: serde::de::DeserializeOwned>(value: JsValue) -> Result<T, String> {
    serde_wasm_bindgen::from_value(value).map_err(|error| error.to_string())
}

macro_rules! calls {
    ($($group:ident by $dispatch:ident { $($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) -> $answer:ty;)+ })+) => {
        /// The page's end.
        pub trait Ask: Transport {
            $($($(#[$doc])* fn $name(self, $($argument: $type),*) -> impl Future<Output = Result<$answer, String>> {
                async move { unpack(self.send(stringify!($name), pack(&($($argument,)*))?).await?) }
            })+)+
        }

        $(
            /// The engine's end.
            pub trait $group {
                $(fn $name(&mut self, $($argument: $type),*) -> impl Future<Output = Result<$answer, hubcheck::Error>>;)+
            }

            /// `None` if the call is not of this group.
            pub async fn $dispatch(engine: &mut impl $group, name: &str, given: &JsValue) -> Option<Result<JsValue, String>> {
                let answer = async {
                    match name {
                        $(stringify!($name) => {
                            let ($($argument,)*) = unpack(given.clone())?;
                            pack(&engine.$name($($argument),*).await.map_err(|error| error.to_string())?).map(Some)
                        })+
                        _ => Ok(None),
                    }
                };
                answer.await.transpose()
            }
        )+
    };
}

impl<T: Transport> Ask for T {}

// Only the first group is loaded with the start screen. `engine/parts.rs` says which part has each
// of the others.
calls! {
    StartCalls by dispatch_start {
        fn site(visit: Visit) -> Site;
        /// Answered when all earlier calls have been.
        fn catch_up() -> ();
        /// Erases one piece of work, or with no id everything that the browser keeps about files.
        fn forget(work: Option<String>) -> ();
    }
    CheckCalls by dispatch_check {
        /// Checks a made-up sheet while the user looks for a file, so that the browser has
        /// optimised the code by then.
        fn warm_up() -> ();
        /// Takes up the source's saved work if it has any. With no profile, the headers choose.
        fn open(source: Source, profile: Option<String>, options: ReadOptions) -> Opened;
    }
    WorkCalls by dispatch_work {
        /// Reads the open file in another way, as new work.
        fn read_again(options: ReadOptions) -> Opened;
        fn choose_profile(id: String) -> Opened;
        /// Stores whatever of the open work is not stored yet. Work that has been typed in never
        /// makes way for it.
        fn save(typed_in: Vec<String>) -> Stored;
        /// Stores work that is not open.
        fn save_backup(backup: Backup) -> Stored;
        /// The open work, with its file and its steps, for the user to keep.
        fn work_file() -> Download;
        /// Other work on the open file, or on one of its name, that has been edited or typed in.
        /// Newest first.
        fn earlier_work(typed_in: Vec<String>) -> Vec<EarlierWork>;

        fn act(action: Action) -> Changed;
        fn undo() -> Changed;
        fn redo() -> Changed;

        fn rows(filter: Filter, offset: usize, count: usize) -> RowsPage;
        fn page_rows(item: RowNumber, filter: Filter) -> Vec<RowView>;
        fn problems() -> Vec<Problem>;
        fn record(row: RowNumber) -> Option<RecordView>;
        fn complete(field: FieldId, cell: String) -> Vec<Completion>;
        fn collection() -> Collection;
        fn field_values(field: FieldId) -> (usize, Vec<Count>);
        /// The open file's scans, as `js/folder.js` gives them, or none any more.
        fn use_folder(files: Option<String>) -> Overview;
        fn media_check() -> MediaCheck;
        fn note() -> String;

        /// The worker holds this call back until some of the expected lists have come, and takes
        /// others meanwhile.
        fn finish_checking() -> Overview;
        fn spots(row: Option<RowNumber>) -> Vec<Spot>;
        /// One that was made for these columns, unless the file has been changed already.
        fn offered_recipe() -> Option<RecipeFile>;
        /// `None` if the file is something else, such as a profile.
        fn read_recipe(source: Source) -> Option<RecipeFile>;
        fn follow(recipe: RecipeFile) -> Changed;

        /// Checks the file with this number. Number 0 with `first` starts a new desk.
        fn triage(number: usize, source: Source, profile: Option<String>, first: bool) -> Verdict;
        /// Puts the files on the stored desk, and gives all that it has.
        fn add_to_desk(sources: Vec<Source>) -> DeskFiles;
        fn keep_entries(entries: Vec<DeskEntry>) -> ();
        fn leave_desk(ids: Vec<String>) -> ();
        /// Mends a file that is not open, and stores the work.
        fn mend(source: Source, profile: Option<String>, remedy: Remedy, typed_in: Vec<String>) -> Mended;
        /// The user's, newest first, and then the site's.
        fn recipes() -> Vec<RecipeFile>;
        /// How many values the files share, and the first of them in words.
        fn shared() -> (usize, Vec<String>);

        fn guide(profile: String) -> Guide;
        fn keep_profile(profile: Profile) -> ();
        /// The address at which a partner finds this guideline chosen.
        fn link_to(profile: Profile) -> String;
        fn drop_profile(id: String) -> ();
        /// Fetches every list, for use offline. Gives the names of those that this site lacks.
        fn fetch_lists() -> Vec<String>;
    }
    SheetCalls by dispatch_sheet {
        fn grid_lines(filter: Filter) -> usize;
        fn grid(filter: Filter, lines: Range<usize>, columns: Vec<usize>) -> Vec<GridRow>;
        fn text_widths() -> Vec<usize>;
        fn edit_grid(filter: Filter, edit: GridEdit) -> Changed;
        fn copy(filter: Filter, lines: Range<usize>, columns: Range<usize>) -> String;
        fn number_at(filter: Filter, line: usize) -> Option<RowNumber>;
        fn line_of(filter: Filter, row: RowNumber) -> usize;
        fn next_problem(filter: Filter, from: Place, backwards: bool) -> Option<Place>;
        fn preview(instruction: Instruction) -> Preview;
    }
    StepCalls by dispatch_steps {
        fn way() -> Way;
        /// Does as one step all that can be done of these, and skips what is left of that step of
        /// the way.
        fn settle(stage: Stage, label: String, actions: Vec<Action>) -> Changed;
        fn column_matches() -> Vec<ColumnMatch>;
        fn offers() -> Vec<OfferView>;
        fn item_lines() -> (Vec<OfferView>, usize);
        fn questions() -> (Vec<Question>, Vec<GivenAnswer>);
        fn safe_groups() -> Vec<SafeGroup>;
        fn guesses(ticks: Ticks, unfolded: Vec<GroupId>, places: Range<usize>) -> GuessPage;
        fn settle_guesses(label: String, ticks: Ticks) -> Changed;
        fn withheld() -> Vec<WithheldRecord>;
        fn handing_in() -> HandingIn;
        fn decided() -> Vec<Decided>;
    }
    FormatCalls by dispatch_formats {
        fn export(format: String, options: Options) -> Download;
        /// The sheets among the files, with archives unpacked.
        fn gather(files: Vec<Source>, from_folder: bool) -> Vec<Source>;
        fn desk_table(files: Vec<(Verdict, DeskEntry)>) -> Download;
        fn desk_reports(files: Vec<(Source, DeskEntry)>, profile: Option<String>) -> Download;
        fn desk_sheets(files: Vec<Source>, profile: Option<String>) -> Download;
        /// The open file against an earlier one, and the same as a table.
        fn compare(earlier: Source) -> (Comparison, Download);
        /// The place of the one sheet that describes the scans with these paths, if just one does.
        fn sheet_of_scans(sheets: Vec<Source>, scans: Vec<String>) -> Option<usize>;
        /// A first sheet for such files, and the id of its profile.
        fn start_sheet(files: String, profile: Option<String>) -> (Js, String);
    }
    HubCalls by dispatch_hub {
        /// Reads a profile's TOML, or finds the table of a data dictionary.
        fn import_profile(source: Source) -> GuidelineDraft;
        fn turn_dictionary(dictionary: Dictionary) -> Dictionary;
        fn import_dictionary(dictionary: Dictionary) -> Imported;
        fn rule_entries() -> Vec<RuleEntry>;
        /// Checks a sheet against a draft. Nothing is stored.
        fn try_profile(profile: Profile, source: Source) -> Trial;
        fn profile_file(profile: Profile, file: ProfileFile) -> Download;
        /// The plan with the browser's guidelines and these files. With no plan, it starts from the
        /// running site.
        fn plan_site(plan: Option<SitePlan>, chosen: Option<String>, files: Vec<Source>) -> SitePlan;
        fn make_site(plan: SitePlan) -> Download;
    }
}
