//! The types of expressions and places.

use super::{Checked, Checker, Within, exists, require, well_formed};
use crate::portable::{
    ClassId, ClassKind, Expr, ExprKind, Operator, Place, SelectorId, Target, Type, VarId,
};

impl Checker<'_> {
    pub(super) fn expect(&mut self, expr: &mut Expr, wanted: Type) -> Checked {
        let ty = self.expr(expr)?;
        require(self.program.is_subtype(ty, wanted))
    }

    pub(super) fn expr(&mut self, expr: &mut Expr) -> Checked<Type> {
        expr.ty = self.kind(&mut expr.kind, expr.ty)?;
        Some(expr.ty)
    }

    fn kind(&mut self, kind: &mut ExprKind, stated: Type) -> Checked<Type> {
        let program = self.program;
        Some(match kind {
            ExprKind::Int(_) => Type::Int,
            ExprKind::Bool(_) => Type::Bool,
            ExprKind::Real(_) => Type::Real,
            ExprKind::Text(_) => Type::Text,
            ExprKind::Null => Type::Null,
            ExprKind::This => Type::Object(self.this()?),
            ExprKind::Read(place) => self.place(place)?,
            ExprKind::Not(operand) => self.expect(operand, Type::Bool).map(|()| Type::Bool)?,
            ExprKind::Negate(operand) => {
                self.expr(operand).filter(|ty| matches!(ty, Type::Int | Type::Real))?
            }
            ExprKind::Binary(operator, left, right) => {
                let operands = (self.expr(left)?, self.expr(right)?);
                self.operator(*operator, operands)?
            }
            ExprKind::Choose { test, then, otherwise } => {
                self.expect(test, Type::Bool)?;
                program
                    .join(self.expr(then)?, self.expr(otherwise)?)
                    .filter(|ty| !matches!(ty, Type::Void | Type::Null | Type::Function(_)))?
            }
            ExprKind::New(class, arguments) => {
                require(exists(program, *class) && program[*class].kind != ClassKind::Trait)?;
                let wanted: Vec<Type> =
                    program.argument_fields(*class).map(|field| program[field].ty).collect();
                self.arguments(arguments, &wanted)?;
                Type::Object(*class)
            }
            ExprKind::Call { target, selector, arguments } => {
                let result = self.callee(target, *selector)?;
                self.arguments(arguments, &program[*selector].parameters)?;
                result
            }
            ExprKind::InstanceOf(operand, class) => {
                self.related(operand, *class).map(|()| Type::Bool)?
            }
            ExprKind::Cast(class, operand) => {
                self.related(operand, *class).map(|()| Type::Object(*class))?
            }
            ExprKind::NewArray(sizes) => {
                sizes.iter_mut().try_for_each(|size| self.expect(size, Type::Int))?;
                Type::Array(None, sizes.len() as u8)
            }
            ExprKind::ArrayOf(items) => {
                well_formed(program, stated).and(require(!items.is_empty()))?;
                items.iter_mut().try_for_each(|item| self.expect(item, stated.element()?))?;
                stated
            }
            ExprKind::Length(array) => self.expr(array)?.element().map(|_| Type::Int)?,
            ExprKind::MethodValue(object, selector) => {
                program.resolve(self.expr(object)?.class()?, *selector)?;
                require(object.is_atom() && !program[*selector].is_static)?;
                Type::Function(*selector)
            }
            ExprKind::Apply(var, arguments) => {
                let Type::Function(selector) = self.variable(*var)? else { return None };
                self.arguments(arguments, &program[selector].parameters)?;
                program[selector].result
            }
            ExprKind::Assign(place, value) => {
                let ty = self.target(place).filter(|ty| ty.is_printable())?;
                self.expect(value, ty).map(|()| ty)?
            }
            ExprKind::Update(_, place, value) => {
                require(self.target(place)? == Type::Int)?;
                self.expect(value, Type::Int).map(|()| Type::Int)?
            }
            ExprKind::Increment { place, .. } => {
                self.target(place).filter(|&ty| ty == Type::Int)?
            }
            ExprKind::Detour(operand) => self.expect(operand, Type::Int).map(|()| Type::Int)?,
            ExprKind::Echo(operand) => {
                self.expr(operand).filter(|ty| matches!(ty, Type::Int | Type::Bool))?
            }
        })
    }

    fn this(&self) -> Checked<ClassId> {
        match self.within {
            Within::Method(class, method) if !self.program[method.selector].is_static => {
                Some(class)
            }
            _ => None,
        }
    }

    pub(super) fn variable(&self, var: VarId) -> Checked<Type> {
        self.scope.contains(&var).then(|| self.program[var].ty)
    }

    fn place(&mut self, place: &mut Place) -> Checked<Type> {
        let program = self.program;
        match place {
            Place::Variable(var) => self.variable(*var),
            Place::Field(object, field) => {
                object.ty = match (&object.kind, self.within) {
                    (ExprKind::This, Within::Constructor(class))
                        if program[*field].ty.class().is_none() =>
                    {
                        Type::Object(class)
                    }
                    _ => self.expr(object)?,
                };
                program.sees_field(object.ty.class()?, *field).then(|| program[*field].ty)
            }
            Place::Static(field) => {
                let owner = program.classes[program[*field].owner.index()].as_ref()?;
                owner.statics.contains(field).then_some(Type::Int)
            }
            Place::Element(array, index) => {
                self.expect(index, Type::Int)?;
                self.expr(array)?.element()
            }
        }
    }

    /// A place that may be stored to.
    pub(super) fn target(&mut self, place: &mut Place) -> Checked<Type> {
        match place {
            Place::Variable(var) => require(!self.counters.contains(var))?,
            Place::Field(_, field) => require(!self.program[*field].is_final)?,
            Place::Static(_) | Place::Element(..) => {}
        }
        self.place(place)
    }

    fn callee(&mut self, target: &mut Target, selector: SelectorId) -> Checked<Type> {
        let program = self.program;
        require(!matches!(self.within, Within::Constructor(_)))?;
        require(program[selector].is_static == matches!(target, Target::Class(_)))?;
        let class = match target {
            Target::Object(object) => self.expr(object)?.class()?,
            Target::Super => program[self.this()?].parent?,
            Target::Class(class) => require(exists(program, *class)).map(|()| *class)?,
        };
        program.resolve(class, selector).map(|(_, method)| method.result)
    }

    fn arguments(&mut self, arguments: &mut [Expr], wanted: &[Type]) -> Checked {
        require(arguments.len() == wanted.len())?;
        arguments.iter_mut().zip(wanted).try_for_each(|(argument, &ty)| self.expect(argument, ty))
    }

    fn related(&mut self, operand: &mut Expr, class: ClassId) -> Checked {
        require(exists(self.program, class))?;
        let ty = Type::Object(self.expr(operand)?.class()?);
        self.wider((ty, Type::Object(class))).map(drop)
    }

    fn wider(&self, (left, right): (Type, Type)) -> Checked<Type> {
        let program = self.program;
        program
            .is_subtype(left, right)
            .then_some(right)
            .or(program.is_subtype(right, left).then_some(left))
    }

    fn operator(&self, operator: Operator, (left, right): (Type, Type)) -> Checked<Type> {
        require(match operator {
            Operator::Same | Operator::Different => {
                matches!(self.wider((left, right))?, Type::Object(_))
            }
            Operator::Alike => left.class().is_some() && right.class().is_some(),
            _ if left != right => false,
            Operator::And | Operator::Or => left == Type::Bool,
            Operator::Remainder => left == Type::Int,
            Operator::Equal | Operator::NotEqual => left.is_printable(),
            Operator::Add => matches!(left, Type::Int | Type::Real | Type::Text),
            _ => matches!(left, Type::Int | Type::Real),
        })?;
        Some(if operator.is_arithmetic() { left } else { Type::Bool })
    }
}
