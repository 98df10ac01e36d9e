//! Many short lists in two allocations.

/// A list for each index below a fixed count. Lists are linked, and read from the newest item to the oldest.
pub struct Lists<T> {
    heads: Vec<u32>,
    links: Vec<Link<T>>,
}

struct Link<T> {
    item: T,
    list: u32,
    next: u32,
}

const END: u32 = u32::MAX;

impl<T> Lists<T> {
    pub fn new(count: usize) -> Self {
        Self { heads: vec![END; count], links: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, list: usize, item: T) {
        let next = std::mem::replace(&mut self.heads[list], self.links.len() as u32);
        self.links.push(Link { item, list: list as u32, next });
    }

    /// The items of a list. One beyond the count is empty.
    #[inline]
    pub fn get(&self, list: usize) -> impl Iterator<Item = &T> {
        let link = |index: u32| self.links.get(index as usize);
        let first = self.heads.get(list).and_then(|&head| link(head));
        std::iter::successors(first, move |current| link(current.next)).map(|link| &link.item)
    }

    /// How many items all the lists hold.
    pub fn total(&self) -> usize {
        self.links.len()
    }

    /// Takes back the newest items until `total` are left.
    pub fn truncate(&mut self, total: usize) {
        for link in self.links.drain(total..).rev() {
            self.heads[link.list as usize] = link.next;
        }
    }
}
