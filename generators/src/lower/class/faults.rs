//! The ways in which a run goes wrong.

use lockstep_oracle::Outcome;

use super::Lowerer;
use super::extras::{ADD, BOX_CLASS, IT};
use super::writer::Rhs;
use crate::lower::Fault;
use crate::portable::{Name, Planted, Style};

const MISSING: Name = Name::new("missing");

/// The variables that a fault is made of, and the members of the object's class.
struct Operands {
    number: Name,
    object: Name,
    class: Name,
    fields: usize,
    /// A method and the number of its parameters.
    method: Option<(Name, usize)>,
}

enum Wrong {
    Expr(Rhs),
    /// Storing to this field of this variable.
    Store(Name, Name),
    DivideByZero,
}

type Plant = fn(&Operands) -> Option<Wrong>;

/// Each fault's name, the rule that it fires, and what it writes.
const FAULTS: &[(&str, &str, Plant)] = &[
    ("add-object", "add-error", |o| infix(o.number, "+", o.object)),
    ("add-to-object", "add-error", |o| infix(o.object, "+", o.number)),
    ("divide-by-zero", "divide-by-zero", |_| Some(Wrong::DivideByZero)),
    ("divide-by-object", "divide-error", |o| infix(o.number, "/", o.object)),
    ("divide-object", "divide-error", |o| infix(o.object, "/", o.number)),
    ("new-extra-argument", "new-error", |o| new(o, o.fields + 1)),
    ("new-missing-argument", "new-error", |o| new(o, o.fields.checked_sub(1)?)),
    ("missing-field", "field-get-error", |o| infix(o.object, "-->", MISSING)),
    ("field-of-number", "field-get-error", |o| infix(o.number, "-->", IT)),
    ("store-missing-field", "field-set-error", |o| Some(Wrong::Store(o.object, MISSING))),
    ("store-field-of-number", "field-set-error", |o| Some(Wrong::Store(o.number, IT))),
    ("missing-method", "call-error", |o| call(o, o.object, MISSING, 0)),
    ("call-on-number", "call-error", |o| call(o, o.number, ADD, 1)),
    ("extra-argument", "call-error", |o| call(o, o.object, o.method?.0, o.method?.1 + 1)),
    ("missing-argument", "call-error", |o| {
        call(o, o.object, o.method?.0, o.method?.1.checked_sub(1)?)
    }),
];

fn infix(left: Name, operator: &'static str, right: Name) -> Option<Wrong> {
    Some(Wrong::Expr(Rhs::Infix(left, operator, right)))
}

fn new(operands: &Operands, arguments: usize) -> Option<Wrong> {
    Some(Wrong::Expr(Rhs::New(operands.class, vec![operands.number; arguments])))
}

fn call(operands: &Operands, object: Name, method: Name, arguments: usize) -> Option<Wrong> {
    Some(Wrong::Expr(Rhs::Call(object, method, vec![operands.number; arguments])))
}

pub(super) fn faults() -> Vec<Fault> {
    let fault = |&(name, reason, _): &(_, _, Plant)| Fault {
        name,
        outcome: Outcome::Error,
        reason,
        well_typed: true,
    };
    FAULTS.iter().map(fault).collect()
}

impl Lowerer<'_> {
    pub(super) fn fault(&mut self, planted: &Planted, mut style: Style) -> Option<()> {
        let (.., plant) = FAULTS.iter().find(|(name, ..)| *name == planted.name)?;
        let operands = self.fault_operands(planted);
        let wrong = match plant(&operands)? {
            Wrong::Expr(wrong) => wrong,
            Wrong::DivideByZero => Rhs::Infix(operands.number, "/", self.out.constant(0.0)),
            Wrong::Store(object, field) => {
                self.out.set_field(object, field, &Rhs::Variable(operands.number));
                return Some(());
            }
        };
        if style.rarely(4) {
            let nothing = self.nested(|_| Some(()))?;
            self.out.if0(&wrong, &nothing, &nothing);
        } else {
            self.out.temporary(&wrong);
        }
        Some(())
    }

    fn fault_operands(&mut self, planted: &Planted) -> Operands {
        let program = self.program;
        let number =
            planted.number.map(|var| self.names[var]).unwrap_or_else(|| self.out.constant(1.0));
        let own = planted.object.and_then(|var| Some((var, program[var].ty.class()?)));
        let Some((var, class)) = own.filter(|&(_, class)| self.made[class.index()]) else {
            let object = self.boxed(number);
            return Operands {
                number,
                object,
                class: BOX_CLASS,
                fields: 1,
                method: Some((ADD, 1)),
            };
        };
        let method = program.all_methods(class).last().map(|(_, method)| {
            let parameters = method.parameters.len()
                + usize::from(self.passes_tally)
                + usize::from(self.has_decoy(method.selector));
            (self.method_name(method.selector), parameters)
        });
        let fields = program.all_fields(class).count();
        Operands { number, object: self.names[var], class: program[class].name, fields, method }
    }
}
