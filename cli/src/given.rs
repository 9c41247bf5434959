//! Passing optional arguments on to builders.

pub(crate) trait Given: Sized {
    /// Calls `set` if there is a value, and otherwise leaves the builder's default.
    fn given<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl<B> Given for B {}
