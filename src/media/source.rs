//! A file that is read in small pieces, and only so far.

use std::{
    io::{self, BufRead, Read, Seek, SeekFrom},
    ops::Range,
};

const BLOCK: usize = 32 << 10;

pub trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

/// Unlike `BufReader`, it keeps its block when a reader seeks within it: in a browser, each read is
/// a message.
pub struct Source<'a> {
    file: &'a mut dyn Seekable,
    pub length: u64,
    position: u64,
    block: Vec<u8>,
    block_start: u64,
    /// A reader that searches a damaged file for something stops here.
    allowance: u64,
}

impl<'a> Source<'a> {
    pub fn new(file: &'a mut dyn Seekable, allowance: u64) -> io::Result<Self> {
        let length = file.seek(SeekFrom::End(0))?;
        Ok(Self {
            file,
            length,
            position: 0,
            block: Vec::new(),
            block_start: 0,
            allowance,
        })
    }

    pub fn at(&mut self, position: u64) -> &mut Self {
        self.position = position;
        self
    }

    /// Fewer bytes, where the file ends or cannot be read.
    pub fn piece(&mut self, start: u64, length: usize) -> Vec<u8> {
        let mut bytes = vec![0; self.length.saturating_sub(start).min(length as u64) as usize];
        if self.at(start).read_exact(&mut bytes).is_ok() {
            bytes
        } else {
            Vec::new()
        }
    }

    pub fn tail(&mut self, length: usize) -> Vec<u8> {
        self.before(self.length, length)
    }

    /// A part of the file that holds text or a table, or its start if it is unreasonably long.
    pub fn note(&mut self, place: Range<u64>) -> Vec<u8> {
        const LONGEST: u64 = 1 << 20;
        self.piece(
            place.start,
            place.end.saturating_sub(place.start).min(LONGEST) as usize,
        )
    }

    /// Up to `length` bytes that end at `end`.
    pub fn before(&mut self, end: u64, length: usize) -> Vec<u8> {
        let start = end.saturating_sub(length as u64);
        self.piece(start, (end - start) as usize)
    }

    /// Where the last byte of this part ends that is not zero.
    fn end_of_content(&mut self, start: u64, length: usize) -> Option<u64> {
        Some(
            start
                + self
                    .piece(start, length)
                    .iter()
                    .rposition(|byte| *byte != 0)? as u64
                + 1,
        )
    }

    /// Where the zeros start that end the file. They are padding, or what an interrupted copy never
    /// filled. Of a long run, only samples are read.
    pub fn end_before_zeros(&mut self) -> u64 {
        const SAMPLE: usize = 4096;
        /// Headers have runs of zeros too, but shorter ones.
        const LONG_RUN: usize = 256 << 10;
        let near_end = [SAMPLE, LONG_RUN].into_iter().find_map(|length| {
            self.end_of_content(self.length.saturating_sub(length as u64), length)
        });
        if let Some(end) = near_end {
            return end;
        }
        let mut end = 0;
        while let Some(further) = self.end_of_content(end, LONG_RUN) {
            end = further;
            let mut zeros = self.length;
            while zeros.saturating_sub(end) > LONG_RUN as u64 {
                let middle = end.midpoint(zeros);
                match self.end_of_content(middle, SAMPLE) {
                    Some(further) => end = further,
                    None => zeros = middle,
                }
            }
        }
        end
    }

    fn fetch(&mut self, buffer: &mut [u8]) -> io::Result<()> {
        self.allowance = self
            .allowance
            .checked_sub(buffer.len() as u64)
            .ok_or(io::ErrorKind::QuotaExceeded)?;
        self.file.seek(SeekFrom::Start(self.position))?;
        self.file.read_exact(buffer)
    }
}

impl BufRead for Source<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if !(self.block_start..self.block_start + self.block.len() as u64).contains(&self.position)
        {
            let mut block =
                vec![0; self.length.saturating_sub(self.position).min(BLOCK as u64) as usize];
            if block.is_empty() {
                return Ok(&[]);
            }
            self.fetch(&mut block)?;
            (self.block, self.block_start) = (block, self.position);
        }
        Ok(&self.block[(self.position - self.block_start) as usize..])
    }

    fn consume(&mut self, amount: usize) {
        self.position += amount as u64;
    }
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut length = self
            .length
            .saturating_sub(self.position)
            .min(buffer.len() as u64) as usize;
        if length > BLOCK {
            self.fetch(&mut buffer[..length])?;
        } else {
            length = self.fill_buf()?.read(buffer)?;
        }
        self.consume(length);
        Ok(length)
    }
}

impl Seek for Source<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => self.length.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
