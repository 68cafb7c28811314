//! Statements.

use std::mem::{replace, take};
use std::rc::Rc;

use super::flow::{Jump, Maybe, Point};
use super::scopes::Role;
use super::{Checked, Checker, Override, Static};
use crate::contract::try_override;
use crate::text::Span;
use crate::typol_java::code::{Assign, Kind, Node, Place, Syntax};
use crate::typol_java::syntax::{Declarator, Expr, Statement, Stmt};
use crate::typol_java::table::Type;
use crate::typol_java::values::Value;

/// The number of variables that these statements declare, outside nested blocks.
pub(super) fn declarations(stmts: &[Rc<Stmt>]) -> usize {
    let count = |stmt: &Rc<Stmt>| match &stmt.kind {
        Statement::Declare { variables, .. } => variables.len(),
        _ => 0,
    };
    stmts.iter().map(count).sum()
}

impl Checker {
    pub(super) fn block(&mut self, stmts: &[Rc<Stmt>], span: Span) -> Checked<Node> {
        let outer = self.open_scope(declarations(stmts));
        let mut nodes = Vec::with_capacity(stmts.len());
        self.sequence(stmts, &mut nodes)?;
        Ok(Node::implicit(Kind::Block(self.close_scope(outer)), nodes, span))
    }

