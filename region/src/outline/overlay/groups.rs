//! Two ways to group things that are numbered from zero.

/// Sets that are joined two at a time. Each is named by its least member.
pub(super) struct Partition {
    parents: Vec<u32>,
}

impl Partition {
    pub(super) fn new(count: usize) -> Self {
        Self { parents: (0..count as u32).collect() }
    }

    #[inline]
    pub(super) fn find(&mut self, mut member: u32) -> u32 {
        while self.parents[member as usize] != member {
            let grandparent = self.parents[self.parents[member as usize] as usize];
            self.parents[member as usize] = grandparent;
            member = grandparent;
        }
        member
    }

    #[inline]
    pub(super) fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.find(a), self.find(b));
        self.parents[a.max(b) as usize] = a.min(b);
    }
}

/// The members that have each key, by a counting sort.
pub(super) struct Buckets {
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Buckets {
    /// `keys` gives each member's key in turn, and each is below `key_count`.
    pub(super) fn new(key_count: usize, keys: impl Iterator<Item = u32> + Clone) -> Self {
        let mut starts = vec![0_u32; key_count + 2];
        keys.clone().for_each(|key| starts[key as usize + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut members = vec![0; starts[key_count + 1] as usize];
        for (member, key) in keys.enumerate() {
            let next = &mut starts[key as usize + 1];
            members[*next as usize] = member as u32;
            *next += 1;
        }
        Self { starts, members }
    }

    #[inline]
    pub(super) fn get(&self, key: usize) -> &[u32] {
        &self.members[self.starts[key] as usize..self.starts[key + 1] as usize]
    }

    pub(super) fn get_mut(&mut self, key: usize) -> &mut [u32] {
        &mut self.members[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
