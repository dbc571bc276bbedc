//! The facts of one file, and their words in a record.

use serde::{Deserialize, Serialize};

use crate::text::wording::{count, group_thousands, number};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Damage {
    Empty,
    CutOff,
    /// It claims more pixels than it could hold.
    Absurd,
    Unreadable,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Facts {
    pub bytes: u64,
    /// By the content. `None` if that is of no known kind.
    pub media_type: Option<String>,
    pub damage: Option<Damage>,
    pub pixels: Option<[u32; 2]>,
    /// In pixels per inch. `None` if the file states only a default.
    pub resolution: Option<u32>,
    /// Of one channel.
    pub bit_depth: Option<u8>,
    /// Of sound, or of colour without transparency.
    pub channels: Option<u8>,
    pub is_indexed: bool,
    pub pages: Option<u32>,
    pub milliseconds: Option<u64>,
    pub sample_rate: Option<u32>,
    /// The day of digitization, as `YYYY-MM-DD`. A PDF that was born digital has none.
    pub captured: Option<String>,
    pub device: Option<String>,
    pub title: Option<String>,
    pub caption: Option<String>,
}

/// What a field can take from its record's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "command", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum Fact {
    /// `image/tiff`
    Type,
    /// `109,568 bytes`
    Bytes,
    /// The bytes, and any pages or duration.
    Extent,
    /// `TIFF, 6484 x 4048 pixels, 600 ppi, 24-bit color`, and the device.
    Specifications,
    /// In pixels.
    Width,
    /// In pixels.
    Height,
    /// `600 ppi`
    Resolution,
    /// `24-bit color`
    Depth,
    /// A number.
    Pages,
    /// `00:43:21`
    Duration,
    /// The day on which it was scanned or recorded.
    Captured,
    /// The scanner, camera or recorder.
    Device,
    /// The title that is embedded in it.
    Title,
    /// The description that is embedded in it.
    Caption,
    /// Nothing.
    None,
}

impl Fact {
    /// Whether a person wrote it, so that a person should confirm it.
    pub fn is_written(self) -> bool {
        matches!(self, Self::Title | Self::Caption)
    }
}

fn joined(parts: impl IntoIterator<Item = Option<String>>, joint: &str) -> Option<String> {
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join(joint))
        .filter(|text| !text.is_empty())
}

impl Facts {
    /// `JPEG`.
    pub fn format_name(&self) -> Option<String> {
        Some(match self.media_type.as_deref()? {
            "image/jp2" => "JPEG 2000".to_owned(),
            "audio/mpeg" => "MP3".to_owned(),
            "image/webp" => "WebP".to_owned(),
            "audio/x-ms-wma" => "WMA".to_owned(),
            "video/x-ms-wmv" => "WMV".to_owned(),
            "video/quicktime" => "QuickTime".to_owned(),
            other => other
                .rsplit(['/', '.'])
                .next()?
                .trim_start_matches("x-")
                .trim_end_matches("+xml")
                .to_uppercase(),
        })
    }

    pub(super) fn is_recording(&self) -> bool {
        let plays = |name: &str| name.starts_with("audio/") || name.starts_with("video/");
        self.media_type.as_deref().is_some_and(plays)
            || self.sample_rate.is_some()
            || self.milliseconds.is_some()
    }

    fn depth(&self) -> Option<String> {
        let (bits, channels) = (
            u16::from(self.bit_depth.filter(|bits| *bits > 0)?),
            u16::from(self.channels.unwrap_or(1)),
        );
        Some(match channels {
            _ if self.is_recording() => format!("{bits}-bit"),
            _ if self.is_indexed => format!("{bits}-bit indexed color"),
            1 if bits == 1 => "1-bit black and white".to_owned(),
            1 => format!("{bits}-bit grayscale"),
            _ => format!("{}-bit color", bits * channels),
        })
    }

    /// A format's name alone is no specification.
    fn specifications(&self) -> Option<String> {
        let sound = self
            .sample_rate
            .map(|rate| format!("{} Hz", number(rate as usize)));
        let channels = self
            .channels
            .filter(|_| sound.is_some())
            .map(|channels| match channels {
                1 => "mono".to_owned(),
                2 => "stereo".to_owned(),
                _ => format!("{channels} channels"),
            });
        let pixels = self
            .pixels
            .map(|[width, height]| format!("{width} x {height} pixels"));
        let details = joined(
            [
                pixels,
                self.in_words(Fact::Resolution),
                sound,
                self.depth(),
                channels,
            ],
            ", ",
        )?;
        joined(
            [
                joined([self.format_name(), Some(details)], ", "),
                self.device.clone(),
            ],
            "; ",
        )
    }

    /// A damaged file vouches for nothing.
    pub fn in_words(&self, fact: Fact) -> Option<String> {
        match fact {
            _ if self.damage.is_some() => None,
            Fact::Type => self.media_type.clone(),
            Fact::Bytes => Some(format!(
                "{} bytes",
                group_thousands(&self.bytes.to_string())
            )),
            Fact::Extent => {
                let is_paged = |pages: &u32| *pages > 1 || self.pixels.is_none();
                let pages = self
                    .pages
                    .filter(is_paged)
                    .map(|pages| count(pages as usize, "page"));
                joined(
                    [
                        self.in_words(Fact::Bytes),
                        pages,
                        self.in_words(Fact::Duration),
                    ],
                    "; ",
                )
            }
            Fact::Specifications => self.specifications(),
            Fact::Width => self.pixels.map(|[width, _]| width.to_string()),
            Fact::Height => self.pixels.map(|[_, height]| height.to_string()),
            Fact::Resolution => self
                .resolution
                .map(|resolution| format!("{resolution} ppi")),
            Fact::Depth => self.depth(),
            Fact::Pages => self.pages.map(|pages| pages.to_string()),
            Fact::Duration => {
                let seconds = (self.milliseconds?.saturating_add(500) / 1000).max(1);
                Some(format!(
                    "{:02}:{:02}:{:02}",
                    seconds / 3600,
                    seconds / 60 % 60,
                    seconds % 60
                ))
            }
            Fact::Captured => self.captured.clone(),
            Fact::Device => self.device.clone(),
            Fact::Title => self.title.clone(),
            Fact::Caption => self.caption.clone(),
            Fact::None => None,
        }
    }
}
