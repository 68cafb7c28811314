//! Traversals of code, in the order of evaluation.

use super::{
    Block, Body, Catch, Caught, Expr, ExprKind, Method, Place, Program, Stmt, StmtKind, Target,
    VarId,
};

/// What a statement is directly made of.
pub(crate) enum Part<'a> {
    Expr(&'a Expr),
    Block(&'a Block),
}

pub(crate) enum PartMut<'a> {
    Expr(&'a mut Expr),
    Block(&'a mut Block),
}

/// The shared and the mutable traversals are one text.
macro_rules! traversals {
    ($part:ident, $operands:ident, $parts:ident, $exprs:ident, $stmts:ident, $roots:ident, $place:ident $(, $mut:tt)?) => {
        impl Place {
            pub(crate) fn $operands<'a>(&'a $($mut)? self, visit: &mut impl FnMut(&'a $($mut)? Expr)) {
                match self {
                    Self::Variable(_) | Self::Static(_) => {}
                    Self::Field(object, _) => visit(object),
                    Self::Element(array, index) => [array, index].into_iter().for_each(|e| visit(e)),
                }
            }
        }

        impl Expr {
            /// Visits the direct subexpressions.
            pub(crate) fn $operands<'a>(&'a $($mut)? self, visit: &mut impl FnMut(&'a $($mut)? Expr)) {
                use ExprKind::*;
                match & $($mut)? self.kind {
                    Int(_) | Bool(_) | Real(_) | Text(_) | Null | This => {}
                    Read(place) | Increment { place, .. } => place.$operands(visit),
                    Not(only) | Negate(only) | InstanceOf(only, _) | Cast(_, only) | Length(only)
                    | MethodValue(only, _) | Detour(only) | Echo(only) => visit(only),
                    Binary(_, left, right) => [left, right].into_iter().for_each(|e| visit(e)),
                    Choose { test, then, otherwise } => {
                        [test, then, otherwise].into_iter().for_each(|e| visit(e));
                    }
                    New(_, list) | NewArray(list) | ArrayOf(list) | Apply(_, list) => {
                        list.into_iter().for_each(visit);
                    }
                    Call { target, arguments, .. } => {
                        if let Target::Object(object) = target {
                            visit(object);
                        }
                        arguments.into_iter().for_each(visit);
                    }
                    Assign(place, value) | Update(_, place, value) => {
                        place.$operands(visit);
                        visit(value);
                    }
                }
            }

            /// The place that it reads or stores to.
            pub(crate) fn $place(& $($mut)? self) -> Option<& $($mut)? Place> {
                use ExprKind::{Assign, Increment, Read, Update};
                match & $($mut)? self.kind {
                    Read(place) | Assign(place, _) | Update(_, place, _) | Increment { place, .. } => {
                        Some(place)
                    }
                    _ => None,
                }
            }

            /// Visits this expression and then all below it.
            pub(crate) fn $exprs(& $($mut)? self, visit: &mut impl FnMut(& $($mut)? Expr)) {
                visit(self);
                self.$operands(&mut |operand| operand.$exprs(visit));
            }
        }

        impl Body {
            pub(crate) fn $parts<'a>(&'a $($mut)? self, visit: &mut impl FnMut($part<'a>)) {
                visit($part::Block(& $($mut)? self.block));
                if let Some(result) = & $($mut)? self.result {
                    visit($part::Expr(result));
                }
            }
        }

        impl Stmt {
            /// Visits the direct expressions and blocks.
            pub(crate) fn $parts<'a>(&'a $($mut)? self, visit: &mut impl FnMut($part<'a>)) {
                use StmtKind::*;
                match & $($mut)? self.kind {
                    Break | Continue | Return(None) | Aside(_) | Fault(_) => {}
                    Let(_, only) | Do(only) | Return(Some(only)) | Print(only) | Throw(only) => {
                        visit($part::Expr(only));
                    }
                    Assign(place, value) => {
                        place.$operands(&mut |operand| visit($part::Expr(operand)));
                        visit($part::Expr(value));
                    }
                    Block(body) | For { body, .. } => visit($part::Block(body)),
                    If { test, then, otherwise } => {
                        visit($part::Expr(test));
                        [then, otherwise].into_iter().map($part::Block).for_each(visit);
                    }
                    While { test, body } => {
                        [$part::Expr(test), $part::Block(body)].into_iter().for_each(visit);
                    }
                    Try { body, catch, finally } => {
                        let handler = catch.into_iter().map(|Catch { handler, .. }| handler);
                        [body].into_iter().chain(handler).chain(finally).map($part::Block).for_each(visit);
                    }
                    Fork { workers, .. } => workers.into_iter().for_each(|worker| worker.$parts(visit)),
                }
            }
        }

        impl $part<'_> {
            /// Visits every expression at any depth, outer ones first.
            pub(crate) fn $exprs(self, visit: &mut impl FnMut(& $($mut)? Expr)) {
                match self {
                    Self::Expr(expr) => expr.$exprs(visit),
                    Self::Block(block) => {
                        for stmt in block {
                            stmt.$parts(&mut |part| part.$exprs(visit));
                        }
                    }
                }
            }

            /// Visits every statement at any depth, outer ones first.
            pub(crate) fn $stmts(self, visit: &mut impl FnMut(& $($mut)? Stmt)) {
                let Self::Block(block) = self else { return };
                for stmt in block {
                    visit(stmt);
                    stmt.$parts(&mut |part| part.$stmts(visit));
                }
            }
        }

        impl Program {
            /// Visits the outermost blocks and results: main's, then each class's.
            pub(crate) fn $roots<'a>(&'a $($mut)? self, visit: &mut impl FnMut($part<'a>)) {
                self.main.$parts(visit);
                for class in (& $($mut)? self.classes).into_iter().flatten() {
                    visit($part::Block(& $($mut)? class.init));
                    for method in & $($mut)? class.methods {
                        method.body.$parts(visit);
                    }
                }
            }

            pub(crate) fn $exprs(& $($mut)? self, visit: &mut impl FnMut(& $($mut)? Expr)) {
                self.$roots(&mut |part| part.$exprs(visit));
            }

            pub(crate) fn $stmts(& $($mut)? self, visit: &mut impl FnMut(& $($mut)? Stmt)) {
                self.$roots(&mut |part| part.$stmts(visit));
            }
        }
    };
}

traversals!(Part, operands, parts, each_expr, each_stmt, roots, place);
traversals!(
    PartMut,
    operands_mut,
    parts_mut,
    each_expr_mut,
    each_stmt_mut,
    roots_mut,
    place_mut,
    mut
);

impl Expr {
    /// Whether this expression or any below it passes the test.
    pub(crate) fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.each_expr(&mut |expr| found = found || test(expr));
        found
    }

    /// The variable that this node itself mentions.
    pub(crate) fn mentioned(&self) -> Option<VarId> {
        match (&self.kind, self.place()) {
            (&ExprKind::Apply(var, _), _) | (_, Some(&Place::Variable(var))) => Some(var),
            _ => None,
        }
    }
}

