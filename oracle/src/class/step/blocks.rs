//! Blocks and declarations.

use crate::class::machine::{Cesk, Control, Frame, Naming, Value};
use crate::class::rules::Rule;
use crate::class::syntax::{Body, Def, Stmt};
use crate::contract::Location;

impl<'p> Cesk<'p> {
    #[inline]
    pub(in crate::class) fn def_bind(&mut self, def: &Def, value: Value) -> Rule {
        let location = self.allocate(value);
        self.env.bind(def.name.number, Naming::Own, location);
        self.kont.drop_def();
        self.search(Rule::DefBind)
    }

    #[inline]
    pub(super) fn block_enter(&mut self, defs: &'p [Def], stmts: &'p [Stmt]) -> Rule {
        self.kont.drop_stmt();
        self.kont.push(Frame::block(defs, stmts, self.env.save()));
        self.search(Rule::BlockEnter)
    }

    #[inline]
    pub(super) fn block_exit(&mut self) -> Rule {
        self.env.restore(self.kont.pop());
        self.search(Rule::BlockExit)
    }

    /// The frame goes before its result is evaluated, so a tail call needs no more frames.
    pub(in crate::class) fn pitch(&mut self, body: &'p Body) -> Rule {
        let first = self.store.len();
        for var in &body.result_variables {
            self.allocate(self.value(var, Naming::Own));
        }
        self.env.restore(self.kont.pop());
        for (var, location) in body.result_variables.iter().zip(first..) {
            self.env.bind(var.number, Naming::Fresh, Location::new(location));
        }
        self.control = Control::Expr(&body.result, Naming::Fresh);
        Rule::Pitch
    }
}
