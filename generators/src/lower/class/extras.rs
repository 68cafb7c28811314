//! What portable programs cannot say: detours through untyped corners.

use super::Lowerer;
use super::writer::Rhs;
use crate::portable::{Name, Style};

/// The class that detours and faults use where the program has none to hand.
pub(super) const BOX: &str = "(class Box (it) (method add (n) (def it (this --> it)) (it + n)))";
pub(super) const BOX_CLASS: Name = Name::new("Box");
pub(super) const ADD: Name = Name::new("add");
impl Lowerer<'_> {
    pub(super) fn boxed(&mut self, content: Name) -> Name {
        self.uses_box = true;
        self.out.temporary(&Rhs::New(BOX_CLASS, vec![content]))
    }

    pub(super) fn detour(&mut self, number: Name, mut style: Style) -> Rhs {
        match style.take(5) {
            0 => {
                let (four, quarter) = (self.out.constant(4.0), self.out.constant(0.25));
                Rhs::Infix(self.out.temporary(&Rhs::Infix(number, "/", four)), "/", quarter)
            }
            1 => Rhs::Call(self.boxed(number), ADD, vec![self.out.constant(0.0)]),
            // None of these three tests is zero.
            2 => {
                let object = self.boxed(number);
                self.unless_zero(&Rhs::Variable(object), number)
            }
            3 => {
                self.uses_box = true;
                self.unless_zero(&Rhs::Infix(number, "isa", BOX_CLASS), number)
            }
            _ => {
                let object = self.boxed(number);
                self.unless_zero(&Rhs::Infix(number, "==", object), number)
            }
        }
    }

    fn unless_zero(&mut self, test: &Rhs, number: Name) -> Rhs {
        let result = self.out.temporary(&Rhs::Number(0.0));
        self.out.if0(test, &format!("({result} = 99.0)"), &format!("({result} = {number})"));
        Rhs::Variable(result)
    }
}
