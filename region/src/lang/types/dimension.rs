//! Units as products of powers.

use smallvec::{SmallVec, smallvec};

use super::ratio::Ratio;

/// A unit that is not known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::lang) struct UnitVariable(pub(super) u32);

#[derive(Debug, PartialEq, Eq, Hash)]
pub(in crate::lang) struct Dimension {
    /// The powers of length, pixels and angle.
    pub(super) base: [Ratio; 3],
    /// In order, and none with the power 0.
    pub(super) variables: SmallVec<[(UnitVariable, Ratio); 2]>,
}

/// The derived one copies the variables one by one, which is much slower.
impl Clone for Dimension {
    #[inline]
    fn clone(&self) -> Self {
        Self { base: self.base, variables: SmallVec::from_slice(&self.variables) }
    }
}

impl Dimension {
    pub(in crate::lang) const NUMBER: Self = Self::known(0, 0, 0);
    pub(in crate::lang) const LENGTH: Self = Self::known(1, 0, 0);
    pub(in crate::lang) const PIXELS: Self = Self::known(0, 1, 0);
    pub(in crate::lang) const ANGLE: Self = Self::known(0, 0, 1);
    pub(in crate::lang) const RESOLUTION: Self = Self::known(-1, 1, 0);

    const fn known(length: i32, pixels: i32, angle: i32) -> Self {
        let base = [Ratio::whole(length), Ratio::whole(pixels), Ratio::whole(angle)];
        Self { base, variables: SmallVec::new_const() }
    }

    pub(super) fn variable(variable: UnitVariable) -> Self {
        Self { base: [Ratio::ZERO; 3], variables: smallvec![(variable, Ratio::ONE)] }
    }

    pub(in crate::lang) fn is_known(&self) -> bool {
        self.variables.is_empty()
    }

    /// Whether a region can be in this unit.
    pub(in crate::lang) fn is_spatial(&self) -> bool {
        *self == Self::LENGTH || *self == Self::PIXELS
    }

    /// The unit that this is if each of its variables is a length: a guess, for hints.
    pub(in crate::lang) fn assuming_lengths(self) -> Self {
        let known = Self { base: self.base, variables: SmallVec::new_const() };
        self.variables.iter().fold(known, |unit, &(_, power)| unit.times(&Self::LENGTH, power))
    }

    pub(super) fn has_overflowed(&self) -> bool {
        let mut powers = self.base.iter().chain(self.variables.iter().map(|(_, power)| power));
        powers.any(|power| power.has_overflowed())
    }

    /// This unit times `other` to the power `exponent`.
    pub(in crate::lang) fn times(mut self, other: &Self, exponent: Ratio) -> Self {
        for (mine, &theirs) in self.base.iter_mut().zip(&other.base) {
            if theirs != Ratio::ZERO {
                *mine = *mine + theirs * exponent;
            }
        }
        for &(variable, power) in &other.variables {
            match self.variables.binary_search_by_key(&variable, |entry| entry.0) {
                Ok(at) => self.variables[at].1 = self.variables[at].1 + power * exponent,
                Err(at) => self.variables.insert(at, (variable, power * exponent)),
            }
        }
        self.variables.retain(|entry| entry.1 != Ratio::ZERO);
        self
    }

    /// The value of the variable at `index` that makes this unit `Number`.
    pub(super) fn solve_for(mut self, index: usize) -> Self {
        let (_, power) = self.variables.remove(index);
        Self::NUMBER.times(&self, -Ratio::ONE / power)
    }

    /// Whether some values of the variables make each of `units` a length or pixels.
    pub(in crate::lang) fn can_all_be_spatial(units: &[Self]) -> bool {
        let Some((first, rest)) = units.split_first() else { return true };
        let Some(&(variable, power)) = first.variables.first() else {
            return first.is_spatial() && Self::can_all_be_spatial(rest);
        };
        [Self::LENGTH, Self::PIXELS].iter().any(|target| {
            // This is to be `Number`, so any power of it can be divided out of the others.
            let one = first.clone().times(target, -Ratio::ONE);
            let eliminate = |unit: &Self| match unit.variables.iter().find(|it| it.0 == variable) {
                Some(&(_, own)) => unit.clone().times(&one, -own / power),
                None => unit.clone(),
            };
            Self::can_all_be_spatial(&rest.iter().map(eliminate).collect::<Vec<_>>())
        })
    }
}
