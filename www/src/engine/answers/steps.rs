//! The steps of the way to ready.

use std::ops::Range;

use hubcheck::{
    Error,
    work::{
        edit::{Action, Stage},
        view::{
            self, ColumnMatch, Decided, GivenAnswer, GroupId, GuessPage, HandingIn, OfferView,
            Question, SafeGroup, Ticks, Way, WithheldRecord,
        },
    },
};
use hubcheck_www::{messages::Changed, protocol::StepCalls};

use super::State;

impl StepCalls for State {
    async fn way(&mut self) -> Result<Way, Error> {
        Ok(self.file()?.way())
    }

    async fn settle(
        &mut self,
        stage: Stage,
        label: String,
        actions: Vec<Action>,
    ) -> Result<Changed, Error> {
        self.changed_by(|file| file.settle(stage, &label, actions))
            .await
    }

    async fn column_matches(&mut self) -> Result<Vec<ColumnMatch>, Error> {
        self.view(view::column_matches)
    }

    async fn offers(&mut self) -> Result<Vec<OfferView>, Error> {
        Ok(view::offer_views(self.file()?.checked()))
    }

    async fn item_lines(&mut self) -> Result<(Vec<OfferView>, usize), Error> {
        Ok(view::item_lines(self.file()?.checked()))
    }

    async fn questions(&mut self) -> Result<(Vec<Question>, Vec<GivenAnswer>), Error> {
        Ok((self.view(view::questions)?, self.view(view::answers)?))
    }

    async fn safe_groups(&mut self) -> Result<Vec<SafeGroup>, Error> {
        self.view(view::safe_groups)
    }

    async fn guesses(
        &mut self,
        ticks: Ticks,
        unfolded: Vec<GroupId>,
        places: Range<usize>,
    ) -> Result<GuessPage, Error> {
        let (guesses, file) = self.work()?.guesses();
        Ok(guesses.page(file.checked(), &ticks, &unfolded, places))
    }

    async fn settle_guesses(&mut self, label: String, ticks: Ticks) -> Result<Changed, Error> {
        let (guesses, file) = self.work()?.guesses();
        let actions = guesses.actions(&ticks, file.draft());
        self.settle(Stage::Guesses, label, actions).await
    }

    async fn withheld(&mut self) -> Result<Vec<WithheldRecord>, Error> {
        Ok(view::withheld(self.file()?.checked()))
    }

    async fn handing_in(&mut self) -> Result<HandingIn, Error> {
        self.view(view::handing_in)
    }

    async fn decided(&mut self) -> Result<Vec<Decided>, Error> {
        Ok(view::decided(self.file()?.draft()))
    }
}
