//! What a name means: a variable, a field, or a class before a dot.

use std::rc::Rc;

use super::{Checked, Checker, Static, Typed};
use crate::text::Diagnostic;
use crate::typol_java::code::{Access, ClassName, Kind, Member, Node, Target, Variable};
use crate::typol_java::parse::unsupported;
use crate::typol_java::syntax::{Expr, Expression, Modifier, Name};
use crate::typol_java::table::{ClassId, FieldId, Modifiers, Table, Type, api, library};
use crate::typol_java::values::Value;

/// What stands before a dot.
pub(super) struct Qualifier {
    pub(super) target: Target,
    pub(super) operand: Option<Node>,
    /// Its type in Java.
    pub(super) r#type: Type,
    /// Java takes it as a class, so the member must be static.
    pub(super) is_class: bool,
    pub(super) is_super: bool,
}

impl Checker {
    pub(super) fn identifier(&mut self, expr: &Rc<Expr>, name: Name) -> Checked<Typed> {
        let (variable, r#type, constant) = self.read(name)?;
        Ok(Typed { node: Node::of(expr, Kind::Identifier(variable), []), r#type, constant })
    }

    /// A variable whose value is used, with its type and its value if that is constant.
    pub(super) fn read(&mut self, name: Name) -> Checked<(Variable, Type, Option<Value>)> {
        if let Some(local) = self.locals.get(name.symbol) {
            self.flow.read(local.bit, name)?;
            return Ok((local.variable.clone(), local.r#type, local.constant));
        }
        let id = self.own_field(name)?;
        let field = self.table.field(id);
        if self.context.forward.is_some_and(|first| first <= id)
            && field.owner == self.context.class
            && field.modifiers.is_static() == self.context.is_static
        {
            return Err(Static::ForwardReference
                .at(name.span, format!("`{name}` is used before it is declared")));
        }
        self.flow.read(self.blank(id), name)?;
        Ok((Variable::Member(Member::new(id)), field.r#type, self.constant_of(id)))
    }

    /// The field that a simple name means.
    pub(super) fn own_field(&self, name: Name) -> Checked<FieldId> {
        let Some(id) = self.field(self.context.class, name)? else {
            let message =
                format!("there is no variable `{name}`, and no such class in this file or the API");
            return Err(Static::VariableDeclared.at(name.span, message));
        };
        self.needs_no_object(self.context.is_static, self.table.field(id).modifiers, name)?;
        Ok(id)
    }

    pub(super) fn needs_no_object(
        &self,
        has_none: bool,
        member: Modifiers,
        name: Name,
    ) -> Checked<()> {
        if has_none && !member.is_static() {
            return Err(Static::ObjectAtHand
                .at(name.span, format!("`{name}` is not static, and there is no object here")));
        }
        Ok(())
    }

    /// A private member is seen only from its own class, and is not inherited.
    pub(super) fn can_see(&self, through: ClassId, owner: ClassId, member: Modifiers) -> bool {
        !member.has(Modifier::Private) || owner == self.context.class && owner == through
    }

    fn field(&self, class: ClassId, name: Name) -> Checked<Option<FieldId>> {
        let found = self.table.fields_named(class, name.symbol).next();
        match found.map(|id| self.table.field(id)) {
            Some(field) if !self.can_see(class, field.owner, field.modifiers) => {
                Err(Static::FieldAccessible.at(name.span, format!("`{name}` is private")))
            }
            _ => Ok(found),
        }
    }

    /// The source takes a class's name as the class even where Java takes a variable. If the class
    /// has no such member (`has_member`), the source has no derivation, and the variable is taken.
    pub(super) fn qualifier(
        &mut self,
        expr: &Rc<Expr>,
        has_member: impl Fn(&Self, ClassId) -> bool,
    ) -> Checked<Qualifier> {
        let plain = |target, operand, r#type| Qualifier {
            target,
            operand,
            r#type,
            is_class: false,
            is_super: false,
        };
        match expr.kind {
            Expression::Identifier { name } => {
                let class = self.table.class_named(name.symbol);
                if let Some(class) = class.filter(|_| !self.is_variable(name)) {
                    let target = Target::Class(ClassName { class, obscured_by: None });
                    return Ok(Qualifier {
                        is_class: true,
                        ..plain(target, None, Type::of(class))
                    });
                }
                let (variable, r#type, _) = self.read(name).map_err(|error| {
                    library::unsupported_name(name)
                        .filter(|_| !self.is_variable(name))
                        .unwrap_or(error)
                })?;
                let target = match class.filter(|&class| has_member(self, class)) {
                    Some(class) => Target::Class(ClassName { class, obscured_by: Some(variable) }),
                    None => Target::Variable(variable),
                };
                Ok(plain(target, None, r#type))
            }
            Expression::Super => {
                let parent = self.table.class(self.context.class).parent.unwrap_or(api::OBJECT);
                let this = Some(self.this(expr)?.node);
                Ok(Qualifier {
                    is_super: true,
                    ..plain(Target::Expression, this, Type::of(parent))
                })
            }
            _ => {
                let Typed { node, r#type, .. } = self.expression(expr)?;
                Ok(plain(Target::Expression, Some(node), r#type))
            }
        }
    }

    fn is_variable(&self, name: Name) -> bool {
        self.locals.get(name.symbol).is_some()
            || matches!(self.field(self.context.class, name), Ok(Some(_)))
    }

    /// `target.name`, to be read or assigned.
    pub(super) fn selection(
        &mut self,
        target: &Rc<Expr>,
        name: Name,
    ) -> Checked<(Qualifier, Member)> {
        let qualifier = self.qualifier(target, |checker, class| {
            let mut fields = checker.table.fields_named(class, name.symbol);
            fields.any(|id| checker.table.field(id).modifiers.is_static())
        })?;
        let found = match qualifier.r#type.class() {
            _ if qualifier.r#type.dimensions > 0 => {
                (name.symbol == self.table.field(api::LENGTH).name).then_some(api::LENGTH)
            }
            Some(class) => self.field(class, name)?,
            None => None,
        };
        let id = found.ok_or_else(|| self.no_member(qualifier.r#type, name, "field"))?;
        self.needs_no_object(qualifier.is_class, self.table.field(id).modifiers, name)?;
        let member = Member { through_super: qualifier.is_super, ..Member::new(id) };
        Ok((qualifier, member))
    }

    pub(super) fn no_member(&self, of: Type, name: Name, what: &str) -> Diagnostic {
        let shown = self.table.show(of);
        let (lacks, rule): (fn(&Table, ClassId, &str) -> bool, _) = match what {
            "field" => (Table::lacks_field, Static::FieldExists),
            _ => (Table::lacks_method, Static::MethodExists),
        };
        match of.class() {
            Some(class) if lacks(&self.table, class, name.symbol.as_str()) => {
                unsupported(name.span, &format!("the {what} `{name}` of `{shown}`"))
            }
            _ => rule.at(name.span, format!("`{shown}` has no {what} `{name}`")),
        }
    }

    pub(super) fn access(
        &mut self,
        expr: &Rc<Expr>,
        target: &Rc<Expr>,
        name: Name,
    ) -> Checked<Typed> {
        let (qualifier, member) = self.selection(target, name)?;
        if matches!(target.kind, Expression::This) {
            self.flow.read(self.blank(member.declared), name)?;
        }
        let r#type = self.table.field(member.declared).r#type;
        let constant = qualifier.is_class.then(|| self.constant_of(member.declared)).flatten();
        let operands = Vec::from_iter(qualifier.operand);
        let kind = Kind::Access(Box::new(Access { target: qualifier.target, member }));
        Ok(Typed { node: Node::of(expr, kind, operands), r#type, constant })
    }

    pub(super) fn this(&self, expr: &Rc<Expr>) -> Checked<Typed> {
        if self.context.is_static {
            return Err(Static::ObjectAtHand.at(expr.span, format!("there is no `{expr}` here")));
        }
        Ok(Typed::new(Node::of(expr, Kind::This, []), Type::of(self.context.class)))
    }
}
