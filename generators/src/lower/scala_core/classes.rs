//! Classes, traits, constructors and methods.

use super::answer::hash_members;
use super::{Lowerer, emit, nth_parameter};
use crate::portable::{Class, ClassId, ClassKind, FieldId, Method, Name, SelectorId, Start, Type};

impl Lowerer<'_> {
    pub(super) fn class(&mut self, class: &Class) -> Option<()> {
        let program = self.program;
        let is_trait = class.kind == ClassKind::Trait;
        emit!(self, if is_trait { "trait " } else { "class " }, class.name);
        let mut joint = " extends ";
        if !is_trait && class.parent.is_none() && !class.traits.is_empty() {
            joint = " extends Any with ";
        }
        for &parent in class.parent.iter().chain(&class.traits) {
            emit!(self, std::mem::replace(&mut joint, " with "), program[parent].name);
        }
        emit!(self, " {\n");
        for field in class.fields.iter().map(|&field| &program[field]) {
            emit!(self, if field.is_final { "val " } else { "var " });
            self.typed(field.name, field.ty)?;
            emit!(self, ";\n");
        }
        let (constructs, comes_last) = (self.has_constructor(class.id), class.style.0 % 3 == 1);
        if constructs && !comes_last {
            self.constructor(class)?;
        }
        let mut own = class.methods.iter().filter(|method| !program[method.selector].is_static);
        own.try_for_each(|method| self.method(method))?;
        if constructs && comes_last {
            self.constructor(class)?;
        }
        if !class.traits.is_empty() {
            self.settle_diamonds(class)?;
        }
        self.class_tests(class);
        emit!(self, "}\n");
        Some(())
    }

    /// Whether making an instance takes more than `skip`.
    pub(super) fn has_constructor(&self, class: ClassId) -> bool {
        let mut above = self.program[class].ancestry.iter().map(|&it| &self.program[it]);
        self.made[class.index()] && above.any(|it| !it.fields.is_empty() || !it.init.is_empty())
    }

    /// The last parameter of a class's constructor, and the argument for it. Readers expect a
    /// parent's `init()` to run first, so without quirks no parent has one without parameters.
    pub(super) fn constructor_extra(&self, class: ClassId) -> (&'static str, &'static str) {
        let program = self.program;
        let looks_implicit = || {
            program.argument_fields(class).next().is_none()
                && program.classes().any(|child| child.parent == Some(class))
        };
        match self.statics_passed() {
            _ if !self.has_constructor(class) => ("", ""),
            ("", _) if !self.audience.quirks && looks_implicit() => ("Int", "0"),
            statics => statics,
        }
    }

    /// No parent's constructor runs, so this one does the work of them all.
    fn constructor(&mut self, class: &Class) -> Option<()> {
        let program = self.program;
        emit!(self, "init");
        let parameters = program.argument_fields(class.id).enumerate();
        self.list(parameters, self.constructor_extra(class.id).0, |lowerer, (index, field)| {
            lowerer.typed(nth_parameter(index), program[field].ty)
        })?;
        emit!(self, " { ");
        let mut arguments = (0..).map(nth_parameter);
        for field in program.all_fields(class.id).map(|field| &program[field]) {
            emit!(self, field.name, " := ");
            match field.start {
                Start::Argument => emit!(self, arguments.next()?, "; "),
                Start::Constant(value) => emit!(self, value, "; "),
                Start::This => emit!(self, "this; "),
            }
        }
        let inits = class.ancestry.iter().map(|&ancestor| &program[ancestor].init);
        inits.filter(|init| !init.is_empty()).try_for_each(|init| self.scope(init))?;
        emit!(self, "}\n");
        Some(())
    }

    fn method(&mut self, method: &Method) -> Option<()> {
        emit!(self, self.method_name(method.selector));
        self.list(&method.parameters, self.statics_passed().0, |lowerer, &var| {
            lowerer.declared(var)
        })?;
        // A result type that is left out is `Any`, which any last statement has.
        let is_void = method.result == Type::Void;
        let says_unit = is_void && self.program[method.selector].style.0 % 2 == 1;
        if says_unit || !is_void {
            emit!(self, ": ");
            self.ty(method.result)?;
        }
        emit!(self, " {\n");
        for &var in &method.parameters {
            if self.cells[var.index()] {
                emit!(self, "var ", self.names[var], " = ", self.names[var], ";\n");
            }
        }
        self.body(&method.body, method.result)?;
        emit!(self, if says_unit { "skip }\n" } else { " }\n" });
        Some(())
    }

    /// Where parents give different bodies, mbLookup allows any. The class then repeats Scala's
    /// choice if a submission would be graded on it, or if the bodies' types differ.
    fn settle_diamonds(&mut self, class: &Class) -> Option<()> {
        let program = self.program;
        for (owner, method) in program.all_methods(class.id).filter(|&(owner, _)| owner != class.id)
        {
            let parents = class.parent.iter().chain(&class.traits);
            let rivals = parents.filter_map(|&parent| program.resolve(parent, method.selector));
            let mut namesakes = program.classes().filter_map(|it| it.method(method.selector));
            if rivals.clone().any(|(rival, _)| rival != owner)
                && (self.audience.graded || namesakes.any(|it| it.result != method.result))
            {
                rivals
                    .clone()
                    .all(|(_, it)| program.is_subtype(method.result, it.result))
                    .then_some(())?;
                self.method(method)?;
            }
        }
        Some(())
    }

    /// `isC()` and `asC()`, wherever they are not simply inherited from the one parent.
    fn class_tests(&mut self, class: &Class) {
        let program = self.program;
        let differs =
            |&&it: &&ClassId| it == class.id || class.parent.is_none() || !class.traits.is_empty();
        for &tested in self.tested.iter().filter(differs) {
            let answer = if program.inherits(class.id, tested) { "true" } else { "false" };
            emit!(self, "is", program[tested].name, "(): Boolean { ", answer, " }\n");
        }
        for &wanted in self.narrowed.iter().filter(differs) {
            let name = program[wanted].name;
            emit!(self, "as", name, "(): ", name);
            if program.inherits(class.id, wanted) {
                emit!(self, " { this }\n");
            } else {
                emit!(self, " { var none: ", name, "; load none }\n");
            }
        }
    }

    /// One object with the static members of all classes, and the declaration that makes it.
    pub(super) fn statics(&mut self, prints: bool) -> Option<()> {
        let program = self.program;
        let fields = program.classes().flat_map(|class| &class.statics);
        emit!(self, "class Statics {\n");
        fields.clone().for_each(|&field| emit!(self, "var ", static_name(field), ": Int;\n"));
        if prints {
            emit!(self, &*hash_members());
        }
        emit!(self, "init() { ", if prints { "hash := 0; " } else { "" });
        for &field in fields {
            let Start::Constant(value) = program[field].start else { return None };
            emit!(self, static_name(field), " := ", value, "; ");
        }
        emit!(self, "}\n");
        let methods = program.classes().flat_map(|class| &class.methods);
        methods.filter(|it| program[it.selector].is_static).try_for_each(|it| self.method(it))?;
        emit!(self, "}\nval w = new Statics();\n");
        Some(())
    }

    pub(super) fn method_name(&self, selector: SelectorId) -> Name {
        let named = &self.program[selector];
        if named.is_static { Name::nth(Name::METHODS, selector.index()) } else { named.name }
    }
}

pub(super) fn static_name(field: FieldId) -> Name {
    Name::nth(Name::FIELDS, field.index())
}
