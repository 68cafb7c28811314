//! Calls of methods and constructors, with Java's overload resolution.

use std::cell::Cell;
use std::rc::Rc;

use super::{Checked, Checker, Static, Typed};
use crate::text::{Diagnostic, Span, Symbol, joined};
use crate::typol_java::code::{Call, Invocation, Kind, Node, Receiver};
use crate::typol_java::parse::unsupported;
use crate::typol_java::syntax::{Expr, Modifier, Name};
use crate::typol_java::table::{CONSTRUCTOR, ClassId, Method, MethodId, Type, api};

impl Checker {
    pub(super) fn call(
        &mut self,
        expr: &Rc<Expr>,
        target: Option<&Rc<Expr>>,
        name: Name,
        arguments: &[Rc<Expr>],
    ) -> Checked<Typed> {
        let has_member = |checker: &Self, class| {
            let mut named =
                checker.table.methods_named(class, name.symbol).map(|id| checker.table.method(id));
            named.any(|method| {
                method.modifiers.is_static() && method.parameters.len() == arguments.len()
            })
        };
        let (receiver, mut operand, of, no_object) = match target {
            None => {
                (Receiver::Implicit, None, Type::of(self.context.class), self.context.is_static)
            }
            Some(target) => match self.qualifier(target, has_member)? {
                written if written.is_super => (Receiver::Super, None, written.r#type, false),
                written => (
                    Receiver::Written(written.target),
                    written.operand,
                    written.r#type,
                    written.is_class,
                ),
            },
        };
        let class = of
            .class()
            .filter(|&class| self.table.methods_named(class, name.symbol).next().is_some());
        let class = class.ok_or_else(|| self.no_member(of, name, "method"))?;
        let invocation = self.invocation(class, name.symbol, arguments, name.span)?;
        let method = self.table.method(invocation.declared);
        self.needs_no_object(no_object, method.modifiers, name)?;
        if matches!(receiver, Receiver::Super) && method.modifiers.has(Modifier::Abstract) {
            return Err(Static::AbstractSuperCall.at(name.span, format!("`{name}` is abstract")));
        }
        if let Some(Node { kind: Kind::Call(inner), .. }) = &mut operand {
            inner.feeds_call = true;
        }
        let kind = Kind::Call(Box::new(Call { receiver, invocation, feeds_call: false }));
        Ok(Typed::new(Node::of(expr, kind, Vec::from_iter(operand)), method.result))
    }

    pub(super) fn new_object(
        &mut self,
        expr: &Rc<Expr>,
        name: Name,
        arguments: &[Rc<Expr>],
    ) -> Checked<Typed> {
        let class = self.table.resolve_class(name)?;
        if self.table.class(class).modifiers.has(Modifier::Abstract) {
            return Err(Static::NewAbstract.at(name.span, format!("`{name}` is abstract")));
        }
        let kind = Kind::NewObject(class, self.construction(class, arguments, expr.span)?);
        Ok(Typed::new(Node::of(expr, kind, []), Type::of(class)))
    }

    pub(super) fn construction(
        &mut self,
        class: ClassId,
        arguments: &[Rc<Expr>],
        span: Span,
    ) -> Checked<Box<Invocation>> {
        self.invocation(class, CONSTRUCTOR, arguments, span).map(Box::new)
    }

    /// The arguments stay as they are: the closure widens them, once it has been chosen by them.
    fn invocation(
        &mut self,
        class: ClassId,
        name: Symbol,
        written: &[Rc<Expr>],
        span: Span,
    ) -> Checked<Invocation> {
        let mut arguments = Vec::with_capacity(written.len());
        let mut types = Vec::with_capacity(written.len());
        for argument in written {
            let Typed { node, r#type, .. } = self.expression(argument)?;
            arguments.push(node);
            types.push(r#type);
        }
        let declared = self.overload(class, name, &types, span)?;
        for index in 0..self.table.method(declared).throws.len() {
            self.throws(self.table.method(declared).throws[index], span);
        }
        Ok(Invocation { arguments: arguments.into(), declared, cache: Cell::new(None) })
    }

    fn overload(
        &self,
        class: ClassId,
        name: Symbol,
        types: &[Type],
        span: Span,
    ) -> Checked<MethodId> {
        if name == CONSTRUCTOR && types == [Type::NULL] && self.table.takes_a_cause(class) {
            let message = "this is ambiguous: `null` could be a message or a cause";
            return Err(Static::OverloadAmbiguous.at(span, message));
        }
        let is_visible = |method: &Method| self.can_see(class, method.owner, method.modifiers);
        let found = self.table.most_specific(class, name, types, is_visible);
        found.ok_or_else(|| self.no_overload(class, name, types, is_visible, span))
    }

    #[cold]
    fn no_overload(
        &self,
        class: ClassId,
        name: Symbol,
        types: &[Type],
        is_visible: impl Fn(&Method) -> bool,
        span: Span,
    ) -> Diagnostic {
        let owner = self.table.class(class).name;
        let shown = types.iter().map(|&each| self.table.show(each).to_string());
        let callee =
            if name == CONSTRUCTOR { format!("new {owner}") } else { format!("{owner}.{name}") };
        let call = format!("`{callee}({})`", joined(shown, ", "));
        let boxed = types.iter().map(|&each| if each.is_primitive() { Type::OBJECT } else { each });
        let boxed: Vec<Type> = boxed.collect();
        let mut named = self.table.methods_named(class, name);
        let applies = |id| self.table.accepts(id, types) && is_visible(self.table.method(id));
        if named.clone().any(applies) {
            Static::OverloadAmbiguous.at(span, format!("{call} is ambiguous"))
        } else if boxed != types && named.any(|id| self.table.accepts(id, &boxed)) {
            unsupported(span, "boxing a primitive value")
        } else if api::contains(class) {
            unsupported(span, &call)
        } else {
            Static::OverloadApplicable
                .at(span, format!("nothing that is visible here matches {call}"))
        }
    }
}
