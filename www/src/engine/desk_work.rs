//! Judging and mending a file of the desk without opening it in the page.

use hubcheck::{
    Error,
    work::{
        OpenFile, Outcome,
        edit::{Action, Instruction, Recipe},
        report::Verdict,
        rules::Strength,
        sheet::ReadOptions,
    },
};
use hubcheck_www::messages::{Mended, Remedy, Source};

use crate::{
    site::{Resources, Wait},
    work::Work,
};

/// The file's verdict, with its outlook, and with the site's address in the note for the partner.
pub async fn verdict(resources: &mut Resources, file: OpenFile) -> Verdict {
    let profile = file.profile().clone();
    resources
        .provide(&file.lists_for_likely_matches(), &profile, Wait::ForAll)
        .await;
    let verdict = file.into_forecast(&resources.library);
    Verdict {
        note: resources.with_link(verdict.note.clone(), &profile).await,
        ..verdict
    }
}

async fn follow(
    resources: &mut Resources,
    source: Source,
    recipe: &Recipe,
) -> Result<(Work, Outcome), Error> {
    // A recipe names the fields of its own guideline.
    let source = Source {
        keeps_profile: false,
        ..source
    };
    let work = Work::open(
        resources,
        &source,
        Some(&recipe.profile),
        ReadOptions::default(),
        Wait::ForAll,
    )
    .await?;
    if !recipe.fits(
        work.file.sheet().header(),
        work.file.checked().records.columns,
    ) {
        return Err("The recipe was made for other columns.".into());
    }
    let lists = work.file.lists_for(recipe);
    let mut work = work.with_lists(resources, lists, Wait::ForAll).await;
    let outcome = work.act_with(|file| file.follow(recipe));
    Ok((work, outcome))
}

async fn fix_safely(
    resources: &mut Resources,
    source: Source,
    profile: Option<&str>,
    with_likely_matches: bool,
) -> Result<(Work, Outcome), Error> {
    let mut work = Work::open(
        resources,
        &source,
        profile,
        ReadOptions::default(),
        Wait::ForAll,
    )
    .await?;
    let mut matched = Outcome {
        label: None,
        unapplied: Vec::new(),
    };
    if with_likely_matches {
        matched = work.act_with(|file| file.take_matches(Strength::Suggestion));
        work = work.with_lists(resources, Vec::new(), Wait::ForAll).await;
    }
    let label = work.act(Action::Follow(Instruction::SafeFixes { only: None }))?;
    Ok((
        work,
        Outcome {
            label: label.or(matched.label),
            ..matched
        },
    ))
}

/// Applies a recipe or the safe fixes to a file of the desk. The change is saved as work on the
/// file, so it can be seen and undone when the file is opened.
pub async fn mend(
    resources: &mut Resources,
    source: Source,
    profile: Option<String>,
    remedy: Remedy,
    typed_in: &[String],
) -> Result<Mended, Error> {
    let (mut work, Outcome { label, unapplied }) = match remedy {
        Remedy::Recipe(recipe) => follow(resources, source, &Recipe::parse(&recipe.toml)?).await?,
        Remedy::SafeFixes {
            with_likely_matches,
        } => fix_safely(resources, source, profile.as_deref(), with_likely_matches).await?,
    };
    if label.is_none() {
        return Ok(Mended {
            stored: None,
            remarks: unapplied,
        });
    }
    work.stored_work.update(&work.file);
    Ok(Mended {
        stored: Some(work.save(&resources.host, typed_in).await),
        remarks: unapplied,
    })
}
