//! Cutting a line into dashes.

use super::arcs::Span;

pub(super) struct Dashes {
    /// The lengths of a dash, a gap, a dash and so on.
    lengths: Vec<f64>,
    period: f64,
    offset: f64,
}

impl Dashes {
    /// `None` for a pattern of no length, which stands for a solid line.
    pub(super) fn new(lengths: impl Iterator<Item = f64>, offset: f64) -> Option<Self> {
        let lengths: Vec<_> = lengths.collect();
        let period: f64 = lengths.iter().sum();
        let offset = offset.rem_euclid(period);
        (period.is_finite() && offset.is_finite()).then_some(Self { lengths, period, offset })
    }

    /// At least as many as the dashes and gaps that `spans` would have.
    pub(super) fn count(&self, spans: &[Span]) -> f64 {
        let length: f64 = spans.iter().map(|span| span.length()).sum();
        (length / self.period + 2.0) * self.lengths.len() as f64
    }

    /// The spans of each dash, or `None` if one dash covers them all.
    pub(super) fn cut(&self, spans: &[Span], closed: bool) -> Option<Vec<Vec<Span>>> {
        let mut pattern = self.lengths.iter().enumerate().cycle().map(|(i, &l)| (i % 2 == 0, l));
        // Whether the pen is down, and how far along the span at hand that changes.
        let mut change = -self.offset;
        let (mut down, _) = pattern.find(|&(_, length)| {
            change += length;
            change > 0.0 || (change == 0.0 && length == 0.0)
        })?;
        let began_down = down;
        let (mut dashes, mut dash) = (Vec::new(), Vec::new());
        for &span in spans {
            let (length, mut start) = (span.length(), 0.0);
            while change < length {
                let end = change / length;
                if down {
                    if end > start || dash.is_empty() {
                        dash.push(span.part(start, end));
                    }
                    dashes.push(std::mem::take(&mut dash));
                }
                let (next, run) = pattern.next()?;
                (down, change, start) = (next, change + run, end);
            }
            if down {
                dash.push(span.part(start, 1.0));
            }
            change -= length;
        }
        match dashes.first_mut() {
            None if down && began_down => return None,
            Some(first) if closed && down && began_down => drop(first.splice(..0, dash)),
            _ => dashes.extend(down.then_some(dash)),
        }
        Some(dashes)
    }
}
