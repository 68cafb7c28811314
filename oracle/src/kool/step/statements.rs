//! Blocks, conditionals, input and output, and exceptions.

use dashu_int::IBig;

use crate::contract::{Halt, World};
use crate::kool::code::{INTEGER_DIGITS, Node, NodeId, Op, TypeId};
use crate::kool::machine::{Boxed, Config, Fired, Item, Value, spend};
use crate::kool::rules::Rule;
use crate::kool::stuck::Stuck;

impl Config<'_> {
    /// L276. L334 is applied as soon as two `setEnv`s meet, which keeps a loop's computation from
    /// growing.
    #[inline]
    pub(super) fn block(&mut self, node: &Node, world: &mut World) -> Fired {
        let thread = &mut *self.thread;
        match thread.k.last() {
            Some(Item::SetEnv(_)) => world.uses(Rule::SetEnvMerge),
            _ => thread.k.push(Item::SetEnv(thread.env.len() as u32)),
        }
        thread.run(self.code, node.first, node.count);
        Ok(Rule::Block)
    }

    /// L285–286
    #[inline]
    pub(super) fn conditional(&mut self, node: &Node) -> Fired {
        let Value::Bool(truth) = self.thread.operand(node, 0) else {
            return Err(Stuck::BadCondition.into());
        };
        self.thread.drop_operands(node);
        self.branch(node, truth)
    }

    /// The second and third children of an `if` and of a `try` are their branches.
    #[inline]
    pub(in crate::kool) fn branch(&mut self, node: &Node, truth: bool) -> Fired {
        match truth {
            true => self.focus(node.child(1), Rule::IfTrue),
            false => self.focus(node.child(2), Rule::IfFalse),
        }
    }

    /// L292–294, once `done` of the arguments have been printed.
    pub(super) fn print(&mut self, id: NodeId, done: u32, world: &mut World) -> Fired {
        let node = &self.code[id];
        if done == node.strict {
            return self.finish(node, Rule::PrintEnd);
        }
        let value = self.thread.operand(node, done);
        if value.ty() != TypeId::INT && value.ty() != TypeId::STRING {
            return Err(Stuck::Unprintable.into());
        }
        world.uses(Rule::TypeOf);
        if let Some(text) = self.text(value) {
            world.print(text)?;
        } else if let Some(number) = self.integer(value, world) {
            let words = self.words(value);
            spend(world, 16 * words * words.isqrt())?;
            world.print(&number.to_string())?;
        } else {
            // `nothing(int)` passes the guard, and K's output stream cannot take it.
            world.unspecified("print-nothing");
        }
        self.becomes(Item::Printing { node: id, done: done + 1 }, Rule::Print)
    }

    /// L269
    pub(super) fn read(&mut self, world: &mut World) -> Fired {
        let word = world.peek_word().ok_or(Stuck::NoInput)?;
        let digits = word.strip_prefix(['+', '-']).unwrap_or(&word);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Stuck::NoInput.into());
        }
        if digits.len() > INTEGER_DIGITS {
            let message = format!("an integer of the input has more than {INTEGER_DIGITS} digits");
            return Err(Halt::out_of_fuel("integer size", message).into());
        }
        let number: IBig = word.parse().or(Err(Stuck::NoInput))?;
        let value = self.boxed(Boxed::Big(number), world)?;
        world.skip_word();
        self.value(value, Rule::Read)
    }

    /// L434
    pub(super) fn try_block(&mut self, id: NodeId, node: &Node) -> Fired {
        let point = self.thread.here(id);
        self.thread.handlers.push(point);
        self.thread.k.push(Item::PopHandler);
        self.focus(node.first, Rule::Try)
    }

    /// L444
    pub(in crate::kool) fn throw(&mut self, node: &Node, world: &mut World) -> Fired {
        let (thread, code) = (&mut *self.thread, self.code);
        let point = *thread.handlers.last().ok_or(Stuck::UncaughtException)?;
        let Op::Try(caught) = code[point.node].op else {
            unreachable!("only `try` pushes handlers")
        };
        let value = thread.operand(node, 0);
        if !matches!(code[node.first].op, Op::Given(_)) {
            thread.thrown_at = node.span;
        }
        world.uses(Rule::TypeOf);
        thread.resume(point);
        thread.set_given(value);
        thread.k.push(Item::Catch(point.node));
        self.becomes(Item::Subtype { from: value.ty(), to: code[caught].ty }, Rule::Throw)
    }
}
