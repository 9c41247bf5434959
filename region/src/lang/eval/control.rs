//! Blocks, branches and loops.

use super::cost;
use super::machine::{ActivityKind, Machine};
use super::value::{Outcome, Value};
use crate::lang::term::{Arm, PatternId, TermId};

impl Machine<'_> {
    pub(super) fn block(&mut self, bindings: &[(PatternId, TermId)], result: TermId) -> Outcome {
        self.spend(bindings.len() as u64)?;
        let locals = self.locals.len();
        for &(pattern, term) in bindings {
            let value = self.eval(term)?;
            self.bind(pattern, value)?;
        }
        let result = self.eval(result);
        self.locals.truncate(locals);
        result
    }

    pub(super) fn choose(&mut self, branches: &[(TermId, TermId)], otherwise: TermId) -> Outcome {
        let (mut possible, mut last) = (Vec::new(), otherwise);
        for &(condition, body) in branches {
            self.spend(1)?;
            match self.eval(condition)? {
                Value::Bool(false) => {}
                Value::Bool(true) => {
                    last = body;
                    break;
                }
                staged => possible.push((staged, self.eval(body)?)),
            }
        }
        let last = self.eval(last)?;
        self.first_that_holds(possible, last)
    }

    pub(super) fn match_arms(&mut self, subject: TermId, arms: &[Arm]) -> Outcome {
        let (subject, locals) = (self.eval(subject)?, self.locals.len());
        let mut possible = Vec::new();
        for arm in arms {
            let mut fits = self.test(arm.pattern, &subject)?;
            if let Some(guard) = arm.guard.filter(|_| !matches!(fits, Value::Bool(false))) {
                let guard = self.eval(guard)?;
                fits = self.and(&fits, &guard)?;
            }
            let body =
                (!matches!(fits, Value::Bool(false))).then(|| self.eval(arm.body)).transpose()?;
            self.locals.truncate(locals);
            match (fits, body) {
                (Value::Bool(true), Some(body)) => return self.first_that_holds(possible, body),
                (staged, Some(body)) => possible.push((staged, body)),
                (_, None) => {}
            }
        }
        // No case is missing, so the last arm is taken wherever no other is.
        let (_, last) = possible.pop().ok_or_else(|| Value::Absent.unusable())?;
        self.first_that_holds(possible, last)
    }

    pub(super) fn for_loop(
        &mut self,
        pattern: PatternId,
        list: TermId,
        body: TermId,
        site: TermId,
    ) -> Outcome {
        let (list, locals) = (self.eval(list)?, self.locals.len());
        self.split(&list, |machine, list| {
            let mut results = Vec::new();
            machine.each_item(list, site, cost::ITEM, |machine, item| {
                machine.bind(pattern, item)?;
                results.push(machine.eval(body)?);
                machine.locals.truncate(locals);
                Ok(())
            })?;
            machine.spend(cost::COLLECTION)?;
            Ok(Value::List(results.into()))
        })
    }

    pub(super) fn fold(
        &mut self,
        list: &Value,
        start: &Value,
        step: &Value,
        site: TermId,
    ) -> Outcome {
        let mut so_far = start.clone();
        self.each_item(list, site, 1, |machine, item| {
            let previous = std::mem::replace(&mut so_far, Value::Absent);
            so_far = machine.call(step, &[previous, item], None)?;
            Ok(())
        })?;
        Ok(so_far)
    }

    /// Runs a loop. Its turns are paid for first, so one that is far too long does not even start.
    fn each_item(
        &mut self,
        list: &Value,
        site: TermId,
        steps_per_turn: u64,
        mut turn: impl FnMut(&mut Self, Value) -> Outcome<()>,
    ) -> Outcome<()> {
        let own = self.activities.len();
        self.begin(site, ActivityKind::Loop(0));
        self.spend_each(list.length().ok_or_else(|| list.unusable())?, steps_per_turn)?;
        for (number, item) in (1..).zip(list.items()) {
            self.spend(1)?;
            self.activities[own].kind = ActivityKind::Loop(number);
            turn(self, item)?;
        }
        self.activities.truncate(own);
        Ok(())
    }
}
