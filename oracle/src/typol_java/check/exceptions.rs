//! `throw`, `try`, and checked exceptions.

use std::mem::take;
use std::rc::Rc;

use super::flow::{Point, Thrown};
use super::scopes::Role;
use super::statements::declarations;
use super::{Checked, Checker, Static};
use crate::text::Span;
use crate::typol_java::code::{Handler, Kind, Node, Try};
use crate::typol_java::syntax::{Catch, Expr, Expression, Name, Stmt};
use crate::typol_java::table::{ClassId, Families, Type, api};

impl Checker {
    pub(super) fn throws(&mut self, class: ClassId, span: Span) {
        if self.table.is_checked(class) {
            self.flow.thrown.push(Thrown { class, span });
        }
    }

    /// At the end of a body, rejects a checked exception that `allowed` does not let out.
    pub(super) fn report_thrown(&self, allowed: impl Fn(ClassId) -> bool) -> Checked<()> {
        let escaping = self.flow.thrown.iter().find(|each| !allowed(each.class));
        escaping.map_or(Ok(()), |thrown| {
            let name = self.table.class(thrown.class).name;
            Err(Static::ExceptionDeclared
                .at(thrown.span, format!("`{name}` must be caught or declared")))
        })
    }

    pub(super) fn throw(&mut self, value: &Rc<Expr>, span: Span) -> Checked<Node> {
        let (thrown, throwable) = (self.expression(value)?, Type::of(api::THROWABLE));
        if !self.table.is_subtype(thrown.r#type, throwable) {
            return Err(self.mismatch(
                Static::ExceptionClass,
                value.span,
                thrown.r#type,
                throwable,
            ));
        }
        let holds = match value.kind {
            Expression::Identifier { name } => {
                self.locals.get(name.symbol).and_then(|local| local.holds.clone())
            }
            _ => None,
        };
        for class in holds.unwrap_or_else(|| Vec::from_iter(thrown.r#type.class())) {
            self.throws(class, span);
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
        let mut mark = self.flow.mark();
        let (mut before, thrown) = (self.flow.here.clone(), self.flow.thrown.len());
        let body = self.block(body, span)?;
        let mut after = take(&mut self.flow.here);
        self.flow.interrupt(&mut mark, &mut before);
        before.maybe.assigned = before.maybe.assigned.union(&after.maybe.assigned);
        let from_body = self.flow.thrown.split_off(thrown);

        let possible = Families::of(&self.table, from_body.iter().map(|each| each.class));
        let (mut handlers, mut caught) = (Vec::new(), Families::default());
        for catch in catches {
            let (classes, holds) = self.catch(&catch.classes, &mut caught, &possible)?;
            self.flow.here = before.clone();
            handlers.push(self.handler(catch, classes, holds)?);
            after.join(&self.flow.here);
        }
        let escapes = |each: &Thrown| !caught.contains(&self.table, each.class);
        self.flow.thrown.extend(from_body.into_iter().filter(escapes));

        let finally = finally.map(|finally| {
            let (jumps, thrown) =
                (mark.jumps..self.flow.jumps.len(), thrown..self.flow.thrown.len());
            self.flow.interrupt(&mut mark, &mut before);
            self.flow.here = before;
            let block = self.block(finally, span)?;
            let end = &self.flow.here;
            // Whatever leaves the statement goes through the block first.
            for point in
                self.flow.jumps[jumps].iter_mut().map(|(_, point)| point).chain([&mut after])
            {
                point.pass(end);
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

    /// Adds the classes of one `catch` to those that are `caught`. Gives them, and the `possible`
    /// exceptions that come to this `catch`.
    fn catch(
        &self,
        names: &[Name],
        caught: &mut Families,
        possible: &Families,
    ) -> Checked<(Vec<ClassId>, Vec<ClassId>)> {
        let (table, mut own) = (&self.table, Families::default());
        let (mut classes, mut holds) = (Vec::new(), Vec::new());
        for &name in names {
            let class = table.resolve_exception(name)?;
            if caught.contains(table, class) {
                return Err(Static::CatchOrder.at(name.span, format!("`{name}` is caught already")));
            }
            if own.overlaps(table, class) {
                let message = format!("`{name}` is a superclass of another class in this `catch`");
                return Err(Static::CatchOrder.at(name.span, message));
            }
            let thrown = possible.within(table, class);
            if table.is_checked(class)
                && !table.is_subclass(api::RUNTIME, class)
                && thrown.is_empty()
            {
                let message = format!("the `try` block never throws `{name}`");
                return Err(Static::CatchPossible.at(name.span, message));
            }
            holds.extend(thrown.into_iter().filter(|&it| !caught.contains(table, it)));
            caught.insert(table, class);
            own.insert(table, class);
            classes.push(class);
        }
        Ok((classes, holds))
    }

    fn handler(
        &mut self,
        catch: &Catch,
        classes: Vec<ClassId>,
        holds: Vec<ClassId>,
    ) -> Checked<Handler> {
        let r#type =
            classes.iter().fold(Type::NULL, |all, &class| self.table.join(all, Type::of(class)));
        let (outer, mut nodes) = (self.open_scope(1 + declarations(&catch.body)), Vec::new());
        let is_final = catch.r#final || classes.len() > 1;
        self.declare(catch.name, r#type, Role::Local, is_final)?.holds =
            (!catch.is_assigned).then_some(holds);
        self.sequence(&catch.body, &mut nodes)?;
        let block = Node::implicit(Kind::Block(self.close_scope(outer)), nodes, catch.name.span);
        Ok(Handler { classes, block })
    }
}