impl PartMut<'_> {
    /// Visits every declaration and mention of a variable.
    pub(crate) fn each_variable(self, visit: &mut impl FnMut(&mut VarId)) {
        use ExprKind::{Apply, Assign, Increment, Read, Update};
        let block = match self {
            Self::Block(block) => block,
            Self::Expr(expr) => {
                return expr.each_expr_mut(&mut |expr| match &mut expr.kind {
                    Apply(var, _)
                    | Read(Place::Variable(var))
                    | Assign(Place::Variable(var), _)
                    | Update(_, Place::Variable(var), _)
                    | Increment { place: Place::Variable(var), .. } => visit(var),
                    _ => {}
                });
            }
        };
        for stmt in block {
            match &mut stmt.kind {
                StmtKind::Let(var, _)
                | StmtKind::Assign(Place::Variable(var), _)
                | StmtKind::For { counter: var, .. }
                | StmtKind::Try {
                    catch: Some(Catch { caught: Caught::Object(var), .. }), ..
                }
                | StmtKind::Fork { total: var, .. } => visit(var),
                _ => {}
            }
            stmt.parts_mut(&mut |part| part.each_variable(visit));
        }
    }
}

impl Program {
    /// A copy of a method with variables of its own, so that no variable is declared twice.
    pub(crate) fn copy_method(&mut self, method: &Method) -> Method {
        let mut copies = rustc_hash::FxHashMap::default();
        let mut copy = |var: &mut VarId| {
            let original = *var;
            let fresh = || self.add_variable(self[original].name, self[original].ty);
            *var = *copies.entry(original).or_insert_with(fresh);
        };
        let mut method = method.clone();
        method.parameters.iter_mut().for_each(&mut copy);
        method.body.parts_mut(&mut |part| part.each_variable(&mut copy));
        method
    }
}
