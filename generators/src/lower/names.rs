//! Names for variables that collide as much as the target's scoping allows.

use std::ops::Index;

use crate::portable::{
    Block, Body, Caught, Expr, Name, Part, Place, Program, Stmt, StmtKind, VarId,
};

/// How a target resolves a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scoping {
    /// The innermost declaration wins, from just after its initialiser.
    AfterInitialiser,
    /// The innermost declaration wins, even in its own initialiser.
    InInitialiser,
    /// No variable may have the name of another in scope.
    NoShadowing,
    /// No two variables of the program share a name.
    Unique,
}

/// The name of each variable. No mention is captured, even if a loop's test or counter is written
/// again at the end of its body, a `Fork`'s total at the end of each worker, or `Apply`'s variable
/// after its arguments. Fields are not in view: a variable may have a field's name.
pub(crate) struct Names {
    names: Vec<Name>,
    scoping: Scoping,
    scope: Vec<VarId>,
    renamed: u32,
}

impl Names {
    pub(crate) fn new(program: &Program, scoping: Scoping) -> Self {
        let names = program.variables.iter().map(|variable| variable.name).collect();
        let mut names = Self { names, scoping, scope: Vec::with_capacity(16), renamed: 0 };
        names.body(&[], &program.main, |_| {});
        for class in program.classes() {
            names.block(&[], &class.init, |_| {});
            for method in &class.methods {
                names.body(&method.parameters, &method.body, |_| {});
            }
        }
        names
    }

    /// Gives the variable a name that no other has.
    pub(crate) fn make_unique(&mut self, var: VarId) {
        self.renamed += 1;
        self.names[var.index()].serial = self.renamed;
    }

    fn declare(&mut self, var: VarId) {
        let exclusive = matches!(self.scoping, Scoping::NoShadowing | Scoping::Unique);
        if exclusive && self.scope.iter().any(|&other| self[other] == self[var]) {
            self.make_unique(var);
        }
        self.scope.push(var);
    }

    fn mention(&mut self, var: VarId) {
        if matches!(self.scoping, Scoping::NoShadowing | Scoping::Unique) {
            return;
        }
        for index in (0..self.scope.len()).rev() {
            match self.scope[index] {
                inner if inner == var => return,
                inner if self[inner] == self[var] => self.make_unique(inner),
                _ => {}
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        expr.each_expr(&mut |expr| expr.mentioned().into_iter().for_each(|var| self.mention(var)));
    }

    fn body(&mut self, bound: &[VarId], body: &Body, last: impl FnOnce(&mut Self)) {
        self.block(bound, &body.block, |names| {
            body.result.iter().for_each(|result| names.expr(result));
            last(names);
        });
    }

    /// A block that starts with `bound` in scope. `last` runs in its scope at its end.
    fn block(&mut self, bound: &[VarId], block: &Block, last: impl FnOnce(&mut Self)) {
        let outer = self.scope.len();
        bound.iter().for_each(|&var| self.declare(var));
        block.iter().for_each(|stmt| self.stmt(stmt));
        last(self);
        if self.scoping != Scoping::Unique {
            self.scope.truncate(outer);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Let(var, value) if self.scoping == Scoping::InInitialiser => {
                self.declare(*var);
                self.expr(value);
            }
            StmtKind::Let(var, value) => {
                self.expr(value);
                self.declare(*var);
            }
            StmtKind::While { test, body } => self.block(&[], body, |names| names.expr(test)),
            StmtKind::For { counter, body, .. } => {
                self.block(&[*counter], body, |names| names.mention(*counter))
            }
            StmtKind::Try { body, catch, finally } => {
                self.block(&[], body, |_| {});
                for catch in catch.iter() {
                    let bound = if let Caught::Object(var) = &catch.caught {
                        std::slice::from_ref(var)
                    } else {
                        &[]
                    };
                    self.block(bound, &catch.handler, |_| {});
                }
                finally.iter().for_each(|finally| self.block(&[], finally, |_| {}));
            }
            StmtKind::Fork { total, workers } => {
                workers
                    .iter()
                    .for_each(|worker| self.body(&[], worker, |names| names.mention(*total)));
            }
            kind => {
                if let StmtKind::Assign(Place::Variable(var), _) = kind {
                    self.mention(*var);
                }
                stmt.parts(&mut |part| match part {
                    Part::Expr(expr) => self.expr(expr),
                    Part::Block(block) => self.block(&[], block, |_| {}),
                });
            }
        }
    }
}

impl Index<VarId> for Names {
    type Output = Name;

    fn index(&self, var: VarId) -> &Name {
        &self.names[var.index()]
    }
}
