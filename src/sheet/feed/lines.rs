//! A buffer that knows which line it is on, and refuses a piece of XML that never ends.

use std::io::{self, BufRead, Read};

const CHUNK: usize = 64 << 10;
/// The limit on one tag or text, which the XML reader holds whole in memory.
const MAX_PIECE_BYTES: usize = 32 << 20;

pub struct Lines<'a> {
    source: &'a mut dyn Read,
    chunk: Vec<u8>,
    filled: usize,
    taken: usize,
    /// The place in the chunk up to which line breaks have been counted into `line`.
    counted: usize,
    line: u32,
    /// How much has been fetched since the reader last gave an event.
    pub fetched: usize,
}

pub fn breaks_in(bytes: &[u8]) -> u32 {
    memchr::memchr_iter(b'\n', bytes).count() as u32
}

impl<'a> Lines<'a> {
    pub fn new(source: &'a mut dyn Read) -> Self {
        Self {
            source,
            chunk: vec![0; CHUNK],
            filled: 0,
            taken: 0,
            counted: 0,
            line: 1,
            fetched: 0,
        }
    }

    pub fn line(&mut self) -> u32 {
        self.line = self
            .line
            .saturating_add(breaks_in(&self.chunk[self.counted..self.taken]));
        self.counted = self.taken;
        self.line
    }

    #[cold]
    fn fetch(&mut self) -> io::Result<()> {
        if self.fetched > MAX_PIECE_BYTES {
            return Err(io::Error::other("one tag or text is over 32 MB"));
        }
        self.line();
        (self.filled, self.taken, self.counted) = (self.source.read(&mut self.chunk)?, 0, 0);
        self.fetched += self.filled;
        Ok(())
    }
}

impl Read for Lines<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

impl BufRead for Lines<'_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.taken == self.filled {
            self.fetch()?;
        }
        Ok(&self.chunk[self.taken..self.filled])
    }

    #[inline]
    fn consume(&mut self, amount: usize) {
        self.taken = self.filled.min(self.taken + amount);
    }
}
