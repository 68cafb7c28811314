//! Blocks under construction. A block's declarations must all come before its statements.

use crate::lower::text::{Decimal, Piece, put};
use crate::portable::Name;

/// An expression of the language.
pub(super) enum Rhs {
    Number(f64),
    Variable(Name),
    /// An operator, a field reference or `isa`.
    Infix(Name, &'static str, Name),
    New(Name, Vec<Name>),
    Call(Name, Name, Vec<Name>),
}

impl Piece for Rhs {
    fn put(&self, text: &mut String) {
        let arguments = match self {
            Self::Number(value) => return Decimal(*value).put(text),
            Self::Variable(name) => return name.put(text),
            Self::Infix(left, operator, right) => {
                return put!(text, "(", *left, " ", *operator, " ", *right, ")");
            }
            Self::New(class, arguments) => {
                put!(text, "(new ", *class, "(");
                arguments
            }
            Self::Call(object, method, arguments) => {
                put!(text, "(", *object, " --> ", *method, "(");
                arguments
            }
        };
        arguments.iter().for_each(|argument| put!(text, *argument, " "));
        text.push_str("))");
    }
}

#[derive(Default)]
pub(super) struct Scope {
    defs: String,
    stmts: String,
    count: usize,
    names: usize,
    constants: usize,
    variables: usize,
}

#[derive(Default)]
pub(super) struct Writer {
    scope: Scope,
    /// The program's own variables that are in scope, and the constants that are.
    names: Vec<Name>,
    constants: Vec<(f64, Name)>,
    /// The temporaries in scope, and those that hold something that is still needed.
    variables: Vec<Name>,
    busy: Vec<Name>,
    /// The constants and temporaries named so far.
    named: u32,
}

impl Writer {
    /// Starts a method or the program. Temporaries start again, so callers' and callees' collide.
    pub(super) fn start_body(&mut self, parameters: impl Iterator<Item = Name>) {
        self.names.clear();
        self.names.extend(parameters);
        self.constants.clear();
        self.variables.clear();
        self.busy.clear();
        self.named = 0;
    }

    pub(super) fn end_body(&mut self, result: &Rhs, text: &mut String) {
        put!(text, &*self.scope.defs, &*self.scope.stmts, " ", *result);
        self.scope.defs.clear();
        self.scope.stmts.clear();
        self.scope.count = 0;
    }

    /// Starts a branch or a loop's body. Gives the enclosing block, to be handed back at its end.
    pub(super) fn start_block(&mut self) -> Scope {
        let inner = Scope {
            names: self.names.len(),
            constants: self.constants.len(),
            variables: self.variables.len(),
            ..Scope::default()
        };
        std::mem::replace(&mut self.scope, inner)
    }

    pub(super) fn end_block(&mut self, outer: Scope) -> String {
        if self.scope.count == 0 {
            // A block needs a statement.
            let any = self.names.last().copied().unwrap_or_else(|| self.constant(0.0));
            self.assign(any, &Rhs::Variable(any));
        }
        let Scope { defs, stmts, count, names, constants, variables } =
            std::mem::replace(&mut self.scope, outer);
        self.names.truncate(names);
        self.constants.truncate(constants);
        self.variables.truncate(variables);
        if defs.is_empty() && count == 1 { stmts } else { ["(block", &defs, &stmts, ")"].concat() }
    }

    /// The text to which one whole statement is to be added.
    pub(super) fn stmt(&mut self) -> &mut String {
        self.scope.count += 1;
        &mut self.scope.stmts
    }

    pub(super) fn assign(&mut self, name: Name, value: &Rhs) {
        let text = self.stmt();
        put!(text, "(", name, " = ", *value, ")");
    }

    pub(super) fn set_field(&mut self, object: Name, field: Name, value: &Rhs) {
        let text = self.stmt();
        put!(text, "(", object, " --> ", field, " = ", *value, ")");
    }

    pub(super) fn if0(&mut self, test: &Rhs, then: &str, otherwise: &str) {
        let text = self.stmt();
        put!(text, "(if0 ", *test, then, otherwise, ")");
    }

    /// Whether a declaration made now would move up past statements.
    pub(super) fn is_late(&self) -> bool {
        self.scope.count > 0
    }

    pub(super) fn has(&self, name: Name) -> bool {
        self.names.contains(&name)
    }

    /// Declares one of the program's own variables.
    pub(super) fn declare(&mut self, name: Name, value: &Rhs) {
        self.define(name, value);
        self.names.push(name);
    }

    /// A variable that holds the value until it is released. A free one is used again if a
    /// declaration would need an assignment anyway.
    pub(super) fn temporary(&mut self, value: &Rhs) -> Name {
        let free = self.variables.iter().find(|name| !self.busy.contains(name)).copied();
        let name = match free.filter(|_| self.is_late()) {
            Some(name) => {
                self.assign(name, value);
                name
            }
            None => {
                let name = self.define_anew(value);
                self.variables.push(name);
                name
            }
        };
        self.busy.push(name);
        name
    }

    /// The number of temporaries in use.
    pub(super) fn held(&self) -> usize {
        self.busy.len()
    }

    /// Frees all but that many.
    pub(super) fn release(&mut self, held: usize) {
        self.busy.truncate(held);
    }

    fn define_anew(&mut self, value: &Rhs) -> Name {
        let name = Name::new("t").numbered(self.named);
        self.named += 1;
        self.define(name, value);
        name
    }

    /// A variable that holds this number and is never changed.
    pub(super) fn constant(&mut self, value: f64) -> Name {
        if let Some(&(_, name)) = self.constants.iter().find(|(known, _)| *known == value) {
            return name;
        }
        let name = self.define_anew(&Rhs::Number(value));
        self.constants.push((value, name));
        name
    }

    /// A variable that holds the value.
    pub(super) fn operand(&mut self, value: Rhs) -> Name {
        match value {
            Rhs::Variable(name) => name,
            Rhs::Number(value) => self.constant(value),
            value => self.temporary(&value),
        }
    }

    fn define(&mut self, name: Name, value: &Rhs) {
        if self.is_late() && !matches!(value, Rhs::Number(_)) {
            put!(&mut self.scope.defs, "(def ", name, " 0.0)");
            self.assign(name, value);
        } else {
            put!(&mut self.scope.defs, "(def ", name, " ", *value, ")");
        }
    }
}