    pub(super) fn sequence(&mut self, stmts: &[Rc<Stmt>], nodes: &mut Vec<Node>) -> Checked<()> {
        for stmt in stmts {
            if let Statement::Declare { r#final, variables } = &stmt.kind {
                self.reachable(stmt)?;
                for variable in variables {
                    nodes.extend(self.local(variable, *r#final)?);
                }
            } else {
                nodes.push(self.statement(stmt)?);
            }
        }
        Ok(())
    }

    fn reachable(&self, stmt: &Stmt) -> Checked<()> {
        match self.flow.here.reachable {
            true => Ok(()),
            false => {
                Err(Static::StatementReachable.at(stmt.span, "this statement cannot be reached"))
            }
        }
    }

    /// The block has made the variable, so all that is left to run is an assignment.
    fn local(&mut self, declarator: &Rc<Declarator>, is_final: bool) -> Checked<Option<Node>> {
        let (name, r#type) = (declarator.name, self.table.resolve(declarator.r#type)?);
        let bit = self.flow.declare();
        let local = self.declare(name, r#type, Role::Local, is_final)?;
        (local.bit, local.is_blank) = (Some(bit), declarator.value.is_none());
        let place = Place::Variable(local.variable.clone());
        let Some(value) = &declarator.value else { return Ok(None) };

        let value = self.initial_value(value, r#type)?;
        self.flow.bits -= 1;
        self.flow.here.maybe.unassigned.remove(bit);
        if let Some(local) = self.locals.get_mut(name.symbol) {
            local.bit = None;
            local.constant = value.constant.filter(|_| is_final);
        }
        let kind = Kind::Assign(Box::new(Assign { place, compound: None }));
        let syntax = Syntax::Declarator(declarator.clone());
        Ok(Some(Node { kind, operands: [value.node].into(), span: name.span, syntax }))
    }

    fn statement(&mut self, stmt: &Rc<Stmt>) -> Checked<Node> {
        try_override!(self, Stmt(stmt));
        self.reachable(stmt)?;
        let span = stmt.span;
        let mut node = match &stmt.kind {
            Statement::Expression { value } => return Ok(self.effect(value)?.node),
            // The parser puts declarations only where `sequence` takes them.
            Statement::Empty | Statement::Declare { .. } => Node::implicit(Kind::Empty, [], span),
            Statement::Block { body } => self.block(body, span)?,
            Statement::If { test, then, otherwise } => {
                self.branch(test, then, otherwise.as_ref(), span)?
            }
            Statement::While { test, body } => self.repeat(Some(test), body, &[], span)?,
            Statement::For { start, test, update, body } if start.is_empty() => {
                self.repeat(test.as_ref(), body, update, span)?
            }
            Statement::For { start, test, update, body } => {
                let (outer, mut nodes) = (self.open_scope(declarations(start)), Vec::new());
                self.sequence(start, &mut nodes)?;
                let repeat = self.repeat(test.as_ref(), body, update, span)?;
                nodes.push(Node { syntax: Syntax::Stmt(stmt.clone()), ..repeat });
                Node::implicit(Kind::Block(self.close_scope(outer)), nodes, span)
            }
            Statement::Break => {
                self.flow.jump(Jump::Break, span)?;
                Node::implicit(Kind::Break, [], span)
            }
            Statement::Continue => {
                self.flow.jump(Jump::Continue, span)?;
                Node::implicit(Kind::Continue, [], span)
            }
            Statement::Return { value } => self.give_back(value.as_ref(), span)?,
            Statement::Throw { value } => self.throw(value, span)?,
            Statement::Try { body, catches, finally } => {
                self.attempt(body, catches, finally.as_deref(), span)?
            }
        };
        node.syntax = Syntax::Stmt(stmt.clone());
        Ok(node)
    }

    fn branch(
        &mut self,
        test: &Rc<Expr>,
        then: &Rc<Stmt>,
        otherwise: Option<&Rc<Stmt>>,
        span: Span,
    ) -> Checked<Node> {
        let (test, [if_true, if_false]) = self.test(Static::Condition, test)?;
        self.flow.here = Point::reached(if_true);
        let then = self.statement(then)?;
        let after_then = replace(&mut self.flow.here, Point::reached(if_false));
        let branches: Box<[Node]> = match otherwise {
            Some(otherwise) => [then, self.statement(otherwise)?].into(),
            None => [then].into(),
        };
        self.flow.here.join(&after_then);
        Ok(Node::implicit(Kind::If(branches), [test.node], span))
    }

    pub(super) fn repeat(
        &mut self,
        test: Option<&Rc<Expr>>,
        body: &Rc<Stmt>,
        update: &[Rc<Expr>],
        span: Span,
    ) -> Checked<Node> {
        const TRUE: Value = Value::Bool(true);
        let start = self.flow.enter_loop();
        let (test, constant, [if_true, if_false]) = match test {
            Some(test) => self
                .test(Static::Condition, test)
                .map(|(test, outcomes)| (test.node, test.constant, outcomes))?,
            None => {
                let outcomes = [take(&mut self.flow.here.maybe), Maybe::default()];
                (Node::implicit(Kind::Literal(TRUE), [], span), Some(TRUE), outcomes)
            }
        };

        self.flow.here = Point { reachable: constant != Some(Value::Bool(false)), maybe: if_true };
        let mut round = Vec::with_capacity(1 + update.len());
        round.push(self.statement(body)?);
        self.flow.land(Jump::Continue, start.jumps);
        for expr in update {
            round.push(self.effect(expr)?.node);
        }
        self.flow
            .leave_loop(start, Point { reachable: constant != Some(TRUE), maybe: if_false })?;
        Ok(Node::implicit(Kind::Loop(round.into()), [test], span))
    }

    fn give_back(&mut self, value: Option<&Rc<Expr>>, span: Span) -> Checked<Node> {
        let result = self.context.method.map(|id| self.table.method(id).result);
        let operand = match (result, value) {
            (None, _) => {
                return Err(Static::InitialiserReturn.at(span, "an initialiser cannot `return`"));
            }
            (Some(Type::VOID), None) => None,
            (Some(Type::VOID), Some(_)) => {
                return Err(Static::ReturnType.at(span, "no value is returned from here"));
            }
            (Some(result), None) => {
                return Err(self.mismatch(Static::ReturnType, span, Type::VOID, result));
            }
            (Some(result), Some(value)) => {
                Some(self.value_of(Static::ReturnType, value, result)?)
            }
        };
        let here = take(&mut self.flow.here);
        self.flow.jumps.extend(self.context.initialises.map(|_| (Jump::Return, here)));
        Ok(Node::implicit(Kind::Return, Vec::from_iter(operand), span))
    }
}
