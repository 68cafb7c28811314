//! Classes, with their fields, constructors and methods.

use super::Lowerer;
use crate::lower::text::put;
use crate::portable::{Class, ClassKind, FieldId, Method, Name, Start, Style, Type};

/// Where a class gives its fields their constant starts.
#[derive(Clone, Copy, PartialEq)]
enum Starts {
    Declarations,
    Constructor,
    Blocks,
}

impl Lowerer<'_> {
    pub(super) fn class(&mut self, class: &Class) -> Option<()> {
        let (program, mut style) = (self.program, class.style);
        self.class = Some(class.id);
        put!(&mut self.text, "class ", class.name);
        match (class.parent, class.kind) {
            (Some(parent), _) => put!(&mut self.text, " extends ", program[parent].name),
            (None, ClassKind::Throwable) => self.put(" extends RuntimeException"),
            (None, _) => {}
        }
        self.put("{");
        let starts =
            [Starts::Declarations, Starts::Declarations, Starts::Constructor, Starts::Blocks];
        let starts = starts[style.take(starts.len())];
        for &field in &class.statics {
            self.field(
                field,
                "static ",
                if starts == Starts::Blocks { starts } else { Starts::Declarations },
            )?;
        }
        class.fields.iter().try_for_each(|&field| self.field(field, "", starts))?;
        self.constructors(class, starts, style)?;
        class.methods.iter().try_for_each(|method| self.method(method))?;
        self.put("}");
        Some(())
    }

    /// Static fields have a stem of their own, so that none hides another field. A field keeps the
    /// name of one that it hides only if their types agree, or the run could get stuck.
    pub(super) fn field_name(&self, id: FieldId) -> Name {
        let (program, field) = (self.program, &self.program[id]);
        if program[field.owner].statics.contains(&id) {
            return Name::new("s").numbered(id.0);
        }
        let clashes =
            |other: FieldId| program[other].name == field.name && program[other].ty != field.ty;
        if self.audience.quirks && program.all_fields(field.owner).any(clashes) {
            return Name::new("w").numbered(id.0);
        }
        field.name
    }

    fn field(&mut self, id: FieldId, modifier: &str, starts: Starts) -> Option<()> {
        let field = &self.program[id];
        put!(&mut self.text, modifier, if field.is_final { "final " } else { "" });
        self.ty(field.ty)?;
        let name = self.field_name(id);
        put!(&mut self.text, " ", name);
        match starts {
            _ if field.start == Start::Argument => self.put(";"),
            Starts::Constructor => self.put(";"),
            Starts::Declarations => self.start(field.start),
            Starts::Blocks => {
                put!(&mut self.text, ";", modifier, "{", name);
                self.start(field.start);
                self.put("}");
            }
        }
        Some(())
    }

    fn start(&mut self, start: Start) {
        match start {
            Start::Constant(value) => put!(&mut self.text, "= ", value, ";"),
            _ => self.put("=this;"),
        }
    }

    fn constructors(&mut self, class: &Class, starts: Starts, mut style: Style) -> Option<()> {
        let program = self.program;
        let mut parameters: Vec<(FieldId, Name)> = Vec::new();
        for field in program.argument_fields(class.id) {
            let name = self.field_name(field);
            let is_free =
                class.init.is_empty() && parameters.iter().all(|&(_, other)| other != name);
            parameters.push((field, if is_free { name } else { Name::new("v").numbered(field.0) }));
        }
        let stores_starts = starts == Starts::Constructor && !class.fields.is_empty();
        if parameters.is_empty() && class.init.is_empty() && !stores_starts {
            return Some(());
        }
        self.constructor_head(class.name, &parameters)?;
        if style.rarely(4) {
            // The constructor that `new` calls hands over to one with a parameter more.
            self.put("){this(");
            parameters.iter().for_each(|&(_, name)| put!(&mut self.text, name, ","));
            self.put("true);}");
            self.constructor_head(class.name, &parameters)?;
            self.put(if parameters.is_empty() { "boolean u" } else { ",boolean u" });
        }
        self.put("){");

        let (inherited, own) = parameters
            .split_at(class.parent.map_or(0, |parent| program.argument_fields(parent).count()));
        if !inherited.is_empty() || style.rarely(4) {
            self.put("super(");
            self.commas(inherited, |lowerer, &(_, name)| {
                name.spell(&mut lowerer.text);
                Some(())
            })?;
            self.put(");");
        }
        for &field in &class.fields {
            let name = self.field_name(field);
            if let Some(&(_, parameter)) = own.iter().find(|&&(other, _)| other == field) {
                put!(&mut self.text, "this.", name, "=", parameter, ";");
            } else if stores_starts {
                put!(&mut self.text, "this.", name);
                self.start(program[field].start);
            }
        }
        self.stmts(&class.init)?;
        self.put("}");
        Some(())
    }

    /// Leaves the list of parameters open.
    fn constructor_head(&mut self, class: Name, parameters: &[(FieldId, Name)]) -> Option<()> {
        self.declared.clear();
        put!(&mut self.text, class, "(");
        self.commas(parameters, |lowerer, &(field, name)| {
            lowerer.declare_named(lowerer.program[field].ty, name)
        })
    }

    fn method(&mut self, method: &Method) -> Option<()> {
        let selector = &self.program[method.selector];
        self.declared.clear();
        self.put(if selector.is_static { "static " } else { "" });
        self.ty(method.result)?;
        put!(&mut self.text, " ", selector.name, "(");
        self.commas(&method.parameters, |lowerer, &var| lowerer.declare(var))?;
        self.put("){");
        self.stmts(&method.body.block)?;
        if method.result != Type::Void {
            self.give_back(method.body.result.as_ref())?;
        }
        self.put("}");
        Some(())
    }
}
