//! The types of expressions.

use std::rc::Rc;

use super::types::{ANY, Ty, Typed};
use super::{Checker, Override, Static};
use crate::contract::try_override;
use crate::scala_core::syntax::{
    Binary, Call, Expr, Function, INIT, Kind, Local, Mutability, Name, Operator, Prefix, Selection,
};
use crate::scala_core::table::{Checked, Definition, Member, TypeId};
use crate::text::{Diagnostic, Span};

/// The type that a place needs, and the rule that says so.
pub(super) type Wanted = Option<(Static, Ty)>;

impl Checker<'_> {
    pub(super) fn infer(&mut self, expr: &Expr) -> Checked<Typed> {
        self.check(expr, None)
    }

    pub(super) fn expect(&mut self, rule: Static, expr: &Expr, wanted: Ty) -> Checked<Typed> {
        self.check(expr, Some((rule, wanted)))
    }

    /// What is wanted goes down into branches, since two classes may share several traits.
    pub(super) fn check(&mut self, expr: &Expr, wanted: Wanted) -> Checked<Typed> {
        try_override!(self, Expr(expr, wanted));
        let found = match &expr.kind {
            Kind::If(it) => {
                self.expect(Static::Condition, &it.test, Ty::Boolean)?;
                let (then, otherwise) =
                    (self.check(&it.then, wanted)?, self.check(&it.otherwise, wanted)?);
                return Ok(self.join(then, otherwise));
            }
            Kind::Seq { items } => return self.sequence(items, wanted),
            Kind::Ident(ident) => {
                *self.stack.iter().nth_back(ident.index as usize).ok_or_else(|| {
                    Static::VariableInScope.at(expr.span, format!("`{expr}` is not in scope"))
                })?
            }
            Kind::Field(it) => {
                let definition = self.member(it, Member::Field(it.name.symbol))?;
                Typed::Field(self.ty(&definition.field(self.program).ty))
            }
            _ => Typed::Value(self.value(expr)?),
        };
        match wanted {
            Some((rule, wanted)) if !self.is_subtype(found.widened(), wanted) => {
                Err(self.mismatch(rule, expr.span, &format!("`{}`", self.show(wanted)), found))
            }
            _ => Ok(found),
        }
    }

    /// The forms that never give a location.
    fn value(&mut self, expr: &Expr) -> Checked<Ty> {
        Ok(match &expr.kind {
            Kind::Skip => Ty::Unit,
            Kind::Int { .. } => Ty::Int,
            Kind::Boolean { .. } => Ty::Boolean,
            Kind::New(it) => {
                let class = self.table.class(it.class.symbol);
                self.constructor(class, &it.arguments, it.class.span)?
            }
            Kind::Call(it) => self.call(it)?,
            Kind::Load { location } => self.content(location)?,
            Kind::Unary(it) => {
                let ty = if it.operator == Prefix::Negate { Ty::Int } else { Ty::Boolean };
                self.expect(Static::OperandType, &it.operand, ty).map(|_| ty)?
            }
            Kind::Binary(it) => self.binary(it)?,
            Kind::While(it) => {
                self.expect(Static::Condition, &it.test, Ty::Boolean)?;
                self.infer(&it.body).map(|_| Ty::Unit)?
            }
            Kind::Local(it) => self.local(it).map(|()| Ty::Unit)?,
            Kind::Function(it) => self.function(it)?,
            Kind::If(_) | Kind::Seq { .. } | Kind::Ident(_) | Kind::Field(_) | Kind::Method(_) => {
                unreachable!("`check` takes these, and `call` takes a method")
            }
        })
    }

    fn sequence(&mut self, items: &[Expr], wanted: Wanted) -> Checked<Typed> {
        let floor = self.stack.len();
        let mut last = Typed::Value(Ty::Unit);
        for (index, item) in items.iter().enumerate() {
            last = self.check(item, wanted.filter(|_| index + 1 == items.len()))?;
        }
        self.stack.truncate(floor);
        Ok(last)
    }

    fn local(&mut self, local: &Local) -> Checked {
        let declared = local.ty.as_ref().map(|ty| self.ty(ty));
        let wanted = declared.map(|ty| (Static::InitialiserType, ty));
        let value = local.value.as_ref().map(|it| self.address(it, wanted)).transpose()?;
        let typed = declared.map(Typed::Value).or(value).unwrap_or(Typed::Value(ANY));
        self.stack.push(match local.mutability {
            Mutability::Mutable => Typed::Cell(typed.widened()),
            Mutability::Immutable => typed,
        });
        Ok(())
    }

    fn function(&mut self, function: &Function) -> Checked<Ty> {
        let signature = self.signature(&function.parameters, &function.result);
        let floor = self.stack.len();
        self.stack.extend(signature.parameters.iter().rev().copied().map(Typed::Value));
        self.expect(Static::FunctionResult, &function.body, signature.result)?;
        self.stack.truncate(floor);
        Ok(self.function_type(signature))
    }

    fn binary(&mut self, it: &Binary) -> Checked<Ty> {
        use Operator::*;
        let (operands, result) = match it.operator {
            Store => {
                let content = self.content(&it.left)?;
                return self
                    .address(&it.right, Some((Static::StoreType, content)))
                    .map(|_| Ty::Unit);
            }
            Equal | NotEqual => (ANY, Ty::Boolean),
            Or | And => (Ty::Boolean, Ty::Boolean),
            Less | LessOrEqual | Greater | GreaterOrEqual => (Ty::Int, Ty::Boolean),
            Add | Subtract | Multiply | Divide | Remainder => (Ty::Int, Ty::Int),
        };
        let wanted = Some((Static::OperandType, operands));
        self.address(&it.left, wanted)?;
        self.address(&it.right, wanted).map(|_| result)
    }

    fn call(&mut self, call: &Call) -> Checked<Ty> {
        let signature = match &call.callee.kind {
            Kind::Method(it) if it.name.symbol == INIT => {
                let (_, owners) = self.receiver(it)?;
                let is_exact = matches!(it.object.kind, Kind::New(_));
                let class = owners[0];
                if class == TypeId::ANY && !is_exact {
                    let message = "an `Any` may be no object, so its `init` cannot be called";
                    return Err(Static::InitReceiver.at(it.name.span, message));
                }
                if !is_exact && self.has_other_init_below(class) {
                    let class = class.name(self.program);
                    let message =
                        format!("a subtype of `{class}` has an `init` with other parameters");
                    return Err(Static::ConstructorsAgree.at(it.name.span, message));
                }
                return self.constructor(class, &call.arguments, it.name.span);
            }
            Kind::Method(it) => {
                let definition = self.member(it, Member::Method(it.name.symbol))?;
                Rc::new(self.signature_of(definition))
            }
            _ => match self.infer(&call.callee)? {
                Typed::Value(Ty::Function(index)) => Rc::clone(&self.signatures[index]),
                found => {
                    let rule = Static::CalleeIsFunction;
                    return Err(self.mismatch(rule, call.callee.span, "a function", found));
                }
            },
        };
        self.arguments(&call.arguments, &signature.parameters, call.callee.span)?;
        Ok(signature.result)
    }

    fn constructor(&mut self, class: TypeId, arguments: &[Expr], span: Span) -> Checked<Ty> {
        let Some(parameters) = self.init_parameters(class) else {
            let class = class.name(self.program);
            let message = format!("`{class}` inherits constructors with different parameters");
            return Err(Static::ConstructorsAgree.at(span, message));
        };
        self.arguments(arguments, &parameters, span).map(|()| Ty::Declared(class))
    }

    fn arguments(&mut self, arguments: &[Expr], parameters: &[Ty], span: Span) -> Checked {
        let (given, wanted) = (arguments.len(), parameters.len());
        if given != wanted {
            let message = format!("expected {wanted} argument(s), found {given}");
            return Err(Static::CallArity.at(span, message));
        }
        let mut pairs = arguments.iter().zip(parameters);
        pairs.try_for_each(|(argument, &ty)| {
            self.address(argument, Some((Static::CallArgument, ty))).map(drop)
        })
    }

    /// Something to store, pass, bind or compare, which only `ref a` can be.
    fn address(&mut self, expr: &Expr, wanted: Wanted) -> Checked<Typed> {
        match self.check(expr, wanted)? {
            found @ (Typed::Value(Ty::Unit) | Typed::Field(_)) => {
                Err(self.mismatch(Static::ReferenceOperand, expr.span, "a reference", found))
            }
            found => Ok(found),
        }
    }

    /// The type of what a location holds.
    fn content(&mut self, location: &Expr) -> Checked<Ty> {
        match self.infer(location)? {
            Typed::Cell(ty) | Typed::Field(ty) => Ok(ty),
            found => {
                let wanted = "a field or a `var`";
                Err(self.mismatch(Static::LocationOperand, location.span, wanted, found))
            }
        }
    }

    /// The type of what is selected from, and the one or more classes and traits that it has.
    fn receiver(&mut self, selection: &Selection) -> Checked<(Ty, Vec<TypeId>)> {
        match self.infer(&selection.object)? {
            Typed::Value(ty @ (Ty::Declared(_) | Ty::Meet(_))) => Ok((ty, self.parts(ty))),
            found => {
                let span = selection.object.span;
                Err(self.mismatch(Static::ReceiverIsObject, span, "an object", found))
            }
        }
    }

    fn member(&mut self, selection: &Selection, member: Member) -> Checked<Definition> {
        let (ty, owners) = self.receiver(selection)?;
        let mut best: Option<Definition> = None;
        for owner in owners {
            let hierarchy = &self.table.hierarchy;
            let first = || hierarchy.nearest(owner, member).first().map(|it| it.definition);
            let remembered = || *self.from_traits.entry((owner, member)).or_insert_with(first);
            let Some(found) = hierarchy.in_classes(owner, member).or_else(remembered) else {
                continue;
            };
            // Where several parts have the method, they differ at most in its result.
            let is_narrower = |it: &mut Self, old| {
                let [new, old] = [found, old].map(|method| it.signature_of(method).result);
                it.is_subtype(new, old)
            };
            if best.is_none_or(|old| matches!(member, Member::Method(_)) && is_narrower(self, old))
            {
                best = Some(found);
            }
        }
        best.ok_or_else(|| {
            let Name { symbol, span } = selection.name;
            let (rule, what) = match member {
                Member::Field(_) => (Static::FieldExists, "field"),
                Member::Method(_) => (Static::MethodExists, "method"),
            };
            rule.at(span, format!("`{}` has no {what} `{symbol}`", self.show(ty)))
        })
    }

    fn mismatch(&self, rule: Static, span: Span, wanted: &str, found: Typed) -> Diagnostic {
        rule.at(span, format!("expected {wanted}, found {}", self.describe(found)))
    }
}
