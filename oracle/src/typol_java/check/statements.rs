//! Statements.

use std::mem::{replace, take};
use std::rc::Rc;

use super::flow::{Enclosing, Jump, Point, Thrown, Unassigned};
use super::names::Role;
use super::{Checked, Checker, Problem};
use crate::text::Span;
use crate::typol_java::code::{Assign, Handler, Kind, Node, Place, Syntax, Try};
use crate::typol_java::syntax::{Catch, Declarator, Expr, Expression, Name, Statement, Stmt};
use crate::typol_java::table::{ClassId, Type, api};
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
            false => Err(Problem::Flow.at(stmt.span, "this statement cannot be reached")),
        }
    }

    /// The block has made the variable, so all that is left to run is an assignment.
    fn local(&mut self, declarator: &Rc<Declarator>, is_final: bool) -> Checked<Option<Node>> {
        let (name, r#type) = (declarator.name, self.table.resolve(declarator.r#type)?);
        let bit = self.flow.bits;
        self.flow.bits += 1;
        self.flow.here.unassigned.insert(bit);
        let local = self.declare(name, r#type, Role::Local, false)?;
        local.bit = Some(bit);
        let place = Place::Variable(local.variable.clone());
        let Some(value) = &declarator.value else { return Ok(None) };

        let value = self.initial_value(value, r#type)?;
        self.flow.bits -= 1;
        self.flow.here.unassigned.remove(bit);
        if let Some(local) = self.locals.get_mut(&name.symbol) {
            (local.bit, local.is_final) = (None, is_final);
            local.constant = value.constant.filter(|_| is_final);
        }
        let kind = Kind::Assign(Box::new(Assign { place, compound: None }));
        let syntax = Syntax::Declarator(declarator.clone());
        Ok(Some(Node { kind, operands: [value.node].into(), span: name.span, syntax }))
    }

    fn statement(&mut self, stmt: &Rc<Stmt>) -> Checked<Node> {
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
            Statement::Labelled { label, body } => self.labelled(*label, body, span)?,
            Statement::Break { label } => {
                let target = self.flow.break_target(*label, span)?;
                self.flow.jump(Jump::Break(target));
                Node::implicit(Kind::Break(target), [], span)
            }
            Statement::Continue { label } => {
                let target = self.flow.continue_target(*label, span)?;
                self.flow.jump(Jump::Continue(target));
                Node::implicit(Kind::Continue(target), [], span)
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
        let (test, [if_true, if_false]) = self.test(test)?;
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

    fn repeat(
        &mut self,
        test: Option<&Rc<Expr>>,
        body: &Rc<Stmt>,
        update: &[Rc<Expr>],
        span: Span,
    ) -> Checked<Node> {
        const TRUE: Value = Value::Bool(true);
        let (test, constant, [if_true, if_false]) = match test {
            Some(test) => {
                self.test(test).map(|(test, outcomes)| (test.node, test.constant, outcomes))?
            }
            None => {
                let outcomes = [take(&mut self.flow.here.unassigned), Unassigned::default()];
                (Node::implicit(Kind::Literal(TRUE), [], span), Some(TRUE), outcomes)
            }
        };
        let (label, since) = (self.flow.enter(Enclosing::Loop), self.flow.jumps.len());
        self.flow.here =
            Point { reachable: constant != Some(Value::Bool(false)), unassigned: if_true };
        let mut round = Vec::with_capacity(1 + update.len());
        round.push(self.statement(body)?);
        self.flow.land(Jump::Continue(label), since);
        for expr in update {
            round.push(self.effect(expr)?.node);
        }
        self.flow.here = Point { reachable: constant != Some(TRUE), unassigned: if_false };
        self.flow.land(Jump::Break(label), since);
        self.flow.enclosing.pop();
        Ok(Node::implicit(Kind::Loop(label, round.into()), [test], span))
    }

    fn labelled(&mut self, name: Name, body: &Rc<Stmt>, span: Span) -> Checked<Node> {
        let is_same = |outer: &Enclosing| matches!(outer, Enclosing::Labelled(other, _) if *other == name.symbol);
        if self.flow.enclosing.iter().any(is_same) {
            return Err(Problem::Declaration.at(name.span, format!("the label `{name}` is in use")));
        }
        let is_loop = matches!(body.kind, Statement::While { .. } | Statement::For { .. });
        let (label, since) =
            (self.flow.enter(Enclosing::Labelled(name.symbol, is_loop)), self.flow.jumps.len());
        let body = self.statement(body)?;
        self.flow.land(Jump::Break(label), since);
        self.flow.enclosing.pop();
        Ok(Node::implicit(Kind::Labelled(label), [body], span))
    }

    fn give_back(&mut self, value: Option<&Rc<Expr>>, span: Span) -> Checked<Node> {
        let result = self.context.method.map(|id| self.table.method(id).result);
        let operand = match (result, value) {
            (None, _) => return Err(Problem::Flow.at(span, "an initialiser cannot `return`")),
            (Some(Type::VOID), None) => None,
            (Some(Type::VOID), Some(_)) => {
                return Err(Problem::Type.at(span, "no value is returned from here"));
            }
            (Some(result), None) => return Err(self.mismatch(span, Type::VOID, result)),
            (Some(result), Some(value)) => Some(self.value_of(value, result)?),
        };
        self.flow.here = Point::default();
        Ok(Node::implicit(Kind::Return, Vec::from_iter(operand), span))
    }

    fn throw(&mut self, value: &Rc<Expr>, span: Span) -> Checked<Node> {
        let (thrown, throwable) = (self.expression(value)?, Type::of(api::THROWABLE));
        if !self.table.is_subtype(thrown.r#type, throwable) {
            return Err(self.mismatch(value.span, thrown.r#type, throwable));
        }
        let rethrown = matches!(value.kind, Expression::Identifier { name }
            if self.locals.get(&name.symbol).is_some_and(|local| local.role == Role::Caught));
        if let Some(class) = thrown.r#type.class() {
            self.throws(class, span, rethrown);
        }
        self.flow.here = Point::default();
        Ok(Node::implicit(Kind::Throw, [thrown.node], span))
    }

    fn attempt(
        &mut self,
        body: &[Rc<Stmt>],
        catches: &[Catch],
        finally: Option<&[Rc<Stmt>]>,
        span: Span,
    ) -> Checked<Node> {
        let (before, jumps, thrown) =
            (self.flow.here.clone(), self.flow.jumps.len(), self.flow.thrown.len());
        let body = self.block(body, span)?;
        let mut after = take(&mut self.flow.here);
        let from_body = self.flow.thrown.split_off(thrown);

        let (mut handlers, mut caught) = (Vec::new(), Vec::new());
        for catch in catches {
            let earlier = caught.len();
            for &name in &catch.classes {
                caught.push(self.catchable(name, &caught, &from_body)?);
            }
            self.flow.here = before.clone();
            handlers.push(self.handler(catch, caught[earlier..].to_vec())?);
            after.join(&self.flow.here);
        }
        let escapes =
            |each: &Thrown| !caught.iter().any(|&of| self.table.is_subclass(each.class, of));
        self.flow.thrown.extend(from_body.into_iter().filter(escapes));

        let finally = finally.map(|finally| {
            let (jumps, thrown) = (jumps..self.flow.jumps.len(), thrown..self.flow.thrown.len());
            self.flow.here = before;
            let block = self.block(finally, span)?;
            let end = &self.flow.here;
            // Whatever leaves the statement goes through the block first.
            for point in
                self.flow.jumps[jumps].iter_mut().map(|(_, point)| point).chain([&mut after])
            {
                point.reachable &= end.reachable;
                point.unassigned.intersect(&end.unassigned);
            }
            if !end.reachable {
                self.flow.thrown.drain(thrown);
            }
            Ok(block)
        });
        let finally = finally.transpose()?;
        self.flow.here = after;
        Ok(Node::implicit(Kind::Try(Box::new(Try { body, handlers, finally })), [], span))
    }

    fn catchable(&self, name: Name, earlier: &[ClassId], thrown: &[Thrown]) -> Checked<ClassId> {
        let class = self.table.resolve_exception(name)?;
        let related = |other| self.is_castable(Type::of(class), Type::of(other));
        if earlier.iter().any(|&earlier| self.table.is_subclass(class, earlier)) {
            return Err(Problem::Flow.at(name.span, format!("`{name}` is caught already")));
        }
        if self.table.is_checked(class)
            && !related(api::RUNTIME)
            && !thrown.iter().any(|each| related(each.class))
        {
            return Err(
                Problem::Flow.at(name.span, format!("the `try` block never throws `{name}`"))
            );
        }
        Ok(class)
    }

    fn handler(&mut self, catch: &Catch, classes: Vec<ClassId>) -> Checked<Handler> {
        let r#type =
            classes.iter().fold(Type::NULL, |all, &class| self.table.join(all, Type::of(class)));
        let (outer, mut nodes) = (self.open_scope(1 + declarations(&catch.body)), Vec::new());
        self.declare(catch.name, r#type, Role::Caught, catch.r#final || classes.len() > 1)?;
        self.sequence(&catch.body, &mut nodes)?;
        let block = Node::implicit(Kind::Block(self.close_scope(outer)), nodes, catch.name.span);
        Ok(Handler { classes, block })
    }
}
