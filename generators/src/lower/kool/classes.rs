//! Classes, their constructors and their methods.

use super::Lowerer;
use super::code::{Code, List, Spelled};
use crate::lower::text::put;
use crate::portable::{
    Class, ClassId, ClassKind, Expr, ExprKind, Method, Name, Program, SelectorId, Start, StmtKind,
    Type, VarId,
};

fn has_subclasses(program: &Program, class: ClassId) -> bool {
    program.classes().any(|other| other.parent == Some(class))
}

/// Whether the expression's current class is sure to be its object's own. A handler goes by the
/// former, so any other object is told to throw itself.
pub(super) fn is_exact(program: &Program, object: &Expr) -> bool {
    matches!(object.kind, ExprKind::New(..))
        || object.ty.class().is_some_and(|class| !has_subclasses(program, class))
}

pub(super) fn needs_raise(program: &Program) -> bool {
    let mut needed = false;
    if program.classes().any(|class| class.kind == ClassKind::Throwable) {
        program.each_stmt(&mut |stmt| {
            needed |= matches!(&stmt.kind, StmtKind::Throw(object) if !is_exact(program, object));
        });
    }
    needed
}

/// The parameter of a constructor or a relay.
fn parameter(position: usize) -> Name {
    Name::new("u").numbered(position as u32)
}

fn parameters(count: usize) -> Vec<Code> {
    (0..count).map(parameter).map(Code::name).collect()
}

impl Lowerer<'_> {
    pub(super) fn class(&mut self, class: &Class) -> Option<()> {
        let program = self.program;
        self.class = Some(class.id);
        put!(&mut self.text, "class ", class.name);
        match class.parent {
            Some(parent) => put!(&mut self.text, " extends ", program[parent].name),
            None if class.style.0 % 8 == 1 => self.text.push_str(" extends Object"),
            None => {}
        }
        self.text.push_str(" { ");
        for field in class.fields.iter().map(|&field| &program[field]) {
            put!(&mut self.text, Spelled(program, field.ty), " ", field.name);
            if let Start::Constant(value) = field.start {
                put!(&mut self.text, " = ", value);
            }
            self.text.push_str("; ");
        }
        self.constructor(class)?;
        class.methods.iter().try_for_each(|method| self.method(method))?;
        while let Some(selector) = self.relays.pop() {
            self.relay(class, selector)?;
        }
        if self.raises && class.kind == ClassKind::Throwable {
            self.text.push_str("void raise() { throw this; } ");
        }
        self.text.push_str("}\n");
        Some(())
    }

    /// `this` is stored before the call on `super`, which may cut it down.
    fn constructor(&mut self, class: &Class) -> Option<()> {
        let program = self.program;
        let types = program.argument_fields(class.id).map(|field| program[field].ty);
        self.start_body(&[]);
        self.header(Type::Void, class.name, types.zip((0..).map(parameter)));
        let own = |start| {
            class.fields.iter().map(|&id| &program[id]).filter(move |field| field.start == start)
        };
        own(Start::This).for_each(|field| put!(&mut self.text, field.name, " = this; "));
        let inherited = class.parent.map_or(0, |parent| program.argument_fields(parent).count());
        if let Some(parent) = class.parent.filter(|&parent| has_work(program, parent)) {
            put!(
                &mut self.text,
                "super.",
                program[parent].name,
                "(",
                List(&parameters(inherited)),
                "); "
            );
        }
        for (field, position) in own(Start::Argument).zip(inherited..) {
            put!(&mut self.text, field.name, " = ", parameter(position), "; ");
        }
        self.stmts(&class.init)?;
        self.text.push_str("} ");
        Some(())
    }

    fn method(&mut self, method: &Method) -> Option<()> {
        let program = self.program;
        self.start_body(&method.parameters);
        let typed: Vec<_> =
            method.parameters.iter().map(|&var| (program[var].ty, self.names[var])).collect();
        self.header(method.result, program[method.selector].name, typed.into_iter());
        self.stmts(&method.body.block)?;
        if let Some(result) = &method.body.result {
            let result = self.expr(result)?;
            put!(&mut self.text, "return ", result, "; ");
        }
        self.text.push_str("} ");
        Some(())
    }

    /// Whether `super` would take layers away from `this` here.
    pub(super) fn super_may_cut(&self) -> bool {
        self.class.is_some_and(|class| has_subclasses(self.program, class))
    }

    /// The name of a method of this class that does nothing but the call on `super`.
    pub(super) fn relay_for(&mut self, selector: SelectorId) -> Option<Name> {
        if !self.relays.contains(&selector) {
            self.relays.push(selector);
        }
        Some(self.relay_name(self.class?, selector))
    }

    /// No other class has a member of this name, so nothing overrides it.
    fn relay_name(&self, class: ClassId, selector: SelectorId) -> Name {
        Name::new("up").numbered(selector.0 * self.program.classes.len() as u32 + class.0)
    }

    fn relay(&mut self, class: &Class, selector: SelectorId) -> Option<()> {
        let program = self.program;
        let ((_, method), called) = (program.resolve(class.parent?, selector)?, &program[selector]);
        let typed = called.parameters.iter().copied().zip((0..).map(parameter));
        self.header(method.result, self.relay_name(class.id, selector), typed);
        let start = if method.result == Type::Void { "super." } else { "return super." };
        put!(
            &mut self.text,
            start,
            called.name,
            "(",
            List(&parameters(called.parameters.len())),
            "); } "
        );
        Some(())
    }

    fn header(&mut self, result: Type, name: Name, parameters: impl Iterator<Item = (Type, Name)>) {
        put!(&mut self.text, Spelled(self.program, result), " ", name, "(");
        for (index, (ty, name)) in parameters.enumerate() {
            put!(
                &mut self.text,
                if index == 0 { "" } else { ", " },
                Spelled(self.program, ty),
                " ",
                name
            );
        }
        self.text.push_str(") { ");
    }

    pub(super) fn start_body(&mut self, parameters: &[VarId]) {
        self.temporaries = 0;
        self.scope.clear();
        self.scope.extend(parameters.iter().map(|&var| self.names[var]));
    }
}

/// Whether the class's constructor does anything.
fn has_work(program: &Program, class: ClassId) -> bool {
    program.all_fields(class).any(|field| !matches!(program[field].start, Start::Constant(_)))
        || program.has_init(class)
}
