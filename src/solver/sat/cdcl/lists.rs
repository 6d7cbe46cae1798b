//! A list for each literal, all in one allocation. A vector each would cost more than most searches.

use std::ops::Range;

use super::Literal;

#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    len: u32,
    capacity: u32,
}

#[derive(Default)]
pub(super) struct Lists<T> {
    spans: Vec<Span>,
    pub(super) items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    pub(super) fn set_literals(&mut self, count: usize) {
        self.spans.resize(count, Span::default());
    }

    /// Where in `items` the list is, until something is added to this very list.
    pub(super) fn range(&self, literal: Literal) -> Range<usize> {
        let span = self.spans[literal.index()];
        span.start as usize..span.start as usize + span.len as usize
    }

    pub(super) fn of(&self, literal: Literal) -> &[T] {
        &self.items[self.range(literal)]
    }

    #[inline]
    pub(super) fn push(&mut self, literal: Literal, item: T) {
        let span = self.spans[literal.index()];
        if span.len == span.capacity {
            self.relocate(literal.index(), (2 * span.len).max(4));
        }
        let span = &mut self.spans[literal.index()];
        self.items[(span.start + span.len) as usize] = item;
        span.len += 1;
    }

    /// Makes room for as many more items in each list as `counts` says.
    pub(super) fn reserve(&mut self, counts: &[u32]) {
        self.items.reserve(counts.iter().sum::<u32>() as usize);
        for (list, &count) in counts.iter().enumerate() {
            let span = self.spans[list];
            if span.len + count > span.capacity {
                self.relocate(list, span.len + count.max(span.len));
            }
        }
    }

    pub(super) fn truncate(&mut self, literal: Literal, end: usize) {
        let span = &mut self.spans[literal.index()];
        span.len = end as u32 - span.start;
    }

    /// Empties every list, which keeps its room.
    pub(super) fn clear(&mut self) {
        self.spans.iter_mut().for_each(|span| span.len = 0);
    }

    #[inline(never)]
    fn relocate(&mut self, list: usize, capacity: u32) {
        let (span, start) = (&mut self.spans[list], self.items.len());
        let old = span.start as usize;
        self.items.resize(start + capacity as usize, T::default());
        if span.len > 0 {
            self.items.copy_within(old..old + span.len as usize, start);
        }
        (span.start, span.capacity) = (start as u32, capacity);
    }
}
