//! The ways in which guidelines want a date written.

use serde::{Deserialize, Serialize};

/// A way to write a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum DateForm {
    /// `1896`
    #[serde(rename = "YYYY")]
    Year,
    /// `1896-07`
    #[serde(rename = "YYYY-MM")]
    Month,
    /// `1896-07-04`
    #[serde(rename = "YYYY-MM-DD")]
    Day,
    /// `1890-1899`
    #[serde(rename = "YYYY-YYYY")]
    Years,
    /// `07/04/1896`
    #[serde(rename = "MM/DD/YYYY")]
    American,
    /// `7/4/1896`, leading zeros optional
    #[serde(rename = "M/D/YYYY")]
    AmericanShort,
    /// The Extended Date/Time Format: `1870/1910`, `1953?`, `192X`, or a date with a time
    #[serde(rename = "EDTF")]
    Extended,
}

impl DateForm {
    /// The form as messages and guidelines name it.
    pub fn pattern(self) -> &'static str {
        match self {
            Self::Year => "YYYY",
            Self::Month => "YYYY-MM",
            Self::Day => "YYYY-MM-DD",
            Self::Years => "YYYY-YYYY",
            Self::American | Self::AmericanShort => "MM/DD/YYYY",
            Self::Extended => "the Extended Date/Time Format",
        }
    }

    /// Whether the form writes 7/4 for the fourth of July.
    pub fn is_month_first(self) -> bool {
        matches!(self, Self::American | Self::AmericanShort)
    }
}
