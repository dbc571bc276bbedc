//! A file that is read in small pieces, and only so far.

use std::io::{self, BufRead, Read, Seek, SeekFrom};

const BLOCK: usize = 32 << 10;

pub trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

/// Unlike `BufReader`, it keeps its block when a reader seeks within it: in a browser, each read is a message.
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
        Ok(Self { file, length, position: 0, block: Vec::new(), block_start: 0, allowance })
    }

    pub fn at(&mut self, position: u64) -> &mut Self {
        self.position = position;
        self
    }

    /// Fewer bytes, where the file ends or cannot be read.
    pub fn piece(&mut self, start: u64, length: usize) -> Vec<u8> {
        let mut bytes = vec![0; self.length.saturating_sub(start).min(length as u64) as usize];
        if self.at(start).read_exact(&mut bytes).is_ok() { bytes } else { Vec::new() }
    }

    pub fn tail(&mut self, length: usize) -> Vec<u8> {
        self.piece(self.length.saturating_sub(length as u64), length)
    }

    fn fetch(&mut self, buffer: &mut [u8]) -> io::Result<()> {
        self.allowance = self.allowance.checked_sub(buffer.len() as u64).ok_or(io::ErrorKind::QuotaExceeded)?;
        self.file.seek(SeekFrom::Start(self.position))?;
        self.file.read_exact(buffer)
    }
}

impl BufRead for Source<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if !(self.block_start..self.block_start + self.block.len() as u64).contains(&self.position) {
            let mut block = vec![0; self.length.saturating_sub(self.position).min(BLOCK as u64) as usize];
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
        let mut length = self.length.saturating_sub(self.position).min(buffer.len() as u64) as usize;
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
