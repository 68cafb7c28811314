//! Operations on objects, whose operands must all be variables.

use super::Lowerer;
use super::expr::Operand;
use crate::lower::text::{Piece, put};
use crate::portable::{ClassId, Expr, ExprKind, Name, Place, Start, Target, Type};

pub(super) fn needs_variables(expr: &Expr) -> bool {
    use ExprKind::{Call, Cast, InstanceOf, New, Read};
    matches!(expr.kind, Read(Place::Field(..)) | New(..) | Call { .. } | InstanceOf(..) | Cast(..))
}

impl Lowerer<'_> {
    /// The operands' temporaries, and then the operation, assigned to `target` if there is one.
    pub(super) fn on_variables(&mut self, expr: &Expr, target: Option<Operand>) -> Option<()> {
        let program = self.program;
        match &expr.kind {
            ExprKind::Read(place) => {
                let field = self.target(place)?;
                self.store_in(target);
                field.put(&mut self.text);
            }
            ExprKind::New(class, arguments) => self.construct(*class, arguments, target)?,
            ExprKind::Call { target: Target::Object(object), selector, arguments } => {
                let (object, arguments) =
                    (self.variable(object)?, self.arguments(arguments.iter())?);
                self.store_in(target);
                put!(&mut self.text, object, ".", program[*selector].name);
                self.list(&arguments)?;
            }
            ExprKind::InstanceOf(operand, class) => {
                let object = self.variable(operand)?;
                self.store_in(target);
                put!(&mut self.text, object, " instanceof ", program[*class].name);
            }
            ExprKind::Cast(class, operand) => {
                let object = self.variable(operand)?;
                self.store_in(target);
                put!(&mut self.text, "(", program[*class].name, ")", object);
            }
            _ => return None,
        }
        Some(())
    }

    fn list(&mut self, operands: &[Operand]) -> Option<()> {
        self.put("(");
        self.separated(",", operands, |l, operand| {
            operand.put(&mut l.text);
            Some(())
        })?;
        self.put(")");
        Some(())
    }

    /// `new` takes every field. One that is to hold the object itself starts as null.
    fn construct(
        &mut self,
        class: ClassId,
        arguments: &[Expr],
        target: Option<Operand>,
    ) -> Option<()> {
        let (program, name) = (self.program, self.program[class].name);
        let mut arguments = self.arguments(arguments.iter())?.into_iter();
        let values = program.all_fields(class).filter_map(|field| match program[field].start {
            Start::Argument => arguments.next(),
            Start::Constant(value) => self.argument(&Expr::int(value)),
            Start::This => self.null(program[field].ty),
        });
        let mut values = Vec::from_iter(values);
        // A spoiled `new` has too few arguments, or too many.
        values.extend(arguments);

        let mut links =
            program.all_fields(class).filter(|&it| program[it].start == Start::This).peekable();
        let ancestry = program[class].ancestry.iter().map(|&ancestor| &program[ancestor]);
        let mut inits = ancestry.filter(|ancestor| !ancestor.init.is_empty()).peekable();
        if links.peek().is_none() && inits.peek().is_none() {
            self.store_in(target);
            put!(&mut self.text, "new ", name);
            return self.list(&values);
        }
        let object = self.fresh();
        self.declare(Type::Object(class), object)?;
        put!(&mut self.text, object, "=new ", name);
        self.list(&values)?;
        links.for_each(|link| {
            put!(&mut self.text, ";", object, ".", program[link].name, "=", object)
        });
        inits.for_each(|owner| put!(&mut self.text, ";", object, ".init", owner.name, "()"));
        self.put(";");
        self.store_in(target);
        object.put(&mut self.text);
        Some(())
    }

    fn null(&mut self, ty: Type) -> Option<Operand> {
        if !self.audience.graded {
            return Some(Operand::Name(Name::new("null")));
        }
        let unassigned = self.fresh();
        self.declare(ty, unassigned).map(|()| Operand::Name(unassigned))
    }
}
