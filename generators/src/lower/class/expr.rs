//! Expressions. Lowering one writes what must come first, and gives its last operation.

use super::Lowerer;
use super::answer::TALLY;
use super::writer::Rhs;
use crate::portable::{ClassId, Expr, ExprKind, Name, Operator, Place, Start, Target};

pub(super) const TRUE: f64 = 0.0;
pub(super) const FALSE: f64 = 1.0;

impl Lowerer<'_> {
    /// No expression here changes a variable, so one that is read early can be used late.
    pub(super) fn operand(&mut self, expr: &Expr) -> Option<Name> {
        let value = self.value(expr)?;
        Some(self.out.operand(value))
    }

    pub(super) fn assign(&mut self, name: Name, expr: &Expr) -> Option<()> {
        let value = self.value(expr)?;
        self.out.assign(name, &value);
        Some(())
    }

    pub(super) fn infix(
        &mut self,
        left: &Expr,
        operator: &'static str,
        right: &Expr,
    ) -> Option<Rhs> {
        Some(Rhs::Infix(self.operand(left)?, operator, self.operand(right)?))
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Option<Rhs> {
        Some(match &expr.kind {
            ExprKind::Int(value) => Rhs::Number(*value as f64),
            ExprKind::Real(value) => Rhs::Number(*value),
            ExprKind::Bool(value) => Rhs::Number(if *value { TRUE } else { FALSE }),
            ExprKind::This => Rhs::Variable(Name::new("this")),
            ExprKind::Read(Place::Variable(var)) => Rhs::Variable(self.names[*var]),
            ExprKind::Read(Place::Field(object, field)) => {
                Rhs::Infix(self.operand(object)?, "-->", self.program[*field].name)
            }
            ExprKind::Not(operand) => self.value(operand).map(|value| self.not(value))?,
            ExprKind::Negate(operand) => self.negated(operand)?,
            ExprKind::Binary(operator, left, right) => self.binary(*operator, left, right)?,
            ExprKind::Choose { test, then, otherwise } => self.choose(test, then, otherwise)?,
            ExprKind::New(class, arguments) => self.construct(*class, arguments)?,
            ExprKind::Call { target: Target::Object(object), selector, arguments } => {
                let (object, mut arguments) = (self.operand(object)?, self.operands(arguments)?);
                if self.passes_tally {
                    arguments.insert(0, TALLY);
                }
                if self.has_decoy(*selector) {
                    arguments.push(self.out.constant(0.0));
                }
                Rhs::Call(object, self.method_name(*selector), arguments)
            }
            ExprKind::InstanceOf(operand, class) => self.instance_of(operand, *class)?,
            ExprKind::Cast(_, operand) => self.value(operand)?,
            ExprKind::Echo(operand) => Rhs::Variable(self.echo(operand)?),
            ExprKind::Detour(operand) => {
                self.operand(operand).map(|number| self.detour(number, expr.style))?
            }
            _ => return None,
        })
    }

    pub(super) fn echo(&mut self, expr: &Expr) -> Option<Name> {
        let number = self.operand(expr)?;
        self.out.temporary(&Self::tallied(number));
        Some(number)
    }

    fn operands(&mut self, exprs: &[Expr]) -> Option<Vec<Name>> {
        exprs.iter().map(|expr| self.operand(expr)).collect()
    }

    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr) -> Option<Rhs> {
        match operator {
            Operator::Add | Operator::Divide | Operator::Equal | Operator::Alike => {
                self.infix(left, operator.symbol(), right)
            }
            Operator::Subtract => {
                let (left, right) = (self.operand(left)?, self.negated(right)?);
                Some(Rhs::Infix(left, "+", self.out.operand(right)))
            }
            Operator::NotEqual => self.infix(left, "==", right).map(|equal| self.not(equal)),
            Operator::And => self.choose(left, right, &Expr::bool(false)),
            Operator::Or => self.choose(left, &Expr::bool(true), right),
            _ => None,
        }
    }

    fn not(&mut self, truth: Rhs) -> Rhs {
        Rhs::Infix(self.out.operand(truth), "==", self.out.constant(FALSE))
    }

    fn negated(&mut self, operand: &Expr) -> Option<Rhs> {
        Some(match self.value(operand)? {
            Rhs::Number(value) => Rhs::Number(-value),
            value => Rhs::Infix(self.out.operand(value), "/", self.out.constant(-1.0)),
        })
    }

    fn choose(&mut self, test: &Expr, then: &Expr, otherwise: &Expr) -> Option<Rhs> {
        let result = self.out.temporary(&Rhs::Number(0.0));
        self.conditional(test, |l| l.assign(result, then), |l| l.assign(result, otherwise))?;
        Some(Rhs::Variable(result))
    }

    /// A field that is to hold the object itself starts as a number.
    fn construct(&mut self, class: ClassId, arguments: &[Expr]) -> Option<Rhs> {
        let program = self.program;
        let mut arguments = self.operands(arguments)?.into_iter();
        let values = program.all_fields(class).filter_map(|field| match program[field].start {
            Start::Argument => arguments.next(),
            Start::Constant(value) => Some(self.out.constant(value.into())),
            Start::This => Some(self.out.constant(0.0)),
        });
        let values = Vec::from_iter(values);
        // A spoiled `new` has too few arguments, or too many.
        let mut object =
            Rhs::New(program[class].name, values.into_iter().chain(arguments).collect());
        for link in program.all_fields(class).filter(|&field| program[field].start == Start::This) {
            let name = self.out.operand(object);
            object = Rhs::Variable(name);
            self.out.set_field(name, program[link].name, &object);
        }
        Some(object)
    }

    /// `isa` knows no subclasses, so each is asked in turn.
    fn instance_of(&mut self, operand: &Expr, class: ClassId) -> Option<Rhs> {
        let (program, object) = (self.program, self.operand(operand)?);
        let tests: Vec<Rhs> = program
            .classes()
            .filter(|below| self.made[below.id.index()] && program.inherits(below.id, class))
            .map(|below| Rhs::Infix(object, "isa", below.name))
            .collect();
        if tests.len() < 2 {
            return Some(tests.into_iter().next().unwrap_or(Rhs::Number(FALSE)));
        }
        // At most one test holds, so their sum is one less than their number if any does.
        let wanted = self.out.constant((tests.len() - 1) as f64);
        let sum = tests
            .into_iter()
            .reduce(|sum, test| Rhs::Infix(self.out.operand(sum), "+", self.out.operand(test)))?;
        Some(Rhs::Infix(self.out.operand(sum), "==", wanted))
    }
}
