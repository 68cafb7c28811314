//! The set `evaluateArgument` and its conversions: one step of the leftmost argument that is not a
//! value.

use crate::contract::World;
use crate::typol_java::code::Node;
use crate::typol_java::machine::{Stage, Thread};
use crate::typol_java::rules::Rule;

impl<'p> Thread<'p> {
    /// Turns the task into `stage`, and takes the first step of its arguments.
    pub(in crate::typol_java) fn first_argument(
        &mut self,
        arguments: &'p [Node],
        stage: Stage,
        rule: Rule,
        world: &mut World,
    ) -> Rule {
        world.uses(Rule::FirstArgumentStep);
        world.uses(Rule::ConvertArgument);
        world.uses(Rule::ConvertNoArguments);
        let before = self.operands().len();
        self.task.stage = stage;
        self.expect(arguments);
        self.next_argument(before, rule, world)
    }

    /// The arguments come after `before` other operands.
    pub(super) fn next_argument(&mut self, before: usize, rule: Rule, world: &mut World) -> Rule {
        match self.task.pending.len() {
            0 => passed_over_values(world),
            pending => stepped_argument(self.operands().len() > before, pending > 1, world),
        }
        self.descend(rule)
    }
}

pub(super) fn stepped_argument(after_values: bool, before_others: bool, world: &mut World) {
    if after_values {
        world.uses(Rule::ArgumentIsValue);
    }
    if before_others {
        world.uses(Rule::ArgumentBeforeOthers);
    }
    world.uses(Rule::ArgumentStep);
}

fn passed_over_values(world: &mut World) {
    world.uses(Rule::ArgumentIsValue);
    world.uses(Rule::ArgumentsEnd);
}

/// The premises of a rule that takes evaluated arguments.
pub(super) fn evaluated_arguments(world: &mut World) {
    passed_over_values(world);
    converted_to_values(true, world);
}

pub(super) fn converted_to_values(any: bool, world: &mut World) {
    if any {
        world.uses(Rule::ConvertValue);
    }
    world.uses(Rule::ConvertNoValues);
}
