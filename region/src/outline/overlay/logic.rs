//! The boolean tree over the shapes, kept up to date as one winding number at a time changes.
//!
//! The tree is cut into chains: each follows the heaviest operands up from a shape, and every other
//! operand on the way is a step that keeps, inverts or overrides the value. A balanced tree over a
//! chain composes its steps, so a change costs O(log² n) however wide or deep the region is.

use crate::geometry::FillRule;

/// Which winding numbers are inside a shape.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Fill {
    Rule(FillRule),
    Positive,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operator {
    Or,
    And,
    Xor,
}

/// A function from a truth to a truth: bit 0 is what it makes of false, and bit 1 of true.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Effect(u8);

impl Effect {
    const CLEAR: Self = Self(0b00);
    const INVERT: Self = Self(0b01);
    const KEEP: Self = Self(0b10);
    const SET: Self = Self(0b11);

    fn apply(self, value: bool) -> bool {
        self.0 >> u8::from(value) & 1 == 1
    }

    fn then(self, next: Self) -> Self {
        let both = |value| u8::from(next.apply(self.apply(value)));
        Self(both(false) | both(true) << 1)
    }
}

impl Operator {
    /// What a false and a true operand do to the others' result.
    fn effects(self) -> [Effect; 2] {
        match self {
            Self::Or => [Effect::KEEP, Effect::SET],
            Self::And => [Effect::CLEAR, Effect::KEEP],
            Self::Xor => [Effect::KEEP, Effect::INVERT],
        }
    }
}

/// Part of the tree, under construction.
#[derive(Debug)]
pub(crate) enum Term {
    Constant(bool),
    Shape(u32),
    Chain(Chain),
}

#[derive(Debug)]
pub(crate) struct Chain {
    /// Each step's signal, and its effects when that is false and true.
    steps: Vec<(u32, [Effect; 2])>,
    shapes: usize,
}

impl Term {
    fn shapes(&self) -> usize {
        match self {
            Self::Constant(_) => 0,
            Self::Shape(_) => 1,
            Self::Chain(chain) => chain.shapes,
        }
    }

    fn into_chain(self) -> Chain {
        let steps = match self {
            Self::Constant(_) => Vec::new(),
            Self::Shape(signal) => vec![(signal, Operator::Or.effects())],
            Self::Chain(chain) => return chain,
        };
        Chain { shapes: steps.len(), steps }
    }

    fn then(self, effect: Effect) -> Self {
        match (self, effect) {
            (term, Effect::KEEP) => term,
            (Self::Constant(value), _) => Self::Constant(effect.apply(value)),
            (term, Effect::INVERT) => {
                let mut chain = term.into_chain();
                if let Some((_, effects)) = chain.steps.last_mut() {
                    *effects = effects.map(|last| last.then(effect));
                }
                Self::Chain(chain)
            }
            _ => Self::Constant(effect.apply(false)),
        }
    }
}

impl std::ops::Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        self.then(Effect::INVERT)
    }
}

/// The value of a shape or of a finished chain.
#[derive(Debug)]
struct Signal {
    value: bool,
    /// For a shape: its winding number at the place in hand.
    turns: i32,
    fill: Fill,
    feeds: Option<Step>,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    /// The chain's signal, where its tree begins in `cells`, and this step's place in that tree.
    chain: u32,
    base: u32,
    place: u32,
    effects: [Effect; 2],
}

#[derive(Debug, Default)]
pub(super) struct Logic {
    signals: Vec<Signal>,
    /// The chains' trees, each laid out as a heap from index 1.
    cells: Vec<Effect>,
}

impl Logic {
    /// Numbers a new shape, which is wound around nothing as yet.
    pub(super) fn shape(&mut self, fill: Fill) -> u32 {
        self.signals.push(Signal { value: false, turns: 0, fill, feeds: None });
        self.signals.len() as u32 - 1
    }

    pub(super) fn combine(&mut self, operator: Operator, mut terms: Vec<Term>) -> Term {
        let Some(heaviest) = (0..terms.len()).max_by_key(|&index| terms[index].shapes()) else {
            return Term::Constant(matches!(operator, Operator::And));
        };
        let mut result = terms.swap_remove(heaviest);
        terms.sort_by_key(|term| matches!(term, Term::Constant(_)));
        for term in terms {
            result = if let Term::Constant(value) = term {
                result.then(operator.effects()[usize::from(value)])
            } else {
                let mut chain = result.into_chain();
                chain.shapes += term.shapes();
                chain.steps.push((self.close(term), operator.effects()));
                Term::Chain(chain)
            };
        }
        result
    }

    /// The signal that has the value of `term`, which is not the constant true.
    pub(super) fn close(&mut self, term: Term) -> u32 {
        if let Term::Shape(signal) = term {
            return signal;
        }
        let steps = term.into_chain().steps;
        let (chain, base) = (self.shape(Fill::Positive), self.cells.len());
        let width = steps.len().next_power_of_two();
        self.cells.resize(base + 2 * width, Effect::KEEP);
        let cells = &mut self.cells[base..];
        for (place, (signal, effects)) in (width..).zip(steps) {
            let signal = &mut self.signals[signal as usize];
            signal.feeds = Some(Step { chain, base: base as u32, place: place as u32, effects });
            cells[place] = effects[usize::from(signal.value)];
        }
        for place in (1..width).rev() {
            cells[place] = cells[2 * place].then(cells[2 * place + 1]);
        }
        self.signals[chain as usize].value = cells[1].apply(false);
        chain
    }

    pub(super) fn value(&self, signal: u32) -> bool {
        self.signals[signal as usize].value
    }

    /// Adds to the winding number of a shape.
    pub(super) fn wind(&mut self, shape: u32, turns: i32) {
        let mut signal = &mut self.signals[shape as usize];
        signal.turns += turns;
        let mut value = match signal.fill {
            Fill::Rule(rule) => rule.fills(signal.turns),
            Fill::Positive => signal.turns > 0,
        };
        while std::mem::replace(&mut signal.value, value) != value
            && let Some(step) = signal.feeds
        {
            let cells = &mut self.cells[step.base as usize..];
            let (mut place, mut effect) = (step.place as usize, step.effects[usize::from(value)]);
            while std::mem::replace(&mut cells[place], effect) != effect && place > 1 {
                place /= 2;
                effect = cells[2 * place].then(cells[2 * place + 1]);
            }
            value = cells[1].apply(false);
            signal = &mut self.signals[step.chain as usize];
        }
    }
}
