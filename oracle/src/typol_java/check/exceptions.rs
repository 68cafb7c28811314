//! `throw`, `try`, and checked exceptions.

use std::mem::take;
use std::rc::Rc;

use super::flow::{Point, Thrown};
use super::scopes::Role;
use super::statements::declarations;
use super::{Checked, Checker, Problem};
use crate::text::Span;
use crate::typol_java::code::{Handler, Kind, Node, Try};
use crate::typol_java::syntax::{Catch, Expr, Expression, Name, Stmt};
use crate::typol_java::table::{ClassId, Families, Type, api};

impl Checker {
    pub(super) fn throws(&mut self, class: ClassId, span: Span, rethrown: bool) {
        if self.table.is_checked(class) {
            self.flow.thrown.push(Thrown { class, span, rethrown });
        }
    }

    /// At the end of a body, rejects a checked exception that `allowed` does not let out.
    pub(super) fn report_thrown(&self, allowed: impl Fn(ClassId) -> bool) -> Checked<()> {
        let escaping = self.flow.thrown.iter().find(|each| !each.rethrown && !allowed(each.class));
        escaping.map_or(Ok(()), |thrown| {
            let name = self.table.class(thrown.class).name;
            Err(Problem::Flow.at(thrown.span, format!("`{name}` must be caught or declared")))
        })
    }

    pub(super) fn throw(&mut self, value: &Rc<Expr>, span: Span) -> Checked<Node> {
        let (thrown, throwable) = (self.expression(value)?, Type::of(api::THROWABLE));
        if !self.table.is_subtype(thrown.r#type, throwable) {
            return Err(self.mismatch(value.span, thrown.r#type, throwable));
        }
        let rethrown = matches!(value.kind, Expression::Identifier { name }
            if self.locals.get(name.symbol).is_some_and(|local| local.role == Role::Caught));
        if let Some(class) = thrown.r#type.class() {
            self.throws(class, span, rethrown);
        }
        self.flow.here = Point::default();
        Ok(Node::implicit(Kind::Throw, [thrown.node], span))
    }

    pub(super) fn attempt(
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

        let possible = Families::of(&self.table, from_body.iter().map(|each| each.class));
        let (mut handlers, mut caught) = (Vec::new(), Families::default());
        for catch in catches {
            let classes =
                catch.classes.iter().map(|&name| self.catch(name, &mut caught, &possible));
            let classes = classes.collect::<Checked<_>>()?;
            self.flow.here = before.clone();
            handlers.push(self.handler(catch, classes)?);
            after.join(&self.flow.here);
        }
        let escapes = |each: &Thrown| !caught.contains(&self.table, each.class);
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
                point.unassigned = point.unassigned.intersection(&end.unassigned);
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

    /// Adds a class to those that are `caught`, if the block may throw one.
    fn catch(&self, name: Name, caught: &mut Families, possible: &Families) -> Checked<ClassId> {
        let class = self.table.resolve_exception(name)?;
        if caught.contains(&self.table, class) {
            return Err(Problem::Flow.at(name.span, format!("`{name}` is caught already")));
        }
        if self.table.is_checked(class)
            && !self.table.is_subclass(api::RUNTIME, class)
            && !possible.overlaps(&self.table, class)
        {
            return Err(
                Problem::Flow.at(name.span, format!("the `try` block never throws `{name}`"))
            );
        }
        caught.insert(&self.table, class);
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
