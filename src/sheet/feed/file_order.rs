//! The order in which the files of a collection are read.

/// A sort key that compares numbers by their value, so that `page2` comes before `page10`.
pub fn natural_order(path: &str) -> Vec<(usize, &[u8])> {
    let runs = path
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| {
        (
            if run[0].is_ascii_digit() {
                run.len()
            } else {
                usize::MAX
            },
            run,
        )
    })
    .collect()
}
